"""What a random user can do to one widget."""

from pathlib import Path
from random import Random

from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QAction, QKeyEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QAbstractSpinBox,
    QApplication,
    QComboBox,
    QFileDialog,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QPushButton,
    QToolButton,
    QWidget,
)

_TEXTS = (
    *("", " ", "0", "-1", "7700", "121.5", "1e999", "nan", "99999999999", "0,5", "12:30", "EINN", "LAD.270"),
    *(
        "51 30N 010 15W",
        "90N 180E",
        "Shannon",
        "activated",
        "hrt.period_s=5",
        "<b>x</b>",
        "=1+1",
        "%s {0} \\",
    ),
    *("Жук 漢字 مرحبا 🛟", "x" * 300),
)
_KEY = Qt.Key
KEYS = (
    *(_KEY.Key_Tab, _KEY.Key_Return, _KEY.Key_Escape, _KEY.Key_Delete, _KEY.Key_Home, _KEY.Key_End),
    *(_KEY.Key_Up, _KEY.Key_Down, _KEY.Key_Left, _KEY.Key_Right, _KEY.Key_PageUp, _KEY.Key_PageDown),
)


def _point(widget: QWidget, random: Random) -> QPoint:
    return QPoint(random.randrange(max(widget.width(), 1)), random.randrange(max(widget.height(), 1)))


def _leaves(menu: QMenu) -> list[QAction]:
    menu.aboutToShow.emit()
    leaves = []
    for action in menu.actions():
        if action.isEnabled() and action.isVisible() and not action.isSeparator():
            leaves += _leaves(inner) if isinstance(inner := action.menu(), QMenu) else [action]
    return leaves


def choose_from(menu: QMenu, random: Random) -> str:
    if not (leaves := _leaves(menu)):
        return "found an empty menu"
    (action,) = random.choices(leaves, [0.05 if each.text() == "Light theme" else 1.0 for each in leaves])
    text = action.text()
    action.trigger()
    return f"chose {text}"


def answer(dialog: QFileDialog, random: Random, folder: Path, samples: list[Path]) -> str:
    """It never types in one, so that nothing is written outside `folder`."""
    saves, suffix = dialog.acceptMode() is QFileDialog.AcceptMode.AcceptSave, dialog.defaultSuffix()
    path = (
        folder / f"saved é {random.randrange(3)}.{suffix}"
        if saves
        else random.choice([*samples, *sorted(folder.glob("saved*"))])
    )
    if random.random() < 0.5:
        dialog.fileSelected.emit(str(path))
    dialog.reject()
    return f"answered a file dialog with {path.name}"


def _type_into(widget: QWidget, random: Random) -> str:
    text = random.choice(_TEXTS)
    widget.setFocus()
    QTest.keyClick(widget, _KEY.Key_A, Qt.KeyboardModifier.ControlModifier)
    QApplication.sendEvent(
        widget, QKeyEvent(QKeyEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, text)
    )
    QTest.keyClick(widget, random.choice((_KEY.Key_Return, _KEY.Key_Tab)))
    return f"typed {text[:20]!r}"


def _use_the_mouse(widget: QWidget, random: Random) -> str:
    left, none = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    start, end, choice = _point(widget, random), _point(widget, random), random.random()
    if choice < 0.1:
        turn = QPoint(0, random.choice((-360, -120, 120, 360)))
        where = QPointF(start), QPointF(widget.mapToGlobal(start))
        wheel = QWheelEvent(
            *where, QPoint(), turn, Qt.MouseButton.NoButton, none, Qt.ScrollPhase.NoScrollPhase, False
        )
        QApplication.sendEvent(widget, wheel)
        return "scrolled"
    if choice < 0.25:
        QTest.mousePress(widget, left, none, start)
        QTest.mouseMove(widget, end)
        QTest.mouseRelease(widget, left, none, end)
        return "dragged"
    QTest.mouseClick(widget, left, none, start)
    if choice < 0.32:
        QTest.mouseDClick(widget, left, none, start)
    return "clicked"


def work(widget: QWidget, random: Random) -> str:
    # An open menu would wait for a hand, so its action is chosen directly.
    if isinstance(widget, QPushButton | QToolButton) and (menu := widget.menu()):
        return choose_from(menu, random)
    if isinstance(widget, QComboBox) and widget.count():
        widget.setCurrentIndex(index := random.randrange(widget.count()))
        widget.activated.emit(index)
        return f"chose item {index}"
    if isinstance(widget, QLineEdit | QAbstractSpinBox | QPlainTextEdit) and random.random() < 0.8:
        return _type_into(widget, random)
    if random.random() < 0.12:
        QTest.keyClick(widget, key := random.choice(KEYS))
        return f"pressed {key.name}"
    return _use_the_mouse(widget.viewport() if isinstance(widget, QAbstractScrollArea) else widget, random)
