"""Who answers for a position: the point of contact service of GADSS 3.4.4."""

from dataclasses import dataclass
from typing import Protocol

from ladsim_gui.core.flight.geodesy import Position


@dataclass(frozen=True, slots=True)
class Region:
    """An area and its units, which are exercise stand-ins. Names are ASCII, for teleprinter messages."""

    name: str
    ats_unit: str
    rcc: str
    # True where no boundary is known, and the nearest State stands in.
    approximate: bool


class Regions(Protocol):
    def responsible(self, position: Position) -> Region: ...

    def neighbours(self, position: Position, within_m: float) -> tuple[Region, ...]:
        """The other regions that come this close, nearest first."""
        ...
