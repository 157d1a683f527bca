"""Chooses the column, or the columns, that give a table's times."""

from dataclasses import replace

import numpy as np

from ladsim_gui.core.flight.recorded.choices import ImportChoices
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights.flight_file import AmbiguousInput, Question
from ladsim_gui.formats.flights.tables.dates import DateOrderError
from ladsim_gui.formats.flights.tables.layout import Layout
from ladsim_gui.formats.flights.tables.names import Match, matches
from ladsim_gui.formats.flights.tables.table import Table
from ladsim_gui.formats.flights.tables.times import Times, first_cell, is_clock_time, read_times


def table_times(
    table: Table, layout: Layout, choices: ImportChoices, mark: str | None, *, dated: bool
) -> Times:
    """From the best column that is intact, as a spreadsheet often spoils one. Another may lend it a date."""
    errors: list[InputError] = []
    best, best_column = None, ""
    for column in (layout.mapping["time"], *layout.rivals.get("time", ())):
        unit = choices.units.get("time") or layout.stated_unit("time", column)
        trial = replace(table, notes=[])
        try:
            times = read_times(trial, _with_date(table, layout, column), unit, mark, choices.date_order)
        except DateOrderError:
            date = first_cell(table, layout.mapping.get("date", column))
            text = f"The date in {date!r} could be day first or month first."
            errors.append(layout.ask(Question("date_order", "time", text, ("day-first", "month-first"))))
            continue
        except InputError as error:
            errors.append(error)
            continue
        if dated and not times.absolute:
            errors.append(
                table.error(0, column, "is not a time between 1980 and 2200; use the original file")
            )
            continue
        span_s = np.nanmax(times.t_s) - np.nanmin(times.t_s)
        if best is None and (span_s > 0 or table.strict):
            # After a spoilt column, only one with dates can be trusted to mean the same.
            if errors and not times.absolute:
                continue
            best, best_column = times, column
            table.notes += trial.notes
            if not times.absolute and times.unit and not unit:
                table.notes.append(f"The time ({column}) has no unit; read in seconds.")
        elif best and times.absolute and abs(span_s - np.nanmax(best.t_s) + np.nanmin(best.t_s)) <= 2:
            t_s = best.t_s - np.nanmin(best.t_s) + np.nanmin(times.t_s)
            best = replace(best, t_s=t_s, absolute=True, date_order=times.date_order)
            table.notes[:] = [note for note in table.notes if not note.startswith("The time (")]
        if best and best.absolute:
            break
    guessed = (
        "time" not in choices.columns
        and not matches(layout.mapping["time"]).get("time", Match(0, None)).exact
    )
    if best is None and guessed and not any(isinstance(error, AmbiguousInput) for error in errors):
        text = f"The column {layout.mapping.pop('time')} does not give the time of each row."
        raise layout.ask(Question("column", "time", text, layout.header.names))
    if best is None:
        raise errors[0] if errors else table.error(0, layout.mapping["time"], "is the time of every row")
    layout.mapping["time"], layout.date_order = best_column, best.date_order
    if best.unit:
        layout.units["time"] = best.unit
    if best.date_order and not choices.date_order:
        table.notes.append(f"Dates are read {best.date_order.replace('-', ' ')}, the only order that fits.")
    return best


def _with_date(table: Table, layout: Layout, column: str) -> str:
    """The name of a column that has the clock time together with any date and offset from other columns."""
    date, offset = layout.mapping.get("date"), layout.mapping.get("utc_offset")
    if date in (None, column) or not is_clock_time(first_cell(table, column)):
        return column
    parts = [part for part in (date, column, offset) if part]
    # A spreadsheet gives a date the time 00:00:00.
    texts = [table.columns[part].replace(" 00:00:00", "").split("\n") for part in parts]
    name = " + ".join(parts)
    table.columns[name] = "\n".join(map(" ".join, zip(*texts, strict=True)))
    return name
