"""The MEOSAR space segment: which satellites hear a 406 MHz burst, how well, and where they place it."""

from ladsim_gui.core.network.space.geometry import Pose
from ladsim_gui.core.network.space.orbits import Constellation
from ladsim_gui.core.network.space.reception import Reception, SatelliteLink, Verdict
from ladsim_gui.core.network.space.segment import SpaceSegment
from ladsim_gui.core.network.space.settings import Outage, SpaceSettings

__all__ = [
    "Constellation",
    "Outage",
    "Pose",
    "Reception",
    "SatelliteLink",
    "SpaceSegment",
    "SpaceSettings",
    "Verdict",
]
