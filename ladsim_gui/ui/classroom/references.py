"""What the crew's seat can look things up in: the flight manual, and the maintenance readout."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from ladsim_gui.ui.fitting import FittedDialog
from ladsim_gui.ui.flight_deck.readout import Readout
from ladsim_gui.ui.manual.pane import ManualPane


class SeatManual(ManualPane):
    """It offers no walkthroughs, since each would start an exercise of its own."""

    def _show(self) -> None:
        if manual := self.manual:
            sections = tuple(each.model_copy(update={"lesson": ""}) for each in manual.sections)
            self.manual = manual.model_copy(update={"sections": sections})
        super()._show()


class ReadoutWindow(FittedDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Readout · ladsim · EXERCISE")
        self.resize(480, 520)
        self.readout = Readout()
        QVBoxLayout(self).addWidget(self.readout)

    def bring_up(self) -> None:
        self.show()
        self.raise_()

    def show_text(self, text: str) -> None:
        if not text:
            self.hide()
        if text != self.readout.toPlainText():
            scrolled = self.readout.verticalScrollBar().value()
            self.readout.setPlainText(text)
            self.readout.verticalScrollBar().setValue(scrolled)
