"""A point-mass aircraft in still air: it trades height, speed and thrust, within what its wing can lift."""

import math
from typing import NamedTuple

from ladsim_gui.core.flight.atmosphere import indicated_airspeed_mps, speed_of_sound_mps, true_airspeed_mps
from ladsim_gui.core.flight.geodesy import Position, signed_angle_deg, travel
from ladsim_gui.core.flight.performance import Performance
from ladsim_gui.core.units import GRAVITY_MPS2

LIMIT_LOAD_G = 2.5
_GENTLE_ACCELERATION_MPS2 = 0.6
_HELICOPTER_ACCELERATION_MPS2 = 2.5
_PITCH_RATE_DPS = 6.0
_YAW_RATE_DPS = 20.0


class Motion(NamedTuple):
    t_ms: int
    position: Position
    altitude_m: float
    true_speed_mps: float
    heading_deg: float
    vertical_speed_mps: float = 0.0
    roll_deg: float = 0.0
    pitch_deg: float = 0.0

    @property
    def ground_speed_mps(self) -> float:
        return math.sqrt(max(self.true_speed_mps**2 - self.vertical_speed_mps**2, 0.0))

    @property
    def airspeed_mps(self) -> float:
        return indicated_airspeed_mps(self.true_speed_mps, self.altitude_m)


class Targets(NamedTuple):
    """What the pilot, or the upset, is asking of the aircraft."""

    airspeed_mps: float
    vertical_speed_mps: float
    roll_deg: float
    roll_rate_dps: float = 5.0
    pitch_deg: float | None = None
    drag_g: float = 0.1
    # Give up height rather than speed when the thrust is not enough for both, as a pilot would.
    keeps_speed: bool = True


def clamp(value: float, low: float, high: float) -> float:
    return min(max(value, low), high)


def _towards(angle_deg: float, target_deg: float, most_deg: float) -> float:
    return signed_angle_deg(angle_deg + clamp(signed_angle_deg(target_deg - angle_deg), -most_deg, most_deg))


def coast(motion: Motion, step_ms: int) -> Motion:
    """Carry on along the geodesic with nothing else changed."""
    step_s = step_ms / 1000
    position, heading_deg = travel(motion.position, motion.heading_deg, motion.ground_speed_mps * step_s)
    return motion._replace(
        t_ms=motion.t_ms + step_ms,
        position=position,
        heading_deg=heading_deg,
        altitude_m=motion.altitude_m + motion.vertical_speed_mps * step_s,
    )


def attitude_for_path_deg(motion: Motion, performance: Performance) -> float:
    """Pitch: the flight path plus an angle of attack that grows towards the stall."""
    path_deg = math.degrees(math.atan2(motion.vertical_speed_mps, motion.ground_speed_mps))
    if performance.helicopter:
        # The rotor, not the nose, sets the path, except in a dive.
        return -2.0 + (min(path_deg + 12.0, 0.0) if motion.true_speed_mps > 40.0 else 0.0)
    attack_deg = 0.5 + 10.0 * (performance.speed_mps("stall") / max(motion.airspeed_mps, 1.0)) ** 2
    return path_deg + min(attack_deg, 15.0) * math.cos(math.radians(motion.roll_deg))


def _aeroplane_response(
    motion: Motion, targets: Targets, performance: Performance, powered: bool, wanted_mps2: float
) -> tuple[float, float, float]:
    """Acceleration along the path, the vertical speed it can aim for, and the most g it can pull."""
    speed_mps, airspeed_mps = max(motion.true_speed_mps, 10.0), max(motion.airspeed_mps, 10.0)
    lift_limit_g = min((airspeed_mps / max(performance.speed_mps("stall"), 1.0)) ** 2, LIMIT_LOAD_G)
    pressure = (airspeed_mps / performance.speed_mps("glide")) ** 2
    mach = speed_mps / speed_of_sound_mps(motion.altitude_m)
    drag_g = (pressure + min(lift_limit_g, 1.0) ** 2 / pressure) / (2.0 * performance.glide_ratio)
    drag_g += 8.0 * max(mach - 0.87, 0.0) ** 2
    thrust_g = performance.thrust_to_weight * min(airspeed_mps / speed_mps, 1.0) ** 1.8 if powered else 0.0

    climb_mps = targets.vertical_speed_mps
    if targets.keeps_speed:
        wanted_mps2 = clamp(wanted_mps2, -_GENTLE_ACCELERATION_MPS2, _GENTLE_ACCELERATION_MPS2)
        # With power, speed is gained in level flight at worst; without, only by lowering the nose.
        spare_g = thrust_g - drag_g
        left_to_climb_g = spare_g - wanted_mps2 / GRAVITY_MPS2
        climb_mps = min(climb_mps, speed_mps * max(left_to_climb_g, min(spare_g / 2, spare_g * 1.5)))
    resistance_g = drag_g + motion.vertical_speed_mps / speed_mps
    push_g = clamp(wanted_mps2 / GRAVITY_MPS2 + resistance_g, -targets.drag_g, thrust_g)
    return GRAVITY_MPS2 * (push_g - resistance_g), climb_mps, lift_limit_g


def _helicopter_response(
    targets: Targets, performance: Performance, powered: bool, wanted_mps2: float
) -> tuple[float, float, float]:
    climb_mps = targets.vertical_speed_mps
    if not powered and targets.keeps_speed:
        climb_mps = min(climb_mps, -performance.speed_mps("glide") / performance.glide_ratio)
    most_mps2 = _HELICOPTER_ACCELERATION_MPS2 / (2 if targets.keeps_speed else 1)
    return clamp(wanted_mps2, -most_mps2, most_mps2), climb_mps, 2.0


def fly(motion: Motion, targets: Targets, performance: Performance, powered: bool, step_ms: int) -> Motion:
    step_s = step_ms / 1000
    wanted_mps2 = (true_airspeed_mps(targets.airspeed_mps, motion.altitude_m) - motion.true_speed_mps) / 3.0
    if performance.helicopter:
        along_mps2, climb_mps, lift_limit_g = _helicopter_response(targets, performance, powered, wanted_mps2)
    else:
        along_mps2, climb_mps, lift_limit_g = _aeroplane_response(
            motion, targets, performance, powered, wanted_mps2
        )
    speed_mps = max(motion.true_speed_mps + along_mps2 * step_s, 0.0)

    roll_deg = _towards(motion.roll_deg, targets.roll_deg, targets.roll_rate_dps * step_s)
    roll_rad = math.radians(roll_deg)
    # A banked wing lifts sideways, so a dive cannot be stopped until the wings are near level.
    most_up_mps2 = GRAVITY_MPS2 * (max(lift_limit_g * math.cos(roll_rad), 0.0) - 1.0)
    firmness_g = 0.25 if targets.keeps_speed else LIMIT_LOAD_G - 1.0
    up_mps2 = (climb_mps - motion.vertical_speed_mps) / 1.5
    up_mps2 = min(
        clamp(up_mps2, -GRAVITY_MPS2 * min(firmness_g, 0.6), GRAVITY_MPS2 * firmness_g), most_up_mps2
    )
    steepest_mps = 0.9 * speed_mps + (5.0 if performance.helicopter else 0.0)
    vertical_speed_mps = clamp(motion.vertical_speed_mps + up_mps2 * step_s, -steepest_mps, steepest_mps)

    load_g = min((1.0 + up_mps2 / GRAVITY_MPS2) / max(abs(math.cos(roll_rad)), 0.05), lift_limit_g)
    turn_dps = math.degrees(GRAVITY_MPS2 * load_g * math.sin(roll_rad) / max(motion.ground_speed_mps, 5.0))
    moved = motion._replace(
        true_speed_mps=speed_mps,
        vertical_speed_mps=vertical_speed_mps,
        roll_deg=roll_deg,
        heading_deg=motion.heading_deg + clamp(turn_dps, -_YAW_RATE_DPS, _YAW_RATE_DPS) * step_s,
    )
    pitch_deg = targets.pitch_deg
    if pitch_deg is None:
        pitch_deg = attitude_for_path_deg(moved, performance)
        if performance.helicopter:
            pitch_deg -= math.degrees(along_mps2 / GRAVITY_MPS2)
    pitch_deg = _towards(motion.pitch_deg, pitch_deg, _PITCH_RATE_DPS * step_s)
    return coast(moved._replace(pitch_deg=pitch_deg), step_ms)
