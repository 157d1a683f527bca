"""The surface under the aircraft."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Protocol

from ladsim_gui.core.flight.geodesy import Position, distance_m

AIRFIELD_RADIUS_M = 4000.0
# Half the slope of a 3° approach, so that a normal arrival or departure always clears the ground.
APPROACH_SURFACE_SLOPE = 0.026


class Terrain(Protocol):
    def is_water(self, position: Position) -> bool: ...

    def elevation_m(self, position: Position) -> float: ...


@dataclass(frozen=True, slots=True)
class Place:
    """Somewhere to take off from or land at."""

    name: str
    position: Position
    elevation_m: float


def surface_elevation_m(terrain: Terrain, position: Position, airfields: Iterable[Place]) -> float:
    """The terrain, levelled around the airfields in use: its 9 km cells know no runways or valleys."""
    elevation_m = terrain.elevation_m(position)
    for airfield in airfields:
        outside_m = max(distance_m(position, airfield.position) - AIRFIELD_RADIUS_M, 0.0)
        leeway_m = outside_m * APPROACH_SURFACE_SLOPE
        elevation_m = min(max(elevation_m, airfield.elevation_m - leeway_m), airfield.elevation_m + leeway_m)
    return elevation_m
