"""What the public functions return: exact values, with the points and paths that attain them."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike, PointLike
from exactl1.domain.domain import Domain, locate
from exactl1.domain.drawable import Drawable
from exactl1.errors import naming
from exactl1.exact.piecewise import Face, LocalMinimum, Tile, tiles_of
from exactl1.exact.point import Point
from exactl1.exact.shapes import ShapeIndex
from exactl1.exact.unions import Pieces
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import read_claims
from exactl1.proof.prove import certify_distance, certify_eccentricity
from exactl1.proof.verify import verify_own

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from sympy import Expr, Piecewise, Symbol


class Explainable:
    """An answer that has a certificate."""

    if TYPE_CHECKING:  # it is a field of some results, and made on first use by others

        @property
        def certificate(self) -> Certificate: ...

    def explain(self, *, latex: bool = False, fragment: bool = False) -> str:
        """State the result as a theorem, with an outline of its proof. The certificate is checked first.

        Args:
            latex: Whether to write a LaTeX document in place of plain text.
            fragment: Whether to write LaTeX without a preamble, which `\\input` puts into your own document.

        Returns:
            The text.
        """
        from exactl1.export.theorem import explain  # a solve is spared the time to load it

        verify_own(self.certificate)  # the text says that it is verified, and `check=False` may have skipped that
        return explain(self.certificate, latex=latex, fragment=fragment)


class Result(Explainable, Drawable):
    """What every answer about a single domain can do."""

    domain: Domain

    def to_geojson(self) -> dict[str, Any]:
        """Give the domain, the points, the paths and the sets as GeoJSON, for a map or a GIS.

        Returns:
            A FeatureCollection, ready for `json.dump`. Its coordinates are rounded, and its properties are exact.
        """
        from exactl1.export.geojson import feature_collection  # a solve is spared the time to load it

        return feature_collection(self.domain, read_claims(self.certificate))

    def to_sympy(self) -> dict[str, Any]:
        """Give the values, the points and the paths as sympy objects, for use in a symbolic computation.

        Returns:
            A dict with the names of the attributes as keys. A number is a `Rational`, and a point is a `Point2D`.
            A piece of a set is a `Point2D`, a `Segment2D` or a `Polygon`. The result of `envelope` gives a function
            in place of the dict.
        """
        from exactl1.export.symbolic import sympy_values  # it takes 2 ms to load, and sympy far more

        return sympy_values(self._values())

    def _values(self) -> dict[str, Any]:
        raise NotImplementedError


@dataclass(frozen=True)
class DistanceResult(Result):
    """The distance between two points, as `distance` returns it.

    Attributes:
        distance: The exact L1 geodesic distance.
        domain: The domain.
    """

    distance: mpq
    _find_path: Callable[[], tuple[Point, ...]] = field(repr=False, compare=False)
    domain: Domain = field(repr=False, compare=False)

    @cached_property
    def path(self) -> tuple[Point, ...]:
        """The corners of a shortest path, both ends included. It is found on first use, as it can be long."""
        return self._find_path()

    @cached_property
    def certificate(self) -> Certificate:
        """The proof of the value, which the independent checker has accepted. It is made on first use."""
        return certify_distance(self.domain, self.distance, self.path)

    def _values(self) -> dict[str, Any]:
        return {"distance": self.distance, "path": self.path}


@dataclass(frozen=True)
class EccentricityResult(Result):
    """The eccentricity of a point, as `eccentricity` returns it.

    Attributes:
        eccentricity: The largest distance from the point to any point of the domain.
        farthest: A point at that distance.
        path: The corners of a shortest path from the point to `farthest`, both ends included.
        domain: The domain.
    """

    eccentricity: mpq
    farthest: Point
    path: tuple[Point, ...]
    domain: Domain = field(repr=False, compare=False)

    @cached_property
    def certificate(self) -> Certificate:
        """The proof of the value, which the independent checker has accepted. It is made on first use."""
        return certify_eccentricity(self.domain, self.eccentricity, self.path)

    def _values(self) -> dict[str, Any]:
        return {"eccentricity": self.eccentricity, "farthest": self.farthest, "path": self.path}


@dataclass(frozen=True, kw_only=True)
class Certified(Result):
    """The result of a search, whose certificate is made along with it.

    Attributes:
        domain: The domain.
        certificate: The proof. The independent checker has accepted it, unless you passed `check=False`.
    """

    domain: Domain
    certificate: Certificate

    def _values(self) -> dict[str, Any]:
        names = [attribute.name for attribute in fields(self)]
        return {name: getattr(self, name) for name in names if name not in ("domain", "certificate")}


@dataclass(frozen=True, kw_only=True)
class DiameterResult(Certified):
    """The diameter with a farthest pair, as `diameter` returns it.

    Attributes:
        diameter: The largest distance between two points of the domain.
        pair: Two points at that distance.
        pair_path: The corners of a shortest path between the two, both ends included.
    """

    diameter: mpq
    pair: tuple[Point, Point]
    pair_path: tuple[Point, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class CenterResult(Certified):
    """The radius with one center, as `center` returns it.

    Attributes:
        radius: The least eccentricity of a point of the domain.
        center: A point with that eccentricity.
        farthest: A point whose distance from `center` is the radius.
        center_path: The corners of a shortest path from `center` to `farthest`, both ends included.
    """

    radius: mpq
    center: Point
    farthest: Point
    center_path: tuple[Point, ...] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class CentersResult(CenterResult):
    """The radius with the set of all centers, as `centers` returns it.

    Attributes:
        centers: The pieces whose union is the set, each by its corners: one for a point, two for a segment, and more
            for a convex polygon. The form is canonical, so equal sets have equal pieces.
        unique: Whether the set is one point.
        components: The number of connected components of the set. It is counted from the pieces, and is not certified.
    """

    centers: Pieces = field(repr=False)
    unique: bool
    components: int


@dataclass(frozen=True, kw_only=True)
class Solution(CenterResult, DiameterResult):
    """The diameter and one center with one certificate for both, as `solve` returns them."""


@dataclass(frozen=True, kw_only=True)
class SolutionWithCenters(CentersResult, Solution):
    """The diameter and the set of all centers with one certificate for both, as `solve` returns them on request."""


@dataclass(frozen=True, kw_only=True)
class PeripheryResult(DiameterResult):
    """The diameter with the ends of all farthest pairs, as `periphery` returns it.

    Attributes:
        periphery: The pieces whose union is the set of all points whose eccentricity is the diameter. They have the
            canonical form of a set of centers.
        unique_pair: Whether there is just one farthest pair. That is so exactly when the periphery is two points.
        on_boundary: Whether some farthest pair has an end on the boundary of the domain. Like `unique_pair`, it is read
            off the certified pieces.
    """

    periphery: Pieces = field(repr=False)
    unique_pair: bool
    on_boundary: bool


@dataclass(frozen=True, kw_only=True)
class EnvelopeResult(SolutionWithCenters, PeripheryResult):
    """The eccentricity as a function on the whole domain, as `envelope` returns it.

    Calling it with a point gives the exact eccentricity there. A point outside the domain raises `InputError`.

    Attributes:
        faces: The maximal faces on which the eccentricity is linear. They depend only on the domain as a set.
        local_minima: All local minima, the lowest first. They are read off the certified faces.
        at_most: The level that was asked for, or `None`.
        region: The pieces whose union is the set of all points whose eccentricity is at most that level, or `None`
            if none was asked for. There are no pieces if the level is below the radius.
    """

    faces: tuple[Face, ...] = field(repr=False)
    local_minima: tuple[LocalMinimum, ...] = field(repr=False)
    at_most: mpq | None = None
    region: Pieces | None = field(default=None, repr=False)

    def __call__(self, p: PointLike) -> mpq:
        """Give the eccentricity of a point, from the faces.

        Args:
            p: The point. It may lie on the boundary.

        Returns:
            The exact value.

        Raises:
            InputError: `p` is not a pair of rational numbers, or lies outside the domain.
        """
        with naming("p"):
            exact = coerce.point(p)
        point = locate(self.domain, exact).point
        tiles, index = self._tiles
        return tiles[next(index.holding(point))].function.at(point)

    def to_sympy(self) -> Any:
        """Give the eccentricity as a `sympy.Piecewise`, and not as the dict that other results give.

        Its symbols are `sympy.symbols("x y", real=True)`. For many points, use `sympy.lambdify`, or call the result
        itself: both are much faster than `subs`.

        Returns:
            The exact function, with one branch for each face in the order of `faces`, and a last branch that is `nan`
            outside the domain. The condition of a face holds on its boundary too.

        Example:
            >>> import exactl1, sympy
            >>> x, y = sympy.symbols("x y", real=True)
            >>> function = exactl1.envelope(exactl1.Domain([(0, 0), (4, 0), (4, 2), (0, 2)])).to_sympy()
            >>> function.args[0]
            (-x - y + 6, ~((x > 2) | (y > 1) | (x < 0) | (y < 0)))
            >>> function.subs({x: 1, y: sympy.Rational(1, 2)}), function.subs({x: 5, y: 0})
            (9/2, nan)
        """
        from exactl1.export.piecewise import piecewise  # loads sympy

        return piecewise(self.faces)

    def __getstate__(self) -> dict[str, Any]:
        """A pickle holds no internal class, so that it opens in every later release."""
        return {name: value for name, value in vars(self).items() if name != "_tiles"}

    @cached_property
    def _tiles(self) -> tuple[list[Tile], ShapeIndex]:
        tiles = tiles_of(self.faces)
        return tiles, ShapeIndex([tile.polygon for tile in tiles])


@dataclass(frozen=True, kw_only=True)
class FamilyResult(Explainable):
    """The diameter and the radius of a family of domains as functions of its parameter, as `family` returns them.

    Numbers and formulas are sympy expressions. An irrational break is written with a square root, or as a `CRootOf`.
    The formulas are proved for every rational value in the range.

    Attributes:
        parameter: The symbol of the formulas.
        range: The two ends of the open range.
        diameter: The diameter, as a `Piecewise`. It is not defined outside the range.
        radius: The radius, likewise.
        stretches: For `"diameter"` and for `"radius"`, dicts with the keys `"from"`, `"to"` and `"formula"`, in rising
            order. Each is an open interval, or has equal ends and gives the value at a jump. At any other break, the
            formulas on both sides give the value.
        jumps: For `"diameter"` and for `"radius"`, dicts with the keys `"at"`, `"left"`, `"value"` and `"right"`: a
            break, the limit from below, the value there, and the limit from above. At an irrational break the value
            is `None`.
        limits: For `"diameter"` and for `"radius"`, the limits at the two ends of the range. One may be `sympy.oo`.
        certificate: The proof of both functions.
    """

    parameter: "Symbol"
    range: "tuple[Expr, Expr]"
    diameter: "Piecewise"
    radius: "Piecewise"
    stretches: "dict[str, tuple[dict[str, Expr], ...]]" = field(repr=False, compare=False)
    jumps: "dict[str, tuple[dict[str, Expr | None], ...]]" = field(repr=False, compare=False)
    limits: "dict[str, tuple[Expr, Expr]]" = field(repr=False, compare=False)
    certificate: Certificate = field(repr=False)

    def member(self, value: NumberLike) -> Domain:
        """Give the domain for one value of the parameter.

        Args:
            value: A rational number in the range.

        Returns:
            An ordinary domain.

        Raises:
            InputError: The value is not rational, or not in the range.
        """
        from exactl1.parametric.claims import FamilyClaims  # sympy is slow to load

        with naming("value"):
            return FamilyClaims(self.certificate).family.member(coerce.number(value))

    def plot(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        ax: "Axes | None" = None,
        title: bool = True,
        legend: bool = True,
        axes: bool = True,
    ) -> Any:
        """Draw the graphs of both functions, and below them a member from each stretch.

        Args:
            path: The file to write, or `None` to write none. Its name ends in `.svg`, `.png` or `.pdf`, which need
                matplotlib, or in `.tex` for TikZ, `.ipe` for Ipe or `.html` for a web page, which do not.
            ax: The matplotlib axes that the whole picture is put on. By default a new figure is made.
            title: Whether to write a title.
            legend: Whether to draw the legend.
            axes: Whether to draw the axes of the graphs.

        Returns:
            The `matplotlib.figure.Figure` that holds the picture, or `None` if matplotlib does not draw it.

        Raises:
            InputError: If matplotlib is needed and not installed, or the file cannot be written or has another ending.
        """
        from exactl1.export.family_picture import draw_family  # sympy is slow to load
        from exactl1.export.picture import check_for_a_page, checked_arguments

        name, decorations = checked_arguments(path, ax, title=title, legend=legend, axes=axes)
        check_for_a_page(self.certificate, name)
        return draw_family(self.certificate, decorations, name, ax)
