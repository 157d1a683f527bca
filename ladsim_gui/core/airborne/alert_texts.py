"""What the alert display says. The wording is generic: a training assumption, not a manufacturer's."""

from collections.abc import Iterator

from ladsim_gui.core.airborne.alerts import Alert, Level
from ladsim_gui.core.airborne.state_machine import State
from ladsim_gui.core.airborne.system import DistressSystem
from ladsim_gui.core.beacon.signal import Cause

_NOTIFY = (("ATC", "NOTIFY"), ("COMPANY", "NOTIFY"))


def _cause_text(system: DistressSystem, cause: Cause) -> str:
    if cause is Cause.AUTOMATIC:
        return f"AUTO: {system.detections[-1].criterion.behaviour.upper()}"
    return "CRASH SENSOR" if cause is Cause.CRASH else "MANUAL ACTIVATION"


def system_alerts(system: DistressSystem) -> Iterator[Alert]:
    state = system.state
    if State.ACTIVE in state:
        notes = tuple(_cause_text(system, cause) for cause in system.causes)
        if State.AIRBORNE | State.AUTOMATIC in state:
            notes += ("NO CREW CANCEL IN FLIGHT",)
        yield Alert(Level.CAUTION, "DISTRESS TRACKING ACTIVE", notes, () if State.CRASH in state else _NOTIFY)
    elif State.CANCELLING in state:
        yield Alert(Level.ADVISORY, "DISTRESS TRACKING CANCELLING", actions=_NOTIFY)
    elif State.ARMED in state:
        yield Alert(Level.MEMO, "DISTRESS TRACKING ARMED")
    if State.HOMING in state:
        yield Alert(Level.MEMO, "HOMING 121.5 ON")
