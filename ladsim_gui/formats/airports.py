"""Looks up airports by their ICAO location indicator."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.formats.resources import ASSETS


@dataclass(frozen=True, slots=True)
class Airport:
    icao: str
    name: str
    position: Position
    elevation_m: float


@cache
def _table() -> tuple[dict[str, int], dict[str, NDArray[Any]]]:
    with np.load(ASSETS / "places" / "airports.npz") as stored:
        columns = dict(stored)
    return {code.decode(): row for row, code in enumerate(columns["label"].tolist())}, columns


def find_airport(icao: str) -> Airport | None:
    """Case and surrounding spaces are ignored."""
    rows, columns = _table()
    code = icao.strip().upper()
    if (row := rows.get(code)) is None:
        return None
    position = Position(float(columns["latitude_deg"][row]), float(columns["longitude_deg"][row]))
    return Airport(code, columns["name"][row].decode(), position, float(columns["elevation_m"][row]))
