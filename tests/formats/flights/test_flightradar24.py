import re
from datetime import UTC, datetime, timedelta

import pytest

from ladsim_gui.formats.errors import InputError

START = datetime(2025, 3, 14, 23, 59, 50, tzinfo=UTC)
STANDARD = """\
Timestamp,UTC,Callsign,Position,Altitude,Speed,Direction
1741996790,2025-03-14T23:59:50Z,EXR12,"-33.5,151.25",10000,300,0
1741996800,2025-03-15T00:00:00Z,EXR12,"-33.486,151.25",10250,300,0
1741996810,2025-03-15T00:00:10Z,EXR12,"-33.472,151.25",10500,300,0
"""


def granular(spelling="%Y-%m-%d %H:%M:%SZ.000", start=START):
    rows = [["time", "hex", "callsign", "latitude", "longitude", "altitude", "speed", "track", "vspeed"]]
    for step, latitude_deg in enumerate([-33.5, -33.486, -33.472]):
        moment = start + timedelta(seconds=10 * step)
        time = spelling(moment) if callable(spelling) else moment.strftime(spelling)
        rows.append(
            [time, "0xabc123", "EXR12" * (step > 0), latitude_deg, 151.25, 10000 + 250 * step, 300, 0, 1500]
        )
    return rows


def assert_is_the_flight(flight):
    assert (flight.callsign, flight.start_utc) == ("EXR12", START)
    assert flight.trajectory.t_ms.tolist() == [0, 10_000, 20_000]
    assert flight.trajectory.latitude_deg.tolist() == [-33.5, -33.486, -33.472]
    assert flight.trajectory.longitude_deg.tolist() == [151.25] * 3
    assert flight.trajectory.altitude_m == pytest.approx([3048, 3124.2, 3200.4])
    assert flight.trajectory.ground_speed_mps == pytest.approx([154.333] * 3, abs=0.001)
    assert flight.trajectory.vertical_speed_mps[-1] == pytest.approx(7.62)


STANDARD_SAVED_AS = {
    "clean": STANDARD,
    "semicolons": re.sub(r",(?!151)", ";", STANDARD).replace('"', ""),
    "decimal commas": STANDARD.replace(".", ","),
    "space in the position": STANDARD.replace(",151", ", 151"),
    "thousands with points": STANDARD.replace('",10', '",10.'),
    "rounded timestamps": re.sub(r"17419\d+", "1.742E+09", STANDARD),
    "dates without seconds": re.sub(r"2025-\S+?Z", "03/04/2025 23:59", STANDARD),
    "cut inside the position": STANDARD + '1741996820,2025-03-15T00:00:20Z,EXR12,"-33.458,15',
}


@pytest.mark.parametrize("form", STANDARD_SAVED_AS)
def test_the_standard_export_reads_the_same_however_it_was_saved(read, form):
    flight = read(STANDARD_SAVED_AS[form])
    assert_is_the_flight(flight)
    assert flight.format == "fr24_csv"
    assert flight.trajectory.derived == {
        "airspeed_mps",
        "vertical_speed_mps",
        "pitch_deg",
        "roll_deg",
        "on_ground",
    }


@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%d %H:%M:%SZ.000",
        "%Y-%m-%dT%H:%M:%S.%fZ",
        "%Y/%m/%d %H:%M:%S UTC",
        "%d/%m/%Y %H:%M:%S",
        "%d.%m.%Y %H:%M:%S",
        "%m/%d/%Y %I:%M:%S %p",
        "%d-%b-%Y %H:%M:%S",
        lambda moment: f"{moment - timedelta(hours=3.5):%Y-%m-%d %H:%M:%S}-03:30",
        lambda moment: int(moment.timestamp()),
        lambda moment: int(moment.timestamp()) * 1000,
        lambda moment: moment.timestamp() / 86_400 + 25_569,
    ],
)
def test_the_granular_export_reads_any_spelling_of_time(read, spelling):
    flight = read(granular(spelling))
    assert_is_the_flight(flight)
    assert flight.format == "fr24_granular_csv"
    assert "vertical_speed_mps" not in flight.trajectory.derived


def test_midnight_settles_which_is_the_day(read):
    start = START.replace(day=4)
    assert read(granular("%m/%d/%Y %H:%M:%S", start)).start_utc == start


def test_time_starts_at_the_first_row_even_without_a_position(read):
    rows = granular()
    rows[1][0], rows[1][3:5] = "2025-03-14 23:59:50Z.250", [0, 0]
    flight = read(rows)
    assert flight.start_utc == START + timedelta(milliseconds=250)
    assert flight.trajectory.t_ms.tolist() == [0, 9750, 19_750]
    assert flight.trajectory.position_of(0) == pytest.approx((-33.486, 151.25))


def test_a_garbled_altitude_is_a_hole(read):
    rows = granular()
    rows += [rows[2].copy()]
    rows[2][5] = 126_700
    flight = read(rows)
    assert_is_the_flight(flight)
    assert "Ignored an impossible altitude on 1 row." in flight.warnings


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (granular("%d/%m/%Y %H:%M:%S", START.replace(day=4, hour=9)), "could be day first or month first"),
        (granular("%Y-%m-%d %H:%M"), "line 2, column time: '2025-03-14 23:59' has no seconds"),
        (granular("%M:%S.0"), "line 2, column time: '59:50.0' is not a time"),
        (granular("2025-02-30 %H:%M:%S"), "is not a date"),
        (granular("%S"), "is not a time between 1980 and 2200"),
        (STANDARD.replace("-33.486,151.25", "north"), "line 3, column Position: 'north' is not a latitude"),
        (STANDARD.replace("-33.486,151.25", "33,48,15"), "line 3, column Position"),
        (STANDARD.replace("-33.", "133."), "Position (latitude): '133.5' is outside -90 to 90"),
        (re.sub('".*"', '"0,0"', STANDARD), "no row has a position"),
    ],
)
def test_doubtful_input_is_refused_with_its_cause(read, content, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read(content)


def test_a_call_sign_in_an_unknown_code_page_is_reported(read):
    flight = read(STANDARD.replace("EXR", "Пупе"), encoding="cp1251")
    assert flight.callsign.strip("\ufffd") == "12"
    assert "unknown code page" in flight.warnings[0]
