"""Reads a column of dates and times. Day and month are never guessed."""

import re
from datetime import UTC, datetime

import numpy as np

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights.numbers import read_numbers
from ladsim_gui.formats.flights.table import Table

DURATION_LIMIT_H = 48
_DAY_S = 86_400
_EARLIEST_S = datetime(1980, 1, 1, tzinfo=UTC).timestamp()
_LATEST_S = datetime(2200, 1, 1, tzinfo=UTC).timestamp()
_SPREADSHEET_EPOCH_S = datetime(1899, 12, 30, tzinfo=UTC).timestamp()
_ADVICE = "write times like 2024-01-31 14:05:09"

_NUMERIC = re.compile(r"[\d\s.,']+([eE]\+?\d+)?")
_MOMENT = re.compile(
    r"(?P<date>.+?)[T\s,]+(?P<hour>\d\d?):(?P<minute>\d\d)(:(?P<second>\d\d))?"
    r"(Z?[.,](?P<fraction>\d+))?\s*(?P<half>[AP]M)?\s*(Z|UTC|GMT)?\s*(?P<offset>[+-]\d\d(:?\d\d)?)?",
    re.IGNORECASE,
)
_DATE_SPELLINGS = [
    "%Y %m %d",
    "%Y%m%d",
    *(
        f"{order} {year}"
        for order in ("%d %m", "%m %d", "%d %b", "%b %d", "%d %B", "%B %d")
        for year in ("%Y", "%y")
    ),
]


def read_unix_times(table: Table, column: str) -> Floats:
    """Seconds since 1970, from dates with times (UTC unless they say), Unix times or spreadsheet days."""
    cells = table.columns[column]
    if "" in cells:
        raise table.error(cells.index(""), column, "is not a time")
    t_s = _from_numbers(table, column) if _NUMERIC.fullmatch(cells[0]) else _from_dates(table, column)
    if len(wrong := np.flatnonzero(~((t_s >= _EARLIEST_S) & (t_s < _LATEST_S)))):
        raise table.error(wrong[0], column, f"is not a time between 1980 and 2200; {_ADVICE}")
    return t_s


def check_duration(table: Table, t_s: Floats) -> None:
    if np.ptp(t_s) > DURATION_LIMIT_H * 3600:
        first, last = table.lines[t_s.argmin()], table.lines[t_s.argmax()]
        raise InputError(
            f"{table.path}: lines {first} and {last} are {np.ptp(t_s) / 3600:,.1f} hours apart, "
            f"and a flight may last at most {DURATION_LIMIT_H} hours"
        )


def _from_numbers(table: Table, column: str) -> Floats:
    for row, cell in enumerate(table.columns[column]):
        if re.fullmatch(r"\d([.,]\d{0,8})?[eE]\+?\d+", cell) and len(set(table.columns[column][:3])) < 3:
            raise table.error(
                row, column, "has been rounded, probably by a spreadsheet; use the original file"
            )
    values = read_numbers(table, column, ".")
    if values[0] < 1e6:
        return np.round(_SPREADSHEET_EPOCH_S + values * _DAY_S, 3)
    return values / 1000 if values[0] > _LATEST_S else values


def _from_dates(table: Table, column: str) -> Floats:
    dates, clock_s = [], []
    for row, cell in enumerate(table.columns[column]):
        moment = _MOMENT.fullmatch(cell) if len(cell) < 60 else None
        if moment and moment["second"] is None:
            raise table.error(row, column, f"has no seconds; use the original file, or {_ADVICE}")
        if not moment or (seconds := _seconds_into_day(moment)) is None:
            raise table.error(row, column, f"is not a date and time; {_ADVICE}")
        dates.append(moment["date"])
        clock_s.append(seconds)
    midnight_s = _midnights(table, column, dates)
    return np.array([midnight_s[date] + seconds for date, seconds in zip(dates, clock_s, strict=True)])


def _seconds_into_day(moment: re.Match[str]) -> float | None:
    hour, minute, second = int(moment["hour"]), int(moment["minute"]), int(moment["second"])
    if hour > (12 if moment["half"] else 23) or minute > 59 or second > 60:
        return None
    if moment["half"]:
        hour = hour % 12 + 12 * (moment["half"].upper() == "PM")
    if offset := moment["offset"]:
        hour -= int(offset[:3])
        minute -= int(offset[0] + (offset[3:].lstrip(":") or "0"))
    return hour * 3600 + minute * 60 + second + float(f"0.{moment['fraction'] or 0}")


def _midnights(table: Table, column: str, dates: list[str]) -> dict[str, float]:
    """Each date as a Unix time, by the one reading that keeps them all within a flight's length."""
    distinct = list(dict.fromkeys(dates))
    readings = [_readings(date) for date in distinct[:20]]
    for date, reading in zip(distinct, readings, strict=False):
        if not reading:
            raise table.error(dates.index(date), column, f"is not a date; {_ADVICE}")
    if len(distinct) > len(readings):
        raise InputError(f"{table.path}: the dates span more than the limit of {DURATION_LIMIT_H} hours")
    settled = [next(iter(reading.values())) for reading in readings if len(set(reading.values())) == 1]
    if len(settled) == len(distinct):
        return dict(zip(distinct, settled, strict=True))
    candidates = {
        tuple(reading[spelling] for reading in readings)
        for spelling in _DATE_SPELLINGS
        if all(spelling in reading for reading in readings)
    }
    close = [days for days in candidates if max(days) - min(days) <= DURATION_LIMIT_H * 3600]
    if len(close) != 1:
        raise table.error(0, column, f"could be day first or month first; {_ADVICE}")
    return dict(zip(distinct, close[0], strict=True))


def _readings(date: str) -> dict[str, float]:
    words = " ".join(re.findall(r"\w+", date))
    readings = {}
    for spelling in _DATE_SPELLINGS:
        # Nobody writes the month first with full stops.
        if not (spelling.startswith("%m") and "." in date):
            try:
                readings[spelling] = datetime.strptime(words, spelling).replace(tzinfo=UTC).timestamp()
            except ValueError:
                continue
    return readings
