"""Lists the scenarios, opens files without blocking, and hands over the exercise to play."""

import asyncio
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QFileDialog, QHBoxLayout, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from ladsim_gui import __version__
from ladsim_gui.core.scenario import Exercise
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.library import shipped_scenarios
from ladsim_gui.formats.preferences import Preferences
from ladsim_gui.formats.sources import Options, is_scenario_file, open_source
from ladsim_gui.formats.toml_document import Document
from ladsim_gui.ui import theme
from ladsim_gui.ui.importing.dialog import ImportDialog
from ladsim_gui.ui.start.banner import Banner
from ladsim_gui.ui.start.briefing import Briefing
from ladsim_gui.ui.widgets import Pane, button, describe, label, row

_FILE_KINDS = (
    "Flights and scenarios (*.csv *.tsv *.txt *.xlsx *.kml *.kmz *.gpx *.json *.gz *.toml);;All files (*)"
)
_READING_NOTICE_AFTER_S = 0.25


@dataclass(frozen=True)
class Opened:
    source: str
    options: Options
    exercise: Exercise


class StartScreen(QWidget):
    started = Signal(object)

    def __init__(self, loop: asyncio.AbstractEventLoop, preferences: Preferences) -> None:
        super().__init__()
        self.opened: Opened | None = None
        self._loop = loop
        self._preferences = preferences
        self._reading: asyncio.Task[None] | None = None
        self._start_when_read = False
        self._asked = ("", Options())

        self.scenarios = QListWidget()
        describe(self.scenarios, "Scenarios", "Choose one to read its briefing. Enter starts it.")
        self.scenarios.setFont(theme.font(14))
        self.scenarios.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.scenarios.setStyleSheet(
            "QListWidget::item { padding: 5px 10px; border-radius: 5px; }"
            f"QListWidget::item:enabled:hover {{ background: {theme.RAISED}; }}"
            f"QListWidget::item:selected {{ background: {theme.ACCENT_FILL}; color: {theme.TEXT}; }}"
        )
        self._list_scenarios()
        self.open_file = button(
            "Open a flight or scenario file…",
            "A flight as a table, KML, GPX or JSON, or a scenario. You can also drop one on the window.",
            self._ask_for_file,
            "Ctrl+O",
        )
        self.resume = button("Back to the exercise", "Return to the paused exercise.", key="Esc")
        self.resume.hide()
        self.briefing = Briefing()
        self.importer = ImportDialog(loop, self)
        self._lay_out()

        # Not the current item: the list makes its first one current whenever it gets the focus.
        self.scenarios.itemSelectionChanged.connect(self._choose_scenario)
        self.scenarios.itemActivated.connect(self._start)
        self.briefing.start.clicked.connect(self._start)
        self.briefing.chosen.connect(self._change)
        self.importer.imported.connect(self._open_file)

    def _list_scenarios(self) -> None:
        for group, listings in groupby(shipped_scenarios(), key=lambda listing: listing.group):
            heading = QListWidgetItem(group.upper(), self.scenarios)
            heading.setFlags(Qt.ItemFlag.NoItemFlags)
            heading.setFont(theme.font(11, bold=True))
            heading.setForeground(QColor(theme.ACCENT))
            for listing in listings:
                QListWidgetItem(listing.title, self.scenarios).setData(Qt.ItemDataRole.UserRole, listing.name)

    def _lay_out(self) -> None:
        banner = Banner(minimumHeight=140)
        words = QVBoxLayout(banner)
        words.setContentsMargins(28, 14, 0, 14)
        words.addStretch()
        words.addWidget(label("ladsim", size_px=38, bold=True))
        words.addWidget(label("Locating an aircraft in distress, from every seat", size_px=17))
        words.addWidget(label("What the crew sees, what the aircraft sends, what reaches the RCC.", "muted"))
        words.addStretch()
        library = Pane("SCENARIOS", "")
        library.body.addWidget(self.scenarios, 1)
        library.body.addWidget(self.open_file)
        columns = QHBoxLayout()
        columns.addWidget(library, 1)
        columns.addWidget(self.briefing, 2)
        notice = "A training aid: not an approved device, and not for real SAR operations."
        layout = QVBoxLayout(self)
        layout.setContentsMargins(22, 20, 22, 14)
        layout.setSpacing(12)
        layout.addWidget(banner, 1)
        layout.addLayout(columns, 4)
        layout.addLayout(row(label(f"ladsim {__version__}  ·  {notice}", "muted"), None, self.resume))

    def show_opened(self, opened: Opened) -> None:
        self.opened = opened
        self._asked = (opened.source, opened.options)
        self.briefing.show_exercise(opened.exercise)

    def show_first_if_none_chosen(self) -> None:
        if not self._asked[0]:
            self.scenarios.setCurrentRow(1)  # Row 0 is a heading.
        elif self.opened:
            self.briefing.show_exercise(self.opened.exercise)  # A profile may have been saved since.
        self.scenarios.setFocus()

    def open_path(self, path: Path) -> None:
        self._preferences.last_folder = str(path.parent)
        if is_scenario_file(path):
            self._open_file(str(path), Options())
        else:
            self.importer.open_path(path)

    def _open_file(self, source: str, options: Options) -> None:
        self.scenarios.clearSelection()
        self.briefing.show_reading(Path(source).name)
        self._open(source, options)

    def cancel_reading(self) -> None:
        self.importer.reject()
        if self._reading:
            self._reading.cancel()
            self._reading = None

    def _ask_for_file(self) -> None:
        dialog = QFileDialog(self, "Open a flight or scenario", self._preferences.last_folder, _FILE_KINDS)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.fileSelected.connect(lambda name: self.open_path(Path(name)))
        dialog.open()

    def _choose_scenario(self) -> None:
        for item in self.scenarios.selectedItems():
            self._open(item.data(Qt.ItemDataRole.UserRole), Options())

    def _change(self, settings: Document) -> None:
        source, options = self._asked
        self._open(source, options.with_settings(settings))

    def _open(self, source: str, options: Options) -> None:
        self.cancel_reading()
        self.opened, self._asked, self._start_when_read = None, (source, options), False
        self._reading = self._loop.create_task(self._read(source, options))

    async def _read(self, source: str, options: Options) -> None:
        notice = self._loop.call_later(_READING_NOTICE_AFTER_S, self.briefing.show_reading, Path(source).name)
        try:
            exercise = await self._loop.run_in_executor(None, _exercise_or_error, source, options)
        finally:
            notice.cancel()
        self._reading = None
        if isinstance(exercise, InputError):
            self.briefing.show_error(str(exercise), after_a_choice=bool(options.settings))
            return
        self.show_opened(Opened(source, options, exercise))
        if self._start_when_read:
            self._start()

    def _start(self) -> None:
        self._start_when_read = self.opened is None
        if self.opened:
            self.started.emit(self.opened.exercise)


def _exercise_or_error(source: str, options: Options) -> Exercise | InputError:
    # qasync logs a traceback for whatever a worker raises, and a bad file is no fault of ours.
    try:
        return open_source(source, options)
    except InputError as error:
        return error
