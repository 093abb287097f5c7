"""What the public functions return: exact values with their witnesses."""

import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.exact.point import Point
from exactl1.export import picture
from exactl1.export.geojson import feature_collection
from exactl1.export.symbolic import sympy_values
from exactl1.files import write_atomically
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import read_claims

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class DistanceResult:
    distance: mpq
    _find_path: Callable[[], tuple[Point, ...]] = field(repr=False, compare=False)

    @cached_property
    def path(self) -> tuple[Point, ...]:
        """The corners of a shortest path, both ends included. It is found on first use, as it can be long."""
        return self._find_path()


@dataclass(frozen=True)
class EccentricityResult:
    eccentricity: mpq
    farthest: Point
    path: tuple[Point, ...]
    """A shortest path to `farthest`."""


@dataclass(frozen=True, kw_only=True)
class Certified:
    domain: Domain
    certificate: Certificate

    def plot(
        self, path: str | os.PathLike[str] | None = None, *, show: str | Iterable[str] = (), source: Any = None
    ) -> "Figure":
        """Draw the result on a new matplotlib figure, and save it if there is a path: SVG, PNG or PDF.

        `show` names further layers: cells, triangulation, dual, ocean, bays, canals, facets, distance. The distance
        field is that from the point `source`, or else from the center.
        """
        extension = "" if path is None else picture.file_type(path)
        view = picture.view(self.domain, show, None if source is None else coerce.point(source))
        figure = picture.draw(self.domain, read_claims(self.certificate), view)
        if path is not None:
            write_atomically(path, picture.render(figure, extension))
        return figure

    def to_geojson(self) -> dict[str, Any]:
        """A FeatureCollection of the domain and the witnesses, with the exact values as properties."""
        return feature_collection(self.domain, read_claims(self.certificate))

    def to_sympy(self) -> dict[str, Any]:
        """The values and witnesses by the names of their attributes, as sympy's Rational and Point2D."""
        return sympy_values(
            {name: value for name, value in vars(self).items() if name not in ("domain", "certificate")}
        )

    def _repr_svg_(self) -> str | None:
        """What a notebook shows. Without matplotlib it falls back on the text."""
        return picture.render(self.plot(), "svg").decode() if picture.can_draw() else None


@dataclass(frozen=True, kw_only=True)
class DiameterResult(Certified):
    diameter: mpq
    pair: tuple[Point, Point]
    pair_path: tuple[Point, ...] = field(repr=False)
    """A shortest path between the two points of `pair`."""


@dataclass(frozen=True, kw_only=True)
class CenterResult(Certified):
    radius: mpq
    center: Point
    farthest: Point
    center_path: tuple[Point, ...] = field(repr=False)
    """A shortest path from `center` to `farthest`."""


@dataclass(frozen=True, kw_only=True)
class Solution(CenterResult, DiameterResult):
    """Diameter and center, with one certificate for both."""
