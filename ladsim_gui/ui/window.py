"""The main window: the start screen, and the exercise that it starts."""

import asyncio
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from ladsim_gui.core.scenario import Exercise
from ladsim_gui.formats.preferences import Preferences
from ladsim_gui.ui.exercise_screen import ExerciseScreen
from ladsim_gui.ui.flight_deck.speaker import Speaker
from ladsim_gui.ui.session import Session
from ladsim_gui.ui.start.screen import StartScreen
from ladsim_gui.ui.workspaces import geometry_text, restore_geometry

_USUAL_SIZE = QSize(1600, 900)
_TITLE_BAR_PX = 40


class MainWindow(QMainWindow):
    def __init__(self, loop: asyncio.AbstractEventLoop, preferences: Preferences, speaker: Speaker) -> None:
        super().__init__()
        self.setWindowTitle("ladsim · EXERCISE")
        self.setAcceptDrops(True)
        self._preferences = preferences
        self._speaker = speaker
        self.session = Session(loop, self)
        self.start_screen = StartScreen(loop, preferences)
        self.exercise_screen = ExerciseScreen(self.session, speaker, preferences)
        self._screens = QStackedWidget()
        self._screens.addWidget(self.start_screen)
        self._screens.addWidget(self.exercise_screen)
        self.setCentralWidget(self._screens)
        if not restore_geometry(self, preferences.window_geometry):
            self._take_first_size()

        self.start_screen.started.connect(self.play)
        self.start_screen.resume.clicked.connect(lambda: self._screens.setCurrentWidget(self.exercise_screen))
        self.exercise_screen.top_bar.home.clicked.connect(self.show_start_screen)

    def _take_first_size(self) -> None:
        available = self.screen().availableSize()
        self.resize(available.boundedTo(_USUAL_SIZE))
        if available.height() < _USUAL_SIZE.height() + _TITLE_BAR_PX:
            self.setWindowState(Qt.WindowState.WindowMaximized)

    def show_start_screen(self) -> None:
        self.session.pause()
        start = self.start_screen
        start.resume.setVisible(self.session.simulation is not None)
        self._screens.setCurrentWidget(start)
        start.show_first_if_none_chosen()

    def load(self, exercise: Exercise) -> None:
        is_first = self.session.simulation is None
        self.session.load(exercise)
        self.session.set_speed(1)
        self._screens.setCurrentWidget(self.exercise_screen)
        self.exercise_screen.top_bar.play.setFocus()
        if is_first:
            self.exercise_screen.workspace.restore_detached()

    def play(self, exercise: Exercise) -> None:
        self.load(exercise)
        self.session.play()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if files := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            self.show_start_screen()
            self.start_screen.open_path(Path(files[0]))

    def closeEvent(self, event: QCloseEvent) -> None:
        self.session.pause()
        self.start_screen.cancel_reading()
        self._preferences.window_geometry = geometry_text(self)
        self._preferences.muted = self._speaker.muted
        if self.session.simulation:
            self.exercise_screen.workspace.remember_detached()
        self._speaker.close()
