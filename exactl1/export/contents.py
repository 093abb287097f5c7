"""What a picture is to show, checked before any long work starts."""

from collections.abc import Iterable
from typing import NamedTuple

from exactl1.domain import coerce
from exactl1.domain.domain import Domain, locate
from exactl1.domain.trapezoids import Location
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.exact.point import XY

LAYERS = ("cells", "triangulation", "dual", "ocean", "bays", "canals", "facets", "distance")


class Contents(NamedTuple):
    layers: frozenset[str] = frozenset()
    source: Location | None = None
    """Of the distance field."""


def read_contents(domain: Domain, show: str | Iterable[str] = (), source: XY | None = None) -> Contents:
    """Each item of `show` names layers, with commas between them. A source brings the distance field with it."""
    names = [name.strip().lower() for item in coerce.texts(show, "show") for name in item.split(",")]
    for name in names:
        if name not in LAYERS:
            raise InputError(f"there is no layer {excerpt(name)}; choose from {', '.join(LAYERS)}")
    if source is None:
        return Contents(frozenset(names))
    return Contents(frozenset([*names, "distance"]), locate(domain, source))
