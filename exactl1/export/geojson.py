"""A result as GeoJSON (RFC 7946). A GIS reads coordinates as doubles, so the exact ones go into the properties."""

from collections.abc import Callable
from typing import Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.number import nearest_double
from exactl1.exact.point import Point
from exactl1.proof.claims import Claims

GeoJson = dict[str, Any]


def feature_collection(domain: Domain, claims: Claims) -> GeoJson:
    """Return the domain and the points and paths of the claims as features, which the property `role` tells apart."""
    values = {name: str(value) for name, value in claims.values().items()}
    features = [_feature("domain", "Polygon", [[*ring, ring[0]] for ring in oriented_rings(domain)], values)]
    if claims.diameter:
        features += _pair_features(claims.diameter.path, {"diameter": values["diameter"]}, "pair_path", "pair")
    if claims.radius:
        features += _farthest_features(claims.radius.path, {"radius": values["radius"]}, "center_path", "center")
    if claims.centers:
        features += [_centers_feature(piece, {"radius": values["radius"]}) for piece in claims.centers.pieces]
    if claims.distance:
        features += _pair_features(claims.distance.path, {"distance": values["distance"]}, "path", "ends")
    if claims.eccentricity:
        features += _farthest_features(
            claims.eccentricity.path, {"eccentricity": values["eccentricity"]}, "path", "source"
        )
    return {"type": "FeatureCollection", "features": features}


def _pair_features(path: list[Point], values: dict[str, str], path_role: str, ends_role: str) -> list[GeoJson]:
    ends = [path[0], path[-1]]
    line = path if len(path) > 1 else ends  # a LineString needs two positions, also for the distance 0
    return [_feature(path_role, "LineString", line, values), _feature(ends_role, "MultiPoint", ends, values)]


def _farthest_features(path: list[Point], values: dict[str, str], path_role: str, point_role: str) -> list[GeoJson]:
    return [
        _feature(path_role, "LineString", path, values),
        _feature(point_role, "Point", path[0], values),
        _feature("farthest", "Point", path[-1], values),
    ]


def _centers_feature(corners: list[Point], values: dict[str, str]) -> GeoJson:
    if len(corners) == 1:
        return _feature("centers", "Point", corners[0], values)
    if len(corners) == 2:
        return _feature("centers", "LineString", corners, values)
    return _feature("centers", "Polygon", [[*corners, corners[0]]], values)


def _feature(role: str, kind: str, points: Any, values: dict[str, str]) -> GeoJson:
    return {
        "type": "Feature",
        "properties": {"role": role, **values, "exact_coordinates": _map_coordinates(points, str)},
        "geometry": {"type": kind, "coordinates": _map_coordinates(points, _double)},
    }


def _map_coordinates(points: Point | list[Any], convert: Callable[[mpq], object]) -> list[Any]:
    """Convert each coordinate of a point, or of nested lists of points."""
    return (
        list(map(convert, points))
        if isinstance(points, Point)
        else [_map_coordinates(item, convert) for item in points]
    )


def _double(value: mpq) -> float:
    try:
        return float(nearest_double(value))
    except InputError as error:
        raise InputError(f"cannot export as GeoJSON: {error}") from None
