"""Where to look, worked out from the received fixes and nothing else."""

from collections.abc import Sequence
from dataclasses import dataclass

from ladsim_gui.core.beacon.signal import Cause, Fix
from ladsim_gui.core.flight.geodesy import Position, bearing_and_distance, distance_m, signed_angle_deg
from ladsim_gui.core.units import METRES_PER_NM, MPS_PER_KNOT

NON_SURVIVABLE_RADIUS_M = 6 * METRES_PER_NM  # LAD.410
SURVIVABLE_RADIUS_M = 200.0  # LAD.420

# Training assumptions: long enough, and far enough, to tell movement from the scatter of the fixes.
_BASELINE_MS = 14_000
_AT_REST_WITHIN_M = 100.0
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


def datum_from(fixes: Sequence[Fix]) -> Datum:
    """200 m once the transmitter is known to have stopped moving; until then 6 NM."""
    last = fixes[-1]
    at_rest = last.signal.cause is Cause.CRASH
    if not at_rest and (index := _earlier_index(fixes, len(fixes) - 1)) is not None:
        moved_m = max(distance_m(fixes[index].position, last.position), abs(_climb_m(fixes[index], last)))
        at_rest = moved_m < _AT_REST_WITHIN_M
    return Datum(last.position, SURVIVABLE_RADIUS_M if at_rest else NON_SURVIVABLE_RADIUS_M, last.valid_t_ms)


def trend_from(fixes: Sequence[Fix]) -> str:
    if datum_from(fixes).at_rest:
        return "not moving"
    index = _earlier_index(fixes, len(fixes) - 1)
    if index is None:
        return "too few fixes to tell"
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
