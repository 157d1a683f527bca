"""Chooses the countries, towns and airports worth naming in a view, most important first."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.formats.basemap import PlaceKind, load_places
from ladsim_gui.ui.map.projection import EARTH_RADIUS_M, geocentric
from ladsim_gui.ui.map.style import Layer
from ladsim_gui.ui.map.view import Frame

# Close up there are few towns, and even small ones help.
_TOWN_M_PER_PX, _LEAST_TOWN_REACH_PX = (200, 2500), (28, 52)
LEAST_AIRPORT_REACH_PX = 95
LEAST_COUNTRY_REACH_PX = 13
COUNTRY_REACH_PER_LETTER_PX = 2.2
AREA_PER_NAME_PX = 14_000


@dataclass(frozen=True)
class PlaceNames:
    kinds: list[PlaceKind]
    labels: list[str]
    plane_m: Floats


@cache
def _points_m(kind: PlaceKind) -> Floats:
    places = load_places(kind)
    return geocentric(places.latitude_deg, places.longitude_deg)


def _in_frame(kind: PlaceKind, frame: Frame, least_reach_px: float) -> tuple[NDArray[np.intp], Floats]:
    """The places in sight that have enough room, and that room in pixels."""
    # Ground that slopes away towards the horizon has less room on the screen.
    facing = _points_m(kind) @ frame.projection.zenith / EARTH_RADIUS_M
    reach_px = load_places(kind).reach_m / frame.view.m_per_px * facing
    (chosen,) = np.nonzero((reach_px >= least_reach_px) & (facing > 0.35))
    points_px = frame.to_px(_points_m(kind)[chosen])
    chosen = chosen[((points_px > 0) & (points_px < frame.size_px)).all(axis=1)]
    return chosen, reach_px[chosen]


def _roomiest(kind: PlaceKind, frame: Frame, least_reach_px: float) -> list[int]:
    chosen, reach_px = _in_frame(kind, frame, least_reach_px)
    most = int(frame.size_px.prod() / AREA_PER_NAME_PX)
    return [int(index) for index in chosen[np.argsort(-reach_px, kind="stable")[:most]]]


def _countries(frame: Frame) -> list[int]:
    """One spot for each country: the farthest from both its own edge and the frame's."""
    chosen, reach_px = _in_frame("countries", frame, LEAST_COUNTRY_REACH_PX)
    points_px = frame.to_px(_points_m("countries")[chosen])
    room_px = np.minimum(reach_px, np.minimum(points_px, frame.size_px - points_px).min(axis=1))
    order = np.argsort(-room_px, kind="stable")
    labels, firsts = np.unique(load_places("countries").label[chosen[order]], return_index=True)
    fits = reach_px[order[firsts]] > COUNTRY_REACH_PER_LETTER_PX * np.char.str_len(labels)
    return [int(index) for index in chosen[order[np.sort(firsts[fits])]]]


def place_names(shown: Frame, with_margin: Frame, layers: frozenset[Layer]) -> PlaceNames:
    chosen: list[tuple[PlaceKind, int]] = []
    if Layer.BORDERS in layers:
        chosen += [("countries", index) for index in _countries(shown)]
    if Layer.AIRPORTS in layers:
        chosen += [
            ("airports", index) for index in _roomiest("airports", with_margin, LEAST_AIRPORT_REACH_PX)
        ]
    if Layer.TOWNS in layers:
        least_px = float(np.interp(shown.view.m_per_px, _TOWN_M_PER_PX, _LEAST_TOWN_REACH_PX))
        chosen += [("towns", index) for index in _roomiest("towns", with_margin, least_px)]
    points_m = np.array([_points_m(kind)[index] for kind, index in chosen]).reshape(-1, 3)
    return PlaceNames(
        [kind for kind, _ in chosen],
        [load_places(kind).label[index].decode() for kind, index in chosen],
        shown.projection.project(points_m),
    )
