"""Well-known binary, raw or in hex, through shapely."""

import io
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from exactl1.errors import InputError, naming
from exactl1.formats.limits import MAX_NESTING, too_deep
from exactl1.formats.parts import OptionalPart, RawPart, numbered_ring, parts_or_fault, units_of
from exactl1.formats.source import Source
from exactl1.formats.wkb_header import WkbHeader, wkb_header
from exactl1.formats.wkt import without_comment
from exactl1.messages import excerpt, ring_name

_POINT, _LINE, _POLYGON, _COLLECTION = 1, 2, 3, 7
"""The types from 4 to 7 have members."""


def read(source: Source) -> Iterator[OptionalPart]:
    if wkb_header(source.head):
        yield from from_bytes(source.data(), "the geometry")
        return
    for number, line in enumerate(source.lines(), 1):
        if text := without_comment(line, number).strip():
            yield from parts_or_fault(from_hex(text, f"line {number}"))


def from_hex(text: str, place: str) -> Iterator[OptionalPart]:
    """The geometries of WKB in hex, which may start with the \\x of PostgreSQL or the 0x of SQL Server."""
    try:
        data = bytes.fromhex(re.sub(r"(?i)^(\\+|0)x", "", text.strip("\"'")))
    except ValueError:
        raise InputError(f"{place}: expected WKB in pairs of hex digits, found {excerpt(text)}") from None
    yield from from_bytes(data, place)


def from_bytes(data: bytes, place: str) -> Iterator[OptionalPart]:
    with naming(place):
        stream = io.BytesIO(data)
        checked = b"".join(_checked(stream, 0))
        if stream.read().strip():
            raise InputError("more bytes follow the WKB; give several geometries in hex, one a line")
        try:
            with np.errstate(invalid="ignore"):  # NaN is refused later, with its place
                geometry = _closed(checked)
        except (shapely.errors.ShapelyError, NotImplementedError) as error:
            raise InputError(f"the WKB cannot be read: {str(error).strip()}") from None
    units = units_of(int(shapely.get_srid(geometry)))
    for part in _polygons(geometry, place):
        yield part and part._replace(units=units)


def _checked(stream: io.BytesIO, depth: int) -> Iterator[bytes]:
    """The pieces of the next geometry, as GEOS can be given them.

    GEOS ignores what follows a geometry, and crashes the process on collections that are nested too deeply. It also
    refuses a ring of one or two points, which is for --repair to drop. So the last point of such a ring is repeated.
    """
    if depth > MAX_NESTING:
        raise too_deep()
    start = stream.tell()
    header = wkb_header(stream.read(9))
    if header is None or header.kind > _COLLECTION:
        cause = "is broken" if header is None else "has a curve or a surface; make it straight, as with ST_CurveToLine"
        raise InputError(f"at byte {start}, the WKB {cause}")
    stream.seek(start)
    yield _take(stream, header.length)
    if header.kind == _POINT:
        yield _take(stream, header.point_size)
    elif header.kind == _LINE:
        yield _padded_points(stream, header)
    else:
        yield (count := _take(stream, 4))
        for _ in range(int.from_bytes(count, header.byte_order)):
            yield from [_padded_points(stream, header)] if header.kind == _POLYGON else _checked(stream, depth + 1)


def _padded_points(stream: io.BytesIO, header: WkbHeader) -> bytes:
    count = int.from_bytes(_take(stream, 4), header.byte_order)
    points = _take(stream, count * header.point_size)
    lacking = 3 - count if count in (1, 2) else 0
    return (count + lacking).to_bytes(4, header.byte_order) + points + lacking * points[-header.point_size :]


def _take(stream: io.BytesIO, size: int) -> bytes:
    if len(data := stream.read(size)) < size:
        raise InputError("the WKB is cut short")
    return data


def _closed(data: bytes) -> Any:
    """The geometry with its open rings closed. If that is not the fault, it is raised."""
    geometry = shapely.from_wkb(data, on_invalid="fix")
    return shapely.from_wkb(data) if geometry is None else geometry


def _polygons(geometry: Any, place: str) -> Iterator[OptionalPart]:
    if geometry.is_empty:
        return
    if geometry.geom_type == "Polygon":
        rings = [shapely.get_coordinates(ring).ravel().tolist() for ring in shapely.get_rings(geometry)]
        yield RawPart([numbered_ring(values, f"{place}, {ring_name(k)}") for k, values in enumerate(rings)])
    elif geometry.geom_type in ("MultiPolygon", "GeometryCollection"):
        for member in geometry.geoms:
            yield from _polygons(member, place)
    else:
        yield None
