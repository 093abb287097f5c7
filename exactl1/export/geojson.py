"""A result as GeoJSON (RFC 7946). A GIS reads coordinates as doubles, so the exact ones go into the properties."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.number import nearest_double
from exactl1.exact.piecewise import Face
from exactl1.exact.point import Point
from exactl1.export.level_sets import local_minima_of
from exactl1.export.outlines import Rings, outlines
from exactl1.export.rounding import rounded_point, rounded_polygons
from exactl1.export.scene import closed
from exactl1.proof.claims import Claims

GeoJson = dict[str, Any]


def feature_collection(domain: Domain, claims: Claims) -> GeoJson:
    """Return the domain and the points, paths and sets of the claims as features, each with a property `role`."""
    values = {name: str(value) for name, value in claims.values().items()}
    if claims.region:
        values["level"] = str(claims.region.level)  # an empty region has no feature of its own to tell it
    features = [_feature("domain", "Polygon", closed(oriented_rings(domain)), values)]
    if claims.diameter:
        features += _pair_features(claims.diameter.path, {"diameter": values["diameter"]}, "pair_path", "pair")
    if claims.radius:
        features += _farthest_features(claims.radius.path, {"radius": values["radius"]}, "center_path", "center")
    if claims.centers:
        features += [_piece_feature("centers", piece, {"radius": values["radius"]}) for piece in claims.centers.pieces]
    if claims.distance:
        features += _pair_features(claims.distance.path, {"distance": values["distance"]}, "path", "ends")
    if claims.eccentricity:
        features += _farthest_features(
            claims.eccentricity.path, {"eccentricity": values["eccentricity"]}, "path", "source"
        )
    if claims.periphery:
        features += _set_features("periphery", claims.periphery, {"diameter": values["diameter"]})
    if claims.faces:
        features += _face_features(claims.faces)
        for number, (value, pieces) in enumerate(local_minima_of(domain, claims), 1):
            features += _set_features("local_minimum", pieces, {"number": number, "value": str(value)})
    if claims.region:
        features += _set_features("region", claims.region.pieces, {"level": values["level"]})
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


def _face_features(faces: list[Face]) -> Iterator[GeoJson]:
    """Yield one feature for each face. The checker also accepts an entry of several faces, which is split here."""
    for function, pieces in faces:
        for rings in outlines(pieces):
            yield _polygon_feature("face", rings, {"function": list(map(str, function))})


def _set_features(role: str, pieces: Sequence[Sequence[Point]], values: Mapping[str, object]) -> list[GeoJson]:
    """Return a feature for each point and each segment, and for each polygon that the other pieces form together."""
    features = []
    for piece in pieces:
        if len(piece) < 3:
            features.append(_piece_feature(role, piece, values) | {"geometry": _rounded_line(piece)})
    return features + [_polygon_feature(role, rings, values) for rings in outlines(pieces)]


def _polygon_feature(role: str, rings: Rings, values: Mapping[str, object]) -> GeoJson:
    """Return a feature whose geometry is valid, also where the polygon is too thin for doubles."""
    feature = _feature(role, "Polygon", closed(rings), values)
    match list(map(closed, rounded_polygons(rings))):
        case []:
            geometry = _rounded_line(closed(rings)[0])
        case [polygon]:
            geometry = _geometry("Polygon", polygon)
        case polygons:
            geometry = _geometry("MultiPolygon", polygons)
    return feature | {"geometry": geometry}


def _rounded_line(points: Sequence[Point]) -> GeoJson:
    """Return a line through the points, or a point if they all round to the same one."""
    line = [p for p, _ in groupby(map(rounded_point, points))]
    return _geometry("LineString", line) if len(line) > 1 else _geometry("Point", line[0])


def _piece_feature(role: str, corners: Sequence[Point], values: Mapping[str, object]) -> GeoJson:
    if len(corners) == 1:
        return _feature(role, "Point", corners[0], values)
    if len(corners) == 2:
        return _feature(role, "LineString", corners, values)
    return _feature(role, "Polygon", closed([corners]), values)


def _feature(role: str, kind: str, points: Any, values: Mapping[str, object]) -> GeoJson:
    return {
        "type": "Feature",
        "properties": {"role": role, **values, "exact_coordinates": _map_coordinates(points, str)},
        "geometry": _geometry(kind, points),
    }


def _geometry(kind: str, points: Any) -> GeoJson:
    return {"type": kind, "coordinates": _map_coordinates(points, _double)}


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
