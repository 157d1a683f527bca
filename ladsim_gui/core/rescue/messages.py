"""The alerts and cancellations on the coordinator's desk."""

from datetime import datetime

from ladsim_gui.core.beacon.signal import Cause, Signal
from ladsim_gui.core.events import MessageReceived
from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.notation import format_altitude, format_position, utc_at

_ACTIVATED_BY = {
    Cause.MANUAL: "CREW (MANUAL)",
    Cause.AUTOMATIC: "AVIONICS (AUTOMATIC)",
    Cause.CRASH: "CRASH SENSOR (AUTOMATIC)",
    Cause.OPERATOR: "OPERATOR",
}


def _text(title: str, signal: Signal, aircraft: AircraftIdentity, start_utc: datetime, *lines: str) -> str:
    return "\n".join(
        (
            "EXERCISE EXERCISE EXERCISE",
            "",
            title,
            f"DETECTED  {utc_at(start_utc, signal.sent_t_ms):%d %b %y %H%M%S} UTC".upper(),
            f"BEACON    {signal.equipment}",
            f"AIRCRAFT  {aircraft.callsign}, ADDRESS {signal.aircraft_address}",
            f"OPERATOR  {aircraft.operator.upper()}",
            *lines,
            "",
            "END OF EXERCISE MESSAGE",
        )
    )


def alert(now_ms: int, signal: Signal, aircraft: AircraftIdentity, start_utc: datetime) -> MessageReceived:
    lines = [f"POSITION  {format_position(*signal.position) if signal.position else 'UNKNOWN'}"]
    if signal.altitude_m is not None:
        lines.append(f"ALTITUDE  {format_altitude(signal.altitude_m).upper()}")
    if signal.cause:
        lines.append(f"TRIGGER   {_ACTIVATED_BY[signal.cause]}")
    subject = "Probable crash" if signal.cause is Cause.CRASH else f"Distress tracking alert, {signal.cause}"
    text = _text("DISTRESS TRACKING ALERT", signal, aircraft, start_utc, *lines)
    return MessageReceived(now_ms, "alert", "MCC", subject, text, signal.position)


def cancellation(
    now_ms: int, signal: Signal, aircraft: AircraftIdentity, start_utc: datetime
) -> MessageReceived:
    text = _text("DISTRESS TRACKING CANCELLATION", signal, aircraft, start_utc, "", "CANCELLATION CONFIRMED")
    return MessageReceived(now_ms, "cancellation", "MCC", "Cancellation confirmed", text)
