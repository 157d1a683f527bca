"""Parses XML in bounded memory, with no entities and nothing fetched.

The C parser builds a tree from each chunk. The elements that are complete are then handed to a reader and
dropped, which is several times faster than a Python call for every tag.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice
from typing import Protocol
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from xml.parsers import expat

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights.source import NESTING_LIMIT, ROW_LIMIT

ELEMENT_LIMIT = 8 * ROW_LIMIT
# Expat reads an unfinished tag or comment again with every chunk, so its length has to be bounded.
TEXT_LIMIT_CHARACTERS = 32_000_000
_RECORD_ELEMENTS = 500
_DECLARATION = re.compile(r"\A(\s*)<\?xml[^>]*>")
# People who paste tracks together often lose the declarations of these.
_USUAL_PREFIXES = ("gx", "kml", "atom", "xsi", "gpxx", "gpxtpx")


class XmlReader(Protocol):
    # Small elements with these names are handed over whole, never in parts.
    records: frozenset[str]

    def take(self, path: Sequence[Element], children: list[Element]) -> None:
        """Receive, in file order, the next complete children of `path[-1]`. The path starts at the root."""


class _RootFound(Exception):
    """Stops the parser at the first element."""


@lru_cache(maxsize=1024)
def local(tag: str) -> str:
    """A tag without its namespace, of which each format has several versions."""
    return tag.rpartition("}")[2]


def root_name(opening: str, origin: str) -> str:
    return _root(_without_declaration(opening), origin)[0].rpartition(":")[2]


def stream_xml(chunks: Iterator[str], origin: str, reader: XmlReader) -> bool:
    """Pass a document to a reader, and say whether it is cut short."""
    builder = TreeBuilder()
    holder = builder.start("", {})
    parser = XMLParser(target=builder)
    held = elements = idle_characters = 0
    try:
        for chunk in chain([_with_usual_prefixes(_without_declaration(next(chunks)), origin)], chunks):
            parser.feed(chunk)
            added = _count(holder, origin) - held
            elements += added
            idle_characters = 0 if added else idle_characters + len(chunk)
            if elements > ELEMENT_LIMIT:
                raise InputError(f"{origin}: the XML has more elements than the limit of {ELEMENT_LIMIT:,}")
            if idle_characters > TEXT_LIMIT_CHARACTERS:
                raise InputError(
                    f"{origin}: XML element {elements:,} is longer than the limit of "
                    f"{TEXT_LIMIT_CHARACTERS:,} characters"
                )
            _hand_over(holder, reader, reader.records)
            held = _count(holder, origin)
    except ParseError as error:
        raise _malformed(origin, *error.position, error.code) from None
    # A new element lands in the innermost one that is still open, which shows what the cut has spoilt.
    marker = builder.start("", {})
    cut = holder[-1] is not marker
    if not cut:
        del holder[-1]
        holder[0].append(marker)
    _hand_over(holder, reader, records=frozenset())
    return cut


def _hand_over(holder: Element, reader: XmlReader, records: frozenset[str]) -> None:
    """Only the last child of an element can be unfinished."""
    path, element = [], holder[0]
    while len(element):
        if local(element.tag) in records and not list(islice(element.iter(), _RECORD_ELEMENTS, None)):
            return
        path.append(element)
        if complete := element[:-1]:
            del element[:-1]
            reader.take(path, complete)
        element = element[0]


def _count(holder: Element, origin: str) -> int:
    count, level = 0, [holder]
    for _ in range(NESTING_LIMIT + 1):
        level = [child for element in level if len(element) for child in element[:]]
        if not level:
            return count
        count += len(level)
    raise InputError(
        f"{origin}: <{local(level[0].tag)[:40]}> is nested deeper than the limit of {NESTING_LIMIT} levels"
    )


def _without_declaration(opening: str) -> str:
    """The text is already decoded, and blank lines before a declaration would be an error."""
    return _DECLARATION.sub(r"\1", opening)


def _with_usual_prefixes(opening: str, origin: str) -> str:
    name, attributes, offset = _root(opening, origin)
    missing = "".join(f' xmlns:{p}="{p}"' for p in _USUAL_PREFIXES if f"xmlns:{p}" not in attributes)
    end = len(opening.encode()[:offset].decode()) + len(f"<{name}")
    return opening[:end] + missing + opening[end:]


def _root(opening: str, origin: str) -> tuple[str, dict[str, str], int]:
    """The first element's name, attributes and byte offset. Entities can only be declared before it."""
    parser = expat.ParserCreate()

    def found(name: str, attributes: dict[str, str]) -> None:
        raise _RootFound(name, attributes, parser.CurrentByteIndex)

    def doctype(name: str, _system: str | None, _public: str | None, has_declarations: bool) -> None:
        if has_declarations:
            raise InputError(
                f"{origin}, line {parser.CurrentLineNumber}: the DOCTYPE has its own declarations, and "
                "XML entities are never expanded; remove it"
            )
        if name.lower() == "html":
            found(name, {})

    parser.StartElementHandler = found
    parser.StartDoctypeDeclHandler = doctype
    try:
        parser.Parse(opening)
    except _RootFound as root:
        name, attributes, offset = root.args
        return name, attributes, offset
    except expat.ExpatError as error:
        if opening.lstrip().lower().startswith("<!doctype html"):
            return "html", {}, 0
        raise _malformed(origin, error.lineno, error.offset, error.code) from None
    raise InputError(f"{origin}: the XML has no element in its first {len(opening):,} characters")


def _malformed(origin: str, line: int, column: int, code: int) -> InputError:
    return InputError(
        f"{origin}, line {line}, column {column + 1}: the XML is damaged: {expat.ErrorString(code)}"
    )
