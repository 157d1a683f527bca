"""A flight that answers to the crew. It is worked out a stretch ahead, and again after each order."""

import numpy as np

from ladsim_gui.core.flight.autopilot import Intent, Stage
from ladsim_gui.core.flight.ending import Ending
from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.core.flight.plan import Divert, FlightOrder, FlightPlan, Fly, SelectAltitude, SelectHeading
from ladsim_gui.core.flight.stepper import Sample, first_sample, next_sample
from ladsim_gui.core.flight.trajectory import Trajectory
from ladsim_gui.core.units import METRES_PER_FOOT

# Few enough that an order never stalls the window.
_SAMPLES_AHEAD = 400


class OrderRefusedError(Exception):
    """The message says why, in words for the crew."""


def _row(sample: Sample) -> tuple[float, ...]:
    motion, intent = sample.motion, sample.intent
    return (
        motion.t_ms,
        *motion.position,
        motion.altitude_m,
        motion.ground_speed_mps,
        motion.airspeed_mps,
        motion.heading_deg,
        motion.vertical_speed_mps,
        motion.pitch_deg,
        motion.roll_deg,
        intent.stage is not Stage.AIRBORNE,
        sample.height_m,
        intent.engines_running,
        intent.gear_down,
    )


def _trajectory(table: Floats) -> Trajectory:
    t, lat, lon, altitude, ground, air, heading, vertical, pitch, roll, on_ground, height, engines, gear = (
        table
    )
    return Trajectory(
        t.astype(np.int64),
        *(lat, lon, altitude, ground, air, heading, vertical, pitch, roll),
        on_ground=on_ground > 0,
        height_m=height,
        engines_running=engines > 0,
        gear_down=gear > 0,
    )


class FlownFlight:
    def __init__(self, plan: FlightPlan) -> None:
        self.plan = plan
        self._samples = [first_sample(plan)]
        self._table: Floats = np.array([_row(self._samples[0])]).T
        self.extend()

    @property
    def ending(self) -> Ending | None:
        return self._samples[-1].ending

    @property
    def complete(self) -> bool:
        """Whether the trajectory reaches the stop or the accident."""
        return self._samples[-1].intent.stage is Stage.STOPPED

    def intent_at(self, t_ms: int) -> Intent:
        return self._samples[self.trajectory.index_at(t_ms)].intent

    def extend(self) -> None:
        for _ in range(_SAMPLES_AHEAD):
            if self.complete:
                break
            self._samples.append(next_sample(self.plan, self._samples[-1]))
        rows = [_row(sample) for sample in self._samples[self._table.shape[1] :]]
        self._table = np.hstack((self._table, np.array(rows).T))
        self.trajectory = _trajectory(self._table)

    def obey(self, order: FlightOrder, t_ms: int) -> None:
        """Keep the flight up to that time and fly the rest anew."""
        kept = self._samples[: self.trajectory.index_at(t_ms) + 1]
        unchanged = len(kept) - 1
        while kept[-1].motion.t_ms < t_ms and kept[-1].intent.stage is not Stage.STOPPED:
            kept.append(next_sample(self.plan, kept[-1], t_ms - kept[-1].motion.t_ms))
        kept[-1] = kept[-1]._replace(intent=self._changed(kept[-1].intent, order, t_ms))
        self._samples, self._table = kept, self._table[:, :unchanged]
        self.extend()

    def _changed(self, intent: Intent, order: FlightOrder, t_ms: int) -> Intent:
        if intent.stage is Stage.STOPPED:
            raise OrderRefusedError("The flight is over.")
        if isinstance(order, Fly):
            return self._with_manoeuvre(intent, order.manoeuvre, t_ms)
        if intent.manoeuvre and not intent.manoeuvre.crew:
            raise OrderRefusedError("The aircraft is not under control. Recover first.")
        match order:
            case SelectHeading(heading_deg):
                return intent._replace(heading_deg=None if heading_deg is None else heading_deg % 360.0)
            case SelectAltitude(altitude_m):
                ceiling_ft = self.plan.performance.ceiling_ft
                if not 0.0 <= altitude_m <= ceiling_ft * METRES_PER_FOOT + 1.0:
                    raise OrderRefusedError(f"Select an altitude between 0 and {ceiling_ft:,.0f} ft.")
                return intent._replace(altitude_m=altitude_m, manoeuvre=None)
            case Divert(place):
                if intent.stage is Stage.LANDING_ROLL:
                    raise OrderRefusedError("The aircraft has landed.")
                return intent._replace(destination=place, heading_deg=None, manoeuvre=None)

    def _with_manoeuvre(self, intent: Intent, name: str, t_ms: int) -> Intent:
        manoeuvre = self.plan.manoeuvres.get(name)
        if manoeuvre is None:
            raise OrderRefusedError(f"This aircraft has no manoeuvre called {name}.")
        if manoeuvre.phases:
            if intent.stage is not Stage.AIRBORNE:
                raise OrderRefusedError("The aircraft is on the ground.")
            intent = intent._replace(manoeuvre=manoeuvre, phase_index=0, phase_started_ms=t_ms)
        return intent._replace(
            engines_running=intent.engines_running and not manoeuvre.stops_engines,
            runway_accident_due=intent.runway_accident_due or manoeuvre.wrecks_on_runway,
        )
