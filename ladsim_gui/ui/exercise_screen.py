"""The screen on which an exercise is played: top bar, panes and commentary."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from ladsim_gui.core.simulation import Simulation
from ladsim_gui.formats.preferences import Preferences
from ladsim_gui.ui.commentary import Commentary
from ladsim_gui.ui.coordinator.pane import CoordinatorDesk
from ladsim_gui.ui.flight_deck.pane import FlightDeck
from ladsim_gui.ui.flight_deck.speaker import Speaker
from ladsim_gui.ui.map.pane import MapPane
from ladsim_gui.ui.map.profile_strip import ProfileStrip
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.signals.decoder import DecoderDialog
from ladsim_gui.ui.signals.journey import JourneyDialog
from ladsim_gui.ui.signals.sky_inset import SkyInset
from ladsim_gui.ui.top_bar import TopBar
from ladsim_gui.ui.trigger.view import TriggerView
from ladsim_gui.ui.widgets import row
from ladsim_gui.ui.workspaces import TABS, TRIGGER, Workspace


class ExerciseScreen(QWidget):
    def __init__(self, session: Session, speaker: Speaker, preferences: Preferences) -> None:
        super().__init__()
        self._session = session
        self.top_bar = TopBar(session)
        self.deck = FlightDeck(session, speaker)
        self.map = MapPane()
        self.strip = ProfileStrip()
        self.sky = SkyInset()
        self.journey = JourneyDialog(self)
        self.decoder = DecoderDialog(self)
        self.desk = CoordinatorDesk(session, self.map.canvas)
        self.trigger = TriggerView(session)
        self.commentary = Commentary(session)
        map_column = QWidget()
        map_layout = QVBoxLayout(map_column)
        map_layout.setContentsMargins(0, 0, 0, 0)
        map_layout.setSpacing(6)
        map_layout.addWidget(self.map, 1)
        map_layout.addLayout(row(self.strip, self.sky))
        panes = {"Flight deck": self.deck, "Map": map_column, "SAR coordinator": self.desk}
        self.workspace = Workspace(panes, preferences)

        layout = QVBoxLayout(self)
        layout.setContentsMargins(8, 7, 8, 8)
        layout.setSpacing(6)
        layout.addWidget(self.top_bar)
        # On a screen too small for the panes they scroll, and the controls around them stay in reach.
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setMinimumHeight(300)
        page = QWidget()
        page.setLayout(row(self.workspace, self.trigger))
        self.trigger.hide()
        scroll.setWidget(page)
        page.setAutoFillBackground(False)
        scroll.viewport().setAutoFillBackground(False)
        layout.addWidget(scroll, 1)
        layout.addWidget(self.commentary)

        self._detach_actions: dict[str, QAction] = {}
        self._fill_view_menu(list(panes), speaker)
        self.top_bar.workspaces.currentChanged.connect(self._enter_workspace)
        self.map.truth_toggled.connect(self._show_truth)
        self.desk.position_chosen.connect(self.map.show_position)
        self.decoder.position_chosen.connect(self.map.show_position)
        self.desk.area_chosen.connect(self.map.show_area)
        self.desk.decoder_wanted.connect(self._open_decoder)
        for source in (self.map.canvas, self.desk, self.sky):
            source.signal_chosen.connect(self.journey.open_signal)
        session.loaded.connect(self._load)
        session.advanced.connect(self._refresh)

    def choose_workspace(self, name: str) -> None:
        self.top_bar.workspaces.setCurrentIndex(TABS.index(name))

    def _fill_view_menu(self, pane_names: list[str], speaker: Speaker) -> None:
        menu = self.top_bar.view_menu
        for name in pane_names:
            action = self._detach_actions[name] = menu.addAction(f"{name} in its own window")
            action.setCheckable(True)
            action.toggled.connect(partial(self.workspace.set_detached, name))
        self.workspace.detached_changed.connect(self._tick_detached)
        menu.addAction("Reset the layout", self.workspace.reset)
        menu.addSeparator()
        mute = menu.addAction("Mute")
        mute.setCheckable(True)
        mute.setChecked(speaker.muted)
        mute.toggled.connect(partial(setattr, speaker, "muted"))

    def _tick_detached(self) -> None:
        for name, action in self._detach_actions.items():
            action.setChecked(name in self.workspace.windows)

    def _enter_workspace(self, index: int) -> None:
        name = TABS[index]
        self.workspace.setVisible(name != TRIGGER)
        self.trigger.setVisible(name == TRIGGER)
        if name != TRIGGER:
            self.workspace.arrange(name)
        self.map.set_truth_shown(name != "coordinator")
        self._show_truth(name != "coordinator")

    def _show_truth(self, shown: bool) -> None:
        self._session.set_truth_shown(shown)
        self.strip.set_truth_shown(shown)
        self.commentary.set_truth_shown(shown)
        self.journey.set_truth_shown(shown)
        self._refresh()

    def _load(self, simulation: Simulation) -> None:
        self.map.set_simulation(simulation)
        self.strip.set_simulation(simulation)
        self.journey.set_simulation(simulation)

    def _open_decoder(self, latest_hex: str) -> None:
        if latest_hex:
            self.decoder.set_text(latest_hex)
        self.decoder.show()
        self.decoder.raise_()

    def _refresh(self) -> None:
        self.map.refresh()
        self.strip.refresh()
        self.journey.refresh()
        if self._session.simulation:
            self.sky.show_simulation(self._session.simulation, truth_shown=self._session.truth_shown)
