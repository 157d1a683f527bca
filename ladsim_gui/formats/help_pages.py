"""The manual's pages and the glossary, as the window's help reads them."""

import re
from functools import cache
from typing import NamedTuple

from ladsim_gui.formats.resources import ASSETS, DOCS

# They are pictures of the window that the reader already has open.
_PICTURE = re.compile(r"!\[[^\]]*\]\([^)]*\)")


class Page(NamedTuple):
    title: str
    markdown: str


class Term(NamedTuple):
    name: str
    meaning: str


@cache
def pages() -> dict[str, Page]:
    """By file name."""
    texts = {path.name: path.read_text(encoding="utf-8") for path in sorted(DOCS.glob("*.md"))}
    return {
        name: Page(text.partition("\n")[0].lstrip("# "), _PICTURE.sub("", text))
        for name, text in texts.items()
    }


@cache
def glossary() -> tuple[Term, ...]:
    lines = (ASSETS / "glossary.md").read_text(encoding="utf-8").splitlines()
    rows = [line.strip("| ").split(" | ") for line in lines if line.startswith("|")]
    return tuple(Term(*cells) for cells in rows[2:])


def anchor(heading: str) -> str:
    """As GitHub makes them, so that the manual's links work in both places."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def _squeezed(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def _mentions(text: str, query: str) -> bool:
    return all(re.search(rf"(?<!\w){re.escape(word)}", text, re.IGNORECASE) for word in query.split())


def find_terms(query: str) -> list[Term]:
    """The term itself first, however it is punctuated, then those like it, then those that mention it."""
    key = _squeezed(query)
    named = [term for term in glossary() if key and key in _squeezed(term.name)]
    named.sort(key=lambda term: (_squeezed(term.name) != key, not _squeezed(term.name).startswith(key)))
    return named + [term for term in glossary() if term not in named and _mentions(term.meaning, query)]


def find_pages(query: str) -> list[str]:
    found = [name for name, page in pages().items() if _mentions(page.markdown, query)]
    counts = {name: pages()[name].markdown.casefold().count(query.strip().casefold()) for name in found}
    return sorted(found, key=lambda name: (not _mentions(pages()[name].title, query), -counts[name]))
