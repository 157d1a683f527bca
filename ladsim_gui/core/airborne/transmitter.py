"""Sends signals on a schedule, each with a position taken just before."""

from collections.abc import Callable

from ladsim_gui.core.airborne.installation import ScheduleMaker
from ladsim_gui.core.airborne.navigation import Navigation
from ladsim_gui.core.beacon.schedule import Schedule
from ladsim_gui.core.beacon.signal import Cause, Equipment, Signal, SignalKind
from ladsim_gui.core.events import SignalLost, SignalSent
from ladsim_gui.core.flight.trajectory import FlightState
from ladsim_gui.core.timeline import Alarm, Timeline

# C/S T.018 allows the position to be 1 s old, AMC1 LAD.140(a) 2 s.
_POSITION_AGE_MS = 500

Radiate = Callable[[Signal, FlightState], None]


class Transmitter:
    def __init__(
        self,
        timeline: Timeline,
        equipment: Equipment,
        navigation: Navigation,
        state_at: Callable[[int], FlightState],
        radiate: Radiate,
    ) -> None:
        self.navigation = navigation
        # Where the transmitter is: with the aircraft, until it is deployed.
        self.state_at = state_at
        self.antenna_works = True
        # How long a routine report queues behind other traffic. Distress reports never do (LAD.360).
        self.routine_wait_ms = 0
        self.cause: Cause | None = None
        self.sending: SignalKind | None = None
        self._timeline = timeline
        self._equipment = equipment
        self._radiate = radiate
        self._noise = timeline.noise(f"{equipment} schedule")
        self._schedule: Schedule = iter(())
        self._finished: Callable[[], None] | None = None
        self._due = Alarm(timeline, self._come_due)
        self._queued = Alarm(timeline, self._send)

    def start(
        self, kind: SignalKind, schedule: ScheduleMaker | None, finished: Callable[[], None] | None = None
    ) -> None:
        """Drop whatever was being sent, or waiting to be, and follow this schedule."""
        self.stop()
        if schedule:
            self.sending, self._schedule, self._finished = kind, schedule(self._noise), finished
            self._wait()

    def stop(self) -> None:
        self.sending = None
        self._due.cancel()
        self._queued.cancel()

    def _wait(self) -> None:
        wait_ms = next(self._schedule, None)
        if wait_ms is not None:
            self._due.set(self._timeline.now_ms + wait_ms)
        elif self._finished:
            self._finished()

    def _come_due(self) -> None:
        if self.sending is SignalKind.ROUTINE and self.routine_wait_ms:
            self._queued.set(self._timeline.now_ms + self.routine_wait_ms)
        else:
            self._send()

    def _send(self) -> None:
        assert self.sending is not None
        now_ms = self._timeline.now_ms
        signal = Signal(self.sending, self._equipment, self.navigation.address, now_ms, self.cause)
        if signal.kind is not SignalKind.DEACTIVATION:
            valid_t_ms = max(now_ms - _POSITION_AGE_MS, 0)
            signal = self.navigation.with_position(signal, self.state_at(valid_t_ms), valid_t_ms)
        self._timeline.emit(SignalSent(now_ms, signal))
        here = self.state_at(now_ms)
        if self.antenna_works:
            self._radiate(signal, here)
        else:
            self._timeline.emit(SignalLost(now_ms, signal, here.position, "the antenna is lost"))
        self._wait()
