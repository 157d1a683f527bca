"""Where to look, worked out from the received fixes and nothing else."""

from collections.abc import Sequence
from dataclasses import dataclass

from ladsim_gui.core.beacon.signal import Cause, Fix
from ladsim_gui.core.flight.geodesy import Position, bearing_and_distance, distance_m, signed_angle_deg
from ladsim_gui.core.notation import format_distance
from ladsim_gui.core.units import METRES_PER_NM, MPS_PER_KNOT

NON_SURVIVABLE_RADIUS_M = 6 * METRES_PER_NM  # LAD.410
SURVIVABLE_RADIUS_M = 200.0  # LAD.420

# Training assumptions: long enough, and far enough, to tell movement from the scatter of the fixes.
_BASELINE_MS = 14_000
_AT_REST_WITHIN_M = 100.0
_FASTEST_DRIFT_MPS = 3 * MPS_PER_KNOT
_LEVEL_WITHIN_MPS = 2.5
_STRAIGHT_WITHIN_DEG = 15.0


@dataclass(frozen=True, slots=True)
class Datum:
    position: Position
    radius_m: float
    valid_t_ms: int

    @property
    def at_rest(self) -> bool:
        return self.radius_m < NON_SURVIVABLE_RADIUS_M


def _earlier_index(fixes: Sequence[Fix], index: int) -> int | None:
    latest_ms = fixes[index].valid_t_ms - _BASELINE_MS
    return next((each for each in range(index - 1, -1, -1) if fixes[each].valid_t_ms <= latest_ms), None)


def _climb_m(earlier: Fix, later: Fix) -> float:
    return (
        0.0
        if earlier.altitude_m is None or later.altitude_m is None
        else later.altitude_m - earlier.altitude_m
    )


def _only_drifted(earlier: Fix, later: Fix) -> bool:
    drift_m = _FASTEST_DRIFT_MPS * (later.valid_t_ms - earlier.valid_t_ms) / 1000
    return distance_m(earlier.position, later.position) < _AT_REST_WITHIN_M + drift_m


def next_datum(datum: Datum | None, fixes: Sequence[Fix]) -> Datum:
    """200 m once the transmitter is known to have stopped moving; until then 6 NM around the last fix.

    A beacon that drifts away does not take the datum with it: the site is where it first came to rest.
    """
    last = fixes[-1]
    if datum and datum.at_rest and _only_drifted(fixes[-2], last):
        return datum
    at_rest = last.signal.cause is Cause.CRASH
    if not at_rest and (index := _earlier_index(fixes, len(fixes) - 1)) is not None:
        moved_m = max(distance_m(fixes[index].position, last.position), abs(_climb_m(fixes[index], last)))
        at_rest = moved_m < _AT_REST_WITHIN_M
    return Datum(last.position, SURVIVABLE_RADIUS_M if at_rest else NON_SURVIVABLE_RADIUS_M, last.valid_t_ms)


def _trend_at_rest(datum: Datum, last: Fix) -> str:
    bearing_deg, drifted_m = bearing_and_distance(datum.position, last.position)
    if drifted_m < SURVIVABLE_RADIUS_M:
        return "not moving"
    return f"drifting, now {format_distance(drifted_m)} {round(bearing_deg) % 360 or 360:03d}°T of the datum"


def trend_from(datum: Datum | None, fixes: Sequence[Fix]) -> str | None:
    """None until there are enough fixes to tell."""
    if datum and datum.at_rest:
        return _trend_at_rest(datum, fixes[-1])
    index = _earlier_index(fixes, len(fixes) - 1)
    if index is None:
        return None
    earlier, last = fixes[index], fixes[-1]
    span_s = (last.valid_t_ms - earlier.valid_t_ms) / 1000
    track_deg, length_m = bearing_and_distance(earlier.position, last.position)
    climb_mps = _climb_m(earlier, last) / span_s
    vertical = (
        "level" if abs(climb_mps) < _LEVEL_WITHIN_MPS else "climbing" if climb_mps > 0 else "descending"
    )
    if (first_index := _earlier_index(fixes, index)) is not None:
        back_deg, _ = bearing_and_distance(earlier.position, fixes[first_index].position)
        if abs(signed_angle_deg(track_deg - back_deg - 180.0)) > _STRAIGHT_WITHIN_DEG:
            # The chord of a turn says little about track or speed.
            return f"{vertical}, turning"
    return (
        f"{vertical}, track {round(track_deg) % 360 or 360:03d}°T, {length_m / span_s / MPS_PER_KNOT:.0f} kt"
    )
