"""The start screen's page of training records."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from ladsim_gui.formats.records import TrainingRecords


class RecordsPage(QWidget):
    recording_chosen = Signal(object)

    def __init__(self, records: TrainingRecords) -> None:
        super().__init__()
