"""The map on which the route's ends are dragged, with the flight that results."""

import math
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QPainter
from PySide6.QtWidgets import QWidget

from ladsim_gui.core.flight.geodesy import Floats, Position, bearing_and_distance, travel
from ladsim_gui.core.notation import format_distance, format_position
from ladsim_gui.formats.airports import find_airport, nearest_airports
from ladsim_gui.formats.drafts.keys import value_at
from ladsim_gui.formats.drafts.preview import Preview
from ladsim_gui.formats.drafts.schema import is_number, point_table, time_text
from ladsim_gui.ui import theme
from ladsim_gui.ui.editor.events import EventList
from ladsim_gui.ui.map import framing, style
from ladsim_gui.ui.map.canvas import LEAST_DRAG_PX, ZOOM_STEP, MapCanvas
from ladsim_gui.ui.map.extension import MapExtension
from ladsim_gui.ui.map.labels import ANY_SIDE, Labeller, Text
from ladsim_gui.ui.map.projection import Projection, geocentric, point_of, position_of
from ladsim_gui.ui.map.symbols import Symbol, draw_symbol
from ladsim_gui.ui.map.view import Frame
from ladsim_gui.ui.widgets import button, describe, row

HANDLE_PX, SNAP_PX = 8, 12
# From further away, small airfields lie so close together that no point could be chosen between them.
_SMALL_AIRFIELDS_M_PER_PX = 400
_LEAST_RADIUS_M, _MOST_POINTS, _MOST_EVENTS = 25_000.0, 1500, 60
_ENDS = {"flown": ("origin", "destination"), "appendix-a": ("origin",)}
_CAPTIONS = {"origin": "From", "destination": "To"}


def _position(place: Any) -> Position | None:
    if isinstance(place, str):
        return airport.position if (airport := find_airport(place)) else None
    north, east = value_at(place, ("latitude_deg",)), value_at(place, ("longitude_deg",))
    return Position(north, east) if is_number(north) and is_number(east) and abs(north) <= 90 else None


def _track_m(preview: Preview) -> Floats:
    path = preview.trajectory
    last = path.index_at(preview.flown_ms)
    kept = np.linspace(0, last, min(last + 1, _MOST_POINTS)).astype(int)
    return geocentric(path.latitude_deg[kept], path.longitude_deg[kept])


class RouteLayer(MapExtension):
    def __init__(self, canvas: MapCanvas, events: EventList) -> None:
        self._canvas, self._events, self._editing = canvas, events, events.editing
        self._held: tuple[str, Floats] | None = None
        self._dragged: Any = None

    @property
    def preview(self) -> Preview | None:
        return self._editing.review.preview if self._editing.review else None

    def ends(self) -> dict[str, tuple[Position, Any]]:
        """Those that can be dragged, each with the way that the draft gives it."""
        kind = str(self._editing.value(self._editing.in_scenario("flight", "kind")))
        places = {
            name: self._editing.value(self._editing.in_scenario("flight", name))
            for name in _ENDS.get(kind, ())
        }
        if kind == "appendix-a":
            places["origin"] = places["origin"] or point_table(0, 0)
        if self._held and self._dragged:
            places[self._held[0]] = self._dragged
        return {name: (at, place) for name, place in places.items() if (at := _position(place))}

    def points_m(self) -> Floats:
        ends_m = [point_of(position) for position, _ in self.ends().values()]
        return np.vstack([np.empty((0, 3)), *ends_m, *([_track_m(self.preview)] if self.preview else [])])

    def paint_under(self, painter: QPainter, frame: Frame) -> None:
        lines = []
        if len(ends := [position for position, _ in self.ends().values()]) == 2:
            bearing_deg, length_m = bearing_and_distance(*ends)
            route = [travel(ends[0], bearing_deg, along_m)[0] for along_m in np.linspace(0, length_m, 64)]
            lines.append((geocentric(*np.array(route).T), style.pen(theme.ACCENT, 1.4, (5, 4))))
        if self.preview and not self._dragged:
            lines.append((_track_m(self.preview), style.pen(style.TRACK, 2)))
        for points_m, pen in lines:
            painter.strokePath(pg.arrayToQPath(*frame.to_px(points_m).T, connect="finite"), pen)

    def paint_over(self, labeller: Labeller, frame: Frame) -> None:
        captions, ends = [], self.ends()
        for name, (position, place) in ends.items():
            airport = find_airport(place) if isinstance(place, str) else None
            words = f"{airport.icao} {airport.name}" if airport else format_position(*position)
            lines = [Text(_CAPTIONS[name], theme.ACCENT, 12, bold=True), Text(words, theme.TEXT)]
            if name == "destination" and "origin" in ends:
                length = format_distance(bearing_and_distance(ends["origin"][0], position)[1])
                lines[0] = lines[0]._replace(words=f"To, {length}")
            captions.append((position, lines, HANDLE_PX, theme.ACCENT))
        if (preview := self.preview) and not self._dragged:
            labeller.avoid(frame.to_px(_track_m(preview)))
            captions += self._happenings(preview)
        placed = [(frame.position_to_px(position), *rest) for position, *rest in captions]
        placed = [each for each in placed if ((each[0] > 0) & (each[0] < frame.size_px)).all()]
        for (x, y), _, radius_px, colour in placed:
            labeller.reserve_round(x, y, radius_px)
            labeller.painter.setPen(style.pen(colour or style.TRACK, 2))
            labeller.painter.setBrush(QColor(style.HALO))
            if colour:
                labeller.painter.drawEllipse(QPointF(x, y), radius_px, radius_px)
            else:
                draw_symbol(labeller.painter, Symbol.END, x, y)
        for (x, y), lines, radius_px, _ in placed:
            if len(lines) > 1 or lines[0].bold:
                labeller.point_out(lines, x, y, radius_px + 4)
            else:
                labeller.write(lines, x, y, ANY_SIDE, radius_px + 4)

    def _happenings(self, preview: Preview) -> list[tuple[Position, list[Text], int, str]]:
        """Each with the radius and the colour of its ring. The accident has a symbol instead."""
        found = []
        if end := preview.end:
            surface, kind = "water" if preview.in_water else "land", "" if end.survivable else "not "
            title = Text(f"Accident at {time_text(end.t_ms // 1000)}", theme.TEXT, 12, bold=True)
            found.append((end.position, [title, Text(f"on {surface}, {kind}survivable", theme.TEXT)], 6, ""))
        for cued in self._events.cued[:_MOST_EVENTS]:
            if cued.t_s is not None and cued.t_s * 1000 <= preview.flown_ms:
                position = preview.trajectory.state_at(round(cued.t_s * 1000)).position
                title = Text(cued.title, theme.TEXT, bold=cued.index_in_script == self._events.index)
                found.append((position, [title], 3, style.TRACK))
        return found

    def grab(self, frame: Frame, point_px: Floats, position: Position) -> bool:
        gaps_px = {
            name: math.dist(frame.position_to_px(at), point_px) for name, (at, _) in self.ends().items()
        }
        near = [name for name, gap_px in gaps_px.items() if gap_px <= 2 * HANDLE_PX]
        self._held = (min(near, key=gaps_px.__getitem__), point_px) if near else None
        return bool(near)

    def drag(self, position: Position) -> None:
        frame = self._canvas.frame
        here_px = frame.position_to_px(position)
        if self._held is None or (not self._dragged and math.dist(here_px, self._held[1]) < LEAST_DRAG_PX):
            return
        (airport,) = nearest_airports(position, 1, large_only=frame.view.m_per_px > _SMALL_AIRFIELDS_M_PER_PX)
        free = QGuiApplication.keyboardModifiers() & Qt.KeyboardModifier.ShiftModifier
        snaps = not free and math.dist(frame.position_to_px(airport.position), here_px) <= SNAP_PX
        self._dragged = airport.icao if snaps else point_table(*position)

    def release(self) -> None:
        held, place, self._held, self._dragged = self._held, self._dragged, None, None
        if held and place:
            self._editing.set(self._editing.in_scenario("flight", held[0]), place, f"moving the {held[0]}")


class RouteMap(MapCanvas):
    def __init__(self, parent: QWidget, events: EventList) -> None:
        super().__init__(parent)
        tip = "Drag the rings to move the route. They snap to airports, unless Shift is held. Arrows pan."
        describe(self, "Route map", tip)
        self.route = RouteLayer(self, events)
        self.extensions.append(self.route)
        self._keys = {
            "0": button("Fit", "Show the whole flight. [0]", self.fit),
            "+": button("+", "Zoom in. [+]", lambda: self.zoom(ZOOM_STEP)),
            "-": button("−", "Zoom out. [−]", lambda: self.zoom(1 / ZOOM_STEP)),
        }
        self.controls += self._keys.values()
        self.setLayout(line := row(*self.controls, None, spacing=4))
        line.setContentsMargins(8, 8, 8, 8)
        line.setAlignment(Qt.AlignmentFlag.AlignTop)
        # Until the author moves the map, it keeps the flight in view.
        self._left_alone = True
        self._ends_seen: set[Position] = set()
        for moved in (self.panned, self.zoomed):
            moved.connect(self._hold_still)
        self.resized.connect(lambda: self._left_alone and self.fit())
        events.editing.opened.connect(self.fit)
        events.editing.changed.connect(self.redraw)
        events.editing.reviewed.connect(self._keep_in_view)
        events.chosen.connect(self.redraw)

    def _hold_still(self) -> None:
        self._left_alone = False

    def _in_sight(self, points_m: Floats) -> bool:
        points_px = self.frame.to_px(points_m)
        return bool(((points_px > 0) & (points_px < self.frame.size_px)).all())

    def _keep_in_view(self) -> None:
        """An end that was typed is always brought into sight."""
        ends = {position for position, _ in self.route.ends().values()}
        typed = any(not self._in_sight(point_of(position)) for position in ends - self._ends_seen)
        if typed or (self._left_alone and not (ends and self._in_sight(self.route.points_m()))):
            self.fit()
        self._ends_seen = ends

    def fit(self) -> None:
        self._left_alone = True
        if len(points_m := self.route.points_m()):
            projection = Projection(position_of(points_m.mean(axis=0)))
            plane_m = projection.project_to_horizon(points_m)
            centre = position_of(projection.unproject((plane_m.min(axis=0) + plane_m.max(axis=0)) / 2))
            radius_m = np.linalg.norm(Projection(centre).project_to_horizon(points_m), axis=1).max()
            self.aim(centre, framing.circle_m_per_px(max(0.8 * radius_m, _LEAST_RADIUS_M), self.view))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if control := self._keys.get(event.text().replace("=", "+")):
            control.click()
        else:
            super().keyPressEvent(event)
