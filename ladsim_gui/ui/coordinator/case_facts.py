"""The case at a glance."""

from PySide6.QtWidgets import QGridLayout, QWidget

from ladsim_gui.core.beacon.signal import SignalKind
from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.notation import format_altitude, format_distance, format_duration, format_position
from ladsim_gui.core.rescue.datum import Datum
from ladsim_gui.core.rescue.rcc import RescueCentre, Status
from ladsim_gui.ui.widgets import ElidedLabel, label

_NAMES = ("Status", "Aircraft", "Last fix", "Age", "Trend", "Datum", "Region")
_UNKNOWN = "–"
# The 6 NM of LAD.410 rests on a position every minute (LAD.120).
_STALE_AFTER_MS = 60_000


def _who(aircraft: AircraftIdentity, address: str) -> str:
    if not aircraft.has_address(address):
        return f"Unknown: no flight plan for {address}"
    persons = "" if aircraft.persons_on_board is None else f"{aircraft.persons_on_board} on board"
    return " · ".join(filter(None, (aircraft.callsign, persons, aircraft.type)))


def _datum_text(datum: Datum, *, outrun: bool) -> str:
    radius = format_distance(datum.radius_m)
    if datum.at_rest:
        return f"{radius} where it came to rest (LAD.420)"
    if outrun:
        return "unreliable: it has flown on since"
    return f"{radius} around the last fix (LAD.410)" if datum.fix.is_fine else f"{radius}, from a coarse fix"


def _facts(rcc: RescueCentre, aircraft: AircraftIdentity, now_ms: int) -> dict[str, str]:
    facts, datum, signal = {"Status": rcc.status.value}, rcc.datum, rcc.last_signal
    if signal:
        facts["Aircraft"] = _who(aircraft, signal.aircraft_address)
        if rcc.status is Status.TRANSMITTING and signal.position is None:
            facts["Status"] += ", with no position"
    if rcc.region:
        facts["Region"] = f"{rcc.region.rcc} · {'nearest State' if rcc.region.approximate else rcc.region.name}"
    if fix := rcc.latest_fix:
        facts.setdefault("Aircraft", _who(aircraft, fix.signal.aircraft_address))
        detail = fix.signal.altitude_text if fix.is_fine else f"±{format_distance(fix.uncertainty_m)}"
        shown = detail and not (datum and datum.at_rest)
        facts["Last fix"] = format_position(*fix.position) + (f" · {detail}" if shown else "")
        kind = "routine report" if fix.signal.kind is SignalKind.ROUTINE else f"{len(rcc.fixes)} received"
        facts["Age"] = f"{format_duration(now_ms - fix.valid_t_ms)} old · {kind}"
    if datum and signal:
        outrun = signal.sent_t_ms - datum.fix.valid_t_ms > _STALE_AFTER_MS
        is_current = rcc.status is Status.TRANSMITTING and signal.position
        trend = rcc.trend
        facts["Trend"] = "not known" if trend is None else trend if is_current else f"was {trend}"
        facts["Datum"] = _datum_text(datum, outrun=outrun)
    return facts


class CaseFacts(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.values = {name: ElidedLabel() for name in _NAMES}
        self._shown_for: object = None
        grid = QGridLayout(self)
        grid.setContentsMargins(2, 2, 0, 0)
        grid.setHorizontalSpacing(12)
        grid.setVerticalSpacing(2)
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
