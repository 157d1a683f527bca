"""Opens recorded flights. A format is recognised by what the file holds, never by its name."""

from pathlib import Path

from ladsim_gui.core.airborne.trigger import unsupported_criteria
from ladsim_gui.core.flight.recorded.choices import ROLE_UNITS, ImportChoices
from ladsim_gui.core.flight.recorded.track import UnusableTrackError
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights import flightradar24, ladsim_csv
from ladsim_gui.formats.flights.embedded import write_flight_csv
from ladsim_gui.formats.flights.flight_file import (
    AmbiguousInput,
    FlightFile,
    FlightTrack,
    Question,
    TableDescription,
)
from ladsim_gui.formats.flights.recorded_flight import RecordedFlight
from ladsim_gui.formats.flights.source import ImportCancelled, Progress, no_progress
from ladsim_gui.formats.flights.table import find_table
from ladsim_gui.formats.text import read_text

__all__ = [
    "ROLE_UNITS",
    "AmbiguousInput",
    "FlightFile",
    "FlightTrack",
    "ImportCancelled",
    "ImportChoices",
    "Progress",
    "Question",
    "RecordedFlight",
    "TableDescription",
    "read_flight",
    "read_flights",
    "unsupported_criteria",
    "write_flight_csv",
]

SIZE_LIMIT_BYTES = 64_000_000

_TABLE_FORMATS = (ladsim_csv.FORMAT, flightradar24.STANDARD, flightradar24.GRANULAR)


def read_flight(path: Path) -> RecordedFlight:
    """Read, clean and complete a flight, or raise `InputError` with the place and the cause."""
    table_format, table = find_table(path, read_text(path, SIZE_LIMIT_BYTES), _TABLE_FORMATS)
    try:
        return table_format.read(table)
    except UnusableTrackError as error:
        raise InputError(f"{path}: {error}") from None


def read_flights(
    path: Path, choices: ImportChoices | None = None, progress: Progress = no_progress
) -> FlightFile:
    """Every flight in a file, cleaned. `AmbiguousInput` says which `choices` are still needed."""
    progress(0.0)
    flight = read_flight(path)
    progress(1.0)
    return FlightFile(flight.format, (), (FlightTrack(flight.callsign or path.stem, flight),))
