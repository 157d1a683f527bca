"""Browses the LADR: every position that it holds, and the fields of the chosen one."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTreeWidgetItem, QVBoxLayout, QWidget

from ladsim_gui.core.network.ladr import LadrEntry
from ladsim_gui.core.notation import format_bearing, format_clock, format_distance, format_position
from ladsim_gui.core.simulation import Simulation
from ladsim_gui.core.units import MPS_PER_KNOT
from ladsim_gui.ui import theme
from ladsim_gui.ui.coordinator.ledger import CLOCK, POSITION, Ledger
from ladsim_gui.ui.widgets import label


def _fields(entry: LadrEntry, simulation: Simulation) -> str:
    signal = entry.fix.signal
    fields = {
        "Stored": f"{format_clock(simulation.scenario.start_utc, entry.stored_t_ms)} UTC",
        "Device": signal.equipment,
        "Operator": entry.operator,
        "Address": signal.aircraft_address,
        "Hex ID": signal.decoded and (signal.decoded.hex_id_23 or signal.decoded.hex_id),
        "Activation": signal.cause,
        "Altitude": signal.altitude_text,
        "Course": signal.velocity and format_bearing(signal.velocity.course_deg),
        "Speed": signal.velocity and f"{signal.velocity.ground_speed_mps / MPS_PER_KNOT:.0f} kt",
    }
    return "\n".join(f"{name:11}{value}" for name, value in fields.items() if value)


class LadrBrowser(QWidget):
    position_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._simulation: Simulation | None = None
        empty = (
            "The repository will list every distress tracking position. Ordinary beacons do not report to it."
        )
        self.entries = Ledger("LADR positions", empty, CLOCK, POSITION)
        self.entries.setUniformRowHeights(True)
        self.fields = label()
        self.fields.setFont(theme.font(12, family=theme.MONO_FAMILY))
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.entries, 1)
        layout.addWidget(self.fields)
        self.entries.currentItemChanged.connect(self._choose)

    def showEvent(self, event: QShowEvent) -> None:
        if self._simulation:
            self.show_simulation(self._simulation)

    def show_simulation(self, simulation: Simulation) -> None:
        if simulation is not self._simulation:
            self._simulation = simulation
            self.entries.empty()
            self.fields.clear()
        if not self.isVisible():
            return
        for entry in simulation.ladr.entries[self.entries.topLevelItemCount() :]:
            fix = entry.fix
            clock = format_clock(simulation.scenario.start_utc, fix.valid_t_ms)
            self.entries.add(clock, format_position(*fix.position), f"±{format_distance(fix.uncertainty_m)}")
            if self.entries.currentItem() is None:
                self.fields.setText(_fields(entry, simulation))

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item and self._simulation:
            entry = self._simulation.ladr.entries[self.entries.entry_index(item)]
            self.fields.setText(_fields(entry, self._simulation))
            self.position_chosen.emit(entry.fix.position)
