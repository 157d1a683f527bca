"""Habits of other people's tables that would give a wrong flight if they were taken at face value."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from ladsim_gui.core.flight.recorded.vertical_speed import trailing_vertical_speed_mps
from ladsim_gui.formats.flights import ImportChoices, read_flights

START = datetime(2024, 3, 5, 23, 50, tzinfo=UTC)
TIMES_S = range(0, 1201, 2)


def clock(t_s):
    return START + timedelta(seconds=t_s)


def of_day_s(t_s):
    return clock(t_s).timestamp() % 86_400


def cruise(t_s):
    return f"{40 + t_s * 0.002:.4f},5.0,35000"


@pytest.fixture
def flights(tmp_path):
    def flights(header, row, times_s=TIMES_S):
        path = tmp_path / "flight.csv"
        path.write_text("\n".join([header, *map(row, times_s), ""]))
        return [track.flight for track in read_flights(path, ImportChoices(), lambda _: None).tracks]

    return flights


@pytest.mark.parametrize(
    ("header", "spelt", "dated"),
    [
        ("UTC_seconds", of_day_s, False),
        ("time", lambda t_s: of_day_s(t_s) / 86_400, False),
        ("time", lambda t_s: t_s * 1000, False),
        ("time", lambda t_s: t_s / 60, False),
        ("time", lambda t_s: t_s, False),
        ("UTC", lambda t_s: f"{clock(t_s):%H%M%S}", False),
        ("Time (EST)", lambda t_s: f"{clock(t_s):%a %I:%M:%S %p}", False),
        ("GMT_HOUR,GMT_MINUTE,GMT_SEC", lambda t_s: f"{clock(t_s):%H,%M},{clock(t_s).second}", False),
        ("Year,Month,Day,Hour,Minute,Second", lambda t_s: f"{clock(t_s):%y,%m,%d,%H,%M,%S}", True),
        ("Date,Hour,Minute,Second", lambda t_s: f"{clock(t_s):%Y-%m-%d,%H,%M,%S}", True),
        ("recordedAt", lambda t_s: clock(t_s).isoformat(), True),
    ],
)
def test_a_flight_through_midnight_keeps_its_length(flights, header, spelt, dated):
    (flight,) = flights(f"{header},POSN_LAT,POSN_LONG,alt_ft", lambda t_s: f"{spelt(t_s)},{cruise(t_s)}")
    assert flight.trajectory.duration_ms == 1_200_000
    assert flight.trajectory.position_of(0) == pytest.approx((40, 5))
    assert flight.start_utc == (START if dated else None)


def test_local_time_is_pointed_out(flights):
    (flight,) = flights("Local time,lat,lon,alt_ft", lambda t_s: f"{clock(t_s):%Y-%m-%d %X},{cruise(t_s)}")
    assert any("local time" in warning for warning in flight.warnings)


def test_hemispheres_in_their_own_columns_give_the_sign(flights):
    (flight,) = flights("time,lat,N/S,lon,E/W,alt_ft", lambda t_s: f"{t_s},{30 + t_s * 0.002},S,60.5,W,35000")
    assert flight.trajectory.position_of(0) == pytest.approx((-30, -60.5))


@pytest.mark.parametrize("false", ["{:.4f},5.0,60000", "{:.4f},6.0,35000"])
def test_minutes_of_false_values_that_jump_back_are_ignored(flights, false):
    def row(t_s):
        return f"{t_s}," + (false.format(40 + t_s * 0.002) if 500 < t_s < 700 else cruise(t_s))

    (flight,) = flights("time,lat,lon,alt_ft", row)
    assert flight.trajectory.altitude_m == pytest.approx(10_668)
    assert flight.trajectory.ground_speed_mps.max() < 230


def test_a_lasting_step_after_a_repeated_altitude_is_no_dive():
    altitude_m = np.r_[np.tile([10_000.0, 10_000.0, 10_001.0, 10_001.0], 10), np.full(40, 7000.0)]
    assert trailing_vertical_speed_mps(np.arange(80.0), altitude_m).min() > -5


def test_a_silence_after_taxiing_parts_flights_from_different_airports(flights):
    def row(t_s):
        leg, into_s = divmod(t_s, 5000)
        flying = 100 < into_s < 1100
        altitude_ft = 300 + 10 * max(0, 500 - abs(into_s - 600))
        latitude_deg = 40 + 5 * leg + 0.001 * min(max(into_s, 100), 1100)
        return f"{t_s},{latitude_deg:.4f},5.0,{altitude_ft},{216 if flying else 5}"

    found = flights("time,lat,lon,alt_ft,gs_kt", row, [*TIMES_S, *(5000 + t_s for t_s in TIMES_S)])
    assert [flight.trajectory.duration_ms for flight in found] == [1_200_000] * 2


def test_a_few_seconds_at_a_false_level_are_no_dive():
    altitude_m = np.r_[np.full(20, 10_000.0), np.full(4, 9300.0), np.full(20, 10_000.0)]
    assert np.abs(trailing_vertical_speed_mps(np.arange(44.0), altitude_m)).max() < 45


def test_words_in_brackets_may_make_another_quantity(flights):
    header = "time,Altitude (selected),Airspeed (true),lat,lon,Altitude (ft)"
    (flight,) = flights(header, lambda t_s: f"{t_s},20000,450,{cruise(t_s)}")
    assert flight.trajectory.altitude_m == pytest.approx(10_668)
    assert flight.trajectory.airspeed_mps.max() < 150
