"""ladsim's own flight CSV. It is written on purpose, so an impossible value is an error, not noise."""

import numpy as np

from ladsim_gui.core.flight.geodesy import Floats, signed_angle_deg
from ladsim_gui.core.flight.recorded.cleaning import clean_log, note_rows
from ladsim_gui.core.flight.recorded.derivation import complete
from ladsim_gui.core.flight.recorded.track import Track
from ladsim_gui.formats.flights import numbers
from ladsim_gui.formats.flights.numbers import Quantity, read_numbers
from ladsim_gui.formats.flights.recorded_flight import RecordedFlight, warnings_for
from ladsim_gui.formats.flights.table import Table, TableFormat
from ladsim_gui.formats.flights.times import check_duration

_REQUIRED = {
    "time_s": ("t_s", Quantity(-1e10, 1e10)),
    "latitude_deg": ("latitude_deg", numbers.LATITUDE_DEG),
    "longitude_deg": ("longitude_deg", numbers.LONGITUDE_DEG),
    "altitude_ft": ("altitude_m", numbers.ALTITUDE_FT),
}
_OPTIONAL = {
    "ground_speed_kt": ("ground_speed_mps", numbers.SPEED_KT),
    "airspeed_kt": ("airspeed_mps", numbers.SPEED_KT),
    "heading_deg": ("heading_deg", numbers.HEADING_DEG),
    "vertical_speed_fpm": ("vertical_speed_mps", numbers.VERTICAL_SPEED_FPM),
    "pitch_deg": ("pitch_deg", Quantity(-90, 90)),
    "roll_deg": ("roll_deg", Quantity(-180, 180)),
}
_FLAGS = (
    {"": np.nan}
    | dict.fromkeys(("1", "true", "yes", "y"), 1.0)
    | dict.fromkeys(("0", "false", "no", "n"), 0.0)
)


def _read(table: Table) -> RecordedFlight:
    notes = table.notes
    if table.other_columns:
        notes.append(f"Ignored columns that ladsim does not know: {', '.join(table.other_columns)}.")
    mark = numbers.decimal_mark_of_coordinates(table, "latitude_deg", "longitude_deg")
    channels = {"on_ground": _read_flags(table, "on_ground")}
    for column, (channel, quantity) in (_REQUIRED | _OPTIONAL).items():
        values = read_numbers(table, column, mark)
        if len(wrong := np.flatnonzero(quantity.excludes(values))):
            raise table.error(
                wrong[0], column, f"is outside {quantity.lowest:,.0f} to {quantity.highest:,.0f}"
            )
        if column in _OPTIONAL and not np.isnan(values).all():
            note_rows(notes, np.isnan(values), f"Estimated {column} on {{rows}} where it is empty.")
        channels[channel] = values * quantity.to_si
    if len(untimed := np.flatnonzero(np.isnan(channels["t_s"]))):
        raise table.error(untimed[0], "time_s", "is not a time")
    check_duration(table, channels["t_s"])
    longitude_deg = channels["longitude_deg"]
    channels["longitude_deg"] = np.where(longitude_deg > 180, signed_angle_deg(longitude_deg), longitude_deg)
    trajectory = complete(clean_log(Track.of(**channels), notes))
    return RecordedFlight("ladsim_csv", None, None, trajectory, warnings_for(trajectory, notes))


def _read_flags(table: Table, column: str) -> Floats:
    flags = np.full(len(table.lines), np.nan)
    for row, cell in enumerate(table.columns.get(column, ())):
        whole, _, decimals = cell.casefold().replace(",", ".").partition(".")
        if whole not in _FLAGS or decimals.strip("0"):
            raise table.error(row, column, "is neither 0 nor 1")
        flags[row] = _FLAGS[whole]
    return flags


FORMAT = TableFormat(
    "ladsim flight CSV", tuple((name,) for name in _REQUIRED), (*_OPTIONAL, "on_ground"), _read
)
