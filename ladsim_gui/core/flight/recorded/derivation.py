"""Completes a cleaned track: what it states is kept, and what it lacks is estimated."""

from collections.abc import Callable

import numpy as np

from ladsim_gui.core.flight.atmosphere import indicated_airspeed_mps
from ladsim_gui.core.flight.geodesy import Floats, signed_angle_deg
from ladsim_gui.core.flight.recorded.ground import ground_from_motion
from ladsim_gui.core.flight.recorded.outliers import FASTEST_MPS
from ladsim_gui.core.flight.recorded.series import bridged, centred_rate, smoothed, unwrapped_deg
from ladsim_gui.core.flight.recorded.track import Track
from ladsim_gui.core.flight.recorded.vertical_speed import trailing_vertical_speed_mps
from ladsim_gui.core.flight.trajectory import Mask, Trajectory
from ladsim_gui.core.units import GRAVITY_MPS2, SECOND_MS

VELOCITY_REACH_S = 2.0
TURN_REACH_S = 4.0
ATTITUDE_REACH_S = 3.0
STANDSTILL_MPS = 0.5
# Training assumptions, for the flight display only.
ANGLE_OF_ATTACK_DEG = 2.5
STEEPEST_BANK_DEG = 70.0


def complete(track: Track, inferred: frozenset[str] = frozenset()) -> Trajectory:
    """The trajectory of a track with rising times and a position on every row.

    `inferred` names channels that cleaning filled in, which count as derived too.
    """
    t_s = track.t_s
    lacking = frozenset(name for name, values in track.channels.items() if np.isnan(values).all())

    def stated_or(name: str, estimate: Callable[[], Floats]) -> Floats:
        if name in lacking:
            return estimate()
        values = track.channels[name]
        if name not in ("heading_deg", "roll_deg"):
            return bridged(t_s, values)
        return np.where(np.isnan(values), signed_angle_deg(bridged(t_s, unwrapped_deg(values))), values)

    altitude_m = bridged(t_s, track.altitude_m)
    ground_speed_mps = stated_or("ground_speed_mps", lambda: _velocity(track)[0])
    heading_deg = stated_or("heading_deg", lambda: _velocity(track)[1]) % 360.0
    if "on_ground" in lacking:
        on_ground = ground_from_motion(t_s, altitude_m, ground_speed_mps)
    else:
        on_ground = bridged(t_s, track.on_ground) > 0.5
    # Holes in a stated rate are not bridged: that would let the trigger see a dive before it begins.
    estimated_mps = np.where(on_ground, 0.0, trailing_vertical_speed_mps(t_s, track.altitude_m))
    vertical_speed_mps = np.where(np.isnan(track.vertical_speed_mps), estimated_mps, track.vertical_speed_mps)
    path_speed_mps = np.hypot(ground_speed_mps, vertical_speed_mps)
    return Trajectory(
        t_ms=np.rint(t_s * SECOND_MS).astype(np.int64),
        latitude_deg=track.latitude_deg,
        longitude_deg=track.longitude_deg,
        altitude_m=altitude_m,
        ground_speed_mps=ground_speed_mps,
        airspeed_mps=stated_or("airspeed_mps", lambda: _still_air_airspeed_mps(path_speed_mps, altitude_m)),
        heading_deg=heading_deg,
        vertical_speed_mps=vertical_speed_mps,
        pitch_deg=stated_or(
            "pitch_deg", lambda: _pitch_deg(t_s, ground_speed_mps, vertical_speed_mps, on_ground)
        ),
        roll_deg=stated_or("roll_deg", lambda: _roll_deg(track, ground_speed_mps, heading_deg, on_ground)),
        on_ground=on_ground,
        derived=lacking | inferred,
    )


def _velocity(track: Track) -> tuple[Floats, Floats]:
    """Ground speed and track from the legs that lead into and out of each sample."""
    t_s = track.t_s
    rows = np.arange(len(t_s))
    before = np.maximum(t_s.searchsorted(t_s - VELOCITY_REACH_S, side="right") - 1, 0)
    after = np.minimum(t_s.searchsorted(t_s + VELOCITY_REACH_S), rows[-1])
    _, arriving_deg, behind_m = track.legs(before, rows)
    leaving_deg, _, ahead_m = track.legs(rows, after)
    speed_mps = np.minimum((behind_m + ahead_m) / (t_s[after] - t_s[before]), FASTEST_MPS)
    direction = behind_m * np.exp(1j * np.radians(arriving_deg)) + ahead_m * np.exp(
        1j * np.radians(leaving_deg)
    )
    moving = speed_mps > STANDSTILL_MPS
    if not moving.any():
        return speed_mps, np.zeros(len(t_s))
    return speed_mps, bridged(t_s, unwrapped_deg(np.where(moving, np.angle(direction, deg=True), np.nan)))


def _still_air_airspeed_mps(path_speed_mps: Floats, altitude_m: Floats) -> Floats:
    true_mps = np.minimum(path_speed_mps, FASTEST_MPS)
    return np.array(list(map(indicated_airspeed_mps, true_mps.tolist(), altitude_m.tolist())))


def _pitch_deg(t_s: Floats, ground_speed_mps: Floats, vertical_speed_mps: Floats, on_ground: Mask) -> Floats:
    path_deg = np.degrees(np.arctan2(vertical_speed_mps, ground_speed_mps))
    return _steadied_deg(t_s, np.minimum(path_deg + ANGLE_OF_ATTACK_DEG, 90.0), on_ground)


def _roll_deg(track: Track, ground_speed_mps: Floats, heading_deg: Floats, on_ground: Mask) -> Floats:
    """The bank of a balanced turn, less the change of heading that flying straight brings near a pole."""
    rows = np.arange(len(track.t_s))
    leaving_deg, arriving_deg, _ = track.legs(rows[:-1], rows[1:])
    turned_deg = np.cumsum(np.r_[0.0, signed_angle_deg(np.diff(heading_deg) - (arriving_deg - leaving_deg))])
    turn_rad_s = np.radians(centred_rate(track.t_s, turned_deg, TURN_REACH_S))
    bank_deg = np.degrees(np.arctan(ground_speed_mps * turn_rad_s / GRAVITY_MPS2))
    return _steadied_deg(track.t_s, np.clip(bank_deg, -STEEPEST_BANK_DEG, STEEPEST_BANK_DEG), on_ground)


def _steadied_deg(t_s: Floats, angle_deg: Floats, on_ground: Mask) -> Floats:
    return np.where(on_ground, 0.0, smoothed(t_s, np.where(on_ground, 0.0, angle_deg), ATTITUDE_REACH_S))
