"""What one transmission says (LAD.140 to .160)."""

from dataclasses import dataclass
from enum import StrEnum

from ladsim_gui.core.flight.geodesy import Position


class SignalKind(StrEnum):
    ACTIVATION = "activation"
    DEACTIVATION = "deactivation"
    ROUTINE = "routine"


class Cause(StrEnum):
    MANUAL = "manual"
    AUTOMATIC = "automatic"
    CRASH = "crash"
    OPERATOR = "operator"


class Equipment(StrEnum):
    ELT_DT = "ELT(DT)"
    ELT_AF = "ELT(AF)"
    HRT = "HRT"
    ADFR = "ADFR"
    ADELT = "ADELT"

    @property
    def tracks_in_flight(self) -> bool:
        return self in (Equipment.ELT_DT, Equipment.HRT)


@dataclass(frozen=True, slots=True)
class Signal:
    kind: SignalKind
    equipment: Equipment
    aircraft_address: str
    sent_t_ms: int
    # The latest activation still standing.
    cause: Cause | None = None
    position: Position | None = None
    altitude_m: float | None = None
    valid_t_ms: int | None = None


@dataclass(frozen=True, slots=True)
class Fix:
    """A position as it reached the ground."""

    position: Position
    altitude_m: float | None
    valid_t_ms: int
    received_t_ms: int
    signal: Signal
