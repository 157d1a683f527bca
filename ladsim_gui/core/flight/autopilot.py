"""Turns what the crew has selected, or the manoeuvre under way, into targets for the point mass."""

import math
from enum import Enum, auto
from typing import NamedTuple

from ladsim_gui.core.flight.atmosphere import indicated_airspeed_mps, speed_of_sound_mps
from ladsim_gui.core.flight.geodesy import bearing_and_distance, signed_angle_deg
from ladsim_gui.core.flight.manoeuvres import Manoeuvre, Phase, Until
from ladsim_gui.core.flight.performance import Performance
from ladsim_gui.core.flight.point_mass import Motion, Targets, clamp
from ladsim_gui.core.flight.terrain import Place
from ladsim_gui.core.units import GRAVITY_MPS2, METRES_PER_FOOT, MPS_PER_FPM, MPS_PER_KNOT, to_ms

_TURN_BANK_DEG = 25.0
_TERRAIN_CLEARANCE_M = 300.0
_CIRCUIT_HEIGHT_M = 450.0
_GEAR_HEIGHT_M = 600.0
_FLARE_HEIGHT_M = 30.0
_LOW_LEVEL_M = 10_000 * METRES_PER_FOOT
_LOW_LEVEL_SPEED_MPS = 250 * MPS_PER_KNOT


class Stage(Enum):
    AT_GATE = auto()
    TAXI = auto()
    TAKE_OFF_ROLL = auto()
    AIRBORNE = auto()
    LANDING_ROLL = auto()
    STOPPED = auto()


class Intent(NamedTuple):
    """What the flight is trying to do. With no heading selected it flies to its destination and lands."""

    stage: Stage
    destination: Place
    altitude_m: float
    heading_deg: float | None = None
    manoeuvre: Manoeuvre | None = None
    phase_index: int = 0
    phase_started_ms: int = 0
    engines_running: bool = True
    runway_accident_due: bool = False
    # Too high or too close to turn in: fly on, and come back when there is room.
    making_room: bool = False
    gear_down: bool = False

    @property
    def phase(self) -> Phase | None:
        return self.manoeuvre.phases[self.phase_index] if self.manoeuvre else None


def cruise_airspeed_mps(performance: Performance, altitude_m: float) -> float:
    at_cruise_mach_mps = performance.cruise_mach * speed_of_sound_mps(altitude_m)
    speed_mps = min(performance.speed_mps("cruise"), indicated_airspeed_mps(at_cruise_mach_mps, altitude_m))
    return min(speed_mps, _LOW_LEVEL_SPEED_MPS) if altitude_m < _LOW_LEVEL_M - 50.0 else speed_mps


def _flare_mps(height_m: float) -> float:
    return -(0.8 + max(height_m, 0.0) / 5.0)


def _is_over(until: Until, motion: Motion, intent: Intent, height_m: float, performance: Performance) -> bool:
    stall_mps = performance.speed_mps("stall")
    return (
        motion.t_ms - intent.phase_started_ms >= to_ms(until.after_s)
        and (until.below_height_ft is None or height_m <= until.below_height_ft * METRES_PER_FOOT)
        and (not until.below_stall_speed or motion.airspeed_mps <= stall_mps)
        and (not until.flying_speed or motion.airspeed_mps >= 1.4 * stall_mps)
        and (not until.wings_level or abs(motion.roll_deg) < 10.0)
        and (not until.descent_stopped or motion.vertical_speed_mps > -1.0)
    )


def _follow_phases(motion: Motion, intent: Intent, height_m: float, performance: Performance) -> Intent:
    while intent.manoeuvre and (phase := intent.phase) and phase.until:
        if not _is_over(phase.until, motion, intent, height_m, performance):
            break
        if intent.phase_index + 1 < len(intent.manoeuvre.phases):
            intent = intent._replace(phase_index=intent.phase_index + 1, phase_started_ms=motion.t_ms)
        else:
            reached_m = round(motion.altitude_m / METRES_PER_FOOT, -2) * METRES_PER_FOOT
            intent = intent._replace(manoeuvre=None, phase_index=0, altitude_m=reached_m)
    return intent


def _navigate(
    motion: Motion, intent: Intent, height_m: float, performance: Performance
) -> tuple[Targets, Intent]:
    normal_rate_mps = performance.climb_fpm * MPS_PER_FPM
    lowest_m = motion.altitude_m - height_m + _TERRAIN_CLEARANCE_M
    to_altitude_mps = (max(intent.altitude_m, lowest_m) - motion.altitude_m) / 8.0
    climb_mps = clamp(to_altitude_mps, -normal_rate_mps, normal_rate_mps)
    airspeed_mps = cruise_airspeed_mps(performance, motion.altitude_m)
    if not intent.engines_running:
        airspeed_mps = performance.speed_mps("glide")

    if intent.heading_deg is not None:
        turn_deg = signed_angle_deg(intent.heading_deg - motion.heading_deg)
        roll_deg = clamp(1.5 * turn_deg, -_TURN_BANK_DEG, _TURN_BANK_DEG) if height_m > 100.0 else 0.0
        return Targets(airspeed_mps, climb_mps, roll_deg), intent._replace(gear_down=False, making_room=False)

    bearing_deg, range_m = bearing_and_distance(motion.position, intent.destination.position)
    turn_deg = signed_angle_deg(bearing_deg - motion.heading_deg)
    above_field_m = motion.altitude_m - intent.destination.elevation_m
    # A glide is flown high, since height can be thrown away but not won back.
    slope = 0.052 if intent.engines_running and not performance.helicopter else 0.1
    if not intent.engines_running:
        slope = max(slope, 1.7 / performance.glide_ratio)
    radius_m = motion.true_speed_mps**2 / (GRAVITY_MPS2 * math.tan(math.radians(_TURN_BANK_DEG)))
    track_m = range_m + radius_m * math.radians(abs(turn_deg))
    if intent.making_room:
        making_room = range_m < 3.0 * radius_m + 500.0 or above_field_m > track_m * slope
    else:
        too_high = above_field_m > track_m * (slope + 0.05) + 100.0 and range_m < 8.0 * radius_m + 2000.0
        too_close = range_m < 2.0 * radius_m and abs(turn_deg) > 60.0
        making_room = (too_high or too_close) and above_field_m > 2 * _FLARE_HEIGHT_M

    landing = not making_room and above_field_m < _GEAR_HEIGHT_M and track_m * slope < above_field_m + 150.0
    # Once in the flare the field may slip behind: land straight ahead.
    flaring = (
        (landing or intent.gear_down)
        and above_field_m < _FLARE_HEIGHT_M
        and climb_mps > 0 > motion.vertical_speed_mps
    )
    profile_m = max(track_m * slope, _CIRCUIT_HEIGHT_M) if making_room else track_m * slope
    on_profile_mps = (profile_m - above_field_m) / 8.0 - (
        0.0 if making_room else motion.true_speed_mps * slope
    )
    climb_mps = min(climb_mps, max(on_profile_mps, -motion.true_speed_mps * (slope + 0.04)))
    if landing:
        climb_mps = max(climb_mps, _flare_mps(above_field_m))
    final_mps = performance.speed_mps("final")
    slowing_mps = math.sqrt(final_mps**2 + 0.5 * max(track_m - 60.0 * final_mps, 0.0))
    airspeed_mps = min(airspeed_mps, slowing_mps)
    if performance.helicopter and intent.engines_running:
        airspeed_mps = min(airspeed_mps, math.sqrt(performance.speed_mps("touchdown") ** 2 + track_m))

    roll_deg = 0.0
    if not making_room and height_m > _FLARE_HEIGHT_M:
        roll_deg = clamp(1.5 * turn_deg, -_TURN_BANK_DEG, _TURN_BANK_DEG)
    targets = Targets(airspeed_mps, climb_mps, roll_deg)
    if flaring:
        targets = Targets(performance.speed_mps("touchdown"), _flare_mps(height_m), 0.0, keeps_speed=False)
    return targets, intent._replace(making_room=making_room, gear_down=landing or flaring)


def steer(
    motion: Motion, intent: Intent, height_m: float, performance: Performance
) -> tuple[Targets, Intent]:
    intent = _follow_phases(motion, intent, height_m, performance)
    targets, intent = _navigate(motion, intent, height_m, performance)
    phase = intent.phase
    if phase is None:
        return targets, intent

    climb_mps = targets.vertical_speed_mps
    if phase.flare:
        climb_mps = _flare_mps(height_m)
    elif phase.path_deg is not None:
        climb_mps = motion.true_speed_mps * math.sin(math.radians(phase.path_deg))
    elif phase.vertical_speed_fpm is not None:
        climb_mps = phase.vertical_speed_fpm * MPS_PER_FPM
    airspeed_mps = performance.speed_mps(phase.speed) if phase.speed else targets.airspeed_mps
    targets = Targets(
        airspeed_mps=airspeed_mps * phase.speed_factor,
        vertical_speed_mps=climb_mps,
        roll_deg=targets.roll_deg if phase.roll_deg is None else phase.roll_deg,
        roll_rate_dps=phase.roll_rate_dps,
        pitch_deg=phase.pitch_deg,
        drag_g=phase.drag_g,
        keeps_speed=phase.keeps_speed,
    )
    return targets, intent._replace(gear_down=phase.gear_down)
