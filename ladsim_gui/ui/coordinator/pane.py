"""The SAR coordinator's desk. It reads the RCC's case, never the flight."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QPlainTextEdit, QTabWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ladsim_gui.core.commands import DeclarePhase
from ladsim_gui.core.events import MessageReceived
from ladsim_gui.core.notation import format_altitude, format_clock, format_position
from ladsim_gui.ui import theme
from ladsim_gui.ui.coordinator.case_facts import CaseFacts
from ladsim_gui.ui.coordinator.ledger import Ledger
from ladsim_gui.ui.coordinator.phase_tiles import PhaseTiles
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.widgets import Pane, button, describe, row

_CLOCK = "00:00:00"


class CoordinatorDesk(Pane):
    position_chosen = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__("SAR COORDINATOR", "sees only what was received")
        self._session = session
        self.phases = PhaseTiles(lambda phase: session.submit(DeclarePhase(phase)))
        self.facts = CaseFacts()
        self.inbox = Ledger(
            "Messages", "Alerts and cancellations will appear here as they arrive.", _CLOCK, "LADR"
        )
        self.reader = QPlainTextEdit(readOnly=True, placeholderText="The selected message is shown here.")
        self.reader.setFont(theme.font(12, family=theme.MONO_FAMILY))
        describe(self.reader, "Message text", "The selected message, as the RCC received it.")
        self.fixes = Ledger(
            "Fixes", "Each position received will be listed here.", _CLOCK, "00°00.00′N 000°00.00′W"
        )
        self.fixes.setUniformRowHeights(True)
        self.log = Ledger("Log", "The case log opens with the first alert.", _CLOCK)

        messages = QWidget()
        messages_layout = QVBoxLayout(messages)
        messages_layout.setContentsMargins(0, 0, 0, 0)
        messages_layout.addWidget(self.inbox, 1)
        messages_layout.addWidget(self.reader, 3)
        self.inbox.setMinimumHeight(78)
        self.tabs = QTabWidget()
        self.tabs.setStyleSheet("QTabWidget::pane { margin-top: 6px; }")
        describe(self.tabs.tabBar(), "Case records", "Messages, the positions received, and the case log.")
        for page, name in ((messages, "Messages"), (self.fixes, "Fixes"), (self.log, "Log")):
            self.tabs.addTab(page, name)
        self.show_datum = button(
            "Show last fix", "Centre the map on the last known position.", self._choose_datum
        )
        self.close_case = button(
            "Close case",
            "Only the RCC closes its case, once the alert is cancelled and the flight is known to be safe.",
            lambda: session.submit(DeclarePhase(None)),
        )
        self.body.addWidget(self.phases)
        self.body.addWidget(self.facts)
        self.body.addWidget(self.tabs, 1)
        self.body.addLayout(row(self.show_datum, self.close_case))

        self._messages: list[MessageReceived] = []
        self.inbox.currentItemChanged.connect(self._read_message)
        self.fixes.currentItemChanged.connect(self._choose_fix)
        session.loaded.connect(self._clear)
        session.advanced.connect(self._refresh)

    def _clear(self) -> None:
        for view in (self.inbox, self.fixes, self.log, self.reader):
            view.blockSignals(True)
            view.clear()
            view.blockSignals(False)
        self._messages = []

    def _refresh(self) -> None:
        simulation = self._session.simulation
        if simulation is None:
            return
        rcc, start_utc = simulation.rcc, simulation.scenario.start_utc
        self.phases.show_phase(rcc.phase)
        self.facts.show_case(rcc, simulation.scenario.aircraft, simulation.now_ms)
        self.show_datum.setEnabled(bool(rcc.fixes))
        self.close_case.setEnabled(rcc.phase is not None)
        for message in rcc.inbox[len(self._messages) :]:
            # Someone reading an older message is not torn away from it.
            on_newest = self.inbox.currentItem() is self.inbox.topLevelItem(0)
            self._messages.append(message)
            item = self.inbox.add(format_clock(start_utc, message.t_ms), message.sender, message.subject)
            item.setForeground(1, QColor(theme.ACCENT))
            if on_newest:
                self.inbox.setCurrentItem(item)
        for fix in rcc.fixes[self.fixes.topLevelItemCount() :]:
            altitude = "" if fix.altitude_m is None else format_altitude(fix.altitude_m)
            self.fixes.add(format_clock(start_utc, fix.valid_t_ms), format_position(*fix.position), altitude)
        for t_ms, entry in rcc.log[self.log.topLevelItemCount() :]:
            self.log.add(format_clock(start_utc, t_ms), entry)

    def _read_message(self, item: QTreeWidgetItem | None) -> None:
        if item:
            self.reader.setPlainText(self._messages[self.inbox.entry_index(item)].text)

    def _choose_fix(self, item: QTreeWidgetItem | None) -> None:
        if item and self._session.simulation:
            self.position_chosen.emit(
                self._session.simulation.rcc.fixes[self.fixes.entry_index(item)].position
            )

    def _choose_datum(self) -> None:
        if self._session.simulation and self._session.simulation.rcc.fixes:
            self.position_chosen.emit(self._session.simulation.rcc.fixes[-1].position)
