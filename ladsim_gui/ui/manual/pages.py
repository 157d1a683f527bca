"""The supplement as rich text, for the screen and for paper. An operator's words are always escaped."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from html import escape

from PySide6.QtGui import QFont, QPagedPaintDevice, QTextDocument

from ladsim_gui.core.training.manual import Manual, Section
from ladsim_gui.ui import theme

_NOTICE = "EXERCISE. A training aid: not an approved flight manual."


@dataclass(frozen=True)
class _Inks:
    muted: str
    accent: str
    rule: str


_ON_SCREEN, _ON_PAPER = _Inks(theme.MUTED, theme.ACCENT, theme.BORDER), _Inks("#555555", "#000000", "#bbbbbb")


def _items(section: Section, inks: _Inks, current_step: str) -> Iterator[str]:
    yield '<table width="100%" cellspacing="0" cellpadding="4" style="margin-top: 6px">'
    for each in section.items:
        is_current = bool(each.step) and each.step == current_step
        lit = f' bgcolor="{theme.ACCENT_FILL}"' if is_current else ""
        cell = f'style="border-top: 1px solid {inks.rule}"'
        yield f"<tr{lit}><td {cell}><b>{'▶ ' * is_current}{escape(each.item)}</b></td>"
        colour = theme.TEXT if is_current else inks.accent
        yield f'<td align="right" {cell}><b style="color: {colour}">{escape(each.action)}</b></td></tr>'
        if each.note:
            colour = theme.TEXT if is_current else inks.muted
            cell = f'colspan="2" style="color: {colour}; padding-top: 0"'
            yield f"<tr{lit}><td {cell}>{escape(each.note)}</td></tr>"
    yield "</table>"


def _section(section: Section, inks: _Inks, current_step: str = "") -> Iterator[str]:
    yield f'<h3 style="margin: 20px 0 0 0">{escape(section.title)}</h3>'
    yield f'<p style="color: {inks.muted}; margin: 0">{escape(section.paragraph)}</p>'
    yield from (f'<p style="margin: 7px 0 0 0">{escape(text)}</p>' for text in section.text)
    if section.points:
        points = "".join(f'<li style="margin-top: 4px">{escape(point)}</li>' for point in section.points)
        yield f'<ul style="margin: 0 0 0 16px; -qt-list-indent: 0">{points}</ul>'
    if section.items:
        yield from _items(section, inks, current_step)


def _title(manual: Manual, inks: _Inks) -> str:
    standing = f"{escape(manual.revision)} {_NOTICE}"
    return f'<h2>{escape(manual.title)}</h2><p style="color: {inks.muted}">{standing}</p>'


def screen_html(manual: Manual, shown: Iterable[int], walked: tuple[int, str] | None) -> str:
    """`walked` is the section being walked through, and the title of the step that is due."""
    parts = [] if walked else [_title(manual, _ON_SCREEN)]
    for index in shown:
        section = manual.sections[index]
        parts.append(f'<a name="section-{index}"></a>')
        parts += _section(section, _ON_SCREEN, walked[1] if walked and walked[0] == index else "")
        if section.lesson and not (walked and walked[0] == index):
            parts.append(f'<p style="margin: 6px 0 0 0"><a href="walk:{index}">Walk through it live</a></p>')
    return "".join(parts)


def print_manual(manual: Manual, device: QPagedPaintDevice) -> None:
    document = QTextDocument()
    font = QFont(theme.TEXT_FAMILY)
    font.setPointSizeF(10)
    document.setDefaultFont(font)
    sections = (part for section in manual.sections for part in _section(section, _ON_PAPER))
    document.setHtml(
        f'<body style="color: black">{_title(manual, _ON_PAPER)}{"".join(sections)}<p>{_NOTICE}</p></body>'
    )
    document.print_(device)
