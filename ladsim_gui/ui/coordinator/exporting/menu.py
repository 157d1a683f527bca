"""The Export menu. Files are written off the GUI thread, from a snapshot."""

import asyncio
import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QWidget

from ladsim_gui.core.notation import utc_at
from ladsim_gui.core.simulation import Simulation
from ladsim_gui.formats.case_report.snapshot import CaseSnapshot, take_snapshot
from ladsim_gui.formats.geo_export import write_features
from ladsim_gui.formats.geo_export.case_features import case_features
from ladsim_gui.ui.coordinator.exporting.saving import Saver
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
        self._session, self._saver = session, Saver(session.loop, parent)
        self.notice = self._saver.notice
        self.choices = {
            suffix: self.addAction(f"{title}…", partial(self._ask, suffix))
            for suffix, (title, _) in _KINDS.items()
        }
        self.aboutToShow.connect(self._offer)

    @property
    def job(self) -> asyncio.Future[str] | None:
        return self._saver.job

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
        if simulation := self._session.simulation:
            self._saver.ask(_KINDS[suffix][0], _file_name(simulation, suffix), partial(self._export, suffix))

    def _export(self, suffix: str, path: Path) -> None:
        if (simulation := self._session.simulation) is None or self.job:
            return
        write: Callable[[], None]
        if suffix == "pdf":
            write = partial(_write_report, path, take_snapshot(simulation))
        else:
            write = partial(write_features, path, case_features(simulation), "SAR case")
        self._saver.save(path, write)
