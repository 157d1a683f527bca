"""The pages that ladsim's reports are set on. Each says EXERCISE."""

import io
import unicodedata
from collections.abc import Iterable, Sequence
from textwrap import shorten

from fpdf import FPDF
from fpdf.fonts import TTFFont

from ladsim_gui.formats.case_report.chart import HEIGHT_IN, WIDTH_IN
from ladsim_gui.formats.resources import ASSETS

INK, MUTED, RULE, ACCENT = "#1c2530", "#5d6f80", "#d5dce3", "#0b5d82"
_MARGIN_MM, _TOP_MM, LINE_MM = 15, 22, 4.0
_FONTS = {
    ("inter", ""): "Inter-Regular.otf",
    ("inter", "B"): "Inter-Bold.otf",
    ("mono", ""): "JetBrainsMono-Regular.ttf",
}
_NO_GLYPH = "□"


class Paper(FPDF):
    def __init__(self, title: str, as_at: str, notice: str) -> None:
        super().__init__(format="A4")
        self._title, self._as_at, self._notice = title, as_at, notice
        for (family, style), name in _FONTS.items():
            self.add_font(family, style, ASSETS / "fonts" / name)
        self.set_fallback_fonts(["inter", "mono"], exact_match=False)
        self._known = {
            code for font in self.fonts.values() if isinstance(font, TTFFont) for code in font.cmap
        }
        self.alias_nb_pages("")  # Or {nb} in a note would become the number of pages.
        self.set_margins(_MARGIN_MM, _TOP_MM)
        self.set_auto_page_break(True, 18)
        self.c_margin = 0
        self.set_title(f"EXERCISE {self.printable(title)}")
        self.set_creator("ladsim")
        self.set_draw_color(RULE)
        self.add_page()
        self.pen(17, bold=True)
        self.paragraph(title, 10)

    def header(self) -> None:
        self.set_y(11)
        self.pen(10, ACCENT, bold=True)
        self.cell(25, 6, "EXERCISE", border="B")
        self.pen(8, MUTED)
        self.cell(
            0,
            6,
            self.printable(f"{shorten(self._title, 60, placeholder='…')} · {self._as_at}"),
            border="B",
            align="R",
        )
        self.set_y(_TOP_MM)

    def footer(self) -> None:
        self.set_y(-14)
        self.pen(7.5, MUTED)
        self.cell(150, 5, self._notice)
        self.cell(0, 5, f"Page {self.page_no()}", align="R")

    def pen(self, size_pt: float, colour: str = INK, *, bold: bool = False, family: str = "inter") -> None:
        self.set_font(family, "B" if bold else "", size_pt)
        self.set_text_color(colour)

    def printable(self, text: str) -> str:
        """A letter that the fonts lack shows as a box, where it would otherwise vanish."""
        text = unicodedata.normalize("NFC", text).expandtabs(4)
        return "".join(each if each == "\n" or ord(each) in self._known else _NO_GLYPH for each in text)

    def paragraph(self, text: str, line_mm: float = LINE_MM, width_mm: float = 0) -> None:
        self.multi_cell(width_mm, line_mm, self.printable(text), align="L", new_x="LMARGIN", new_y="NEXT")

    def keep(self, height_mm: float) -> None:
        if self.will_page_break(height_mm):
            self.add_page()

    def section(self, heading: str, remark: str = "") -> None:
        self.ln(4)
        self.keep(35)
        self.pen(11, bold=True)
        self.paragraph(heading, 6)
        if remark:
            self.pen(8, MUTED)
            self.paragraph(remark)
        self.ln(1)

    def rows(self, rows: Iterable[Sequence[str]], *widths_mm: float) -> None:
        """The last column takes the rest, and may run over a page, which fpdf's own tables refuse."""
        for cells in rows:
            self.keep(3 * LINE_MM)
            self.line(self.l_margin, self.y, self.w - self.r_margin, self.y)
            top_mm = bottom_mm = self.y + 0.5
            left_mm, page = self.l_margin, self.page
            for column, (text, width_mm) in enumerate(zip(cells, (*widths_mm, 0), strict=True)):
                self.set_xy(left_mm, top_mm)
                self.pen(8.5, INK if column else MUTED)
                self.paragraph(text, width_mm=max(width_mm - 2, 0))
                left_mm += width_mm
                bottom_mm = max(bottom_mm, self.y) if self.page == page else self.y
            self.set_y(bottom_mm + 0.5)

    def chart(self, picture: io.BytesIO) -> None:
        self.ln(4)
        self.image(picture, w=self.epw, h=self.epw * HEIGHT_IN / WIDTH_IN)
