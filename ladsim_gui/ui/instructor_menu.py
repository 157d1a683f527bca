"""What can be done to the flight from outside the flight deck: failures, upsets and ground staff."""

from functools import partial

from PySide6.QtWidgets import QMenu, QWidget

from ladsim_gui.core.airborne.failures import DESCRIPTIONS, why_not
from ladsim_gui.core.commands import Command, GroundAction
from ladsim_gui.core.flight.flown import FlownFlight
from ladsim_gui.core.flight.plan import Fly
from ladsim_gui.core.simulation import Simulation
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.widgets import plain_tooltip


class InstructorMenu(QMenu):
    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self.failures = self.addMenu("Fail")
        self.upsets = self.addMenu("Upset")
        self.ground = self.addMenu("From the ground")
        for menu in (self.failures, self.upsets, self.ground):
            menu.setToolTipsVisible(True)
        session.loaded.connect(self._fill)

    def _add(self, menu: QMenu, title: str, tip: str, command: Command) -> None:
        action = menu.addAction(title, partial(self._session.submit, command))
        action.setToolTip(plain_tooltip(tip))

    def _fill(self, simulation: Simulation) -> None:
        scenario = simulation.scenario
        for menu in (self.failures, self.upsets, self.ground):
            menu.clear()
        for failure, (title, consequence) in DESCRIPTIONS.items():
            if why_not(failure, scenario) is None:
                self._add(self.failures, title, consequence, failure)

        if isinstance(simulation.flight, FlownFlight):
            for name, manoeuvre in simulation.flight.plan.manoeuvres.items():
                if not manoeuvre.crew:
                    self._add(self.upsets, manoeuvre.title, manoeuvre.summary, Fly(name))
        else:
            self.upsets.addAction("This flight follows a fixed path").setEnabled(False)

        means = "restraining pin" if scenario.solution == "adelt" else "maintenance inhibit"
        tip = "For work on the aircraft without a false alert. On the ground only (LAD.350, Spec 16 3.2.8)."
        self._add(self.ground, f"Engineer: set the {means}", tip, GroundAction.INHIBIT_ON)
        self._add(self.ground, f"Engineer: remove the {means}", tip, GroundAction.INHIBIT_OFF)
        if scenario.solution == "hrt" and scenario.hrt.operator_activation:
            tip = "In flight only the operator can end its own activation (GADSS 3.2.8, 3.2.9)."
            self._add(self.ground, "Operator: activate", tip, GroundAction.OPERATOR_ACTIVATE)
            self._add(self.ground, "Operator: deactivate", tip, GroundAction.OPERATOR_DEACTIVATE)
