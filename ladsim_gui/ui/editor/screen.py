"""The screen on which scenarios and lessons are edited."""

import asyncio
from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget


class EditorScreen(QWidget):
    left = Signal()
    saved = Signal(object)
    scenario_tried = Signal(object)
    lesson_tried = Signal(object)

    def __init__(self, loop: asyncio.AbstractEventLoop) -> None:
        super().__init__()

    @property
    def has_unsaved_edits(self) -> bool:
        return False

    def confirm_leaving(self, then: Callable[[], None]) -> None:
        then()

    def new_scenario(self) -> None: ...
    def new_lesson(self) -> None: ...
    def edit_scenario(self, source: str) -> None: ...
    def edit_lesson(self, source: str) -> None: ...
