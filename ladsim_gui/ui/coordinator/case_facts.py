"""The case at a glance."""

from PySide6.QtWidgets import QGridLayout, QWidget

from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.notation import format_altitude, format_distance, format_duration, format_position
from ladsim_gui.core.rescue.datum import trend_from
from ladsim_gui.core.rescue.rcc import RescueCentre, Status
from ladsim_gui.ui.widgets import ElidedLabel, label

_NAMES = ("Status", "Aircraft", "Last fix", "Age", "Trend", "Datum")
_UNKNOWN = "–"


class CaseFacts(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.values = {name: ElidedLabel() for name in _NAMES}
        self._shown_for: object = None
        grid = QGridLayout(self)
        grid.setContentsMargins(2, 2, 0, 0)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(4)
        for index, (name, value) in enumerate(self.values.items()):
            grid.addWidget(label(name, "muted"), index, 0)
            grid.addWidget(value, index, 1)

    def show_case(self, rcc: RescueCentre, aircraft: AircraftIdentity, now_ms: int) -> None:
        shown_for = (rcc, rcc.status, rcc.datum, now_ms // 1000)
        if shown_for == self._shown_for:
            return
        self._shown_for = shown_for
        facts = {"Status": rcc.status.value}
        if rcc.status is not Status.NO_ALERT:
            persons = "" if aircraft.persons_on_board is None else f"{aircraft.persons_on_board} on board"
            facts["Aircraft"] = " · ".join(filter(None, (aircraft.callsign, persons, aircraft.type)))
        if rcc.datum:
            fix = rcc.fixes[-1]
            altitude = (
                "" if fix.altitude_m is None or rcc.datum.at_rest else f" · {format_altitude(fix.altitude_m)}"
            )
            facts["Last fix"] = format_position(*fix.position) + altitude
            facts["Age"] = f"{format_duration(now_ms - fix.valid_t_ms)} old · {len(rcc.fixes)} received"
            trend = trend_from(rcc.fixes)
            facts["Trend"] = trend if rcc.status is Status.TRANSMITTING else f"was {trend}"
            paragraph = "LAD.420" if rcc.datum.at_rest else "LAD.410"
            facts["Datum"] = f"{format_distance(rcc.datum.radius_m)} around the last fix ({paragraph})"
        for name, value in self.values.items():
            value.show_text(facts.get(name, _UNKNOWN))
