"""Runs the state machine: turns its changes into events, and into work for the transmitter."""

from collections.abc import Callable

from ladsim_gui.core import events
from ladsim_gui.core.airborne.state_machine import Input, State, transition
from ladsim_gui.core.airborne.transmitter import Transmitter
from ladsim_gui.core.airborne.trigger import Detection
from ladsim_gui.core.beacon import schedule
from ladsim_gui.core.beacon.signal import Cause, SignalKind
from ladsim_gui.core.commands import RefusedError
from ladsim_gui.core.timeline import Alarm, Timeline
from ladsim_gui.core.units import HOUR_MS

# LAD.170(d). The battery is taken to be no better than the rule demands.
BATTERY_LIFE_MS = 48 * HOUR_MS
_CAUSES = {State.MANUAL: Cause.MANUAL, State.AUTOMATIC: Cause.AUTOMATIC, State.CRASH: Cause.CRASH}


class DistressSystem:
    def __init__(self, timeline: Timeline, transmitter: Transmitter, changed: Callable[[], None]) -> None:
        self.state = State.NONE
        # The latches that stand, oldest first.
        self.causes: list[Cause] = []
        # What set the automatic latch, each time that it was set (LAD.290).
        self.detections: list[Detection] = []
        self.transmitter = transmitter
        self._timeline = timeline
        self._changed = changed
        self._battery = Alarm(timeline, lambda: self.take(Input.BATTERY_FLAT))

    def take(self, given: Input, detection: Detection | None = None) -> None:
        before = self.state
        self.state, rule = transition(before, given)
        if rule and rule.refusal:
            raise RefusedError(rule.refusal, rule.paragraph)
        gained, lost = self.state & ~before, before & ~self.state
        if detection and State.AUTOMATIC in gained:
            self.detections.append(detection)
        self.causes = [cause for cause in self.causes if State[cause.name] in self.state]
        self.causes += [cause for latch, cause in _CAUSES.items() if latch in gained]
        self._report(gained, lost, detection)
        self._drive_transmitter(gained)
        self._changed()

    def _report(self, gained: State, lost: State, detection: Detection | None) -> None:
        emit, now_ms = self._timeline.emit, self._timeline.now_ms
        alive = State.DEAD not in self.state
        if State.ARMED in gained:
            emit(events.Armed(now_ms))
        if State.ACTIVE in gained:
            emit(events.Activated(now_ms, self.causes[-1], detection.criterion.name if detection else None))
        if State.HOMING in gained:
            emit(events.HomingStarted(now_ms))
        if State.HOMING in lost:
            emit(events.HomingStopped(now_ms))
        if State.ACTIVE in lost and alive:
            emit(events.Deactivated(now_ms))
        if State.ARMED in lost and alive:
            emit(events.Disarmed(now_ms))

    def _drive_transmitter(self, gained: State) -> None:
        transmitter = self.transmitter
        noise = transmitter.schedule_noise
        transmitter.cause = self.causes[-1] if self.causes else None
        if State.DEAD in gained:
            transmitter.stop()
        elif State.CRASH in gained:
            transmitter.start(SignalKind.ACTIVATION, schedule.after_crash(noise))
        elif State.ACTIVE in gained:
            transmitter.start(SignalKind.ACTIVATION, schedule.distress_tracking(noise))
        elif State.CANCELLING in gained:
            transmitter.start(
                SignalKind.DEACTIVATION,
                schedule.cancellation(noise),
                lambda: self.take(Input.CANCELLATION_SENT),
            )
        drawing = State.ACTIVE | State.HOMING
        if gained & drawing:
            self._battery.set(self._timeline.now_ms + BATTERY_LIFE_MS)
        elif not self.state & drawing:
            self._battery.cancel()
