"""Paints the base map of one view into a picture. It touches no widget, so any thread may call it.

Qt holds Python's lock while it paints, so the work is done in many short calls and never one long one.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPolygonF, QRadialGradient
from shiboken6 import VoidPtr

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.formats.basemap import Detail, OutlineKind, load_outlines
from ladsim_gui.ui.map import style
from ladsim_gui.ui.map.graticule import Lines, graticule
from ladsim_gui.ui.map.place_names import PlaceNames, place_names
from ladsim_gui.ui.map.projection import geocentric, point_of
from ladsim_gui.ui.map.relief import relief_brushes
from ladsim_gui.ui.map.style import Layer
from ladsim_gui.ui.map.view import Frame, View

MARGIN_PX = 160
FINE_BELOW_M_PER_PX = 2500
MEDIUM_BELOW_M_PER_PX = 16_000
POINTS_PER_STROKE = 200
CAVEAT_BELOW_M_PER_PX = 25
CAVEAT_WITHIN_M = 5000


@dataclass(frozen=True, eq=False)
class BasePicture:
    """`image` shows `view` and a margin round it. Names are left to be written over it, live."""

    view: View
    layers: frozenset[Layer]
    image: QImage
    names: PlaceNames
    graticule: tuple[Lines, Lines] | None
    caveat: str

    def suits(self, view: View, layers: frozenset[Layer]) -> bool:
        """Whether sliding this picture shows that view well, with margin to spare."""
        same_scale = replace(view, centre=self.view.centre, up_deg=self.view.up_deg) == self.view
        left_turned = self.view.up_deg and not view.up_deg
        if layers != self.layers or not same_scale or left_turned:
            return False
        drift_px = math.hypot(*self.view.projection.project(point_of(view.centre))) / view.m_per_px
        return drift_px <= (2 if view.shows_horizon else MARGIN_PX / 2)


def polygon(points_px: Floats) -> QPolygonF:
    """Filled through its memory. pyqtgraph can do that too, but the start screen should not wait for it."""
    result = QPolygonF()
    if len(points_px):
        result.resize(len(points_px))
        memory = VoidPtr(result.data(), 16 * len(points_px), True)  # type: ignore[call-arg, arg-type]
        np.frombuffer(memory, np.float64).reshape(-1, 2)[:] = points_px  # type: ignore[call-overload]
    return result


@cache
def _geometry_m(kind: OutlineKind, detail: Detail) -> tuple[Floats, Floats, Floats]:
    """Every point, and the centre and radius of a ball round each part."""
    outlines = load_outlines(kind, detail)
    # Single precision is good to half a metre, and these are among the largest arrays in the program.
    pieces_deg = np.array_split(outlines.points_deg, len(outlines.points_deg) // 20_000 + 1)
    points_m: Any = np.vstack([geocentric(*piece.T[::-1]).astype(np.float32) for piece in pieces_deg])
    low_m, high_m = (extreme.reduceat(points_m, outlines.starts[:-1]) for extreme in (np.minimum, np.maximum))
    # The ground inside a ring bulges beyond the ring's own box.
    return points_m, (low_m + high_m) / 2, 0.55 * np.linalg.norm(high_m - low_m, axis=1)


def _parts_px(kind: OutlineKind, detail: Detail, frame: Frame) -> Iterator[tuple[int, Floats]]:
    """The number and the pixels of each part that may be in sight."""
    points_m, centres_m, radii_m = _geometry_m(kind, detail)
    chord_m = 2 * frame.projection.globe_radius_m * math.sin(math.radians(frame.view.radius_deg) / 2)
    near = np.linalg.norm(centres_m - point_of(frame.view.centre), axis=1) < chord_m + radii_m
    near &= radii_m > frame.view.m_per_px / 8
    starts = load_outlines(kind, detail).starts
    lengths = np.diff(starts)
    points_px = frame.plane_to_px(frame.projection.project_to_horizon(points_m[np.repeat(near, lengths)]))
    yield from zip(
        np.flatnonzero(near).tolist(), np.split(points_px, lengths[near].cumsum())[:-1], strict=True
    )


def _stroke(painter: QPainter, line_px: Floats) -> None:
    for start in range(0, len(line_px) - 1, POINTS_PER_STROKE):
        painter.drawPolyline(polygon(line_px[start : start + POINTS_PER_STROKE + 1]))


def _paint_surface(painter: QPainter, frame: Frame, detail: Detail, *, relief: bool) -> None:
    sea, land = relief_brushes(frame) if relief else (QBrush(QColor(style.SEA)), QBrush(QColor(style.LAND)))
    painter.setPen(Qt.PenStyle.NoPen)
    for top_px in range(0, frame.view.height_px, 200):
        painter.fillRect(0, top_px, frame.view.width_px, 200, sea)
    # Not antialiased, or the cuts between tiles would show. The shore lines cover the rough edges.
    for kind in ("land", "lakes"):
        dry = load_outlines(kind, detail).dry
        for index, ring_px in _parts_px(kind, detail, frame):
            painter.setBrush(land if dry[index] else sea)
            painter.drawPolygon(polygon(ring_px))


def _paint_horizon(painter: QPainter, frame: Frame) -> None:
    """Darken the globe towards its edge, ring it with a thin haze, and black out what lies beyond."""
    radius_px = frame.projection.globe_radius_m / frame.view.m_per_px
    outer_px = radius_px + 14
    gradient = QRadialGradient(QPointF(*frame.plane_to_px(frame.projection.globe_centre_m)), outer_px)
    for at_px, colour in (
        (0.7 * radius_px, style.faded(style.SPACE, 0.0)),
        (radius_px - 2, style.faded(style.SPACE, 0.45)),
        (radius_px - 0.5, QColor(style.HAZE)),
        (radius_px + 3, QColor(style.OUTER_HAZE)),
        (outer_px, QColor(style.SPACE)),
    ):
        gradient.setColorAt(at_px / outer_px, colour)
    for top_px in range(0, frame.view.height_px, 100):
        painter.fillRect(0, top_px, frame.view.width_px, 100, gradient)


def _caveat(view: View) -> str:
    """Close up, a crisp shore line would be trusted far beyond its accuracy."""
    if view.m_per_px >= CAVEAT_BELOW_M_PER_PX:
        return ""
    away_m = _geometry_m("shores", Detail.FINE)[0] - point_of(view.centre).astype(np.float32)
    nearest_m = math.sqrt(np.einsum("ij,ij->i", away_m, away_m).min())
    return "Shores may be a mile or more out" if nearest_m < view.radius_m + CAVEAT_WITHIN_M else ""


def paint_base_picture(view: View, layers: frozenset[Layer]) -> BasePicture:
    margin_px = 0 if view.shows_horizon else MARGIN_PX
    whole = replace(view, width_px=view.width_px + 2 * margin_px, height_px=view.height_px + 2 * margin_px)
    frame = whole.frame()
    detail = Detail.FINE if view.m_per_px < FINE_BELOW_M_PER_PX else Detail.MEDIUM
    detail = detail if view.m_per_px < MEDIUM_BELOW_M_PER_PX else Detail.COARSE
    lines = graticule(whole) if Layer.GRATICULE in layers else None

    image = style.blank_image(whole.width_px, whole.height_px, view.pixel_ratio)
    image.reinterpretAsFormat(QImage.Format.Format_RGB32)  # Opaque, so it is copied and not blended.
    with QPainter(image) as painter:
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        _paint_surface(painter, frame, detail, relief=Layer.RELIEF in layers)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        # Qt draws lines one device pixel wide many times faster, and dense coasts look finer for it.
        width_px = 1.0 if view.m_per_px < FINE_BELOW_M_PER_PX / 5 else 1 / view.pixel_ratio
        strokes: dict[OutlineKind, QColor] = {"shores": style.faded(style.SHORE, 0.85)}
        if Layer.BORDERS in layers:
            strokes["borders"] = style.faded(style.BORDER, 0.7)
        if Layer.FIRS in layers:
            strokes["firs"] = style.faded(style.FIR, 0.6)
        for kind, colour in strokes.items():
            painter.setPen(style.pen(colour, width_px))
            for _, line_px in _parts_px(kind, detail, frame):
                _stroke(painter, line_px)
        painter.setPen(style.pen(style.GRATICULE))
        for family in lines or ():
            for line_px in frame.plane_to_px(family.plane_m):
                edges = np.flatnonzero(np.diff(np.isfinite(line_px[:, 0]), prepend=False, append=False))
                for start, end in edges.reshape(-1, 2):
                    painter.drawPolyline(polygon(line_px[start:end]))
        if whole.shows_horizon:
            _paint_horizon(painter, frame)
    return BasePicture(view, layers, image, place_names(view.frame(), frame, layers), lines, _caveat(view))
