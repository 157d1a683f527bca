"""A recording as it was read, with holes, before it becomes a trajectory."""

from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from ladsim_gui.core.flight.geodesy import WGS84, Floats
from ladsim_gui.core.flight.trajectory import Mask

Indices = NDArray[np.intp]


class UnusableTrackError(ValueError):
    """Too little of a recording is left to make a flight of it."""


@dataclass(frozen=True, eq=False)
class Track:
    """Channels named as in `Trajectory`, with NaN wherever the source gives no value."""

    t_s: Floats
    latitude_deg: Floats
    longitude_deg: Floats
    altitude_m: Floats
    ground_speed_mps: Floats
    airspeed_mps: Floats
    heading_deg: Floats
    vertical_speed_mps: Floats
    pitch_deg: Floats
    roll_deg: Floats
    on_ground: Floats

    @classmethod
    def of(cls, t_s: Floats, **channels: Floats) -> Self:
        """A track with the given channels, and nothing in the others."""
        empty = {field.name: np.full(len(t_s), np.nan) for field in fields(cls)}
        return cls(**(empty | channels | {"t_s": t_s}))

    @property
    def channels(self) -> dict[str, Floats]:
        return {field.name: getattr(self, field.name) for field in fields(self) if field.name != "t_s"}

    @property
    def positioned(self) -> Mask:
        return np.isfinite(self.latitude_deg) & np.isfinite(self.longitude_deg)

    def rows(self, chosen: Mask | Indices) -> Self:
        return self.of(self.t_s[chosen], **{name: values[chosen] for name, values in self.channels.items()})

    def without(self, rows: Mask, *names: str) -> Self:
        """Forget what these channels say on these rows."""
        return replace(self, **{name: np.where(rows, np.nan, getattr(self, name)) for name in names})

    def without_positions(self, rows: Mask) -> Self:
        return self.without(rows, "latitude_deg", "longitude_deg")

    def legs(self, start: Indices, end: Indices) -> tuple[Floats, Floats, Floats]:
        """Bearing on leaving, bearing on arriving and length in metres of the geodesics between rows."""
        leaving_deg, back_deg, length_m = WGS84.inv(
            self.longitude_deg[start].tolist(),
            self.latitude_deg[start].tolist(),
            self.longitude_deg[end].tolist(),
            self.latitude_deg[end].tolist(),
        )
        return np.array(leaving_deg), np.array(back_deg) + 180.0, np.array(length_m)
