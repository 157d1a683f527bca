"""The search plan and the search units, at a coordinator's seat."""

from functools import partial

from PySide6.QtWidgets import QVBoxLayout, QWidget

from ladsim_gui.core.on_scene.orders import RecallUnit, Task, TaskUnit
from ladsim_gui.core.seats.views import SearchView
from ladsim_gui.ui.classroom.session import SeatSession
from ladsim_gui.ui.coordinator.ledger import Ledger
from ladsim_gui.ui.coordinator.planning.datum_section import DatumSection
from ladsim_gui.ui.coordinator.planning.effort_section import EffortSection
from ladsim_gui.ui.coordinator.planning.plan_section import WorksheetSection
from ladsim_gui.ui.widgets import button, label, row

_TASKS = {
    Task.PLAN: ("Search plan", "Send the chosen unit to fly your plan as it stands."),
    Task.DATUM: ("Search datum", "Send it to fly a pattern of its own round the datum."),
    Task.HOME: ("Home", "Send it to the datum, to follow the 121.5 MHz signal."),
}


class PlanPage(QWidget):
    def __init__(self, session: SeatSession) -> None:
        super().__init__()
        self.datum, self.effort, self.worksheet = (
            DatumSection(session),
            EffortSection(session),
            WorksheetSection(),
        )
        self._no_datum = self.datum.reasoning.text()
        self.make = button(
            "Make the plan",
            "Work out the area and pattern for these figures.",
            lambda: session.submit(self.effort.order),
        )
        column = QVBoxLayout(self)
        column.setContentsMargins(2, 4, 2, 0)
        for part in (self.datum, self.effort, self.make, self.worksheet):
            column.addWidget(part)
        column.addStretch()
        for unused in (self.datum.position, self.datum.basis, self.effort.forecast):
            unused.hide()
        self.setEnabled(session.may_act)

    def show_search(self, search: SearchView) -> None:
        self.datum.reasoning.setText(search.datum or self._no_datum)
        self.datum.use_fixes.setVisible(search.datum_is_typed)
        if search.target and search.cover:
            self.effort.show_object(search.target, search.cover)
        self.make.setEnabled(bool(search.datum))
        self.worksheet.setVisible(bool(search.worksheet))
        self.worksheet.show_lines(search.worksheet)


class UnitsPage(QWidget):
    def __init__(self, session: SeatSession) -> None:
        super().__init__()
        self._session = session
        self._names: list[str] = []
        self.summary = label(wrap=True)
        self.list = Ledger(
            "Search units",
            "Units will be listed here once there is a position.",
            "Rescue Helicopter 1",
            "refuelling",
        )
        self.orders = {task: button(*words, partial(self._order, task)) for task, words in _TASKS.items()}
        self.recall = button("Recall", "Send the chosen unit back to its base.", partial(self._order, None))
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.summary)
        column.addWidget(self.list, 1)
        column.addLayout(row(*self.orders.values(), self.recall, spacing=4))

    def show_search(self, search: SearchView) -> None:
        self.summary.setText(search.summary)
        if (names := [unit.name for unit in search.units]) != self._names:
            self._names = names
            self.list.empty()
            for name in reversed(names):
                self.list.setCurrentItem(self.list.add(name, "", ""))
        for index, unit in enumerate(search.units):
            if item := self.list.topLevelItem(index):
                due = "" if unit.due_ms is None else f"until {self._session.clock(unit.due_ms)[:5]}"
                item.setText(1, unit.status)
                item.setText(2, " · ".join(filter(None, (unit.kind.words, due, unit.caution))))
        for each in (*self.orders.values(), self.recall):
            each.setEnabled(bool(names) and self._session.may_act)

    def _order(self, task: Task | None) -> None:
        if item := self.list.currentItem():
            self._session.submit(TaskUnit(item.text(0), task) if task else RecallUnit(item.text(0)))
