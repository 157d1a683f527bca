"""Opens a SOURCE: a shipped scenario's name, a scenario file or a recorded flight."""

from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from ladsim_gui.core.flight.fixed import FixedFlight
from ladsim_gui.core.flight.geodesy import Position
from ladsim_gui.core.flight.plan import FlightPlan
from ladsim_gui.core.identity import AircraftIdentity
from ladsim_gui.core.scenario import FORMAT_VERSION, Exercise, Scenario
from ladsim_gui.core.units import to_ms
from ladsim_gui.formats import flight_setup
from ladsim_gui.formats.command_text import parse_command
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.flights import RecordedFlight, read_flight
from ladsim_gui.formats.flights.embedded import read_flight_csv
from ladsim_gui.formats.library import read_profile, scenario_paths
from ladsim_gui.formats.own_regions.layered import LayeredRegions
from ladsim_gui.formats.terrain import WorldTerrain
from ladsim_gui.formats.toml_document import Document, did_you_mean, merged, read_document, validated

# Room for a flight in `flight.data`.
SCENARIO_LIMIT_BYTES = 40_000_000


@dataclass(frozen=True)
class Options:
    """Changes to a source, from the command line or the window."""

    # Laid over the scenario in order, in the shape of its file.
    settings: tuple[Document, ...] = ()
    start: Position | None = None
    commands: tuple[tuple[float, str], ...] = ()

    def with_settings(self, settings: Document) -> "Options":
        return replace(self, settings=(*self.settings, settings))


def _find(source: str) -> Path:
    shipped = scenario_paths()
    if source in shipped:
        return shipped[source]
    try:
        exists = Path(source).exists()
    except (OSError, ValueError):
        exists = False
    if exists or Path(source).suffix:
        return Path(source)
    if source.lower() in shipped:
        return shipped[source.lower()]
    raise InputError(f"{source}: no such file or shipped scenario; {did_you_mean(source, list(shipped))}")


def is_scenario_file(path: Path) -> bool:
    # Windows editors like to add .txt to a name.
    return ".toml" in (suffix.lower() for suffix in path.suffixes[-2:])


@lru_cache(maxsize=1)
def _read_once(path: Path, _version: tuple[int, int, int]) -> RecordedFlight:
    return read_flight(path)


def _recording(path: Path) -> RecordedFlight:
    """The window opens a file again for each choice made about it, and reading is the slow part."""
    try:
        status = path.stat()
    except (OSError, ValueError):
        return read_flight(path)  # It words the error.
    return _read_once(path, (status.st_ino, status.st_mtime_ns, status.st_size))


def _defaults_from(recording: RecordedFlight) -> Document:
    defaults: Document = {"aircraft": {"type": "", "operator": "Unknown"}}
    if recording.callsign:
        defaults["aircraft"]["callsign"] = recording.callsign[:12]
    if recording.start_utc:
        defaults["start_utc"] = recording.start_utc
    return defaults


def _scenario(document: Document, beneath: Document, origin: str) -> Scenario:
    aircraft = document.get("aircraft")
    name = aircraft.get("profile") if isinstance(aircraft, dict) else None
    profile = read_profile(name if isinstance(name, str) else AircraftIdentity().profile, origin)
    return validated(Scenario, merged(merged(profile, beneath), document), origin)


def open_source(source: str, options: Options | None = None) -> Exercise:
    options = options or Options()
    path = _find(source)
    if is_scenario_file(path):
        document = read_document(path, FORMAT_VERSION, SCENARIO_LIMIT_BYTES)
    else:
        flight_table = {"kind": "recorded", "file": path.name}
        document = {
            "format_version": FORMAT_VERSION,
            "title": path.name[:120] or source,
            "flight": flight_table,
        }
    for settings in options.settings:
        document = merged(document, settings)
    scenario = _scenario(document, {}, source)

    flight: FixedFlight | FlightPlan
    warnings: tuple[str, ...] = ()
    if scenario.flight.kind == "recorded":
        if options.start:
            raise InputError(f"{source}: --start moves a synthetic flight, and this one is recorded")
        if scenario.flight.data is not None:
            trajectory = read_flight_csv(scenario.flight.data, f"{source}: flight.data")
            recording = RecordedFlight("ladsim_csv", None, None, trajectory, ())
        elif scenario.flight.file is None:
            raise InputError(f"{source}: flight.file: a recorded flight needs its file")
        else:
            recording = _recording(path.parent / scenario.flight.file)
        scenario = _scenario(document, _defaults_from(recording), source)
        flight, warnings = flight_setup.recorded_flight(scenario, recording.trajectory), recording.warnings
    elif scenario.flight.kind == "appendix-a":
        flight = flight_setup.appendix_a_flight(scenario, options.start, source)
    else:
        flight = flight_setup.flight_plan(scenario, options.start, source)

    if scenario.solution == "hrt" and scenario.hrt.period_s > 60:
        warnings += (f"A report every {scenario.hrt.period_s:g} s does not meet LAD.120, which allows 60 s.",)

    manoeuvres = flight_setup.manoeuvres_for(scenario)
    script = tuple(
        (to_ms(step.at_s), parse_command(step.do, manoeuvres, f"{source}: script[{number}].do"))
        for number, step in enumerate(scenario.script, 1)
    )
    commands = tuple(
        (to_ms(at_s), parse_command(text, manoeuvres, "--do")) for at_s, text in options.commands
    )
    return Exercise(scenario, flight, WorldTerrain(), LayeredRegions(), script, warnings, commands)
