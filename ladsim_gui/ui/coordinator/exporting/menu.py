"""The Export menu. Files are written off the GUI thread, from a snapshot."""

import asyncio
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMenu, QWidget

from ladsim_gui.core.notation import utc_at
from ladsim_gui.core.simulation import Simulation
from ladsim_gui.formats.case_report.snapshot import CaseSnapshot, take_snapshot
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.geo_export import write_features
from ladsim_gui.formats.geo_export.case_features import case_features
from ladsim_gui.ui.coordinator.exporting.background import in_background
from ladsim_gui.ui.coordinator.exporting.notice import Notice
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.widgets import describe

_CHART = "Fixes, areas, the search pattern and units' tracks"
_KINDS = {
    "pdf": ("Case report (PDF)", "The facts, charts, worksheet, log and main messages, to print."),
    "gpx": ("Chart as GPX", f"{_CHART}, for a plotter or a GPS receiver."),
    "kml": ("Chart as KML", f"{_CHART}, for a virtual globe."),
    "geojson": ("Chart as GeoJSON", f"{_CHART}, for a GIS."),
}


def _write_report(path: Path, case: CaseSnapshot) -> None:
    from ladsim_gui.formats.case_report.pdf import write_report  # Slow: it brings in matplotlib.

    write_report(path, case)


def _file_name(simulation: Simulation, suffix: str) -> str:
    plan = simulation.ground.case.plan
    callsign = re.sub(r"\W+", "", plan.aircraft.callsign) if plan else ""
    moment = utc_at(simulation.scenario.start_utc, simulation.now_ms)
    return f"EXERCISE-{callsign or 'case'}-{moment:%Y%m%d-%H%M}.{suffix}"


class ExportMenu(QMenu):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__("Export", parent)
        describe(self, "Export", "Save what the RCC knows as a report, or for another program.")
        self.setToolTipsVisible(True)
        self.job: asyncio.Future[str] | None = None
        self.notice = Notice(parent)
        self._session, self._host = session, parent
        self._folder = Path()
        self.choices = {
            suffix: self.addAction(f"{title}…", partial(self._ask, suffix))
            for suffix, (title, _) in _KINDS.items()
        }
        self.aboutToShow.connect(self._offer)

    def _offer(self) -> None:
        simulation = self._session.simulation
        for suffix, action in self.choices.items():
            reason = ""
            if self.job:
                reason = "Another export is being written."
            elif simulation is None:
                reason = "No exercise is open."
            elif suffix != "pdf" and not (simulation.rcc.fixes or simulation.ground.planner.estimate()):
                reason = "No position has reached the RCC, so its chart is empty."
            action.setEnabled(not reason)
            action.setToolTip(reason or _KINDS[suffix][1])

    def _ask(self, suffix: str) -> None:
        if (simulation := self._session.simulation) is None:
            return
        proposal = self._folder / _file_name(simulation, suffix)
        dialog = QFileDialog(
            self._host, _KINDS[suffix][0], str(proposal), f"{suffix.upper()} files (*.{suffix})"
        )
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix(suffix)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.fileSelected.connect(lambda name: self._export(Path(name), suffix))
        dialog.open()

    def _export(self, path: Path, suffix: str) -> None:
        if (simulation := self._session.simulation) is None or self.job:
            return
        self._folder = path.parent
        write: Callable[[], None]
        if suffix == "pdf":
            write = partial(_write_report, path, take_snapshot(simulation))
        else:
            write = partial(write_features, path, case_features(simulation), "SAR case")
        self.notice.show_working(f"Writing {path.name}…")
        self.job = in_background(
            self._session.loop, self, partial(_failure_of, write), partial(self._finish, path)
        )

    def _finish(self, path: Path, job: asyncio.Future[str]) -> None:
        self.job, failure = None, f"{path.name} could not be written, through a fault in ladsim."
        try:
            failure = job.result()
        finally:
            self.notice.show_result(failure or f"Saved {path.name} in {path.parent}", stays=bool(failure))


def _failure_of(write: Callable[[], None]) -> str:
    """Empty on success. qasync would log a refusal that was raised as if it were a crash."""
    try:
        write()
    except InputError as error:
        return str(error)
    return ""
