"""The speed, altitude, heading and vertical speed scales of the primary flight display."""

import math

import numpy as np
from PySide6.QtCore import QLineF, QRectF
from PySide6.QtGui import QColor, QPainter

from ladsim_gui.ui import theme
from ladsim_gui.ui.flight_deck.drawing import LEFT, RIGHT, WHITE, polygon, saved, slab, stroke, text

_TAPE = QColor("#3a414c")
_VERTICAL_SPEED_MARKS_FPM = (0, 1000, 2000, 6000)
_VERTICAL_SPEED_SHARES = (0.0, 0.42, 0.68, 0.92)


def _marks(value: float, reach: float, step: int) -> range:
    return range(math.floor((value - reach) / step) * step, math.ceil(value + reach) + step, step)


def _readout(painter: QPainter, box: QRectF, words: str, size: int) -> None:
    slab(painter, box, 2, "#000000", WHITE)
    text(painter, box, words, size, theme.GREEN.dark, bold=True)


def _window(box: QRectF) -> QRectF:
    return QRectF(box.x() - 2, box.center().y() - 13, box.width() + 4, 26)


def draw_speed(painter: QPainter, box: QRectF, speed_kt: float, limits_kt: tuple[float, float]) -> None:
    units_per_kt = box.height() / 100

    def y_of(mark_kt: float) -> float:
        return box.center().y() - (mark_kt - speed_kt) * units_per_kt

    painter.fillRect(box, _TAPE)
    with saved(painter):
        painter.setClipRect(box)
        ticks = []
        for mark_kt in _marks(speed_kt, 50, 10):
            y = y_of(mark_kt)
            if mark_kt >= 0:
                ticks.append(QLineF(box.right() - 9, y, box.right(), y))
                if mark_kt % 20 == 0 and abs(y - box.center().y()) < box.height() / 2 - 6:
                    text(painter, QRectF(box.x(), y - 8, box.width() - 14, 16), str(mark_kt), 13, align=RIGHT)
            if not limits_kt[0] <= mark_kt + 5 <= limits_kt[1] and mark_kt >= 0:
                for offset in (2.5, 7.5):
                    painter.fillRect(
                        QRectF(box.right() - 5, y_of(mark_kt + offset), 5, 5), QColor(theme.RED.dark)
                    )
        stroke(painter, WHITE, 1.3)
        painter.drawLines(ticks)
    _readout(painter, _window(box), f"{speed_kt:.0f}", 17)


def draw_altitude(painter: QPainter, box: QRectF, altitude_ft: float) -> None:
    units_per_ft = box.height() / 1100
    painter.fillRect(box, _TAPE)
    with saved(painter):
        painter.setClipRect(box)
        ticks = []
        for mark_ft in _marks(altitude_ft, 550, 100):
            y = box.center().y() - (mark_ft - altitude_ft) * units_per_ft
            ticks.append(QLineF(box.x(), y, box.x() + 7, y))
            if mark_ft % 200 == 0 and abs(y - box.center().y()) < box.height() / 2 - 6:
                text(painter, QRectF(box.x(), y - 8, box.width() - 4, 16), str(mark_ft), 12, align=RIGHT)
        stroke(painter, WHITE, 1.3)
        painter.drawLines(ticks)
    _readout(painter, _window(box), str(round(altitude_ft / 10) * 10), 16)


def draw_heading(painter: QPainter, box: QRectF, heading_deg: float) -> None:
    units_per_deg = box.width() / 60
    painter.fillRect(box, _TAPE)
    with saved(painter):
        painter.setClipRect(box)
        ticks = []
        for mark_deg in _marks(heading_deg, 30, 5):
            x = box.center().x() + (mark_deg - heading_deg) * units_per_deg
            ticks.append(QLineF(x, box.y(), x, box.y() + (7 if mark_deg % 10 == 0 else 4)))
            if mark_deg % 10 == 0 and 32 < abs(x - box.center().x()) < box.width() / 2 - 8:
                text(painter, QRectF(x - 15, box.y() + 7, 30, 16), f"{mark_deg % 360 // 10 or 36:02d}", 12)
        stroke(painter, WHITE, 1.3)
        painter.drawLines(ticks)
    window = QRectF(box.center().x() - 23, box.y() + 3, 46, box.height() - 2)
    _readout(painter, window, f"{round(heading_deg) % 360 or 360:03d}", 15)
    painter.setBrush(QColor(WHITE))
    x = box.center().x()
    painter.drawPolygon(polygon((x, box.y() - 3), (x - 4, box.y() + 3), (x + 4, box.y() + 3)))


def draw_vertical_speed(painter: QPainter, box: QRectF, rate_fpm: float) -> None:
    def y_of(mark_fpm: float) -> float:
        share = float(np.interp(abs(mark_fpm), _VERTICAL_SPEED_MARKS_FPM, _VERTICAL_SPEED_SHARES))
        return box.center().y() - math.copysign(share * box.height() / 2, mark_fpm)

    slab(painter, box, 6, _TAPE)
    for mark_fpm in (-6000, -2000, -1000, 0, 1000, 2000, 6000):
        y = y_of(mark_fpm)
        text(painter, QRectF(box.x() + 2, y - 6, 9, 12), str(abs(mark_fpm) // 1000), 9, align=LEFT)
        stroke(painter, WHITE, 1.2)
        painter.drawLine(QLineF(box.x() + 10, y, box.x() + 14, y))
    stroke(painter, theme.GREEN.dark, 2.4)
    tip_y = y_of(rate_fpm)
    painter.drawLine(QLineF(box.x() + 12, tip_y, box.right(), (tip_y * 2 + box.center().y()) / 3))
