"""Finds the header and rows of a delimited table, however it was saved."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights.recorded_flight import RecordedFlight

ROW_LIMIT = 500_000
HEADER_SEARCH_LINES = 50
_LONGEST_HEADER = 20_000
_LONGEST_REMARK_LINES = 20
_SEPARATORS = ",;\t| "
# A spreadsheet's #N/A or #REF! in the first cell does not make a comment of the row.
_COMMENT = re.compile(r"\s*#(?!N/A|[A-Z/0]+[!?])")


@dataclass
class Table:
    """The cells of the columns that a format knows, and the line of the file that each row is on."""

    path: Path
    separator: str
    columns: dict[str, list[str]]
    other_columns: list[str]
    lines: list[int] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def error(self, row: int, column: str, cause: str) -> InputError:
        """An error about one cell. `cause` continues a sentence that starts with the cell's text."""
        cell = self.columns[column][row]
        shown = repr(cell if len(cell) <= 40 else cell[:40] + "…") if cell else "an empty cell"
        return InputError(f"{self.path}, line {self.lines[row]}, column {column}: {shown} {cause}")


@dataclass(frozen=True)
class TableFormat:
    """A kind of table. Each entry of `required` lists columns of which one is enough."""

    title: str
    required: tuple[tuple[str, ...], ...]
    optional: tuple[str, ...]
    read: Callable[[Table], RecordedFlight]

    def missing_from(self, names: Sequence[str]) -> list[str]:
        return [choices[0] for choices in self.required if not set(choices).intersection(names)]

    def knows(self, name: str) -> bool:
        return name in self.optional or any(name in choices for choices in self.required)


def find_table(path: Path, text: str, formats: Sequence[TableFormat]) -> tuple[TableFormat, Table]:
    """The first line that names all the columns of a format is the header; titles may stand above it."""
    stream = io.StringIO(text)
    known = "; ".join(f"{kind.title} ({', '.join(kind.missing_from([]))})" for kind in formats)
    cause = f": no line near the top has the columns of a flight file. ladsim reads: {known}"
    for line_number in range(1, HEADER_SEARCH_LINES + 1):
        line = stream.readline()[:_LONGEST_HEADER]
        for separator in _SEPARATORS:
            names = [_plain_name(cell) for cell in _split(line, separator)]
            for table_format in formats:
                missing = table_format.missing_from(names)
                if not missing:
                    _check_length(path, text.count("\n") - line_number)
                    rows = _rows(path, stream, separator, line_number)
                    table = _collect(path, separator, names, table_format, rows)
                    if names[-1] in table.columns and not text.endswith("\n"):
                        _note_cut_value(table, names[-1])
                    return table_format, table
                if len(missing) == 1:
                    cause = f", line {line_number}: a {table_format.title} also needs the column {missing[0]}"
    raise InputError(f"{path}{cause}")


def _check_length(path: Path, rows: int) -> None:
    if rows > ROW_LIMIT:
        raise InputError(f"{path}: the file has more than {ROW_LIMIT:,} rows; keep only the part you need")


def _note_cut_value(table: Table, column: str) -> None:
    """A file cut inside its very last value cannot be told from one that merely lacks a line end."""
    previous, last = table.columns[column][-2:]
    if len(last) < len(previous):
        table.notes.append(
            f"The file stops without a line end, so its last {column} ({last}) may be cut short."
        )


def _plain_name(cell: str) -> str:
    """`Altitude (ft)` and `altitude_ft` are the same column."""
    return re.sub(r"[\W_]+", "_", cell.casefold()).strip("_")


def _split(line: str, separator: str) -> list[str]:
    line = line.strip() if separator == " " else line.rstrip("\n")
    if '"' in line or separator == " ":
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    return line.split(separator)


def _rows(
    path: Path, stream: io.StringIO, separator: str, line_number: int
) -> Iterator[tuple[int, list[str]]]:
    """Each row that is neither blank nor a comment, with its line number."""
    for line in stream:
        line_number += 1
        first_line_number = line_number
        if _COMMENT.match(line):
            continue
        # A quoted remark may run over a few lines. A quote that is never closed marks a cut line.
        for _ in range(_LONGEST_REMARK_LINES):
            if not _ends_inside_quotes(line, separator):
                break
            line_number += 1
            line += stream.readline()
        try:
            cells = [cell.strip() for cell in _split(line, separator)]
        except csv.Error as error:
            raise InputError(f"{path}, line {first_line_number}: {error}") from None
        if _ends_inside_quotes(line, separator):
            if "\n" in line.strip():
                raise InputError(f"{path}, line {first_line_number}: a quotation mark is never closed")
            cells.pop()
        if any(cells):
            yield first_line_number, cells


def _ends_inside_quotes(line: str, separator: str) -> bool:
    if line.count('"') % 2 == 0:
        return False
    return re.search(rf'(^|{re.escape(separator)}) *"([^"]|"")*$', line) is not None


def _collect(
    path: Path,
    separator: str,
    names: list[str],
    table_format: TableFormat,
    rows: Iterator[tuple[int, list[str]]],
) -> Table:
    places = {name: place for place, name in enumerate(names) if table_format.knows(name)}
    if twice := [name for name in places if names.count(name) > 1]:
        raise InputError(f"{path}: the header names the column {twice[0]} twice")
    others = [name for name in names if name and name not in places]
    table = Table(path, separator, {name: [] for name in places}, others)
    first_place, last_place = min(places.values()), max(places.values())
    width = max(place for place, name in enumerate(names) if name) + 1
    short_line, short_cells = 0, 0
    for line, cells in rows:
        if short_line:
            raise InputError(f"{path}, line {short_line}: {short_cells} values, but the header has {width}")
        if len(cells) <= last_place:
            short_line, short_cells = line, len(cells)
        elif any(cell and ":" not in cell for cell in cells[len(names) :]):
            # Surplus cells mean that the others have shifted, unless they are KEY:value extras.
            raise InputError(
                f"{path}, line {line}: {len(cells)} values, but the header has {width}; "
                "a value with a comma in it needs quotation marks"
            )
        elif _plain_name(cells[first_place]) != names[first_place]:  # Joined files repeat the header.
            table.lines.append(line)
            for name, place in places.items():
                table.columns[name].append(cells[place])
    if short_line:
        table.notes.append(f"Left out the last line ({short_line}), which is incomplete.")
    if len(table.lines) < 2:
        raise InputError(f"{path}: a flight needs at least two rows below the header")
    return table
