"""Divides the sea among the States by which shore is nearest: a Voronoi diagram on the sphere."""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString

from scripts.asset_sources.places import zeniths
from scripts.asset_sources.topojson import parts_of, unwrapped, wrapped

Points = NDArray[np.float64]

SITE_SPACING_DEG = 0.05
STEP_RAD = 0.002


def _great_circle(start: Points, end: Points) -> list[LineString]:
    # Near a pole a great circle bends sharply on the longitude-latitude plane.
    step_rad = STEP_RAD / 20 if max(abs(start[2]), abs(end[2])) > 0.95 else STEP_RAD
    x, y, z = np.linspace(start, end, 2 + int(np.linalg.norm(end - start) / step_rad)).T
    points_deg = np.degrees(np.column_stack([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]))
    return parts_of(wrapped(LineString(unwrapped(points_deg))), LineString)


class NearestLand:
    def __init__(self, lands: Mapping[str, shapely.Geometry]) -> None:
        sites: dict[tuple[int, int], tuple[float, float, str]] = {}
        for name, land in lands.items():
            outline = shapely.segmentize(shapely.boundary(land), 2 * SITE_SPACING_DEG)
            for x, y in shapely.get_coordinates(outline).tolist():
                square = round(x % 360 / SITE_SPACING_DEG), round(y / SITE_SPACING_DEG)
                sites.setdefault(square, (x, y, name))
        longitudes_deg, latitudes_deg, self._names = zip(*sites.values(), strict=True)
        self._sites = zeniths(latitudes_deg, longitudes_deg)

    def name_at(self, point: shapely.Point) -> str:
        return str(self._names[np.argmax(self._sites @ zeniths(point.y, point.x)[0])])

    def median_lines(self) -> list[LineString]:
        """The lines that are equally far from two States."""
        triangles = self._triangles()
        first, second, third = self._sites[triangles.T]
        centres = np.cross(second - first, third - first)
        centres /= np.linalg.norm(centres, axis=1, keepdims=True)
        centres *= np.sign((centres * first).sum(axis=1, keepdims=True))
        ends = defaultdict(list)
        for (a, b, c), centre in zip(np.sort(triangles).tolist(), centres, strict=True):
            for one, other in ((a, b), (a, c), (b, c)):
                if self._names[one] != self._names[other]:
                    ends[one, other].append(centre)
        return [line for pair in ends.values() if len(pair) == 2 for line in _great_circle(*pair)]

    def _triangles(self) -> NDArray[np.intp]:
        """A stereographic projection keeps circles, so its Delaunay triangles are the sphere's.

        It fails only round the point projected from, which is put deep inside Brazil.
        """
        (eye,) = zeniths(-10.0, -52.0)
        east = np.cross([0.0, 0.0, 1.0], eye)
        east /= np.linalg.norm(east)
        plane = self._sites @ np.column_stack([east, np.cross(eye, east)]) / (1 - self._sites @ eye)[:, None]
        numbers = {(x, y): number for number, (x, y) in enumerate(plane.tolist())}
        corners = shapely.get_coordinates(shapely.delaunay_triangles(shapely.multipoints(plane)))
        return np.array([numbers[x, y] for x, y in corners.tolist()]).reshape(-1, 4)[:, :3]
