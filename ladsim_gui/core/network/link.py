"""Carries each signal to the ground, late, or loses it. The odds and delays are training assumptions."""

import math
from collections.abc import Callable
from functools import partial

from pydantic import Field

from ladsim_gui.core.beacon.signal import Signal
from ladsim_gui.core.events import SignalLost
from ladsim_gui.core.flight.trajectory import FlightState
from ladsim_gui.core.settings import Settings
from ladsim_gui.core.timeline import Timeline
from ladsim_gui.core.units import to_ms


class NetworkSettings(Settings):
    delay_s: float = Field(15.0, ge=0, le=600, description="Least time from a burst to the RCC")
    delay_spread_s: float = Field(10.0, ge=0, le=600, description="Most that is added to it at random")
    loss_level: float = Field(0.03, ge=0, le=1, description="Share of bursts lost in level flight")
    loss_inverted: float = Field(0.9, ge=0, le=1, description="Share of bursts lost upside down")
    overflight_min: float = Field(
        10.0,
        ge=1,
        le=6000,
        description="Mean time between aircraft that pass within 300 NM, listening on 121.5",
    )


def antenna_tilt_deg(state: FlightState) -> float:
    """The angle between the vertical and an antenna on top of the fuselage."""
    upright = math.cos(math.radians(state.pitch_deg)) * math.cos(math.radians(state.roll_deg))
    return math.degrees(math.acos(upright))


class Link:
    def __init__(
        self, timeline: Timeline, settings: NetworkSettings, deliver: Callable[[Signal], None]
    ) -> None:
        self.last_arrival_ms = 0
        self._timeline = timeline
        self._settings = settings
        self._deliver = deliver
        self._loss_noise = timeline.noise("lost signals")
        self._delay_noise = timeline.noise("delay")

    def carry(self, signal: Signal, state: FlightState) -> None:
        now_ms, delay_ms = self._timeline.now_ms, self._delay_ms()
        loss, reason = self._loss(state)
        if self._loss_noise.random() < loss:
            self._timeline.emit(SignalLost(now_ms, signal, state.position, reason))
            return
        # The ground segment works through its signals in order.
        self.last_arrival_ms = max(self.last_arrival_ms, now_ms + delay_ms)
        self._timeline.at(self.last_arrival_ms, partial(self._deliver, signal))

    def _delay_ms(self) -> int:
        return to_ms(self._settings.delay_s + self._delay_noise.random() * self._settings.delay_spread_s)

    def _loss(self, state: FlightState) -> tuple[float, str]:
        """The chance that a signal sent now is lost, and why it would be."""
        level, tilt_deg = self._settings.loss_level, antenna_tilt_deg(state)
        hidden_sky = (1.0 - math.cos(math.radians(tilt_deg))) / 2.0
        loss = level + max(self._settings.loss_inverted - level, 0.0) * hidden_sky**1.5
        return loss, f"antenna tilted {tilt_deg:.0f}° from the sky" if tilt_deg > 30.0 else "signal faded"
