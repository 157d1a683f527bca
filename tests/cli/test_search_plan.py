import json
import subprocess
import sys

import pytest
from defusedxml import ElementTree

from ladsim_gui.cli import main

EXAMPLE = {"datum": "57 30N 002 15E", "error-nm": 2.888, "sweep-width-nm": 2.05, "speed-kt": 90, "hours": 1}


def words(**changes):
    options = EXAMPLE | {name.replace("_", "-"): value for name, value in changes.items()}
    return ["search-plan", *(word for name, value in options.items() for word in (f"--{name}", str(value)))]


def test_the_worked_example_needs_no_qt():
    code = "import sys; from ladsim_gui.cli import main; main(); assert 'PySide6' not in sys.modules"
    done = subprocess.run([sys.executable, "-c", code, *words(), "--json"], capture_output=True, check=True)
    document = json.loads(done.stdout)
    published = {"radius_nm": 4.59, "area_nm2": 84.4, "coverage": 2.18, "track_spacing_nm": 0.94}
    published |= {"pod": 0.887, "poc": 0.882, "pos": 0.782}
    assert {name: document[name] for name in published} == pytest.approx(published, rel=0.003)
    assert document["datum"] == [57.5, 2.25] == pytest.approx(document["waypoints"][0])


def test_the_text_shows_its_working_for_a_southern_datum(capsys):
    assert main(words(datum="-33.9,151.2", pattern="sector")) == 0
    text = capsys.readouterr().out
    assert text.startswith("EXERCISE  Search plan about 33°54.00′S")
    assert "78.2%   POC × POD" in text


@pytest.mark.parametrize("datum", ["10N 180E", "89.9N 0E"])
def test_the_route_written_is_the_route_printed(datum, tmp_path, capsys):
    assert main([*words(datum=datum, pattern="parallel", out=tmp_path / "plan.gpx"), "--json"]) == 0
    points = ElementTree.parse(tmp_path / "plan.gpx").findall(".//{*}rtept")
    printed = json.loads(capsys.readouterr().out)["waypoints"]
    assert [[float(each.get("lat")), float(each.get("lon"))] for each in points] == [
        pytest.approx(each, abs=1e-5) for each in printed
    ]


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"datum": "95N 10E"}, "--datum"),
        ({"error_nm": 0}, "--error-nm"),
        ({"sweep_width_nm": "nan"}, "--sweep-width-nm"),
        ({"speed_kt": -90}, "--speed-kt"),
        ({"hours": "two"}, "--hours"),
        ({"error_nm": 1000, "hours": 1000, "sweep_width_nm": 100}, "radius"),
        ({"out": "plan.doc"}, ".gpx"),
    ],
)
def test_bad_input_is_named(changes, named, capsys):
    assert main(words(**changes)) == 2
    printed = capsys.readouterr()
    assert named in printed.err
    assert not printed.out
