"""A campaign's report: a PDF, with CSV data beside it. matplotlib and fpdf load only when one is written."""

from pathlib import Path

from ladsim_gui.core.verification.results import Results, Run
from ladsim_gui.formats.campaigns import Campaign
from ladsim_gui.formats.verification_report.points import detailed_runs, trace
from ladsim_gui.formats.verification_report.spreadsheets import points_csv, runs_csv
from ladsim_gui.formats.writing import write_atomically


def data_paths(report: Path) -> tuple[Path, Path]:
    """Where the runs go, and where the points."""
    return report.parent / f"{report.stem}-runs.csv", report.parent / f"{report.stem}-points.csv"


def write_report(campaign: Campaign, results: Results, path: Path) -> None:
    from ladsim_gui.formats.verification_report.pdf import report_bytes

    reasons = detailed_runs(results)
    traces = [trace(campaign, run) for run, _ in reasons]
    runs_path, points_path = data_paths(path)
    contents = {
        path: report_bytes(campaign, results, reasons, traces, (runs_path.name, points_path.name)),
        runs_path: runs_csv(results),
        points_path: points_csv(traces),
    }
    for each, content in contents.items():
        write_atomically(each, content)


def write_points(campaign: Campaign, run: Run, path: Path) -> None:
    write_atomically(path, points_csv([trace(campaign, run)]))
