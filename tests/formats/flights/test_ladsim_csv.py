import contextlib
import re

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights import source

HEADER = "time_s,latitude_deg,longitude_deg,altitude_ft"
ROWS = ["100,0,0,9000", "110.5,0.0125,-0.001,10000", "120,0.025,-0.002,11000"]
CLEAN = "\n".join([HEADER, *ROWS]) + "\n"


def reorder(text):
    return "".join(",".join([*line.split(",")[::-1], "remark"]) + "\n" for line in text.splitlines())


SAVED_AS = {
    "clean": CLEAN,
    "no last line end": CLEAN.strip(),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "aligned with spaces": CLEAN.replace(",", "   "),
    "spaces after commas": CLEAN.replace(",", ", "),
    "quoted decimal commas": re.sub(r"[^,\n]+", lambda cell: f'"{cell[0].replace(".", ",")}"', CLEAN),
    "thousands with commas": re.sub(r"(\d+)000\n", r'"\1,000"\n', CLEAN),
    "thousands with points": CLEAN.replace(",", ";").replace(".", ",").replace("000\n", ".000\n"),
    "thousands with spaces": CLEAN.replace("000\n", "\u00a0000\n"),
    "minus signs": CLEAN.replace("-", "−"),
    "typed header": CLEAN.replace(HEADER, "Time (s), LATITUDE_DEG ,Longitude deg,Altitude [ft]"),
    "title and blank rows": 'sep=,\nLine check, "day 2\n\n' + CLEAN.replace("\n", "\n,,,\n\n"),
    "comment": CLEAN.replace("\n110", "\n# Climbing\n110"),
    "repeated header": CLEAN.replace("\n120", f"\n{HEADER}\n120"),
    "newest first": "\n".join([HEADER, *ROWS[::-1]]),
    "cut last line": CLEAN + "130,0.03",
    "repeated row": CLEAN + ROWS[-1],
    "reordered and extra columns": reorder(CLEAN),
    "remark over two lines": reorder(CLEAN).replace("100,remark", '100,"gear\nup"'),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_file_reads_the_same_however_it_was_saved(read, form):
    flight = read(SAVED_AS[form], encoding="utf-16")
    assert (flight.format, flight.callsign, flight.start_utc) == ("ladsim_csv", None, None)
    assert flight.trajectory.t_ms.tolist() == [0, 10_500, 20_000]
    assert flight.trajectory.latitude_deg.tolist() == [0, 0.0125, 0.025]
    assert flight.trajectory.longitude_deg.tolist() == [0, -0.001, -0.002]
    assert flight.trajectory.altitude_m == pytest.approx([2743.2, 3048, 3352.8])


def test_stated_values_are_kept_and_only_the_rest_is_derived(read):
    extras = ["-12000,-25,170,0", "0,3,-170,1", "15000,40,65,0"]
    lines = [f"{HEADER},vertical_speed_fpm,pitch_deg,roll_deg,on_ground"]
    trajectory = read("\n".join(lines + [f"{a},{b}" for a, b in zip(ROWS, extras, strict=True)])).trajectory
    assert trajectory.vertical_speed_mps == pytest.approx([-60.96, 0, 76.2])
    assert trajectory.pitch_deg.tolist() == [-25, 3, 40]
    assert trajectory.roll_deg.tolist() == [170, -170, 65]
    assert trajectory.on_ground.tolist() == [False, True, False]
    assert trajectory.derived == {"ground_speed_mps", "airspeed_mps", "heading_deg"}


def test_a_misspelt_column_and_an_empty_cell_are_reported(read):
    flight = read(f"{HEADER},rol_deg\n0,1,1,9000,5\n10,,,9000,5\n20,1.02,1,9000,5\n")
    assert flight.trajectory.latitude_deg[1] == pytest.approx(1.01)
    assert "Ignored columns that ladsim does not know: rol_deg." in flight.warnings
    assert "Found no position on 1 row." in flight.warnings


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.0125", "nan", "line 3, column latitude_deg: 'nan' is not a number"),
        ("10000", "inf", "line 3, column altitude_ft: 'inf' is not a number"),
        ("10000", "1e999", "line 3, column altitude_ft: '1e999' is not a number"),
        ("10000", "FL100", "line 3, column altitude_ft: 'FL100' is not a number"),
        ("0.0125", "91", "line 3, column latitude_deg: '91' is outside -90 to 90"),
        ("0.025", '"0,025"', "line 4, column latitude_deg: '0,025' is not a number like the others"),
        ("110.5", "", "line 3, column time_s: an empty cell is not a time"),
        ("120,", "9999999,", "lines 2 and 4 are 2,777.7 hours apart"),
        ("0.0125", "0,0125", "line 3: 5 values, but the header has 4"),
        ("0.0125,", "", "line 3: 3 values, but the header has 4"),
        ("0.0125", '"0.0125', "line 3: a quotation mark is never closed"),
        ("altitude_ft", "level", "No column is recognised as the altitude. Line 1 has time_s"),
        ("altitude_ft", "altitude_ft,time_s", "names the column time_s twice"),
        (CLEAN, "Dear all,\nsee you soon\n", "no line near the top has the columns of a flight file"),
        (CLEAN, f"{HEADER}\n{ROWS[0]}\n", "at least two rows"),
        (CLEAN, f"{HEADER}\n{ROWS[0]}\n{ROWS[0]}\n", "at different times"),
        (CLEAN, f"{HEADER}\n0,,,9\n1,,,9\n", "no row has a position"),
        (CLEAN, f"{HEADER},on_ground\n0,1,1,9,0\n1,1,1,9,2\n", "line 3, column on_ground: '2' is neither"),
        (CLEAN, HEADER.replace(",", ";") + "\n0;1;1;1.250\n9;1;1;1.500\n", "or a thousands separator"),
    ],
)
def test_bad_input_names_the_file_the_place_and_the_cause(read, old, new, message):
    with pytest.raises(InputError, match=r"flight\.csv.*" + re.escape(message)):
        read(CLEAN.replace(old, new))


def test_a_last_value_that_may_be_cut_is_reported(read):
    assert "its last altitude_ft (1100) may be cut short" in read(CLEAN[:-2]).warnings[0]


def test_too_many_rows_are_refused(read, monkeypatch):
    monkeypatch.setattr(source, "ROW_LIMIT", 3)
    assert len(read(CLEAN).trajectory.t_ms) == 3
    with pytest.raises(InputError, match="more than 3 rows"):
        read(CLEAN + "130,0.03,0,12000\n")


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=200)
@given(st.integers(0, len(CLEAN)), st.integers(0, 12), st.text('0159.,;-e"\n #', max_size=5))
def test_a_damaged_file_gives_a_finite_flight_or_a_message(read, start, length, damage):
    with contextlib.suppress(InputError):
        trajectory = read(CLEAN[:start] + damage + CLEAN[start + length :]).trajectory
        assert np.isfinite(
            trajectory.vertical_speed_mps + trajectory.roll_deg + trajectory.airspeed_mps
        ).all()
        assert np.abs(trajectory.latitude_deg).max() <= 90
