"""The crew's controls. The guard protects the switch in both positions (AMC1 LAD.250)."""

from collections.abc import Iterator
from contextlib import contextmanager

from ladsim_gui.core.airborne.state_machine import Input, State
from ladsim_gui.core.airborne.system import DistressSystem
from ladsim_gui.core.commands import Control, Procedure, RefusedError

_BUTTONS = {
    Control.RESET: Input.RESET,
    Control.HOMING_ON: Input.HOMING_ON,
    Control.HOMING_OFF: Input.HOMING_OFF,
}


class Panel:
    def __init__(self, system: DistressSystem) -> None:
        self.guard_open = False
        self.switch_on = False
        self._system = system

    def operate(self, command: Control | Procedure) -> None:
        match command:
            case Control.LIFT_GUARD | Control.CLOSE_GUARD:
                self.guard_open = command is Control.LIFT_GUARD
            case Control.SWITCH_ON | Control.SWITCH_ARMED:
                self._throw_switch(on=command is Control.SWITCH_ON)
            case Procedure.ACTIVATE:
                with self._guard_lifted():
                    self._throw_switch(on=True)
            case Procedure.DEACTIVATE:
                self._deactivate()
            case _:
                self._system.take(_BUTTONS[command])

    def _throw_switch(self, *, on: bool) -> None:
        if not self.guard_open:
            raise RefusedError("The switch is guarded. Lift the guard first.", "LAD.250")
        self._system.take(Input.SWITCH_ON if on else Input.SWITCH_ARMED)
        self.switch_on = on

    def _deactivate(self) -> None:
        was_on = self.switch_on
        if was_on:
            with self._guard_lifted():
                self._throw_switch(on=False)
        if not was_on or State.ACTIVE in self._system.state:
            self._system.take(Input.RESET)

    @contextmanager
    def _guard_lifted(self) -> Iterator[None]:
        self.guard_open = True
        try:
            yield
        finally:
            self.guard_open = False
