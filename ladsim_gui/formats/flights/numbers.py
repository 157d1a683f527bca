"""Reads numbers in any national spelling, and refuses those that could be read in two ways."""

import re
from dataclasses import dataclass

import numpy as np

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.core.flight.trajectory import Mask
from ladsim_gui.core.units import METRES_PER_FOOT, MPS_PER_FPM, MPS_PER_KNOT
from ladsim_gui.formats.flights.table import Table


@dataclass(frozen=True)
class Quantity:
    """The range that is believed, in the file's unit, and the factor from that unit to SI."""

    lowest: float
    highest: float
    to_si: float = 1.0

    def excludes(self, values: Floats) -> Mask:
        return (values < self.lowest) | (values > self.highest)


LATITUDE_DEG = Quantity(-90, 90)
LONGITUDE_DEG = Quantity(-180, 360)
ALTITUDE_FT = Quantity(-3000, 100_000, METRES_PER_FOOT)
SPEED_KT = Quantity(0, 2000, MPS_PER_KNOT)
VERTICAL_SPEED_FPM = Quantity(-100_000, 100_000, MPS_PER_FPM)
HEADING_DEG = Quantity(-180, 360)

_NO_VALUE = frozenset({"", "-", "--", "–", "—", "na", "n/a", "#n/a", "null", "none"})
_SPELLING = str.maketrans(
    {"−": "-", "–": "-", "\u00a0": " ", "\u202f": " ", "\u2009": " ", "'": " ", "’": " "}
)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_NUMBER = {
    decimal: re.compile(rf"[+-]?(\d*|[1-9]\d{{0,2}}([ {grouping}]\d{{3}})+)([{decimal}]\d*)?([eE][+-]?\d+)?")
    for decimal, grouping in (".,", ",.")
}


def decimal_mark_of_coordinates(table: Table, *columns: str) -> str | None:
    """Coordinates never reach a thousand, so a mark in them shows how the whole file writes decimals."""
    text = "".join(cell for column in columns for cell in table.columns[column])
    return next((mark for mark in ",." if mark in text), "." if table.separator == "," else None)


def read_numbers(table: Table, column: str, decimal_mark: str | None, *, whole: bool = False) -> Floats:
    """A column's values, NaN where a cell is empty or the column is absent.

    Where only the like of 1,234 and 1.234 occur, they are thousands in a column of `whole` numbers;
    otherwise the file's `decimal_mark` decides.
    """
    if column not in table.columns:
        return np.full(len(table.lines), np.nan)
    cells = table.columns[column]
    if (plain := _plain_numbers(cells)) is not None and (
        (decimal_mark == "." and not whole) or "." not in "".join(cells)
    ):
        return plain
    cells = ["" if cell.casefold() in _NO_VALUE else cell.translate(_SPELLING).strip() for cell in cells]
    mark = _column_decimal_mark(table, column, cells, decimal_mark, whole)
    values = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        if cell:
            values[row] = _number(cell, mark)
            if not np.isfinite(values[row]):
                raise table.error(row, column, "is not a number" + _mixed_marks_hint(cell, mark))
    return values


def _plain_numbers(cells: list[str]) -> Floats | None:
    """The quick way, for a column as a program writes it."""
    try:
        values = np.array([float(cell) for cell in cells])
    except ValueError:
        return None
    return values if np.isfinite(values).all() and "_" not in "".join(cells) else None


def _column_decimal_mark(
    table: Table, column: str, cells: list[str], file_mark: str | None, whole: bool
) -> str:
    doubtful = None
    for row, cell in enumerate(cells):
        if _EITHER_WAY.fullmatch(cell):
            doubtful = row if doubtful is None else doubtful
        elif len(fitting := [mark for mark in ".," if _NUMBER[mark].fullmatch(cell)]) == 1:
            return fitting[0]
    if doubtful is None:
        return "."
    if whole:
        return "," if "." in cells[doubtful] else "."
    if file_mark is None:
        raise table.error(
            doubtful, column, "could hold a decimal mark or a thousands separator; write it without one"
        )
    return file_mark


def _number(cell: str, mark: str) -> float:
    if not _NUMBER[mark].fullmatch(cell):
        return np.nan
    try:
        return float(cell.replace(" ", "").replace("," if mark == "." else ".", "").replace(",", "."))
    except ValueError:
        return np.nan


def _mixed_marks_hint(cell: str, mark: str) -> str:
    if np.isfinite(_number(cell, "," if mark == "." else ".")):
        return f" like the others in its column, which have {mark!r} as their decimal mark"
    return ""
