"""The exercise's title, the workspaces, the transport controls and the clock."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QResizeEvent, QShortcut
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QTabBar, QWidget

from ladsim_gui.core.notation import format_clock, utc_at
from ladsim_gui.ui import theme
from ladsim_gui.ui.instructor_menu import InstructorMenu
from ladsim_gui.ui.session import SPEEDS, Session
from ladsim_gui.ui.widgets import ElidedLabel, button, describe, label, row
from ladsim_gui.ui.workspaces import TABS

_NARROWEST_PX, _ROOMY_PX = 944, 1240


def exercise_badge() -> QWidget:
    badge = label("EXERCISE", "badge", size_px=12, bold=True)
    describe(
        badge,
        "Exercise",
        "ladsim is a training aid: not an approved device, and not for real SAR operations.",
    )
    return badge


class TopBar(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.home = self._transport(
            "‹ Scenarios", "Pause, and choose another scenario or flight.", None, "Ctrl+Home"
        )
        self.title = ElidedLabel()
        self.workspaces = QTabBar(drawBase=False, usesScrollButtons=False)
        describe(
            self.workspaces, "Workspace", "The panes for one seat, or the trigger's criteria.", "Ctrl+1 …"
        )
        for index, name in enumerate(TABS):
            self.workspaces.addTab(name.title())
            self._bind(f"Ctrl+{index + 1}", lambda index=index: self.workspaces.setCurrentIndex(index))
        self.play = self._transport("Play", "Play or pause.", session.toggle, "P")
        self.play.setObjectName("primary")
        self.play.setMinimumWidth(66)
        self.restart = self._transport("Restart", "Go back to the start.", session.restart, "Ctrl+R")
        self.next_event = self._transport(
            "Next event", "Jump to the next thing that happens.", session.next_event, "N"
        )
        self.speed = QComboBox()
        describe(self.speed, "Speed", "How fast time runs. It never changes what happens.", ", and .")
        self.speed.addItems([f"{speed}×" for speed in SPEEDS])
        self.speed.currentIndexChanged.connect(lambda index: session.set_speed(SPEEDS[index]))
        self._bind(",", lambda: self._step_speed(-1))
        self._bind(".", lambda: self._step_speed(1))
        self.clock = label()
        self.clock.setFont(theme.font(16, bold=True, family=theme.MONO_FAMILY))
        self.clock.setMinimumWidth(self.clock.fontMetrics().horizontalAdvance("00:00:00 UTC") + 16)
        self.clock.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.instructor_menu = InstructorMenu(session, self)
        instructor = button(
            "Instructor", "Cause a failure or an upset now, or act from the ground.", key="Alt+I"
        )
        instructor.setMenu(self.instructor_menu)
        self.view_menu = QMenu(self)
        view = button(
            "View", "Move a pane to another screen, reset the layout, or mute the sound.", key="Alt+V"
        )
        view.setMenu(self.view_menu)

        controls = (
            self.play,
            self.speed,
            self.next_event,
            self.restart,
            self.clock,
            instructor,
            view,
            exercise_badge(),
        )
        layout = row(self.home, self.title, self.workspaces, *controls)
        layout.insertSpacing(3, 4)
        self.setLayout(layout)
        session.transport_changed.connect(self._show_title)
        session.advanced.connect(self._refresh)
        session.transport_changed.connect(self._refresh)

    def minimumSizeHint(self) -> QSize:
        return QSize(_NARROWEST_PX, super().minimumSizeHint().height())

    def resizeEvent(self, event: QResizeEvent) -> None:
        narrow = self.width() < _ROOMY_PX
        self.home.setText("‹" if narrow else "‹ Scenarios")
        self.next_event.setText("Next" if narrow else "Next event")
        self.title.setVisible(not narrow)
        self.workspaces.setStyleSheet("QTabBar::tab { padding: 7px 5px; }" if narrow else "")

    def _bind(self, key: str, action: Callable[..., object]) -> None:
        # These must work from a pane on another screen too.
        shortcut = QShortcut(QKeySequence(key), self, context=Qt.ShortcutContext.ApplicationShortcut)
        shortcut.activated.connect(action)

    def _transport(self, text: str, tip: str, action: Callable[[], None] | None, key: str) -> QPushButton:
        control = button(text, tip, action)
        describe(control, text, tip, key)
        self._bind(key, control.click)
        return control

    def _step_speed(self, steps: int) -> None:
        self.speed.setCurrentIndex(min(max(self.speed.currentIndex() + steps, 0), len(SPEEDS) - 1))

    def _show_title(self) -> None:
        # A title says how the flight ends.
        if simulation := self._session.simulation:
            self.title.show_text(simulation.scenario.title if self._session.truth_shown else "Truth hidden")

    def _refresh(self) -> None:
        session, simulation = self._session, self._session.simulation
        if simulation is None:
            return
        self.play.setText("Pause" if session.playing else "Play")
        self.play.setAccessibleName(self.play.text())
        self.play.setEnabled(session.playing or session.can_play)
        self.next_event.setEnabled(not simulation.settled if session.truth_shown else session.can_play)
        self.speed.setCurrentIndex(SPEEDS.index(session.speed))
        start_utc = simulation.scenario.start_utc
        days = (utc_at(start_utc, simulation.now_ms).date() - start_utc.date()).days
        self.clock.setText(f"{format_clock(start_utc, simulation.now_ms)} UTC{f' +{days}d' if days else ''}")
