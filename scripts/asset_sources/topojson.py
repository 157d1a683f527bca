"""Reads TopoJSON drawn on the sphere into shapely geometry on the longitude-latitude plane."""

import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, Polygon, affinity

WORLD = shapely.box(-180, -90, 180, 90)


def parts_of(geometry: shapely.Geometry, kind: type[Any]) -> list[Any]:
    """The pieces of one kind, without the stray points and lines that clipping leaves."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if isinstance(part, kind) and not part.is_empty]


def unwrapped(points_deg: NDArray[np.float64]) -> NDArray[np.float64]:
    return np.column_stack([np.unwrap(points_deg[:, 0], period=360), points_deg[:, 1]])


def wrapped(geometry: Any) -> shapely.Geometry:
    """Cut at 180° and bring what lay beyond it round to the other side."""
    west_deg, _, east_deg, _ = geometry.bounds
    if west_deg >= -180 and east_deg <= 180:
        return shapely.union_all([geometry])
    return shapely.union_all([affinity.translate(geometry, turn) & WORLD for turn in (-360, 0, 360)])


class Topology:
    def __init__(self, path: Path) -> None:
        document = json.loads(path.read_text(encoding="utf-8"))
        scale, shift = document["transform"]["scale"], document["transform"]["translate"]
        self._arcs = [np.round(np.cumsum(arc, axis=0) * scale + shift, 6) for arc in document["arcs"]]
        self._objects = document["objects"]

    def polygons(self, layer: str) -> list[Polygon]:
        return [polygon for _, polygons in self.features(layer) for polygon in polygons]

    def features(self, layer: str) -> Iterator[tuple[str, list[Polygon]]]:
        """The name, if it has one, and the polygons of each feature."""
        for feature in self._objects[layer]["geometries"]:
            polygons = []
            for rings in self._rings_by_polygon(feature):
                # On a sphere any ring may be listed first; the outer one is the largest.
                outer, *holes = sorted(map(self._enclosed, rings), key=shapely.area, reverse=True)
                polygons += parts_of(shapely.difference(outer, shapely.union_all(holes)), Polygon)
            yield feature.get("properties", {}).get("name", ""), polygons

    def shared_lines(self, layer: str) -> list[LineString]:
        """The arcs that part two features."""
        owners = defaultdict(set)
        for number, feature in enumerate(self._objects[layer]["geometries"]):
            for rings in self._rings_by_polygon(feature):
                for arc in (arc for ring in rings for arc in ring):
                    owners[max(arc, ~arc)].add(number)
        shared = [LineString(unwrapped(self._arcs[arc])) for arc, users in owners.items() if len(users) > 1]
        return [line for arc in shared if arc.length for line in parts_of(wrapped(arc), LineString)]

    @staticmethod
    def _rings_by_polygon(feature: dict[str, Any]) -> list[list[list[int]]]:
        return [feature["arcs"]] if feature["type"] == "Polygon" else feature.get("arcs", [])

    def _enclosed(self, ring: list[int]) -> shapely.Geometry:
        arcs = [self._arcs[arc] if arc >= 0 else self._arcs[~arc][::-1] for arc in ring]
        points_deg = unwrapped(np.concatenate(arcs))
        if points_deg[:, 1].max() < -89.9:
            return Polygon()  # A ring drawn tight round the pole is no coast.
        if abs(points_deg[-1, 0] - points_deg[0, 0]) > 180:
            # Only Antarctica goes right round the globe: close it through the pole.
            points_deg = np.vstack([points_deg, (points_deg[-1, 0], -90), (points_deg[0, 0], -90)])
        if len(points_deg) < 4:
            return Polygon()
        area = shapely.make_valid(Polygon(points_deg), method="structure", keep_collapsed=False)
        return area if area.is_empty else wrapped(area)
