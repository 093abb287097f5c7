"""In a shapefile and in Esri JSON, a ring is an outer one if it runs clockwise, and else a hole.

GDAL gives each hole to the polygon that holds it. But it makes a polygon of a hole that crosses its outer ring, and of
every hole once a ring of the feature is too short. Those holes are given back here, to be refused or repaired.
Some programs write all rings the other way round. The rings of such a feature are sorted by how they nest.
"""

from itertools import compress
from typing import Any

import numpy as np
import shapely

from exactl1.formats.loose import sorted_out
from exactl1.formats.parts import RawPart, RawRing
from exactl1.progress import notice

_CUTS_INTO = "T*T******"
"""In DE-9IM: the interior of the first meets both the interior and the exterior of the second."""


def regrouped(parts: list[RawPart], place: str) -> list[RawPart]:
    """The polygons of one feature. A ring that runs the wrong way but cuts into no other stays a polygon."""
    try:
        with np.errstate(all="ignore"):  # on wild coordinates, NumPy would warn of what happens inside GEOS
            rings = [ring for part in parts for ring in part.rings]
            if not all(part.rings[0].values for part in parts) or not all(np.isfinite(r.values).all() for r in rings):
                return parts  # to be refused, with the place
            if not _are_reversed(rings):
                return _with_stray_holes(parts)
            notice(f"{place}: an outer ring runs counter-clockwise, as only holes should; the nesting tells the holes")
            return [part._replace(names=parts[0].names) for part in sorted_out(rings)]
    except shapely.errors.ShapelyError as error:
        return [RawPart([], parts[0].names, fault=f"{place}: GEOS cannot tell which rings are holes: {error}")]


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
