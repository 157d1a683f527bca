"""Picks a command or a happening from a menu, and asks for the values that it needs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QGridLayout, QMenu, QPushButton, QSizePolicy, QVBoxLayout, QWidget

from ladsim_gui.core.scenario import Scenario
from ladsim_gui.formats.drafts.keys import Key
from ladsim_gui.ui import theme
from ladsim_gui.ui.coordinator.planning.fields import Choice, captioned
from ladsim_gui.ui.editor import catalogue
from ladsim_gui.ui.editor.catalogue import Blank, Groups, Option
from ladsim_gui.ui.editor.controls import Line
from ladsim_gui.ui.editor.editing import Editing
from ladsim_gui.ui.editor.fields import Field
from ladsim_gui.ui.instructor.choices import command_title
from ladsim_gui.ui.widgets import button, describe, plain_tooltip, row

_AS_TEXT = Option("Write it as text", "{}", (Blank("As it stands in the file", ""),))
_PADDING_PX = 42
# More than a lesson can hold, so only a faulty file is cut short.
_MOST_LINES = 100


@dataclass(frozen=True)
class Vocabulary:
    offered: Callable[[Scenario | None], Groups]
    known: Callable[[], Sequence[Option]]
    title: Callable[[str], str]


EVENTS = Vocabulary(catalogue.event_options, catalogue.known_commands, command_title)
ANSWERS = Vocabulary(catalogue.answer_options, catalogue.known_commands, command_title)
CONDITIONS = Vocabulary(catalogue.condition_options, catalogue.known_patterns, catalogue.pattern_title)
PATTERNS = Vocabulary(catalogue.pattern_options, catalogue.known_patterns, catalogue.pattern_title)


class OptionMenu(QMenu):
    """Filled as it opens, since what is on offer depends on the aircraft."""

    picked = Signal(object)

    def __init__(self, parent: QWidget, editing: Editing, vocabulary: Vocabulary) -> None:
        super().__init__(parent)
        self._editing, self._vocabulary = editing, vocabulary
        self.first: list[Option] = []
        self.last: list[Option] = []
        self.aboutToShow.connect(self._fill)

    def _fill(self) -> None:
        for old in self.findChildren(QMenu):
            old.deleteLater()
        self.clear()
        self._offer(self, self.first)
        for heading, options in self._vocabulary.offered(self._editing.scenario).items():
            self._offer(self.addMenu(heading) if heading else self, options)
        self.addSeparator()
        self._offer(self, self.last)

    def _offer(self, menu: QMenu, options: Sequence[Option]) -> None:
        menu.setToolTipsVisible(True)
        for option in options:
            action = menu.addAction(option.title + "…" * bool(option.blanks))
            action.setToolTip(plain_tooltip(option.tip or option.title))
            action.triggered.connect(lambda _=False, option=option: self.picked.emit(option))


class _Title(QPushButton):
    def __init__(self) -> None:
        super().__init__()
        self.words = ""
        self.setStyleSheet("QPushButton { text-align: left; }")
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_words(self, words: str) -> None:
        self.words = " ".join(words.split())
        fitted = self.fontMetrics().elidedText(
            self.words, Qt.TextElideMode.ElideRight, self.width() - _PADDING_PX
        )
        self.setText(f"{fitted.replace('&', '&&')}  ▼" if self.words else "")

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_words(self.words)


class Picker(QWidget):
    # The new text, and the gesture that it is part of.
    edited = Signal(str, object)

    def __init__(
        self, editing: Editing, vocabulary: Vocabulary, name: str, tip: str, if_empty: str = ""
    ) -> None:
        super().__init__()
        self._vocabulary, self._if_empty, self._tip = vocabulary, if_empty, tip
        self.text: str | None = None
        self._option = _AS_TEXT
        self.inputs: list[Line | Choice] = []
        self.title = _Title()
        describe(self.title, name, tip)
        self.menu = OptionMenu(self, editing, vocabulary)
        self.menu.first, self.menu.last = [Option(if_empty, "")] if if_empty else [], [_AS_TEXT]
        self.menu.picked.connect(self._pick)
        self.title.setMenu(self.menu)
        self.setFocusProxy(self.title)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(3)
        self._grid.addWidget(self.title, 0, 0)
        self._holders: list[QWidget] = []

    def show_text(self, text: str) -> None:
        if text != self.text:
            self.text = text
            found = catalogue.recognise(text, self._vocabulary.known()) if text else (Option("", ""), [])
            self._lay_out(*found or (_AS_TEXT, [text]))

    def _pick(self, option: Option) -> None:
        values = [self.text or ""] if option is _AS_TEXT else [blank.usual for blank in option.blanks]
        self.text = option.text(values)
        self._lay_out(option, values)
        self.edited.emit(self.text, None)
        if self.inputs:
            self.inputs[0].setFocus()

    def _lay_out(self, option: Option, values: list[str]) -> None:
        for holder in self._holders:
            holder.hide()
            holder.deleteLater()
        self._option = option
        self.inputs = [self._input(*pair) for pair in zip(option.blanks, values, strict=True)]
        self._holders = [captioned(*self.inputs[first : first + 2]) for first in range(0, len(values), 2)]
        for line, holder in enumerate(self._holders, 1):
            self._grid.addWidget(holder, line, 0)
        for before, after in zip([self.title, *self.inputs], self.inputs, strict=False):
            QWidget.setTabOrder(before, after)
        self._show_title()

    def _show_title(self) -> None:
        worded = self._option.blanks and self._option is not _AS_TEXT
        words = self._option.title if worded else self._vocabulary.title(self.text or "")
        self.title.show_words(words or self._if_empty or "Choose")
        self.title.setToolTip(plain_tooltip(f"{self.title.words}. {self._tip}"))

    def _input(self, blank: Blank, value: str) -> Line | Choice:
        if blank.choices:
            choice = Choice(blank.name, blank.name, blank.choices)
            choice.setCurrentIndex([*blank.choices.values()].index(value))
            choice.activated.connect(lambda _: self._read_inputs(None))
            return choice
        line = Line(blank.name, blank.name)
        line.show_text(value)
        line.typed.connect(lambda _, word: self._read_inputs(word))
        return line

    def _read_inputs(self, gesture: object) -> None:
        values = [
            each.text() if isinstance(each, Line) else [*blank.choices.values()][each.currentIndex()]
            for blank, each in zip(self._option.blanks, self.inputs, strict=True)
        ]
        self.text = self._option.text(values)
        self._show_title()
        self.edited.emit(self.text, gesture)


class PickerField(Field):
    def __init__(
        self, editing: Editing, key: Key, caption: str, tip: str, vocabulary: Vocabulary, if_empty: str = ""
    ) -> None:
        super().__init__(editing, key, caption)
        self.control = Picker(editing, vocabulary, caption, tip, if_empty)
        self.control.edited.connect(lambda text, gesture: self.put(text or None, gesture))
        self.hold(self.control)

    def show_value(self, value: Any) -> None:
        self.control.show_text(str(value or ""))


class PickerListField(Field):
    """The commands of a model answer, in order, or the alternatives of a pattern."""

    def __init__(
        self, editing: Editing, key: Key, caption: str, tip: str, vocabulary: Vocabulary, if_empty: str
    ) -> None:
        super().__init__(editing, key, caption)
        self._tip, self._vocabulary, self._if_empty = tip, vocabulary, if_empty
        self.pickers: list[Picker] = []
        self._lines = QVBoxLayout(holder := QWidget())
        self._lines.setContentsMargins(0, 0, 0, 0)
        self._lines.setSpacing(3)
        self.more = _Title()
        describe(self.more, f"{caption}: add", tip)
        self.menu = OptionMenu(self, editing, vocabulary)
        self.menu.picked.connect(lambda option: self._put_texts([*self._texts(), option.text()]))
        self.more.setMenu(self.menu)
        self.hold(self.more)
        self._column.insertWidget(1, holder)

    def _texts(self) -> list[str]:
        return [picker.text or "" for picker in self.pickers]

    def _joined(self, texts: list[str]) -> Any:
        return (texts if self._vocabulary is ANSWERS else " or ".join(filter(None, texts))) or None

    def _put_texts(self, texts: list[str], gesture: object = None) -> None:
        self.put(self._joined(texts), gesture)

    def _remove(self, index: int) -> None:
        self._put_texts([text for place, text in enumerate(self._texts()) if place != index])
        self.more.setFocus()

    def _add_line(self) -> None:
        picker = Picker(self.editing, self._vocabulary, self.caption, self._tip)
        picker.edited.connect(lambda _, gesture: self._put_texts(self._texts(), gesture))
        remove = button("×", "Take this line out.", partial(self._remove, len(self.pickers)))
        remove.setAccessibleName(f"{self.caption}: remove line {len(self.pickers) + 1}")
        (line := QWidget()).setLayout(layout := row(picker, spacing=3))
        layout.addWidget(remove, 0, Qt.AlignmentFlag.AlignTop)
        layout.setStretch(0, 1)
        self._lines.addWidget(line)
        for before, after in pairwise((self.more.previousInFocusChain(), picker.title, remove, self.more)):
            QWidget.setTabOrder(before, after)
        self.pickers.append(picker)

    def show_value(self, value: Any) -> None:
        if (value or None) != self._joined(self._texts()):  # Or a line would be split as it is typed.
            texts = [*map(str, value)] if isinstance(value, list) else catalogue.terms_of(str(value or ""))
            while len(self.pickers) < len(texts[:_MOST_LINES]):
                self._add_line()
            while len(self.pickers) > len(texts) and (line := self.pickers.pop().parentWidget()):
                line.hide()
                line.deleteLater()
            for picker, text in zip(self.pickers, texts, strict=False):
                picker.show_text(text)
        more = "+ then" if self._vocabulary is ANSWERS else "+ or"
        self.more.show_words(more if self.pickers else self._if_empty)
        plain = (
            f"background: transparent; border-color: transparent; padding: 1px 11px; color: {theme.MUTED};"
        )
        look = f"QPushButton {{ text-align: left; {plain * bool(self.pickers)} }} :focus {{ color: {theme.ACCENT}; }}"
        if look != self.more.styleSheet():
            self.more.setStyleSheet(look)
