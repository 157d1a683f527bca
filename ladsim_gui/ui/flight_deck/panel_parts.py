"""The switches and lights that the panels are made of."""

from collections.abc import Callable

from PySide6.QtCore import QPointF, QRectF

from ladsim_gui.core.airborne.aircraft import Aircraft
from ladsim_gui.core.airborne.states import State
from ladsim_gui.core.commands import Command, Control
from ladsim_gui.ui import theme
from ladsim_gui.ui.flight_deck.drawing import WHITE
from ladsim_gui.ui.flight_deck.hardware import Annunciator, Faceplate, Legend
from ladsim_gui.ui.flight_deck.switches import GuardedSwitch

Submit = Callable[[Command], None]

SWITCH_TOP = 47.0
_BUTTON_HEIGHT = 47.0
_ROW_TOPS = (25.0, 75.0)


class Panel(Faceplate):
    """Each part adds what keeps it in step with the aircraft."""

    def __init__(
        self, title: str, aircraft: Aircraft, submit: Submit, buttons_left: float, width: float
    ) -> None:
        super().__init__(400, 132, title)
        self._aircraft = aircraft
        self._submit = submit
        self._buttons_left, self._button_width = buttons_left, width
        self._refreshers: list[Callable[[], None]] = []

    def refresh(self) -> None:
        for refresh in self._refreshers:
            refresh()

    def _has(self, flag: State) -> Callable[[], bool]:
        return lambda: flag in self._aircraft.system.state

    def _annunciator(
        self,
        cell: tuple[int, int],
        name: str,
        tip: str,
        *lamps: tuple[str, str, Callable[[], bool]],
        key: str = "",
    ) -> Annunciator:
        legends = (Legend(words, colour) for words, colour, _ in lamps)
        width = self._button_width
        annunciator = Annunciator(name, tip, *legends, key=key, width=width, height=_BUTTON_HEIGHT)
        left = self._buttons_left + cell[1] * (width + 3)
        self.place(annunciator, QRectF(left, _ROW_TOPS[cell[0]], width, _BUTTON_HEIGHT))

        def refresh() -> None:
            powered, lamp_test = self._aircraft.accident.crew_aboard, self._aircraft.monitor.testing
            annunciator.light(*(powered and (lamp_test or lit()) for *_, lit in lamps))

        self._refreshers.append(refresh)
        return annunciator

    def _guarded(
        self, left: float, labels: tuple[str, str], name: str, tip: str, keys: tuple[str, str]
    ) -> GuardedSwitch:
        self.engrave(QRectF(left + 52, SWITCH_TOP + 2, 46, 16), labels[0], 10)
        self.engrave(QRectF(left + 52, SWITCH_TOP + 54, 46, 16), labels[1], 10)
        return GuardedSwitch(self, QPointF(left, SWITCH_TOP), name, tip, keys)

    def _activation_switch(self, left: float) -> GuardedSwitch:
        tip = "ON activates the system. ARMED ends a manual activation, and no other (LAD.250, .270)."
        control = self._guarded(left, ("ON", "ARMED"), "Activation", tip, ("G", "S"))
        state, submit = self._aircraft.panel.activation, self._submit
        control.guard.clicked.connect(
            lambda: submit(Control.CLOSE_GUARD if state.guard_open else Control.LIFT_GUARD)
        )
        control.switch.clicked.connect(
            lambda: submit(Control.SWITCH_ARMED if state.on else Control.SWITCH_ON)
        )
        self._refreshers.append(lambda: control.show_state(guard_open=state.guard_open, on=state.on))
        return control

    def _deployment_switch(self, left: float, tip: str) -> GuardedSwitch:
        control = self._guarded(left, ("DEPLOY", "AUTO"), "Deployment", tip, ("Shift+G", "Shift+S"))
        state, submit = self._aircraft.panel.deployment, self._submit
        control.guard.clicked.connect(
            lambda: submit(Control.CLOSE_DEPLOY_GUARD if state.guard_open else Control.LIFT_DEPLOY_GUARD)
        )
        control.switch.clicked.connect(lambda: submit(Control.SWITCH_DEPLOY))
        self._refreshers.append(lambda: control.show_state(guard_open=state.guard_open, on=state.on))
        return control

    def _fault_light(self, cell: tuple[int, int], inhibit_legend: str) -> Annunciator:
        return self._annunciator(
            cell,
            "FAULT light",
            f"FAULT: monitoring has found a failure (LAD.280). {inhibit_legend}: disabled for maintenance.",
            ("FAULT", theme.AMBER, lambda: bool(self._aircraft.monitor.faults) or self._has(State.DEAD)()),
            (inhibit_legend, WHITE, self._has(State.INHIBITED)),
        )

    def _deployed_light(self, cell: tuple[int, int]) -> Annunciator:
        tip = "The beacon has left the aircraft, for whatever reason (LAD.650)."
        return self._annunciator(
            cell, "DEPLOYED light", tip, ("DEPLOYED", theme.AMBER, self._has(State.DETACHED))
        )

    def _test_button(self, cell: tuple[int, int]) -> Annunciator:
        tip = "Self-test, on the ground. It lights every lamp, checks antenna and battery, and alerts no one."
        button = self._annunciator(cell, "Self-test", tip, ("TEST", WHITE, bool), key="Shift+T")
        button.clicked.connect(lambda: self._submit(Control.TEST))
        return button
