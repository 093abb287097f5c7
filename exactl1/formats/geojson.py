"""GeoJSON (RFC 7946): geometries, features and collections of either."""

from collections.abc import Iterator
from typing import Any

from exactl1.errors import InputError
from exactl1.formats.json_values import TOP, Members, describe, items, raw_ring
from exactl1.formats.limits import MAX_NESTING, too_deep
from exactl1.formats.parts import OptionalPart, RawPart, Units, names_among, parts_or_fault
from exactl1.messages import ring_name
from exactl1.progress import notice

_WITHOUT_AREA = ("point", "multipoint", "linestring", "multilinestring")
_CONTENT = {
    "featurecollection": "features",
    "feature": "geometry",
    "geometrycollection": "geometries",
    **dict.fromkeys(("polygon", "multipolygon", *_WITHOUT_AREA), "coordinates"),
}
"""The member that each type must have."""


def kind_of(members: Members) -> str | None:
    kind = members.get("type")
    return kind.strip().lower() if isinstance(kind, str) else None


def is_geojson(members: Members) -> bool:
    """Whether the object has a GeoJSON type and its content. Then all its other members are foreign."""
    kind = kind_of(members)
    return kind in _CONTENT and _CONTENT[kind] in members


def feature_names(feature: Members) -> tuple[str, ...]:
    properties = feature.get("properties")
    own_id = [pair for pair in feature.pairs if pair[0] == "id"]
    return names_among([*own_id, *(properties if isinstance(properties, tuple) else ())])


class GeoJsonReader:
    """Reads the GeoJSON values of one file, and remembers which note it has given."""

    def __init__(self) -> None:
        self._has_noted_four = False

    def geometries(self, value: Any, place: str, depth: int = 0) -> Iterator[OptionalPart]:
        if depth > MAX_NESTING:
            raise too_deep()
        members = Members(value, place or TOP, foreign=True)
        members.need("type")
        prefix = f"{place}, " if place else ""

        def listed(key: str, what: str) -> Iterator[tuple[Any, str]]:
            for k, item in enumerate(items(members.need(key), members.place, f"{what}s"), 1):
                yield item, f"{prefix}{what} {k}"

        match kind_of(members):
            case "featurecollection":
                for feature, at in listed("features", "feature"):
                    yield from parts_or_fault(self.geometries(feature, at, depth + 1))
            case "feature" if _is_exported_set(members):
                yield None
            case "feature":
                if (geometry := members.need("geometry")) is not None:
                    names = feature_names(members) or _drawing_layer(members)
                    yield from parts_or_fault(self.geometries(geometry, place, depth + 1), names)
            case "geometrycollection":
                for geometry, at in listed("geometries", "member"):
                    yield from self.geometries(geometry, at, depth + 1)
            case "multipolygon":
                for rings, at in listed("coordinates", "polygon"):
                    yield from self._polygon(items(rings, at, "rings"), f"{at}, ")
            case "polygon":
                yield from self._polygon(items(members.need("coordinates"), members.place, "rings"), prefix)
            case kind if kind in _WITHOUT_AREA:
                yield None
            case _:
                raise InputError(f"{members.place}: {describe(members.get('type'))} is not a GeoJSON type")

    def _polygon(self, rings: list[Any], prefix: str) -> Iterator[RawPart]:
        if rings in ([], [[]]):
            return
        read = []
        for k, points in enumerate(rings):
            read.append(raw_ring(points, prefix + ring_name(k), heights=True))
            self._check_decimal_commas(points, prefix + ring_name(k))
        yield RawPart(read, units=Units.UNSTATED)

    def _check_decimal_commas(self, points: list[Any], place: str) -> None:
        """Refuse or note a position such as [4,5, 0,5], which may be two numbers with decimal commas.

        It is also legal GeoJSON, with a height and a measure, and is read so if the whole ring has four coordinates.
        """
        sizes = set(map(len, points))
        if max(sizes, default=0) < 4:
            return
        ambiguous = next((k for k, p in enumerate(points, 1) if _may_have_decimal_commas(p)), None)
        if ambiguous and len(sizes) > 1:
            raise InputError(
                f"{place}, point {ambiguous}: these may be four coordinates, or two with decimal commas; "
                "give each point of the ring as many"
            )
        if ambiguous and not self._has_noted_four:
            notice(f"{place}, point {ambiguous}: read as x, y, z and m, not as two numbers with decimal commas")
            self._has_noted_four = True


def _drawing_layer(feature: Members) -> tuple[str, ...]:
    """The name of the DXF layer, which is the only name of a shape that GDAL has converted from DXF."""
    properties = feature.get("properties")
    layer = dict(properties).get("Layer") if isinstance(properties, tuple) else None
    return names_among([("name", layer)])


def _is_exported_set(feature: Members) -> bool:
    """Whether the feature is a set that `exactl1 export` has added. An export is read back as its domain alone."""
    properties = feature.get("properties")
    if not isinstance(properties, tuple) or "exact_coordinates" not in dict(properties):
        return False
    return any(("role", role) in properties for role in ("centers", "face", "local_minimum", "periphery", "region"))


def _may_have_decimal_commas(position: Any) -> bool:
    match position:
        case [int(), int(x_decimals), int(), int(y_decimals), *_]:
            return x_decimals >= 0 and y_decimals >= 0
    return False
