"""A result as GeoJSON (RFC 7946). A GIS reads coordinates as doubles, so the exact ones go into the properties."""

from collections.abc import Callable
from typing import Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.number import nearest_double
from exactl1.exact.point import Point
from exactl1.proof.claims import Claims

Json = dict[str, Any]


def feature_collection(domain: Domain, claims: Claims) -> Json:
    values = {name: str(claim.value) for name, claim in claims._asdict().items() if claim}
    features = [_feature("domain", "Polygon", [[*ring, ring[0]] for ring in oriented_rings(domain)], values)]
    if claims.diameter:
        path, value = claims.diameter.path, {"diameter": values["diameter"]}
        features.append(_feature("pair_path", "LineString", path, value))
        features.append(_feature("pair", "MultiPoint", [path[0], path[-1]], value))
    if claims.radius:
        path, value = claims.radius.path, {"radius": values["radius"]}
        features.append(_feature("center_path", "LineString", path, value))
        features.append(_feature("center", "Point", path[0], value))
        features.append(_feature("farthest", "Point", path[-1], value))
    return {"type": "FeatureCollection", "features": features}


def _feature(role: str, kind: str, points: Any, values: dict[str, str]) -> Json:
    return {
        "type": "Feature",
        "properties": {"role": role, **values, "exact_coordinates": _each(points, str)},
        "geometry": {"type": kind, "coordinates": _each(points, _double)},
    }


def _each(points: Point | list[Any], convert: Callable[[mpq], object]) -> list[Any]:
    return list(map(convert, points)) if isinstance(points, Point) else [_each(item, convert) for item in points]


def _double(value: mpq) -> float:
    try:
        return float(nearest_double(value))
    except InputError as error:
        raise InputError(f"cannot export as GeoJSON: {error}") from None
