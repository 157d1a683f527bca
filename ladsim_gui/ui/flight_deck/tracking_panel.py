"""The control panel of the distress tracking system."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF

from ladsim_gui.core.airborne.aircraft import Aircraft
from ladsim_gui.core.airborne.state_machine import State
from ladsim_gui.core.commands import Command, Control
from ladsim_gui.ui import theme
from ladsim_gui.ui.flight_deck.drawing import WHITE
from ladsim_gui.ui.flight_deck.hardware import Annunciator, Faceplate, Legend
from ladsim_gui.ui.flight_deck.switches import GuardedSwitch


class TrackingPanel(Faceplate):
    def __init__(self, submit: Callable[[Command], None]) -> None:
        super().__init__(400, 132, "DISTRESS TRACKING")
        tip = "ON activates the system. ARMED ends a manual activation, and no other (LAD.250, .270)."
        self.activation = GuardedSwitch(self, QPointF(36, 46), "Distress tracking", tip, ("G", "S"))
        self.engrave(QRectF(90, 48, 50, 16), "ON")
        self.engrave(QRectF(90, 100, 50, 16), "ARMED")
        self.active_light = Annunciator(
            "ACTIVE light",
            "ACTIVE: distress signals are being sent (LAD.280). CANCEL: cancellations are.",
            Legend("ACTIVE", theme.AMBER),
            Legend("CANCEL", WHITE),
        )
        self.homing = Annunciator(
            "Homing",
            "Lit while the 121.5 MHz homing signal is on. Press to start or stop it on the ground (LAD.170).",
            Legend("HOMING\n121.5", theme.ACCENT),
            key="H",
        )
        self.reset = Annunciator(
            "Reset",
            "On the ground, ends an automatic or crash activation. In flight it cannot (LAD.270).",
            Legend("RESET", WHITE),
            key="R",
        )
        for index, annunciator in enumerate((self.active_light, self.homing, self.reset)):
            self.place(annunciator, QRectF(156 + 74 * index, 48, 68, 54))

        guard, switch = self.activation.guard, self.activation.switch
        guard.clicked.connect(lambda: submit(Control.CLOSE_GUARD if guard.position else Control.LIFT_GUARD))
        switch.clicked.connect(
            lambda: submit(Control.SWITCH_ARMED if switch.position > 0 else Control.SWITCH_ON)
        )
        self.homing.clicked.connect(
            lambda: submit(Control.HOMING_OFF if self.homing.lit else Control.HOMING_ON)
        )
        self.reset.clicked.connect(lambda: submit(Control.RESET))

    def show_aircraft(self, aircraft: Aircraft) -> None:
        state = aircraft.system.state
        self.activation.show_state(guard_open=aircraft.panel.guard_open, on=aircraft.panel.switch_on)
        self.active_light.light(State.ACTIVE in state, State.CANCELLING in state)
        self.homing.light(State.HOMING in state)
