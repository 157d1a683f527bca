"""What has happened so far, gathered from a simulation's events into the lists that get plotted."""

from dataclasses import dataclass
from datetime import timedelta

import numpy as np

from ladsim_gui.core.beacon.signal import Fix, SignalKind
from ladsim_gui.core.events import (
    Activated,
    DataEnded,
    Deactivated,
    EndOfFlight,
    Event,
    FixReceived,
    SignalLost,
    SignalSent,
    TransmitterLost,
)
from ladsim_gui.core.flight.geodesy import Floats, Position
from ladsim_gui.core.notation import format_clock
from ladsim_gui.core.rescue.rcc import Status
from ladsim_gui.core.simulation import Simulation
from ladsim_gui.ui.map.projection import geocentric

SAME_PLACE_M = 500.0


@dataclass
class ActivePeriod:
    start_ms: int
    position: Position
    end_ms: int | None = None


class Story:
    """The fixes, `datum` and `cancelled` are what the ground knows. Everything else is truth."""

    def __init__(self, simulation: Simulation) -> None:
        self.simulation = simulation
        self.fixes: list[Fix] = []
        # Kept apart, so that they bend no line and move no view.
        self.coarse_fixes: list[Fix] = []
        self.coarse_m: Floats = np.empty((0, 3))
        self.lost: list[SignalLost] = []
        self.cancellations_ms: list[int] = []
        self.periods: list[ActivePeriod] = []
        self.end: EndOfFlight | None = None
        self.fixes_m: Floats = np.empty((0, 3))
        self.lost_m: Floats = np.empty((0, 3))
        self.sent_ms: Floats = np.empty(0)  # When each fix was sent.
        self.events_read = 0
        self.now_ms = -1
        self.trajectory = simulation.trajectory
        self.catch_up()

    def catch_up(self) -> bool:
        """Returns whether anything has changed."""
        simulation = self.simulation
        news = simulation.events[self.events_read :]
        if not news and simulation.now_ms == self.now_ms and simulation.trajectory is self.trajectory:
            return False
        self.now_ms, self.trajectory = simulation.now_ms, simulation.trajectory
        self.aircraft = simulation.flight_state
        package = simulation.aircraft.package
        self.deployed_beacon = package.state_at(self.now_ms).position if package else None
        self.datum = simulation.rcc.datum
        self.events_read += len(news)
        for event in news:
            self._note(event)
        if new_fixes := self.fixes[len(self.sent_ms) :]:
            self.sent_ms = np.append(self.sent_ms, [fix.signal.sent_t_ms for fix in new_fixes])
        self.fixes_m = _extended(self.fixes_m, self.fixes)
        self.coarse_m = _extended(self.coarse_m, self.coarse_fixes)
        self.lost_m = _extended(self.lost_m, self.lost)
        return True

    @property
    def latest_fix(self) -> Fix | None:
        return self.simulation.rcc.latest_fix

    @property
    def moving_fix_count(self) -> int:
        """The fixes up to and including the first one at the place where they now are."""
        elsewhere = np.flatnonzero(np.linalg.norm(self.fixes_m - self.fixes_m[-1:], axis=1) > SAME_PLACE_M)
        return int(elsewhere[-1]) + 2 if len(elsewhere) else min(len(self.fixes), 1)

    @property
    def cancelled(self) -> bool:
        return self.simulation.rcc.status is Status.CANCELLED

    @property
    def call_sign(self) -> str:
        return self.simulation.scenario.aircraft.callsign

    @property
    def received_call_sign(self) -> str:
        """The address, until ATS or the operator has said whose it is."""
        address, plan = (
            self.simulation.rcc.fixes[-1].signal.aircraft_address,
            self.simulation.ground.case.plan,
        )
        return plan.aircraft.callsign if plan and plan.aircraft.has_address(address) else address

    @property
    def midnight_ms(self) -> int:
        """The last midnight before the start, in simulation time."""
        start = self.simulation.scenario.start_utc
        return (start.replace(hour=0, minute=0, second=0, microsecond=0) - start) // timedelta(milliseconds=1)

    def clock(self, t_ms: int) -> str:
        return format_clock(self.simulation.scenario.start_utc, t_ms)

    def _note(self, event: Event) -> None:
        active = bool(self.periods) and self.periods[-1].end_ms is None
        match event:
            case FixReceived(fix=fix):
                (self.fixes if fix.is_fine else self.coarse_fixes).append(fix)
            case SignalLost():
                self.lost.append(event)
                if self.cancellations_ms[-1:] == [event.signal.sent_t_ms]:
                    self.cancellations_ms.pop()
            case SignalSent(signal=signal) if signal.kind is SignalKind.DEACTIVATION:
                self.cancellations_ms.append(signal.sent_t_ms)
            case Activated() if not active:
                self.periods.append(ActivePeriod(event.t_ms, self.trajectory.state_at(event.t_ms).position))
            case Deactivated() | TransmitterLost(another_is_active=False) | DataEnded() if active:
                self.periods[-1].end_ms = event.t_ms
            case EndOfFlight():
                self.end = event


def _extended(points_m: Floats, items: list[Fix] | list[SignalLost]) -> Floats:
    if len(points_m) == len(items):
        return points_m
    return np.vstack([points_m, geocentric(*np.array([item.position for item in items[len(points_m) :]]).T)])
