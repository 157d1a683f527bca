"""Sends signals on a schedule, each with a position taken just before."""

import math
from collections.abc import Callable
from dataclasses import replace

from pydantic import Field

from ladsim_gui.core.beacon.schedule import Schedule
from ladsim_gui.core.beacon.signal import Cause, Equipment, Signal, SignalKind
from ladsim_gui.core.events import SignalSent
from ladsim_gui.core.flight.geodesy import travel
from ladsim_gui.core.flight.trajectory import FlightState
from ladsim_gui.core.settings import Settings
from ladsim_gui.core.timeline import Alarm, Timeline

# 95% of a circular normal error lies within this many standard deviations.
_SIGMAS_FOR_95_PERCENT = 2.4477
# C/S T.018 allows the position to be 1 s old, AMC1 LAD.140(a) 2 s.
_POSITION_AGE_MS = 500
_ALTITUDE_SIGMA_M = 10.0


class BeaconSettings(Settings):
    position_error_m: float = Field(30.0, ge=0, le=10_000, description="95% error of the position sent")


class Transmitter:
    def __init__(
        self,
        timeline: Timeline,
        equipment: Equipment,
        aircraft_address: str,
        settings: BeaconSettings,
        state_at: Callable[[int], FlightState],
        radiate: Callable[[Signal], None],
    ) -> None:
        self.last_sent_ms: int | None = None
        self.cause: Cause | None = None
        self.schedule_noise = timeline.noise(f"{equipment} schedule")
        self._position_noise = timeline.noise(f"{equipment} position")
        self._timeline = timeline
        self._settings = settings
        self._state_at = state_at
        self._radiate = radiate
        self._template = Signal(SignalKind.ACTIVATION, equipment, aircraft_address, 0)
        self._schedule: Schedule = iter(())
        self._finished: Callable[[], None] | None = None
        self._alarm = Alarm(timeline, self._send)

    def start(self, kind: SignalKind, schedule: Schedule, finished: Callable[[], None] | None = None) -> None:
        """Drop whatever was being sent and follow this schedule."""
        self._template = replace(self._template, kind=kind)
        self._schedule, self._finished = schedule, finished
        self._wait()

    def stop(self) -> None:
        self._alarm.cancel()

    def _wait(self) -> None:
        wait_ms = next(self._schedule, None)
        if wait_ms is not None:
            self._alarm.set(self._timeline.now_ms + wait_ms)
        elif self._finished:
            self._finished()

    def _send(self) -> None:
        self.last_sent_ms = now_ms = self._timeline.now_ms
        signal = replace(self._template, sent_t_ms=now_ms)
        if signal.kind is not SignalKind.DEACTIVATION:
            signal = self._with_position(replace(signal, cause=self.cause))
        self._timeline.emit(SignalSent(now_ms, signal))
        self._radiate(signal)
        self._wait()

    def _with_position(self, signal: Signal) -> Signal:
        valid_t_ms = max(signal.sent_t_ms - _POSITION_AGE_MS, 0)
        truth = self._state_at(valid_t_ms)
        east, north, up = self._position_noise.standard_normal(3).tolist()
        error_m = math.hypot(east, north) * self._settings.position_error_m / _SIGMAS_FOR_95_PERCENT
        position, _ = travel(truth.position, math.degrees(math.atan2(east, north)), error_m)
        altitude_m = truth.altitude_m + up * _ALTITUDE_SIGMA_M
        return replace(signal, position=position, altitude_m=altitude_m, valid_t_ms=valid_t_ms)
