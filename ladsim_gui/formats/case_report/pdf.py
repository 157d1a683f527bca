"""Sets the case report."""

import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path

from fpdf import FPDF
from fpdf.fonts import TTFFont

from ladsim_gui.formats.case_report.chart import HEIGHT_IN, WIDTH_IN, chart_png
from ladsim_gui.formats.case_report.snapshot import CaseSnapshot
from ladsim_gui.formats.resources import ASSETS
from ladsim_gui.formats.writing import write_atomically

_INK, _MUTED, _RULE, _ACCENT = "#1c2530", "#5d6f80", "#d5dce3", "#0b5d82"
_MARGIN_MM, _TOP_MM, _LINE_MM, _MONO_LINE_MM = 15, 22, 4.0, 3.2
_FONTS = {
    ("inter", ""): "Inter-Regular.otf",
    ("inter", "B"): "Inter-Bold.otf",
    ("mono", ""): "JetBrainsMono-Regular.ttf",
}
_NO_GLYPH = "□"


class _Report(FPDF):
    def __init__(self, case: CaseSnapshot) -> None:
        super().__init__(format="A4")
        self._case = case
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
        self.set_title(f"EXERCISE {self._printable(case.title)}")
        self.set_creator("ladsim")
        self.set_draw_color(_RULE)
        self.add_page()

    def header(self) -> None:
        self.set_y(11)
        self.pen(10, _ACCENT, bold=True)
        self.cell(25, 6, "EXERCISE", border="B")
        self.pen(8, _MUTED)
        self.cell(0, 6, self._printable(f"{self._case.title} · {self._case.as_at}"), border="B", align="R")
        self.set_y(_TOP_MM)

    def footer(self) -> None:
        self.set_y(-14)
        self.pen(7.5, _MUTED)
        self.cell(
            150,
            5,
            "EXERCISE. Made by ladsim from what had reached the RCC. Not for real SAR operations.",
        )
        self.cell(0, 5, f"Page {self.page_no()}", align="R")

    def pen(self, size_pt: float, colour: str = _INK, *, bold: bool = False, family: str = "inter") -> None:
        self.set_font(family, "B" if bold else "", size_pt)
        self.set_text_color(colour)

    def _printable(self, text: str) -> str:
        """A letter that the fonts lack shows as a box, where it would otherwise vanish."""
        text = unicodedata.normalize("NFC", text).expandtabs(4)
        return "".join(each if each == "\n" or ord(each) in self._known else _NO_GLYPH for each in text)

    def paragraph(self, text: str, line_mm: float = _LINE_MM, width_mm: float = 0) -> None:
        self.multi_cell(width_mm, line_mm, self._printable(text), align="L", new_x="LMARGIN", new_y="NEXT")

    def keep(self, height_mm: float) -> None:
        if self.will_page_break(height_mm):
            self.add_page()

    def section(self, heading: str, remark: str = "") -> None:
        self.ln(4)
        self.keep(35)
        self.pen(11, bold=True)
        self.paragraph(heading, 6)
        if remark:
            self.pen(8, _MUTED)
            self.paragraph(remark)
        self.ln(1)

    def rows(self, rows: Iterable[Sequence[str]], *widths_mm: float) -> None:
        """The last column takes the rest, and may run over a page, which fpdf's own tables refuse."""
        for cells in rows:
            self.keep(3 * _LINE_MM)
            self.line(self.l_margin, self.y, self.w - self.r_margin, self.y)
            top_mm = bottom_mm = self.y + 0.5
            left_mm, page = self.l_margin, self.page
            for column, (text, width_mm) in enumerate(zip(cells, (*widths_mm, 0), strict=True)):
                self.set_xy(left_mm, top_mm)
                self.pen(8.5, _INK if column else _MUTED)
                self.paragraph(text, width_mm=max(width_mm - 2, 0))
                left_mm += width_mm
                bottom_mm = max(bottom_mm, self.y) if self.page == page else self.y
            self.set_y(bottom_mm + 0.5)


def report_bytes(case: CaseSnapshot) -> bytes:
    report = _Report(case)
    report.pen(17, bold=True)
    report.paragraph(case.title, 10)
    report.rows(case.facts, 32)
    if case.features:
        report.ln(4)
        report.image(chart_png(case.features), w=report.epw, h=report.epw * HEIGHT_IN / WIDTH_IN)
    report.keep(20 + len(case.worksheet) * (_LINE_MM + 1))
    report.section("Search worksheet", case.worksheet_remark)
    report.rows(
        ((line.quantity, line.symbol, line.result, line.formula) for line in case.worksheet), 46, 12, 26
    )
    report.section("Log", "Times are UTC." if case.log else "Nothing has been logged.")
    report.rows(case.log, 32)
    report.section("Main messages", case.messages_remark)
    for heading, text in case.messages:
        report.ln(2)
        report.keep(min(text.count("\n") + 3, 16) * _MONO_LINE_MM)
        report.pen(8.5, bold=True)
        report.paragraph(heading, 5)
        report.pen(7.5, family="mono")
        report.paragraph(text, _MONO_LINE_MM)
    return bytes(report.output())


def write_report(path: Path, case: CaseSnapshot) -> None:
    """Whatever was at `path` stays there until the new report is complete."""
    write_atomically(path, report_bytes(case))
