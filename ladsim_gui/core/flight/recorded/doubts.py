"""Sets aside speeds, attitudes and states that the rest of a recording contradicts."""

import numpy as np

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.core.flight.recorded.cleaning import note_rows
from ladsim_gui.core.flight.recorded.ground import FASTEST_ON_RUNWAY_MPS, HIGHEST_AIRPORT_M
from ladsim_gui.core.flight.recorded.outliers import spikes
from ladsim_gui.core.flight.recorded.track import Track
from ladsim_gui.core.flight.trajectory import Mask

DOUBTFUL_VERTICAL_SPEED_MPS = 30.0
_WITNESS_S = 5.0
_LONGEST_WITNESS_S = 20.0


def without_spikes(track: Track, notes: list[str]) -> Track:
    t_s = track.t_s

    def swings(angle_deg: Floats, floor: float, rate_per_s: float) -> Mask:
        if np.isnan(angle_deg).all():
            return np.zeros(len(t_s), dtype=bool)
        angle_rad = np.radians(angle_deg)
        return spikes(t_s, np.sin(angle_rad), floor, rate_per_s) | spikes(
            t_s, np.cos(angle_rad), floor, rate_per_s
        )

    found = {
        "ground_speed_mps": spikes(t_s, track.ground_speed_mps, floor=5.0, rate_per_s=15.0),
        "airspeed_mps": spikes(t_s, track.airspeed_mps, floor=10.0, rate_per_s=5.0),
        "heading_deg": swings(track.heading_deg, floor=0.1, rate_per_s=0.1),
        "pitch_deg": spikes(t_s, track.pitch_deg, floor=10.0, rate_per_s=10.0),
        "roll_deg": swings(track.roll_deg, floor=0.25, rate_per_s=0.3),
        "height_m": spikes(t_s, track.height_m, floor=100.0, rate_per_s=100.0),
    }
    note_rows(
        notes, np.any(list(found.values()), axis=0), "Ignored a spike in speed, track or attitude on {rows}."
    )
    for name, rows in found.items():
        track = track.without(rows, name)
    return track


def without_false_ground(track: Track, notes: list[str]) -> Track:
    aloft = (track.altitude_m > HIGHEST_AIRPORT_M) | (track.ground_speed_mps > FASTEST_ON_RUNWAY_MPS)
    known = np.flatnonzero(np.isfinite(track.altitude_m))
    if len(known):
        aloft |= np.interp(track.t_s, track.t_s[known], track.altitude_m[known]) > 2 * HIGHEST_AIRPORT_M
    false = (track.on_ground == 1) & aloft
    note_rows(notes, false, "Ignored “on the ground” at a speed or height of flight on {rows}.")
    return track.without(false, "on_ground")


def without_false_vertical_speeds(track: Track, notes: list[str]) -> Track:
    """A steep reported rate counts only if the altitude has already moved that way too."""
    reported_mps = track.vertical_speed_mps
    steep = np.flatnonzero(np.abs(reported_mps) > DOUBTFUL_VERTICAL_SPEED_MPS)
    known = np.isfinite(track.altitude_m)
    known_s, known_m = track.t_s[known], track.altitude_m[known]
    now = np.maximum(known_s.searchsorted(track.t_s[steep], side="right") - 1, 0)
    before = np.maximum(known_s.searchsorted(known_s[now] - _WITNESS_S, side="right") - 1, 0)
    span_s = np.minimum(known_s[now] - known_s[before], _LONGEST_WITNESS_S)
    moved_m = (known_m[now] - known_m[before]) * np.sign(reported_mps[steep])
    false = np.zeros(len(reported_mps), dtype=bool)
    false[steep] = (moved_m < np.abs(reported_mps[steep]) * span_s / 5) | (span_s == 0)
    note_rows(notes, false, "Ignored a vertical speed that the altitude contradicts on {rows}.")
    return track.without(false, "vertical_speed_mps")
