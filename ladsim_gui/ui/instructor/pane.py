"""The instructor's pane."""

from PySide6.QtCore import Signal

from ladsim_gui.ui.session import Session
from ladsim_gui.ui.widgets import Pane


class InstructorPane(Pane):
    edit_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__("INSTRUCTOR", "")
