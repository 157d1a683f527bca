"""What people do in a joint exercise, beyond the flight deck and the coordinator's desk."""

from dataclasses import dataclass

from ladsim_gui.core.commands import SeatCommand
from ladsim_gui.core.events import Phase
from ladsim_gui.core.phraseology import Seat
from ladsim_gui.core.rescue.information import Party


@dataclass(frozen=True, slots=True)
class HoldSeat(SeatCommand):
    """Not `held`, the simulation plays it again."""

    seat: Seat
    held: bool

    @property
    def name(self) -> str:
        return f"{'take' if self.held else 'leave'}-seat={self.seat}"


@dataclass(frozen=True, slots=True)
class SendText(SeatCommand):
    sender: Seat
    to: Seat
    text: str

    @property
    def name(self) -> str:
        return f"message={self.sender},{self.to}"


@dataclass(frozen=True, slots=True)
class CallCrew(SeatCommand):
    caller: Party

    @property
    def name(self) -> str:
        return f"call-crew={self.caller}"


@dataclass(frozen=True, slots=True)
class SetAtsPhase(SeatCommand):
    """It tells no one. None ends the emergency."""

    phase: Phase | None
    reason: str = ""

    @property
    def name(self) -> str:
        return f"ats-phase={self.phase.name if self.phase else 'none'}"


@dataclass(frozen=True, slots=True)
class Inform(SeatCommand):
    """Passes on all that the sender knows, in the standard form."""

    sender: Party
    to: Seat

    @property
    def name(self) -> str:
        return f"inform={self.sender},{self.to}"
