"""Flightradar24's two CSV exports: the standard download, and the granular one with every report."""

import re
from collections import Counter
from datetime import UTC, datetime

import numpy as np

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.core.flight.recorded.cleaning import note_rows
from ladsim_gui.core.flight.recorded.derivation import complete
from ladsim_gui.core.flight.recorded.surveillance import clean_reports
from ladsim_gui.core.flight.recorded.track import Track
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights import numbers
from ladsim_gui.formats.flights.numbers import Quantity, read_numbers
from ladsim_gui.formats.flights.recorded_flight import RecordedFlight, warnings_for
from ladsim_gui.formats.flights.table import Table, TableFormat
from ladsim_gui.formats.flights.times import check_duration, read_unix_times
from ladsim_gui.formats.text import UNREADABLE

# `receiver_time` is not among them: each receiver has its own clock, and some are days out.
_GRANULAR_TIMES = ("time", "network_time")
_STANDARD_TIMES = ("timestamp", "utc")
_POSITION = re.compile(r"([^\s,;]+(?:,\d+)?)\s*[,;\s]\s*([^\s,;]+(?:,\d+)?)")


def _read_standard(table: Table) -> RecordedFlight:
    latitudes, longitudes = [], []
    for row, cell in enumerate(table.columns["position"]):
        pair = _POSITION.fullmatch(cell) if len(cell) < 60 else None
        # With one decimal comma among three parts, there is no telling which number owns it.
        if cell and (not pair or re.fullmatch(r"[^,\s;]+,\d+,\d+", cell)):
            raise table.error(row, "position", "is not a latitude and a longitude, such as 51.47,-0.45")
        latitudes.append(pair[1] if pair else "")
        longitudes.append(pair[2] if pair else "")
    table.columns |= {"latitude": latitudes, "longitude": longitudes}
    return _read(table, "fr24_csv", _times(table, _STANDARD_TIMES), "direction")


def _read_granular(table: Table) -> RecordedFlight:
    addresses = [cell.casefold() for cell in table.columns["hex"]]
    first = next(filter(None, addresses), "")
    for row, address in enumerate(addresses):
        if address not in (first, ""):
            raise table.error(row, "hex", f"is another aircraft than {first}; keep the rows of one aircraft")
    return _read(table, "fr24_granular_csv", _times(table, _GRANULAR_TIMES), "track")


def _times(table: Table, columns: tuple[str, ...]) -> Floats:
    """From the first of these columns that is intact: a spreadsheet often spoils one of them."""
    errors = []
    for column in filter(table.columns.__contains__, columns):
        try:
            return read_unix_times(table, column)
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _read(table: Table, format_name: str, t_s: Floats, track_column: str) -> RecordedFlight:
    check_duration(table, t_s)
    notes = table.notes
    mark = numbers.decimal_mark_of_coordinates(table, "latitude", "longitude")

    def channel(column: str, quantity: Quantity, *, whole: bool = True) -> Floats:
        """Garbled transmissions are normal here, so a few impossible values are holes, not errors."""
        values = read_numbers(table, column, mark, whole=whole)
        wrong = quantity.excludes(values)
        if np.count_nonzero(wrong) > len(wrong) / 4:
            limits = f"{quantity.lowest:,.0f} to {quantity.highest:,.0f}"
            raise table.error(int(wrong.argmax()), column, f"is outside {limits}, like much of its column")
        note_rows(notes, wrong, f"Ignored an impossible {column} on {{rows}}.")
        return np.where(wrong, np.nan, values * quantity.to_si)

    track = Track.of(
        t_s,
        latitude_deg=channel("latitude", numbers.LATITUDE_DEG, whole=False),
        longitude_deg=channel("longitude", Quantity(-180, 180), whole=False),
        altitude_m=channel("altitude", numbers.ALTITUDE_FT),
        ground_speed_mps=channel("speed", numbers.SPEED_KT),
        heading_deg=channel(track_column, numbers.HEADING_DEG, whole=False),
        vertical_speed_mps=channel("vspeed", numbers.VERTICAL_SPEED_FPM),
    )
    trajectory = complete(clean_reports(track, notes), inferred=frozenset({"on_ground"}))
    callsigns = Counter(filter(None, table.columns.get("callsign", ())))
    callsign = callsigns.most_common(1)[0][0] if callsigns else None
    if callsign and UNREADABLE in callsign:
        notes.append(
            "The call sign has letters in an unknown code page; save the file as UTF-8 to keep them."
        )
    return RecordedFlight(
        format=format_name,
        callsign=callsign,
        start_utc=datetime.fromtimestamp(round(float(t_s.min()), 3), UTC),
        trajectory=trajectory,
        warnings=warnings_for(trajectory, notes),
    )


STANDARD = TableFormat(
    "Flightradar24 CSV",
    (_STANDARD_TIMES, ("position",), ("altitude",)),
    ("callsign", "speed", "direction"),
    _read_standard,
)
# `hex` is required because it marks the file as Flightradar24's, and so its altitudes as feet.
GRANULAR = TableFormat(
    "Flightradar24 granular CSV",
    (_GRANULAR_TIMES, ("hex",), ("latitude",), ("longitude",), ("altitude",)),
    ("callsign", "speed", "track", "vspeed"),
    _read_granular,
)
