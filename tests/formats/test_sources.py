import re

import pytest
from bench import run, simulation, times_s

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.preferences import Preferences, load_preferences, save_preferences
from ladsim_gui.formats.sources import open_source

GOOD = """format_version = 1
title = "Überführung"
[flight]
origin = "EINN"
destination = "EGLL"
[[script]]
at_s = 10
do = "activate"
"""


@pytest.fixture
def scenario(tmp_path):
    def write(text, encoding="utf-8"):
        path = tmp_path / "mine.toml"
        path.write_bytes(text.encode(encoding))
        return str(path)

    return write


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_scenario_opens_however_it_was_saved(scenario, encoding, line_end):
    result = run(scenario(GOOD.replace("\n", line_end), encoding), until_s=20)
    assert result.scenario.title == "Überführung"
    assert times_s(result, "activated") == [10]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format_version = 1", "", "format_version: the file must begin"),
        ("format_version = 1", "format_version = 2", "written by a newer ladsim"),
        ("title =", "title", "line 2"),
        ("title", "titel", "titel: unknown setting; did you mean title?"),
        ('"EINN"', '"ZZZ9"', "flight.origin: no airport has the ICAO code 'ZZZ9'"),
        ('"EINN"', "{ latitude_deg = 91, longitude_deg = 0 }", "flight.origin.latitude_deg: should be less"),
        ('"EINN"', "[52, -9]", "flight.origin: should be a table with the keys latitude_deg, longitude_deg"),
        ('destination = "EGLL"', "", "flight.destination: a flown flight needs"),
        ("at_s = 10", "at_s = -1", "script[1].at_s: should be greater"),
        ("at_s = 10", "at_s = nan", "script[1].at_s: should be a finite number"),
        ('"activate"', '"activte"', "script[1].do: unknown command 'activte'; did you mean activate?"),
        ('"activate"', '"fly=loop"', "no manoeuvre 'loop'"),
        ("[flight]", '[aircraft]\nprofile = "../x"\n[flight]', "aircraft.profile: no profile '../x'"),
        ("[flight]", "[trigger]\nbank_deg.safe = 60\n[flight]", "bank_deg: 'safe' must be on the safe side"),
        ("[flight]", "start_utc = 2026-01-01T12:00:00\n[flight]", "start_utc: should have timezone info"),
        ("[flight]", "x = " + "[" * 5000 + "\n[flight]", "nested too deeply"),
        ("[flight]", "#" * 1_100_000 + "\n[flight]", "limit"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_scenario_is_refused_with_its_file_place_and_cause(scenario, old, new, message):
    with pytest.raises(InputError, match=r"mine\.toml: .*" + re.escape(message)):
        open_source(scenario(GOOD.replace(old, new)))


def test_letters_that_cannot_be_read_are_not_guessed(scenario):
    with pytest.raises(InputError, match=r"line 2: .* save it as UTF-8"):
        open_source(scenario(GOOD.replace("Überführung", "Тапа Пудаго"), "cp1251"))


def test_a_scenario_names_its_recording_relative_to_itself(scenario, tmp_path):
    (tmp_path / "f.csv").write_text(
        "time_s,latitude_deg,longitude_deg,altitude_ft\n0,1,2,9000\n60,1.1,2,9000\n"
    )
    text = (
        'format_version = 1\ntitle = "T"\n[flight]\nkind = "recorded"\nfile = "f.csv"\nending = "survivable"'
    )
    assert run(scenario(text)).end_of_flight.position == pytest.approx((1.1, 2))


def test_a_setting_changes_one_key_and_keeps_the_rest_of_the_profile():
    scenario = simulation("ditching", "trigger.bank_deg.limit=70", "aircraft.callsign=123").scenario
    assert (scenario.trigger.bank_deg.limit, scenario.trigger.bank_deg.confirm_s) == (70, 2)
    assert scenario.aircraft.callsign == "123"


def test_preferences_come_back_and_a_broken_file_gives_the_defaults(tmp_path):
    path = tmp_path / "new folder" / "preferences.json"
    save_preferences(Preferences(muted=True, pane_widths={"crew": [1, 2, 0]}), path)
    assert load_preferences(path) == Preferences(muted=True, pane_widths={"crew": [1, 2, 0]})
    path.write_bytes(b"\xff{")
    assert load_preferences(path) == Preferences()


def test_a_newer_versions_preferences_are_left_alone(tmp_path):
    path = tmp_path / "preferences.json"
    path.write_text('{"format_version": 2}')
    save_preferences(load_preferences(path), path)
    assert path.read_text() == '{"format_version": 2}'
