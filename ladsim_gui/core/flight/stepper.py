"""One step of a flown flight, from the gate to a stop or an accident."""

from typing import NamedTuple

from ladsim_gui.core.flight.atmosphere import true_airspeed_mps
from ladsim_gui.core.flight.autopilot import Intent, Stage, cruise_airspeed_mps, steer
from ladsim_gui.core.flight.ending import Ending
from ladsim_gui.core.flight.geodesy import bearing_and_distance, distance_m
from ladsim_gui.core.flight.plan import FlightPlan
from ladsim_gui.core.flight.point_mass import Motion, Targets, attitude_for_path_deg, clamp, coast, fly
from ladsim_gui.core.flight.terrain import AIRFIELD_RADIUS_M, surface_elevation_m
from ladsim_gui.core.units import HOUR_MS

_CRUISE_STEP_MS = 10_000
_NORMAL_STEP_MS = 1000
_MANOEUVRE_STEP_MS = 250
_TAXI_MS = 45_000
_TAXI_SPEED_MPS = 8.0
_RUNWAY_ACCELERATION_MPS2 = 2.0

# Training assumptions: what a contact with the surface may not exceed.
_LANDING_SINK_MPS = 4.0
_SURVIVABLE_SINK_MPS = 10.0
_SURVIVABLE_ROLL_DEG = 20.0
_SURVIVABLE_SHARE_OF_FINAL_SPEED = 1.25


class Sample(NamedTuple):
    motion: Motion
    intent: Intent
    height_m: float
    ending: Ending | None = None


def first_sample(plan: FlightPlan) -> Sample:
    heading_deg, _ = bearing_and_distance(plan.origin.position, plan.destination.position)
    if plan.at_gate_ms is not None:
        motion = Motion(0, plan.origin.position, plan.origin.elevation_m, 0.0, heading_deg)
        return Sample(motion, Intent(Stage.AT_GATE, plan.destination, plan.altitude_m, gear_down=True), 0.0)
    speed_mps = true_airspeed_mps(cruise_airspeed_mps(plan.performance, plan.altitude_m), plan.altitude_m)
    motion = Motion(0, plan.origin.position, plan.altitude_m, speed_mps, heading_deg)
    motion = motion._replace(pitch_deg=attitude_for_path_deg(motion, plan.performance))
    intent = Intent(Stage.AIRBORNE, plan.destination, plan.altitude_m)
    return Sample(motion, intent, _height_m(plan, motion, intent))


def next_sample(plan: FlightPlan, sample: Sample, longest_ms: int = _CRUISE_STEP_MS) -> Sample:
    if sample.intent.stage is Stage.AIRBORNE:
        return _in_the_air(plan, sample, longest_ms)
    return _on_the_ground(plan, sample, min(longest_ms, _NORMAL_STEP_MS))


def _height_m(plan: FlightPlan, motion: Motion, intent: Intent) -> float:
    airfields = (intent.destination,) if plan.at_gate_ms is None else (plan.origin, intent.destination)
    return motion.altitude_m - surface_elevation_m(plan.terrain, motion.position, airfields)


def _is_steady(sample: Sample, targets: Targets) -> bool:
    motion = sample.motion
    return (
        sample.intent.manoeuvre is None
        and sample.intent.engines_running
        and sample.height_m > 1500.0
        and max(abs(targets.roll_deg), abs(motion.roll_deg)) < 0.3
        and max(abs(targets.vertical_speed_mps), abs(motion.vertical_speed_mps)) < 0.05
        and abs(targets.airspeed_mps - motion.airspeed_mps) < 0.3
    )


def _in_the_air(plan: FlightPlan, sample: Sample, longest_ms: int) -> Sample:
    motion, performance = sample.motion, plan.performance
    targets, intent = steer(motion, sample.intent, sample.height_m, performance)
    if motion.t_ms >= performance.endurance_h * HOUR_MS:
        intent = intent._replace(engines_running=False)
    if _is_steady(sample, targets):
        moved = coast(motion._replace(roll_deg=0.0, vertical_speed_mps=0.0), longest_ms)
        if intent.heading_deg is not None and abs(moved.position.latitude_deg) < 85.0:
            moved = moved._replace(heading_deg=intent.heading_deg)
    else:
        busy = intent.manoeuvre is not None or sample.height_m < 60.0
        step_ms = min(longest_ms, _MANOEUVRE_STEP_MS if busy else _NORMAL_STEP_MS)
        moved = fly(motion, targets, performance, intent.engines_running, step_ms)
    height_m = _height_m(plan, moved, intent)
    if height_m > 0.0:
        return Sample(moved, intent, height_m)

    # Go back to where this step met the surface.
    share = clamp(sample.height_m / max(sample.height_m - height_m, 1e-9), 0.0, 1.0)
    arriving = moved._replace(t_ms=motion.t_ms, position=motion.position)
    arriving = coast(arriving, max(round(share * (moved.t_ms - motion.t_ms)), 1))
    arriving = arriving._replace(altitude_m=arriving.altitude_m - _height_m(plan, arriving, intent))
    return _meet_surface(plan, arriving, intent)


def _meet_surface(plan: FlightPlan, motion: Motion, intent: Intent) -> Sample:
    sink_mps = -motion.vertical_speed_mps
    survivable = (
        sink_mps <= _SURVIVABLE_SINK_MPS
        and abs(motion.roll_deg) <= _SURVIVABLE_ROLL_DEG
        and motion.airspeed_mps <= _SURVIVABLE_SHARE_OF_FINAL_SPEED * plan.performance.speed_mps("final")
    )
    at_airfield = distance_m(motion.position, intent.destination.position) <= AIRFIELD_RADIUS_M
    landing = at_airfield and intent.gear_down and intent.manoeuvre is None
    if survivable and landing and sink_mps <= _LANDING_SINK_MPS:
        rolling = motion._replace(vertical_speed_mps=0.0, roll_deg=0.0)
        return Sample(rolling, intent._replace(stage=Stage.LANDING_ROLL), 0.0)
    return _wreck(motion, intent, survivable, in_water=not landing and plan.terrain.is_water(motion.position))


def _wreck(motion: Motion, intent: Intent, survivable: bool, *, in_water: bool) -> Sample:
    sink_mps = max(-motion.vertical_speed_mps, 0.0)
    ending = Ending(motion.t_ms, motion.position, survivable, in_water, sink_mps, motion.ground_speed_mps)
    intent = intent._replace(stage=Stage.STOPPED, manoeuvre=None, engines_running=False)
    return Sample(motion, intent, 0.0, ending)


def _on_the_ground(plan: FlightPlan, sample: Sample, step_ms: int) -> Sample:
    motion, intent, performance = sample.motion, sample.intent, plan.performance
    lift_off_mps = 0.0 if performance.helicopter else 1.05 * performance.speed_mps("final")
    stage = intent.stage
    if stage in (Stage.AT_GATE, Stage.TAXI):
        moving_ms = motion.t_ms - (plan.at_gate_ms or 0)
        stage = (
            Stage.AT_GATE if moving_ms < 0 else Stage.TAXI if moving_ms < _TAXI_MS else Stage.TAKE_OFF_ROLL
        )
    if not intent.engines_running:
        stage = Stage.LANDING_ROLL
    if intent.runway_accident_due and (
        (stage is Stage.TAKE_OFF_ROLL and motion.airspeed_mps >= 0.8 * lift_off_mps)
        or (stage is Stage.LANDING_ROLL and motion.airspeed_mps <= 0.7 * performance.speed_mps("final"))
    ):
        # The gear collapses: the drop is what a crash sensor feels.
        struck = coast(motion, step_ms)._replace(vertical_speed_mps=-7.0)
        return _wreck(struck, intent, survivable=True, in_water=False)

    wanted_mps = {Stage.TAXI: _TAXI_SPEED_MPS, Stage.TAKE_OFF_ROLL: 200.0}.get(stage, 0.0)
    most_mps = _RUNWAY_ACCELERATION_MPS2 * step_ms / 1000
    speed_mps = motion.true_speed_mps + clamp(wanted_mps - motion.true_speed_mps, -most_mps, most_mps)
    pitch_deg = motion.pitch_deg - clamp(motion.pitch_deg, -most_mps, most_mps)
    moved = coast(motion._replace(true_speed_mps=speed_mps, pitch_deg=pitch_deg), step_ms)
    if stage is Stage.TAKE_OFF_ROLL and moved.airspeed_mps >= lift_off_mps:
        climbing = moved._replace(altitude_m=moved.altitude_m + 1.0, vertical_speed_mps=2.0)
        return Sample(climbing, intent._replace(stage=Stage.AIRBORNE, gear_down=False), 1.0)
    if stage is Stage.LANDING_ROLL and speed_mps == 0.0:
        stage = Stage.STOPPED
    return Sample(moved, intent._replace(stage=stage), 0.0)
