"""The map's layers, colours and pens. Nothing here is red or amber: those belong to alerts."""

import math
from enum import Enum

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage, QPen

from ladsim_gui.ui import theme

SPACE = theme.WELL
UNDRAWN = "#132330"
SEA = "#0f2842"
LAND = "#293b34"
SHORE = "#6a8f88"
BORDER = "#8d9a94"
FIR = "#7f86c9"
GRATICULE = "#269fb8d0"
GRATICULE_TEXT = "#97aec4"
COUNTRY_TEXT = "#93a59c"
TOWN_TEXT = "#c2ccd0"
AIRPORT_TEXT = "#93b0e0"
HALO = "#0a121b"
PLATE = "#d90d141d"

TRACK = theme.TEXT
FIX = theme.ACCENT
FIX_EDGE = "#1f7896"
LOST = "#b4bfcc"
CANCELLATION = theme.GREEN
DATUM = theme.DATUM

# Heights in metres, and their colours.
SEA_TINTS = ((-7000, "#071425"), (-4500, "#0a1c32"), (-2500, "#0c233c"), (-250, "#0f2a45"), (0, "#12304b"))
LAND_TINTS = ((0, "#283a32"), (300, "#2d3f35"), (1000, "#36443a"), (2500, "#424a43"), (5500, "#535957"))


class Layer(Enum):
    """What the Layers menu can hide."""

    RELIEF = "Relief and depth"
    BORDERS = "Borders and country names"
    FIRS = "Flight information regions"
    TOWNS = "Towns"
    AIRPORTS = "Airports"
    GRATICULE = "Latitude and longitude"
    LEGEND = "Legend"


def pen(colour: str | QColor, width_px: float = 1.0, dashes: tuple[float, ...] = ()) -> QPen:
    result = QPen(QColor(colour), width_px)
    result.setCapStyle(Qt.PenCapStyle.FlatCap)
    result.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if dashes:
        result.setDashPattern(dashes)
    return result


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def blank_image(width_px: float, height_px: float, pixel_ratio: float) -> QImage:
    """Transparent, and as sharp as the screen."""
    width, height = math.ceil(width_px * pixel_ratio), math.ceil(height_px * pixel_ratio)
    image = QImage(width, height, QImage.Format.Format_ARGB32_Premultiplied)
    image.setDevicePixelRatio(pixel_ratio)
    image.fill(Qt.GlobalColor.transparent)
    return image
