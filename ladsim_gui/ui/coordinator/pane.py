"""The SAR coordinator's desk. It reads the RCC's case, never the flight."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QPlainTextEdit, QTabWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ladsim_gui.core.commands import DeclarePhase
from ladsim_gui.core.events import MessageReceived
from ladsim_gui.core.notation import format_distance, format_clock, format_position
from ladsim_gui.ui import theme
from ladsim_gui.ui.coordinator.case_facts import CaseFacts
from ladsim_gui.ui.coordinator.ledger import CLOCK, POSITION, Ledger
from ladsim_gui.ui.coordinator.ladr_browser import LadrBrowser
from ladsim_gui.ui.coordinator.reader import MessageReader
from ladsim_gui.ui.coordinator.phase_tiles import PhaseTiles
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.widgets import Pane, button, describe, row



class CoordinatorDesk(Pane):
    position_chosen = Signal(object)
    signal_chosen = Signal(int)
    decoder_wanted = Signal(str)

    def __init__(self, session: Session) -> None:
        super().__init__("SAR COORDINATOR", "sees only what was received")
        self._session = session
        self.phases = PhaseTiles(lambda phase: session.submit(DeclarePhase(phase)))
        self.facts = CaseFacts()
        self.inbox = Ledger(
            "Messages", "Alerts and cancellations will appear here as they arrive.", CLOCK, "LADR"
        )
        self.reader = MessageReader()
        self.ladr = LadrBrowser()
        self.fixes = Ledger(
            "Fixes", "Each position received will be listed here. Double-click one for its journey.", CLOCK, POSITION
        )
        self.fixes.setUniformRowHeights(True)
        self.log = Ledger("Log", "The case log opens with the first alert.", CLOCK)

        messages = QWidget()
        messages_layout = QVBoxLayout(messages)
        messages_layout.setContentsMargins(0, 0, 0, 0)
        messages_layout.addWidget(self.inbox, 1)
        messages_layout.addWidget(self.reader, 4)
        self.inbox.setMinimumHeight(70)
        self.tabs = QTabWidget()
        self.tabs.setStyleSheet("QTabWidget::pane { margin-top: 6px; }")
        describe(self.tabs.tabBar(), "Case records", "Messages, the positions received, and the case log.")
        for page, name in ((messages, "Messages"), (self.fixes, "Fixes"), (self.ladr, "LADR"), (self.log, "Log")):
            self.tabs.addTab(page, name)
        self.show_datum = button(
            "Last fix", "Centre the map on the last known position.", self._choose_datum
        )
        self.decoder = button("Decoder", "Decode a 406 MHz message or a Hex ID.", self._want_decoder, "Ctrl+D")
        self.close_case = button(
            "Close case",
            "Only the RCC closes its case, once the alert is cancelled and the flight is known to be safe.",
            lambda: session.submit(DeclarePhase(None)),
        )
        self.body.addWidget(self.phases)
        self.body.addWidget(self.facts)
        self.body.addWidget(self.tabs, 1)
        self.body.addLayout(row(self.show_datum, self.decoder, self.close_case))

        self._messages: list[MessageReceived] = []
        self.inbox.currentItemChanged.connect(self._read_message)
        self.fixes.currentItemChanged.connect(self._choose_fix)
        self.fixes.itemActivated.connect(self._choose_signal)
        self.reader.text.position_chosen.connect(self.position_chosen)
        self.ladr.position_chosen.connect(self.position_chosen)
        session.loaded.connect(self._clear)
        session.advanced.connect(self._refresh)

    def _clear(self) -> None:
        for ledger in (self.inbox, self.fixes, self.log):
            ledger.empty()
        self.reader.show_message(None)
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
            # Someone reading a message is not torn away from it by an update, nor by a notice.
            turn_to_it = not self._messages or (message.notable and message.type != "ladr")
            self._messages.append(message)
            item = self.inbox.add(format_clock(start_utc, message.t_ms), message.sender, message.subject)
            item.setForeground(1, QColor(theme.ACCENT))
            if message.is_update:
                item.setForeground(2, QColor(theme.MUTED))
            if turn_to_it:
                self.inbox.setCurrentItem(item)
            self.inbox.scrollToTop()
        for fix in rcc.fixes[self.fixes.topLevelItemCount() :]:
            remark = fix.signal.altitude_text if fix.is_fine else f"±{format_distance(fix.uncertainty_m)}"
            self.fixes.add(format_clock(start_utc, fix.valid_t_ms), format_position(*fix.position), remark)
        self.ladr.show_simulation(simulation)
        for t_ms, entry in rcc.log[self.log.topLevelItemCount() :]:
            self.log.add(format_clock(start_utc, t_ms), entry)

    def _read_message(self, item: QTreeWidgetItem | None) -> None:
        if item:
            self.reader.show_message(self._messages[self.inbox.entry_index(item)])

    def _choose_fix(self, item: QTreeWidgetItem | None) -> None:
        if item and self._session.simulation:
            self.position_chosen.emit(
                self._session.simulation.rcc.fixes[self.fixes.entry_index(item)].position
            )

    def _choose_signal(self, item: QTreeWidgetItem) -> None:
        if self._session.simulation:
            self.signal_chosen.emit(self._session.simulation.rcc.fixes[self.fixes.entry_index(item)].signal.sent_t_ms)

    def _want_decoder(self) -> None:
        signal = self._session.simulation.rcc.last_signal if self._session.simulation else None
        self.decoder_wanted.emit((signal.hex or "") if signal else "")

    def _choose_datum(self) -> None:
        if self._session.simulation and (fix := self._session.simulation.rcc.latest_fix):
            self.position_chosen.emit(fix.position)
