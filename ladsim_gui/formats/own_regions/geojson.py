"""Reads regions from GeoJSON."""

import gzip
import json
import re
import zlib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ladsim_gui.core.flight.geodesy import Floats
from ladsim_gui.formats.errors import InputError
from ladsim_gui.formats.geo_export.cutting import enclosed, polygons_of, unwrapped_deg
from ladsim_gui.formats.own_regions.areas import OwnArea, OwnAreas
from ladsim_gui.formats.own_regions.names import one_line, plain_key
from ladsim_gui.formats.text import UNREADABLE, read_text

LIMIT_BYTES = 30_000_000
LIMIT_FEATURES = 5000
# An edge is drawn and measured in short steps, so length costs as much as detail does.
LIMIT_BOUNDARY_DEG = 200_000
_NAME_KEYS = (
    "name",
    "fir name",
    "firname",
    "srr name",
    "region name",
    "name en",
    "region",
    "title",
    "label",
    "nom",
)
_CODE_KEYS = ("icao", "icao code", "icaocode", "designator", "ident", "code", "id", "fir", "srr")
_WGS_84 = re.compile(r"CRS:?84|4326|4979|4258|4269", re.IGNORECASE)


def read_areas(path: Path) -> OwnAreas:
    features = _features(path, _document(path))
    shapes: dict[tuple[str, str, str, str], list[shapely.Polygon]] = {}
    tally: Counter[str] = Counter()
    for number, feature in enumerate(features, 1):
        try:
            parts = list(_polygons(feature.get("geometry"), tally))
            if not parts:
                tally["skipped"] += 1
                continue
            names = _names(feature)
        except (AttributeError, KeyError, TypeError, IndexError, OverflowError, RecursionError):
            raise InputError(f"{path}, feature {number}: this is not a GeoJSON polygon feature") from None
        except ValueError as error:
            raise InputError(f"{path}, feature {number}: {error}") from None
        if not names[0]:
            tally["unnamed"] += 1
            names = (f"Region {number}", *names[1:])
        shapes.setdefault(names, []).extend(parts)
    if not shapes:
        raise InputError(f"{path}: the file holds no polygons, and a region must be one")
    uses = Counter(names[0] for names in shapes)
    areas = []
    for (name, code, ats_unit, rcc), parts in shapes.items():
        shown = f"{name} ({code})" if uses[name] > 1 and code else name
        areas.append(OwnArea(shown, code, ats_unit, rcc, shapely.union_all(parts)))
    tally["garbled"] = sum(UNREADABLE in area.name for area in areas)
    return OwnAreas(one_line(path.name), tuple(areas), _notes(tally))


def _notes(tally: Counter[str]) -> tuple[str, ...]:
    wording = {
        "skipped": "Features left out for having no area",
        "unnamed": "Regions numbered for want of a name property",
        "repaired": "Outlines mended where they crossed themselves",
        "crossing": "Outlines taken the short way, across 180°",
        "garbled": "Names with unreadable letters (save the file as UTF-8)",
    }
    return tuple(f"{words}: {tally[key]}." for key, words in wording.items() if tally[key])


def _unzipped(path: Path) -> bytes | None:
    """None if it is no gzip file. `read_text` then words whatever is wrong with it."""
    try:
        if not path.is_file():
            return None
        with path.open("rb") as file:
            if file.read(2) != b"\x1f\x8b":
                return None
    except OSError:
        return None
    try:
        with gzip.open(path) as unzipping:
            data = unzipping.read(LIMIT_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError(f"{path}: the gzip archive is damaged or cut short") from None
    if len(data) > LIMIT_BYTES:
        raise InputError(f"{path}: the file is too large (the limit is {LIMIT_BYTES:,} bytes, unpacked)")
    return data


def _document(path: Path) -> Any:
    try:
        return json.loads(_unzipped(path) or read_text(path, LIMIT_BYTES))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: this is not GeoJSON ({error.msg})") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path}: this is not GeoJSON in UTF-8") from None


def _features(path: Path, document: Any) -> list[Any]:
    features = document
    if isinstance(document, dict):
        if document.get("crs") and not _WGS_84.search(json.dumps(document["crs"])):
            raise InputError(
                f"{path}: its crs is not longitude and latitude; export it as WGS 84 (EPSG:4326)"
            )
        if document.get("type") == "Topology":
            raise InputError(f"{path}: this is TopoJSON; export it as GeoJSON")
        if "geometry" in document:
            return [document]
        features = [{"geometry": document}] if "coordinates" in document else document.get("features")
    if not isinstance(features, list):
        raise InputError(f"{path}: this is not GeoJSON: it has no list of features")
    if len(features) > LIMIT_FEATURES:
        raise InputError(f"{path}: it has {len(features):,} features; the limit is {LIMIT_FEATURES:,}")
    return features


def _names(feature: dict[str, Any]) -> tuple[str, str, str, str]:
    """The name, code, ATS unit and RCC, where given."""
    given = [("id", feature.get("id")), *(feature.get("properties") or {}).items()]
    texts = {plain_key(key): one_line(str(value)) for key, value in given if isinstance(value, str | int)}

    def first(*keys: str) -> str:
        return next((texts[key] for key in keys if texts.get(key)), "")

    code = first(*_CODE_KEYS)
    name = first(*_NAME_KEYS, *sorted(key for key in texts if "name" in key)) or code
    return name, code, first("ats unit", "ats", "acc"), first("rcc")


def _polygons(geometry: Any, tally: Counter[str]) -> Iterator[shapely.Polygon]:
    kind = geometry["type"].strip().lower() if geometry else None
    if kind == "geometrycollection":
        for member in geometry["geometries"]:
            yield from _polygons(member, tally)
    elif kind in ("polygon", "multipolygon"):
        for rings in filter(
            None, [geometry["coordinates"]] if kind == "polygon" else geometry["coordinates"]
        ):
            shell, *holes = (_inside(_ring_deg(ring), tally) for ring in rings)
            yield from polygons_of(shell - shapely.union_all(holes) if holes else shell)


def _ring_deg(ring: list[Any]) -> Floats:
    try:
        points_deg = np.array([point[:2] for point in ring], dtype=float)
    except ValueError:
        raise ValueError("a corner is not a pair of numbers") from None
    if points_deg.ndim != 2 or points_deg.shape[1] != 2 or len(points_deg) < 3:
        raise ValueError("an outline needs at least three corners, each [longitude, latitude]")
    if len(wrong := points_deg[~(abs(points_deg) <= (360, 90)).all(axis=1)]):
        raise ValueError(f"{wrong[0].tolist()} is not [longitude, latitude] in degrees")
    return np.vstack([points_deg, points_deg[0]])


def _inside(ring_deg: Floats, tally: Counter[str]) -> shapely.MultiPolygon:
    """A ring that was cut at 180° may have very long edges. One that was not cut jumps across the map."""
    x, y = ring_deg.T
    widths_deg = abs(np.diff(x)) * (np.minimum(abs(y[:-1]), abs(y[1:])) < 90)
    at_cut = (abs(x[:-1]) == 180) | (abs(x[1:]) == 180)
    jumps = (widths_deg > np.where(at_cut, 270, 180)) & (widths_deg < 360)
    tally["length"] += round(np.hypot(widths_deg, np.diff(y)).sum())
    if tally["length"] > LIMIT_BOUNDARY_DEG:
        raise ValueError(f"the boundaries so far are over {LIMIT_BOUNDARY_DEG:,}° long, which is the limit")
    is_simple = shapely.Polygon(ring_deg).is_valid
    if jumps.any() or (not is_simple and (widths_deg == 360).any()):
        tally["crossing"] += 1
        return enclosed(unwrapped_deg(ring_deg))
    tally["repaired"] += not is_simple
    return enclosed(ring_deg)
