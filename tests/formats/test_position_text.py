import pytest
from hypothesis import given
from hypothesis import strategies as st

from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.core.network.sit185.alert import position_text
from ladsim_gui.core.notation import format_position
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.position_text import parse_position

SIT_185 = """EXERCISE
1.  DISTRESS TRACKING COSPAS-SARSAT ALERT
3.  DETECTED AT 17 APR 26 162700 UTC BY MEOSAR
8.  POSITIONS
    CONFIRMED - NIL
    DOA - 54 25.1 N 020 06.2 W ESTIMATED ERROR 003 NM
    ENCODED - {}
11. HEX ID 9934E0 39823D 1E2E00 00000
"""


@pytest.mark.parametrize(
    "text",
    [
        "54.5, -20.25",
        "54.5,-20.25",
        "+54.5 −20.25",
        "(54.5°, -20.25°)",
        "54,5 -20,25",
        "54,5; -20,25",
        "54,5, -20,25",
        "54,5,-20,25",
        "54 30, -20 15",
        "54 30 -20 15",
        "54°30' -20°15'",
        "54.5N 20.25W",
        "n54.5 w20.25",
        "N 54° 30,0', W 020° 15,0'",
        "20.25W 54.5N",
        "W020 15 N54 30",
        "54º30’00”N, 20º15’00’’W",
        "54°30′00″N\u00a020°15′00″W",
        "54:30:00N 20:15:00W",
        "54d30m00sN 20d15m00sW",
        "54-30.0N 020-15.0W",
        "54 deg 30 min north 20 deg 15 min west",
        "5430N02015W",
        "543000N/0201500W",
        "N5430.0W02015.0",
        "Lat: 54.5\nLon: -20.25",
        "longitude -20.25, latitude 54.5",
        "54.5\t-20.25",
        "B. POSITION: 54-30N 020-15W AT 1200 UTC",
        "GNSS - 54 30.00 N 020 15.00 W",
        SIT_185.format("54 30.00 N - 020 15.00 W"),
    ],
)
def test_every_way_of_writing_a_place_gives_that_place(text):
    assert parse_position(text) == pytest.approx((54.5, -20.25))


def test_the_sign_of_zero_degrees_applies_to_the_minutes():
    assert parse_position("-0 30, -0 15") == (-0.5, -0.25)


def test_a_sit_185_with_no_encoded_position_gives_its_doa():
    assert parse_position(SIT_185.format("NIL")) == pytest.approx((54 + 25.1 / 60, -20 - 6.2 / 60))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (" ", "Give a position"),
        ("54.5", "both a latitude and a longitude"),
        ("54° 30'", "both a latitude and a longitude"),
        ("54° 30", "both a latitude and a longitude"),
        ("LAD45 30 15N 020 15W", "not degrees, minutes and seconds"),
        ("At N54 W020 35 KT", "where the position ends"),
        (SIT_185.format("NIL").replace("54 25.1 N 020 06.2 W", "NIL"), "no position"),
        ("54,5", "decimal comma"),
        ("54,5,20,25", "where the latitude ends"),
        ("54 30 20 15", "where the latitude ends"),
        ("120.5, 54.5", "latitude comes first"),
        ("90 01N 0E", "more than 90"),
        ("54N 181E", "more than 180"),
        ("54 60N 20 15W", "60 minutes"),
        ("54 30 75N 20 15W", "75 seconds"),
        ("54.5 30N 20W", "only the last number"),
        ('54°30"N 20°W', "not degrees, minutes and seconds"),
        ("54N -20W", "both a sign and the letter"),
        ("54N 20S", "the other E or W"),
        ("54N 20N", "the other E or W"),
        ("54N 20", "both before"),
        ("5430N 2015W", "DDDMM"),
        ("nan, inf", "no position"),
        ("DOPPLER A - 54 30 N 020 15 W\nDOPPLER B - 50 10 N 031 02 W", "2 positions"),
        ("1" * 30_000, "too long"),
    ],
    ids=lambda value: value[:20],
)
def test_an_ambiguous_or_impossible_position_is_refused_with_the_reason(text, reason):
    with pytest.raises(InputError, match=reason):
        parse_position(text)


@given(st.floats(-90, 90), st.floats(-180, 180))
def test_what_ladsim_writes_is_read_back(latitude_deg, longitude_deg):
    position = Position(latitude_deg, longitude_deg)
    for text in (format_position(*position), f"ENCODED - {position_text(position, 2, ' - ')}"):
        assert parse_position(text) == pytest.approx(position, abs=0.0051 / 60)


@given(st.text("0123456789NSEW °'\",.-;/:LATON\n", max_size=24))
def test_any_text_gives_a_place_on_earth_or_a_reason(text):
    try:
        latitude_deg, longitude_deg = parse_position(text)
    except InputError:
        return
    assert abs(latitude_deg) <= 90
    assert abs(longitude_deg) <= 180
