import re

import numpy as np
import pytest
from formats.flights.structured.samples import (
    by_turns,
    coord,
    flightradar24_kml,
    gpx,
    iso,
    kml,
    only_flight,
    placemark,
    read,
    seconds,
    segment,
    when,
)

from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights.structured import xml_stream

TRACK = kml(placemark(by_turns(range(5))))


def arrays(**lists):
    body = "".join(
        f'<gx:SimpleArrayData name="{name}">{"".join(f"<gx:value>{v}</gx:value>" for v in cells)}'
        "</gx:SimpleArrayData>"
        for name, cells in lists.items()
    )
    return f"<ExtendedData><SchemaData>{body}</SchemaData></ExtendedData>"


def test_flightradar24_gives_speed_and_heading_in_its_balloons():
    file = read(flightradar24_kml(range(3)))
    (flight,) = file.flights
    assert (file.format, flight.name, flight.callsign) == ("fr24_kml", "XY12/XYZ12", "XYZ12")
    assert flight.channels["ground_speed_mps"] == pytest.approx([77.17] * 3, abs=0.01)
    assert flight.channels["heading_deg"].tolist() == [90] * 3


def test_a_clamped_segment_is_the_same_flight_on_the_ground():
    taxi = placemark(when(0) + when(1) + coord(0, 0) + coord(1, 0), mode="")
    flight = only_flight(kml(taxi, placemark(by_turns([2, 3]))))
    assert flight.channels["on_ground"].tolist() == [1, 1, 0, 0]
    np.testing.assert_array_equal(flight.channels["altitude_m"], [np.nan, np.nan, 1002, 1003])


def test_other_names_and_overlapping_times_are_other_flights():
    parts = [
        placemark(by_turns([0, 9]), "A"),
        placemark(by_turns([20, 21]), "B"),
        placemark(by_turns([1, 8]), "A"),
    ]
    assert [flight.name for flight in read(kml(*parts)).flights] == ["A", "B", "A"]


@pytest.mark.parametrize("inside", [True, False])
def test_value_arrays_are_used_unless_they_are_frozen_or_short(inside):
    extra = arrays(speed_kts=[0, 100, 100], course=[-1, 90, 91], bank=[0.5] * 3, pitch=[1, 2])
    body = by_turns(range(3))
    file = read(kml(placemark(body + extra)) if inside else kml(placemark(body), extra))
    channels = file.flights[0].channels
    assert channels["ground_speed_mps"] == pytest.approx([0, 51.44, 51.44], abs=0.01)
    np.testing.assert_array_equal(channels["heading_deg"], [np.nan, 90, 91])
    assert not channels.keys() & {"roll_deg", "pitch_deg"}
    assert len(file.warnings) == 2
    assert not file.flights[0].network


@pytest.mark.parametrize("lost", [when(2), coord(2), when(0), coord(0)])
def test_a_lost_time_or_position_does_not_shift_the_rest(lost):
    file = read(TRACK.replace(lost, ""))
    (flight,) = file.flights
    assert len(flight.t_s) == 4
    assert (flight.channels["altitude_m"] - 1000).tolist() == seconds(flight)
    assert "paired" in file.warnings[0]


@pytest.mark.parametrize(
    "text",
    [
        re.sub(r' xmlns(:gx)?="[^"]*"', "", TRACK),
        TRACK.replace("gx:", "ext:").replace(":gx", ":ext"),
        re.sub(r"<(/?)(?=[A-Za-z]+[ >])", r"<\1k:", TRACK).replace("xmlns=", "xmlns:k="),
        re.sub(r">(?=\w)", ">\n  ", TRACK).replace("</", "\n</"),
        TRACK.replace(" 47.5 ", ",47.5,"),
        TRACK.replace("47.5", "47,5"),
        TRACK.replace("T22:13", "T23:43").replace("Z<", ".000000000+01:30<"),
        TRACK.replace("<kml", '<!DOCTYPE kml SYSTEM "absent.dtd"><!-- é <kml> --><kml'),
    ],
)
def test_spelling_makes_no_difference(text):
    flight = only_flight(text)
    assert seconds(flight) == [0, 1, 2, 3, 4]
    assert flight.channels["latitude_deg"].tolist() == [47.5] * 5


def test_times_without_a_zone_are_utc_with_a_warning():
    file = read(TRACK.replace("Z<", "<"))
    assert seconds(file.flights[0]) == [0, 1, 2, 3, 4]
    assert "UTC" in file.warnings[0]


def test_a_declared_code_page_is_used():
    text = TRACK.replace("UTF-8", "windows-1251").replace("XYZ12", "Полёт")
    assert read(text, "cp1251").flights[0].name == read(text).flights[0].name == "Полёт"


def test_missing_altitudes_are_holes():
    text = TRACK.replace(" 1002<", "<").replace(coord(3), "<gx:coord/>")
    np.testing.assert_array_equal(
        only_flight(text).channels["altitude_m"], [1000, 1001, np.nan, np.nan, 1004]
    )


def test_one_bad_value_is_named_and_many_are_refused():
    assert "point 3, altitude: 'high'" in read(TRACK.replace("1002", "high")).warnings[0]
    with pytest.raises(InputError, match="point 1, time: '03/04/2023"):
        read(TRACK.replace("2023-11-14", "03/04/2023"))


def test_gpx_segments_join_and_tracks_do_not():
    flights = read(gpx("<name>Out</name>" + segment([0, 1]) + segment([5]), segment([8, 9]))).flights
    assert [(flight.name, seconds(flight)) for flight in flights] == [("Out", [0, 1, 5]), ("Track 2", [8, 9])]


def test_gpx_1_0_has_speed_and_course():
    text = (
        gpx(segment([0, 1]))
        .replace("1/1", "1/0")
        .replace("<ele>", "<speed>60</speed><course>9</course><ele>")
    )
    channels = only_flight(text).channels
    assert (channels["ground_speed_mps"][0], channels["heading_deg"][0]) == (60, 9)


def test_waypoints_count_only_without_a_track():
    waypoints = "".join(f'<wpt lat="1" lon="2"><time>{iso(t_s)}</time></wpt>' for t_s in (7, 8))
    assert seconds(only_flight(gpx(segment([0, 1])).replace("<trk>", waypoints + "<trk>"))) == [0, 1]
    assert seconds(only_flight(f"<gpx>{waypoints}</gpx>")) == [7, 8]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', "line 1: .*entities are never expanded"),
        ('<!DOCTYPE gpx [<!ENTITY a SYSTEM "absent.txt">]><gpx>&a;</gpx>', "entities are never expanded"),
        ('<!DOCTYPE gpx SYSTEM "absent.dtd"><gpx>&a;</gpx>', "line 1.*undefined entity"),
        (kml("<Folder>" * 63, "</Folder>" * 63), "limit of 64 levels"),
        (kml("<a>" * 100_000), "limit of 64 levels"),
        (TRACK.replace("</name>", "</title>"), "line 3, column .*mismatched tag"),
        (kml("<Placemark><LineString/></Placemark>"), "lines but no times"),
        (kml("<NetworkLink/>"), "links are not followed"),
        (re.sub("<time>.*?</time>", "", gpx(segment(range(3)))), "needs a time"),
        ("<!doctype html><html><p>Sign in", "a web page"),
        ("<svg><g/></svg>", "<svg>, not a KML or GPX"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(InputError, match=f"^flight.*{message}"):
        read(text)


def test_an_endless_comment_is_refused(monkeypatch):
    monkeypatch.setattr(xml_stream, "TEXT_LIMIT_CHARACTERS", 300_000)
    with pytest.raises(InputError, match="longer than the limit"):
        read(kml("<!--" + "x" * 1_000_000))
