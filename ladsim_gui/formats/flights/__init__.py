"""Opens recorded flights. A format is recognised by what the file holds, never by its name."""

from pathlib import Path

from ladsim_gui.core.flight.recorded.track import UnusableTrackError
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights import flightradar24, ladsim_csv
from ladsim_gui.formats.flights.recorded_flight import RecordedFlight
from ladsim_gui.formats.flights.table import find_table
from ladsim_gui.formats.text import read_text

__all__ = ["RecordedFlight", "read_flight"]

SIZE_LIMIT_BYTES = 64_000_000

_TABLE_FORMATS = (ladsim_csv.FORMAT, flightradar24.STANDARD, flightradar24.GRANULAR)


def read_flight(path: Path) -> RecordedFlight:
    """Read, clean and complete a flight, or raise `InputError` with the place and the cause."""
    table_format, table = find_table(path, read_text(path, SIZE_LIMIT_BYTES), _TABLE_FORMATS)
    try:
        return table_format.read(table)
    except UnusableTrackError as error:
        raise InputError(f"{path}: {error}") from None
