"""What the readers of GIS files share: the choice of a layer, the numbering of its features, and closed rings."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from exactl1.errors import InputError
from exactl1.formats.parts import RawPart, numbered_ring
from exactl1.messages import counted, excerpt, ring_name
from exactl1.progress import notice

FEATURES_AT_ONCE = 500
"""The number of features that GDAL is asked for in one call."""

Position = tuple[float, float]


class WkbFeature(NamedTuple):
    wkb: bytes
    place: str
    names: tuple[str, ...]


def choose_layer(names: Sequence[str], wanted: str | None) -> int:
    """The index of the layer with that name, in any letter case, or of the only one."""
    if not names:
        raise InputError("the file holds no layer of polygons")
    if wanted is None:
        fitting, cause = list(range(len(names))), f"the file holds {len(names)} layers"
    else:
        fitting = [k for k, name in enumerate(names) if name == wanted]
        fitting = fitting or [k for k, name in enumerate(names) if name.casefold() == wanted.casefold()]
        cause = f"{counted(len(fitting), 'layer')} of polygons named {excerpt(wanted)}"
    if len(fitting) != 1:
        raise InputError(f"{cause}; choose with --layer NAME among {', '.join(map(repr, names))}")
    return fitting[0]


def numbered_features(rows: Iterable[tuple[bytes | None, tuple[str, ...]]]) -> Iterator[WkbFeature]:
    """The features of a layer, from the WKB and the names of each row. A note counts the rows without WKB."""
    missing = 0
    for number, (wkb, names) in enumerate(rows, 1):
        if wkb:
            yield WkbFeature(wkb, f"feature {number}", names)
        else:
            missing += 1
    if missing:
        notice(f"left out {counted(missing, 'feature')} without a geometry that can be read")


def whole_if_possible(value: Any) -> Any:
    """An attribute as an int if it is a whole float. A column of integers with a gap is read as floats."""
    return int(value) if isinstance(value, float) and value.is_integer() else value


def closed(ring: list[Position]) -> list[Position]:
    """The ring with its first point repeated at the end, if it was not."""
    return ring if ring[:1] == ring[-1:] else [*ring, ring[0]]


def polygon(rings: Iterable[list[Position]], place: str) -> RawPart:
    """The polygon of an outer ring and its holes. As in WKB, a ring of one or two points is padded to three."""
    padded = (ring + ring[-1:] * (3 - len(ring)) for ring in rings)
    flat = ([value for position in closed(ring) for value in position] for ring in padded)
    return RawPart([numbered_ring(values, f"{place}, {ring_name(k)}") for k, values in enumerate(flat)])
