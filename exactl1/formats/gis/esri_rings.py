"""In a shapefile and in Esri JSON, a ring is an outer one if it runs clockwise, and else a hole.

GDAL gives each hole to the polygon that holds it. But it makes a polygon of a hole that crosses its outer ring, and of
every hole once a ring of the feature is too short. Those holes are given back here, to be refused or repaired.
"""

from typing import Any

import numpy as np
import shapely

from exactl1.formats.parts import RawPart, RawRing

_CUTS_INTO = "T*T******"
"""In DE-9IM: the interior of the first meets both the interior and the exterior of the second."""


def with_stray_holes(parts: list[RawPart], place: str) -> list[RawPart]:
    """The polygons of one feature. A ring that runs the wrong way but cuts into no other stays a polygon."""
    try:
        with np.errstate(all="ignore"):  # on wild coordinates, NumPy would warn of what happens inside GEOS
            return _regrouped(parts)
    except shapely.errors.ShapelyError as error:
        return [RawPart([], parts[0].names, fault=f"{place}: GEOS cannot tell which rings are holes: {error}")]


def _regrouped(parts: list[RawPart]) -> list[RawPart]:
    if not all(len(part.rings[0].values) and np.isfinite(ring.values).all() for part in parts for ring in part.rings):
        return parts  # to be refused, with the place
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
