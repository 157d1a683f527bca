"""Each event in a sentence, for the window and the command line."""

from ladsim_gui.core import events
from ladsim_gui.core.airborne.trigger import CRITERIA
from ladsim_gui.core.beacon.signal import Cause
from ladsim_gui.core.notation import format_distance, format_position

_FIXED: dict[type[events.Event], str] = {
    events.Armed: "The system is armed (LAD.210).",
    events.Disarmed: "The system is disarmed. It can still be activated by hand (LAD.250).",
    events.LiftOff: "Lift-off.",
    events.Touchdown: "Touchdown.",
    events.Deactivated: "The system is deactivated, and tells the ground so (LAD.130).",
    events.HomingStarted: "The 121.5 MHz homing signal starts (LAD.170).",
    events.HomingStopped: "The homing signal stops.",
    events.Submerged: "The aircraft sinks.",
    events.DataEnded: "The recording ends in the air. No accident is assumed.",
}
_ACTIVATED = {
    Cause.MANUAL: "The crew activates the system (LAD.250).",
    Cause.CRASH: "The accident activates the system (LAD.240).",
    Cause.OPERATOR: "The operator activates the system from the ground (GADSS 3.2.9).",
}


def _outcome(located: events.Located) -> str:
    if located.error_m is None:
        return "The site was not located: no position reached the ground in 20 minutes."
    verdict = "within" if located.error_m <= located.limit_m else "outside"
    error, limit = format_distance(located.error_m), format_distance(located.limit_m)
    return (
        f"After 20 minutes the ground's best position is {error} from the site, {verdict} the {limit} limit."
    )


def narrate(event: events.Event) -> str:
    match event:
        case events.Activated(criterion=str(name)):
            why = CRITERIA[name].behaviour
            return f"The system activates itself: {why} ({name.replace('_', ' ')}, LAD.240)."
        case events.Activated(cause=cause):
            return _ACTIVATED[cause]
        case events.CautionRaised(text=text):
            return f"Master caution: {text}."
        case events.EndOfFlight(position=position, survivable=survivable):
            return f"End of flight at {format_position(*position)}, {'' if survivable else 'not '}survivable."
        case events.CommandDone(command=command):
            return f"Command: {command}."
        case events.CommandRefused(reason=reason, paragraph=paragraph):
            return f"Refused: {reason}" + (f" ({paragraph})" if paragraph else "")
        case events.SignalSent(signal=signal):
            return f"Signal sent: {signal.kind}."
        case events.SignalLost(reason=reason):
            return f"Signal lost: {reason}."
        case events.FixReceived(fix=fix):
            return f"Fix received: {format_position(*fix.position)}."
        case events.MessageReceived(sender=sender, subject=subject):
            return f"The RCC hears from the {sender}: {subject}."
        case events.PhaseChanged(phase=phase, reason=reason):
            return f"The RCC declares {phase.name}: {reason}." if phase else "The RCC closes the case."
        case events.Located():
            return _outcome(event)
        case _:
            return _FIXED[type(event)]
