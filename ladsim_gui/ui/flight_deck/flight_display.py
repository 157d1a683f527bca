"""The primary flight display."""

import math
from dataclasses import dataclass

from PySide6.QtCore import QRectF, QSize, QSizeF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from ladsim_gui.core.flight.trajectory import FlightState
from ladsim_gui.core.units import METRES_PER_FOOT, MPS_PER_FPM, MPS_PER_KNOT
from ladsim_gui.ui import theme
from ladsim_gui.ui.flight_deck import tapes
from ladsim_gui.ui.flight_deck.attitude import draw_attitude
from ladsim_gui.ui.flight_deck.drawing import LEFT, RIGHT, painting, screen, slab, text
from ladsim_gui.ui.widgets import describe

_DESIGN = QSizeF(400, 262)
_RADIO_HEIGHT_BELOW_FT = 2500


@dataclass(frozen=True)
class FlightPicture:
    state: FlightState
    mode: str
    # Slowest and fastest permitted, where the aircraft type is known.
    limits_kt: tuple[float, float] = (0.0, math.inf)
    # Shown in place of the instruments once there is nothing left to show.
    blanked: str = ""


class FlightDisplay(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.picture: FlightPicture | None = None
        describe(
            self, "Primary flight display", "Airspeed, attitude, altitude, vertical speed and true heading."
        )
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def minimumSizeHint(self) -> QSize:
        return (_DESIGN * 0.3).toSize()

    def show_picture(self, picture: FlightPicture) -> None:
        if picture != self.picture:
            self.picture = picture
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        screen(self)
        if self.picture is None:
            return
        with painting(self, _DESIGN) as painter:
            if self.picture.blanked:
                text(painter, QRectF(0, 0, 400, 262), self.picture.blanked, 15, theme.MUTED.dark)
            else:
                _draw_instruments(painter, self.picture)


def _draw_instruments(painter: QPainter, picture: FlightPicture) -> None:
    state = picture.state
    rate_fpm = state.vertical_speed_mps / MPS_PER_FPM
    draw_attitude(painter, QRectF(76, 27, 212, 194), state.pitch_deg, state.roll_deg)
    limits_kt = (0.0, picture.limits_kt[1]) if state.on_ground else picture.limits_kt
    tapes.draw_speed(painter, QRectF(13, 27, 54, 194), state.airspeed_mps / MPS_PER_KNOT, limits_kt)
    tapes.draw_altitude(painter, QRectF(297, 27, 60, 194), state.altitude_m / METRES_PER_FOOT)
    tapes.draw_vertical_speed(painter, QRectF(364, 39, 25, 170), rate_fpm)
    tapes.draw_heading(painter, QRectF(82, 228, 200, 24), state.heading_deg)

    text(painter, QRectF(13, 8, 54, 16), "KT", 10, theme.MUTED.dark)
    text(painter, QRectF(297, 8, 60, 16), "FT", 10, theme.MUTED.dark)
    text(painter, QRectF(76, 8, 212, 16), picture.mode, 11, theme.GREEN.dark)
    ground_speed = f"GS {state.ground_speed_mps / MPS_PER_KNOT:.0f}"
    text(painter, QRectF(13, 230, 60, 22), ground_speed, 12, align=LEFT)
    text(painter, QRectF(285, 230, 12, 22), "T", 11, theme.MUTED.dark, LEFT)
    if abs(rate_fpm) >= 100:
        text(
            painter,
            QRectF(297, 230, 92, 22),
            f"{round(rate_fpm / 50) * 50:+d} FPM",
            12,
            theme.GREEN.dark,
            RIGHT,
        )
    height_ft = None if state.height_m is None or state.on_ground else state.height_m / METRES_PER_FOOT
    if height_ft is not None and height_ft < _RADIO_HEIGHT_BELOW_FT:
        box = QRectF(152, 198, 60, 19)
        slab(painter, box, 3, "#000000")
        text(painter, box, f"{round(height_ft / 10) * 10} RA", 12, theme.GREEN.dark, bold=True)
