"""The airborne side as a whole: feeds the flight to the equipment, and the equipment to the flight deck."""

import math

from ladsim_gui.core import events
from ladsim_gui.core.airborne.air_ground import DISARMING_DELAY_MS, Regime, regime_changes
from ladsim_gui.core.airborne.alert_texts import system_alerts
from ladsim_gui.core.airborne.alerts import CrewAlerting
from ladsim_gui.core.airborne.panel import Panel
from ladsim_gui.core.airborne.state_machine import Input, State
from ladsim_gui.core.airborne.system import DistressSystem
from ladsim_gui.core.airborne.transmitter import Transmitter
from ladsim_gui.core.airborne.trigger import Detection, TriggerSettings, detect
from ladsim_gui.core.commands import Control, Procedure
from ladsim_gui.core.flight.ending import Ending
from ladsim_gui.core.flight.trajectory import Trajectory
from ladsim_gui.core.timeline import Alarm, Timeline, Watch


class Aircraft:
    def __init__(self, timeline: Timeline, transmitter: Transmitter, trigger: TriggerSettings) -> None:
        self.alerting = CrewAlerting(timeline)
        self.system = DistressSystem(timeline, transmitter, self._show_alerts)
        self.panel = Panel(self.system)
        self._timeline = timeline
        self._trigger_settings = trigger
        self._disarming = Alarm(timeline, lambda: self.system.take(Input.SLOWED_ON_GROUND))
        self._regime: Watch[Regime | None] = Watch(timeline, None, self._enter_regime)
        self._trigger: Watch[Detection | None] = Watch(timeline, None, self._obey_trigger)

    def follow(self, trajectory: Trajectory, ending: Ending | None) -> None:
        """Watch this flight from now on. The sensors have no say at or after an accident."""
        end_ms = ending.t_ms if ending else math.inf
        self._regime.follow([change for change in regime_changes(trajectory) if change[0] < end_ms])
        detections = detect(trajectory, self._trigger_settings)
        self._trigger.follow([change for change in detections if change[0] < end_ms])

    def operate(self, command: Control | Procedure) -> None:
        if command is Control.ACKNOWLEDGE:
            self.alerting.acknowledge()
        else:
            self.panel.operate(command)

    def suffer(self, ending: Ending) -> None:
        self._disarming.cancel()
        self.system.take(Input.SURVIVABLE_IMPACT if ending.survivable else Input.DESTROYED)

    def sink(self) -> None:
        self.system.take(Input.SUBMERGED)

    def _enter_regime(self, regime: Regime | None) -> None:
        now_ms = self._timeline.now_ms
        self._disarming.cancel()
        if regime is Regime.AIRBORNE:
            if now_ms:
                self._timeline.emit(events.LiftOff(now_ms))
            self.system.take(Input.LIFT_OFF)
            return
        if State.AIRBORNE in self.system.state:
            self._timeline.emit(events.Touchdown(now_ms))
            self.system.take(Input.TOUCHDOWN)
        if regime is Regime.FAST_ON_GROUND:
            self.system.take(Input.TAKE_OFF_ROLL)
        elif now_ms:
            self._disarming.set(now_ms + DISARMING_DELAY_MS)

    def _obey_trigger(self, detection: Detection | None) -> None:
        self.system.take(Input.DISTRESS_CONFIRMED if detection else Input.SAFE_FLIGHT_CONFIRMED, detection)

    def _show_alerts(self) -> None:
        self.alerting.show(system_alerts(self.system))
