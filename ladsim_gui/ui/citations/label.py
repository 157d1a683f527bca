"""A plain-text label whose citations are links. The text is never markup: links are only painted on it."""

from PySide6.QtCore import QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QFont, QMouseEvent, QPainter, QPaintEvent, QTextLayout, QTextOption
from PySide6.QtWidgets import QLabel

from ladsim_gui.ui.citations import show_paragraph
from ladsim_gui.ui.citations.links import link_format, links_in, qt_length


class CitingLabel(QLabel):
    def __init__(self, text: str = "") -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self._laid_out: tuple[tuple[str, QRect, QFont], QTextLayout] | None = None

    def follow_theme(self) -> None:
        self._laid_out = None

    def shown_text(self) -> str:
        return self.text()

    def link_areas(self) -> list[tuple[QRectF, str]]:
        """Each link in sight, once for every line that it lies on, with the paragraph's id."""
        links = links_in(self.text())
        if not links:
            return []
        layout, areas = self._layout(), []
        for line in map(layout.lineAt, range(layout.lineCount())):
            for link in links:
                start = max(link.start, line.textStart())
                end = min(link.end, line.textStart() + line.textLength())
                if start < end:
                    left, right = (line.cursorToX(at)[0] for at in (start, end))  # type: ignore[index]
                    area = QRectF(left, line.y(), right - left, line.height())
                    areas.append((area.translated(layout.position()), link.id))
        return areas

    def _layout(self) -> QTextLayout:
        key = (self.text(), self.contentsRect(), self.font())
        if self._laid_out is None or self._laid_out[0] != key:
            self._laid_out = key, self._lay_out(key[1])
        return self._laid_out[1]

    def _lay_out(self, room: QRect) -> QTextLayout:
        shown = self.shown_text()
        layout = QTextLayout(shown.replace("\n", "\N{LINE SEPARATOR}"), self.font())
        option = QTextOption(self.alignment() & Qt.AlignmentFlag.AlignHorizontal_Mask)
        modes = QTextOption.WrapMode
        option.setWrapMode(modes.WordWrap if self.wordWrap() else modes.ManualWrap)
        layout.setTextOption(option)
        ranges = []
        for link in links_in(self.text()):
            if link.start < qt_length(shown):
                ranges.append(each := QTextLayout.FormatRange())
                each.start, each.length, each.format = link.start, link.end - link.start, link_format()
        layout.setFormats(ranges)
        layout.setCacheEnabled(True)
        layout.beginLayout()
        height = 0.0
        while (line := layout.createLine()).isValid():
            line.setLineWidth(room.width())
            line.setPosition(QPointF(0, height))
            height += line.height()
        layout.endLayout()
        flags, spare = Qt.AlignmentFlag, room.height() - height
        share = 0.5 if self.alignment() & flags.AlignVCenter else bool(self.alignment() & flags.AlignBottom)
        layout.setPosition(QPointF(room.left(), room.top() + max(0, int(spare * share))))
        return layout

    def _link_at(self, event: QMouseEvent) -> str | None:
        return next((name for area, name in self.link_areas() if area.contains(event.position())), None)

    def paint_plain(self, event: QPaintEvent) -> None:
        super().paintEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not links_in(self.text()) or self.hasSelectedText():
            self.paint_plain(event)
            return
        self.setMouseTracking(True)
        with QPainter(self) as painter:
            self.drawFrame(painter)
            painter.setPen(self.palette().color(self.foregroundRole()))
            self._layout().draw(painter, QPointF())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self.setCursor(Qt.CursorShape.PointingHandCursor) if self._link_at(event) else self.unsetCursor()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() is Qt.MouseButton.LeftButton and (name := self._link_at(event)):
            show_paragraph(name, self)
        else:
            super().mousePressEvent(event)
