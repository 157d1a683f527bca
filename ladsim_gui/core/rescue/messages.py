"""The alerts, cancellations and reports on the coordinator's desk."""

from dataclasses import dataclass
from datetime import datetime

from ladsim_gui.core.beacon.signal import Cause, Equipment, Signal
from ladsim_gui.core.events import MessageReceived
from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.notation import format_altitude, format_distance, format_position, utc_at

_ACTIVATED_BY = {
    Cause.MANUAL: "CREW (MANUAL)",
    Cause.AUTOMATIC: "AVIONICS (AUTOMATIC)",
    Cause.CRASH: "CRASH SENSOR (AUTOMATIC)",
    Cause.OPERATOR: "OPERATOR",
}


def _exercise_text(*lines: str) -> str:
    return "\n".join(("EXERCISE EXERCISE EXERCISE", "", *lines, "", "END OF EXERCISE MESSAGE")).upper()


def _sender(signal: Signal) -> str:
    return "OPS" if signal.equipment is Equipment.HRT else "MCC"


def _service(signal: Signal) -> str:
    return "Distress tracking" if signal.equipment.tracks_in_flight else "Distress beacon"


@dataclass(frozen=True)
class Messages:
    aircraft: AircraftIdentity
    start_utc: datetime

    def alert(self, now_ms: int, signal: Signal) -> MessageReceived:
        lines = [f"POSITION  {format_position(*signal.position) if signal.position else 'UNKNOWN'}"]
        if signal.altitude_m is not None:
            lines.append(f"ALTITUDE  {format_altitude(signal.altitude_m)}")
        if signal.cause:
            lines.append(f"TRIGGER   {_ACTIVATED_BY[signal.cause]}")
        title = f"{_service(signal)} alert"
        subject = "Probable crash" if signal.cause is Cause.CRASH else f"{title}, {signal.cause}"
        text = _exercise_text(title, *self._identity(signal), *lines)
        return MessageReceived(now_ms, "alert", _sender(signal), subject, text, signal.position)

    def cancellation(self, now_ms: int, signal: Signal) -> MessageReceived:
        subject = "Cancellation confirmed"
        text = _exercise_text(f"{_service(signal)} cancellation", *self._identity(signal), "", subject)
        return MessageReceived(now_ms, "cancellation", _sender(signal), subject, text)

    def overflight(self, now_ms: int, listener: Position, range_m: float) -> MessageReceived:
        text = _exercise_text(
            "Report from a passing aircraft",
            "A beacon is heard on 121.5 MHz.",
            f"Heard at  {format_position(*listener)}",
            f"The beacon may be up to {format_distance(range_m)} away.",
            "The signal has no position or identity.",
        )
        return MessageReceived(
            now_ms, "overflight_report", "ATS", "Beacon heard on 121.5 MHz", text, listener
        )

    def _identity(self, signal: Signal) -> tuple[str, ...]:
        known = self.aircraft.has_address(signal.aircraft_address)
        return (
            f"DETECTED  {utc_at(self.start_utc, signal.sent_t_ms):%d %b %y %H%M%S} UTC",
            f"BEACON    {signal.equipment}",
            f"AIRCRAFT  {self.aircraft.callsign if known else 'UNKNOWN'}, ADDRESS {signal.aircraft_address}",
            f"OPERATOR  {self.aircraft.operator if known else 'UNKNOWN'}",
        )
