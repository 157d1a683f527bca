"""The case at a glance."""

from PySide6.QtWidgets import QGridLayout, QWidget

from ladsim_gui.core.beacon.signal import SignalKind
from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.notation import format_altitude, format_distance, format_duration, format_position
from ladsim_gui.core.rescue.datum import trend_from
from ladsim_gui.core.rescue.rcc import RescueCentre, Status
from ladsim_gui.ui.widgets import ElidedLabel, label

_NAMES = ("Status", "Aircraft", "Last fix", "Age", "Trend", "Datum")
_UNKNOWN = "–"


def _who(aircraft: AircraftIdentity, address: str) -> str:
    if not aircraft.has_address(address):
        return f"Unknown: no flight plan for {address}"
    persons = "" if aircraft.persons_on_board is None else f"{aircraft.persons_on_board} on board"
    return " · ".join(filter(None, (aircraft.callsign, persons, aircraft.type)))


def _facts(rcc: RescueCentre, aircraft: AircraftIdentity, now_ms: int) -> dict[str, str]:
    facts, datum, signal = {"Status": rcc.status.value}, rcc.datum, rcc.last_signal
    if signal:
        facts["Aircraft"] = _who(aircraft, signal.aircraft_address)
        if rcc.status is Status.TRANSMITTING and signal.position is None:
            facts["Status"] += ", with no position"
    if rcc.fixes:
        fix = rcc.fixes[-1]
        facts.setdefault("Aircraft", _who(aircraft, fix.signal.aircraft_address))
        facts["Last fix"] = format_position(*fix.position)
        if fix.altitude_m is not None and not (datum and datum.at_rest):
            facts["Last fix"] += f" · {format_altitude(fix.altitude_m)}"
        kind = "routine report" if fix.signal.kind is SignalKind.ROUTINE else f"{len(rcc.fixes)} received"
        facts["Age"] = f"{format_duration(now_ms - fix.valid_t_ms)} old · {kind}"
    if datum:
        trend, is_current = trend_from(datum, rcc.fixes), rcc.status is Status.TRANSMITTING and signal and signal.position
        facts["Trend"] = "too few fixes to tell" if trend is None else trend if is_current else f"was {trend}"
        around = "where it came to rest (LAD.420)" if datum.at_rest else "around the last fix (LAD.410)"
        facts["Datum"] = f"{format_distance(datum.radius_m)} {around}"
    return facts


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
        shown_for = (rcc, rcc.status, rcc.last_signal, len(rcc.fixes), now_ms // 1000)
        if shown_for == self._shown_for:
            return
        self._shown_for = shown_for
        facts = _facts(rcc, aircraft, now_ms)
        for name, value in self.values.items():
            value.show_text(facts.get(name, _UNKNOWN))
