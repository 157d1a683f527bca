"""Everything that a person, a script or the command line can ask of the simulation."""

from dataclasses import dataclass
from enum import StrEnum

from ladsim_gui.core.events import Phase
from ladsim_gui.core.flight.plan import Divert, FlightOrder, Fly, SelectAltitude, SelectHeading
from ladsim_gui.core.units import METRES_PER_FOOT


class Control(StrEnum):
    """One movement of a hand on the flight deck."""

    LIFT_GUARD = "lift-guard"
    CLOSE_GUARD = "close-guard"
    SWITCH_ON = "switch-on"
    SWITCH_ARMED = "switch-armed"
    RESET = "reset"
    HOMING_ON = "homing-on"
    HOMING_OFF = "homing-off"
    ACKNOWLEDGE = "acknowledge"


class Procedure(StrEnum):
    """Several controls in a row, with whatever guard they need."""

    ACTIVATE = "activate"
    DEACTIVATE = "deactivate"


@dataclass(frozen=True, slots=True)
class DeclarePhase:
    """None closes the case."""

    phase: Phase | None


Command = Control | Procedure | FlightOrder | DeclarePhase
NAMED_COMMANDS: dict[str, Command] = {command.value: command for command in (*Procedure, *Control)}


class RefusedError(Exception):
    """Raised by the part that turns a command down; the simulation makes it an event."""

    def __init__(self, reason: str, paragraph: str = "") -> None:
        super().__init__(reason)
        self.reason = reason
        self.paragraph = paragraph


def command_name(command: Command) -> str:
    match command:
        case Fly(manoeuvre):
            return f"fly={manoeuvre}"
        case SelectHeading(heading_deg):
            return "heading=route" if heading_deg is None else f"heading={heading_deg:.0f}"
        case SelectAltitude(altitude_m):
            return f"altitude={altitude_m / METRES_PER_FOOT:.0f}"
        case Divert(place):
            return f"divert={place.name}"
        case DeclarePhase(phase):
            return f"declare={phase.name}" if phase else "close-case"
        case _:
            return command.value
