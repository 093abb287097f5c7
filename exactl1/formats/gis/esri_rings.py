"""Which rings of a feature are holes, in a shapefile and in Esri JSON. There a hole is a counter-clockwise ring.

The rings are first given to the polygons that hold them: by GDAL for a shapefile, and by `grouped_by_nesting` for Esri
JSON. That makes a polygon of a hole that crosses its outer ring, and of every hole if one ring of the feature is too
short. `regrouped` gives those holes back, to be refused or repaired. Some programs write all rings the other way round,
so `regrouped` sorts the rings of such a feature by how they nest.
"""

from itertools import chain, compress, pairwise
from typing import Any

import numpy as np
import shapely

from exactl1.formats.gis.layers import Position
from exactl1.formats.holes import polygons_by_nesting
from exactl1.formats.parts import RawPart, RawRing
from exactl1.progress import notice

_CUTS_INTO = "T*T******"
"""In DE-9IM: the interior of the first meets both the interior and the exterior of the second."""


def grouped_by_nesting(rings: list[list[Position]]) -> list[list[list[Position]]]:
    """The rings of each polygon, the outer one first, whichever way they run.

    The parent of a ring is the smallest ring around it. A ring is a hole if it has a parent that is no hole.
    If a ring is too short to bound an area, each ring is left on its own, for `regrouped` to place.
    """
    if len(rings) == 1 or min(map(len, rings)) < 4:
        return [[ring] for ring in rings]
    owners: dict[int, int] = {}
    with np.errstate(all="ignore"):  # on wild coordinates, NumPy would warn of what happens inside GEOS
        shapes = [shapely.Polygon(ring) for ring in rings]
        shapely.prepare(shapes)
        tree = shapely.STRtree(shapes)
        areas = shapely.area(shapes).tolist()
        ranks = {k: rank for rank, k in enumerate(sorted(range(len(rings)), key=lambda k: (-areas[k], -k)))}
        for k, rank in ranks.items():
            larger = sorted((j for j in tree.query(shapes[k]).tolist() if ranks[j] < rank), key=lambda j: -ranks[j])
            parent = next((j for j in larger if _surrounds(shapes[j], rings[k], shapes[k].bounds)), None)
            owners[k] = parent if parent is not None and owners[parent] == parent else k
    groups = {k: [ring] for k, ring in enumerate(rings) if owners[k] == k}
    for k, ring in enumerate(rings):
        if owners[k] != k:
            groups[owners[k]].append(ring)
    return list(groups.values())


def regrouped(parts: list[RawPart], place: str) -> list[RawPart]:
    """The polygons of one feature. A ring that runs the wrong way but cuts into no other stays a polygon."""
    if sum(len(part.rings) for part in parts) < 2:
        return parts
    try:
        with np.errstate(all="ignore"):  # on wild coordinates, NumPy would warn of what happens inside GEOS
            rings = [ring for part in parts for ring in part.rings]
            if not all(part.rings[0].values for part in parts) or not all(np.isfinite(r.values).all() for r in rings):
                return parts  # to be refused, with the place
            if not _are_reversed(rings):
                return _with_stray_holes(parts)
            notice(f"{place}: an outer ring runs counter-clockwise, as only holes should; the nesting tells the holes")
            return [part._replace(names=parts[0].names) for part in polygons_by_nesting(rings)]
    except shapely.errors.ShapelyError as error:
        return [RawPart([], parts[0].names, fault=f"{place}: GEOS cannot tell which rings are holes: {error}")]


def _surrounds(shape: Any, ring: list[Position], bounds: tuple[float, ...]) -> bool:
    """Whether a shape's bounding box holds that of the ring, and the ring's first point off its boundary is inside."""
    x0, y0, x1, y1 = shape.bounds
    if not (x0 <= bounds[0] and y0 <= bounds[1] and bounds[2] <= x1 and bounds[3] <= y1):
        return False
    midpoints = ((px / 2 + qx / 2, py / 2 + qy / 2) for (px, py), (qx, qy) in pairwise(ring))
    for x, y in chain(ring, midpoints):
        if shapely.contains_xy(shape, x, y):
            return True
        if not shapely.intersects_xy(shape, x, y):
            break
    return False


def _are_reversed(rings: list[RawRing]) -> bool:
    """Whether a ring that runs as an outer one lies within rings of which the outermost runs as a hole."""
    rings = [ring for ring in rings if ring.values]
    clockwise = list(map(_is_clockwise, rings))
    if all(clockwise):
        return False
    areas = [_area(RawPart([ring])) for ring in rings]
    tree = shapely.STRtree(areas)
    for area in compress(areas, clockwise):
        outermost = max(tree.query(area, predicate="within"), key=lambda k: (areas[k].area, clockwise[k]), default=None)
        if outermost is not None and not clockwise[outermost]:
            return True
    return False


def _with_stray_holes(parts: list[RawPart]) -> list[RawPart]:
    strays = [k for k, part in enumerate(parts) if len(part.rings) == 1 and not _is_clockwise(part.rings[0])]
    outers = sorted(set(range(len(parts))) - set(strays))
    if not (strays and outers):
        return parts
    areas = {k: _area(part) for k, part in enumerate(parts)}
    outers.sort(key=lambda k: areas[k].area)  # an island goes before the polygon around it
    kept = dict(enumerate(parts))
    for stray in strays:
        owner = next((k for k in outers if shapely.relate_pattern(areas[k], areas[stray], _CUTS_INTO)), None)
        if owner is not None:
            kept[owner] = kept[owner]._replace(rings=kept[owner].rings + kept.pop(stray).rings)
    return list(kept.values())


def _is_clockwise(ring: RawRing) -> bool:
    polygon = shapely.Polygon(_points(ring))
    return bool(polygon.area > 0 and not polygon.exterior.is_ccw)


def _area(part: RawPart) -> Any:
    outer, *holes = (_points(ring) for ring in part.rings if ring.values)
    return shapely.make_valid(shapely.Polygon(outer, holes))


def _points(ring: RawRing) -> Any:
    return np.reshape(ring.values, (-1, 2))
