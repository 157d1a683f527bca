"""The scenarios, aircraft profiles and manoeuvres that ship with ladsim."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from ladsim_gui.core.flight.manoeuvres import Manoeuvre
from ladsim_gui.core.scenario import FORMAT_VERSION
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.resources import ASSETS, SCENARIOS
from ladsim_gui.formats.toml_document import Document, did_you_mean, read_document, validated

_GROUPS = ("Start here", "Installations", "Failures", "Signals", "Around the globe")


@dataclass(frozen=True)
class Listing:
    name: str
    title: str
    group: str


def _by_name(folder: Path) -> dict[str, Path]:
    return dict(sorted((path.stem, path) for path in folder.glob("*.toml")))


def scenario_paths() -> dict[str, Path]:
    return _by_name(SCENARIOS)


def shipped_scenarios() -> list[Listing]:
    documents = {name: read_document(path, FORMAT_VERSION) for name, path in scenario_paths().items()}
    listings = [Listing(name, document["title"], document["group"]) for name, document in documents.items()]
    return sorted(listings, key=lambda listing: _GROUPS.index(listing.group))


def profile_paths() -> dict[str, Path]:
    return _by_name(ASSETS / "aircraft")


def read_profile(name: str, origin: str) -> Document:
    """A profile holds scenario settings, which apply wherever the scenario is silent."""
    paths = profile_paths()
    if name.lower() not in paths:
        raise InputError(
            f"{origin}: aircraft.profile: no profile '{name}'; {did_you_mean(name, list(paths))}"
        )
    return read_document(paths[name.lower()], FORMAT_VERSION)


def is_helicopter(profile: str) -> bool:
    return bool(read_profile(profile, profile)["performance"].get("helicopter"))


@cache
def shipped_manoeuvres() -> Mapping[str, Manoeuvre]:
    path = ASSETS / "manoeuvres.toml"
    tables = read_document(path, FORMAT_VERSION)["manoeuvres"]
    return {name: validated(Manoeuvre, table, f"{path}: {name}") for name, table in tables.items()}
