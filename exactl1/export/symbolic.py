"""Results as sympy objects, for use in a proof.

sympy is slow to load, so it is imported inside the functions that use it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.coerce import PointLike
from exactl1.domain.domain import Domain, derived, locate, require_domain
from exactl1.errors import naming
from exactl1.exact.convex import Linear
from exactl1.geodesic.map_cache import MapCache
from exactl1.paper.cells import domain_grid, outline
from exactl1.paper.patches import patch_between

if TYPE_CHECKING:
    from sympy import Expr, Point2D, Symbol


@dataclass(frozen=True)
class DistanceFunction:
    """The distance from a point s of one cell to a point t of another, as a sympy expression.

    `distance_function` returns it.

    Attributes:
        expression: The distance, as a `Min` of linear forms in the `symbols`, or as the form alone if one is enough.
            For two cells in the same row or column of the decomposition, it is `Abs(s_x - t_x) + Abs(s_y - t_y)`.
        symbols: The real symbols `s_x`, `s_y`, `t_x` and `t_y`.
        cells: The two convex cells, first that of s and then that of t. Each is a tuple of its corners, as
            `sympy.Point2D` in counter-clockwise order. The expression holds on their boundaries too.
    """

    expression: "Expr"
    symbols: "tuple[Symbol, Symbol, Symbol, Symbol]"
    cells: "tuple[tuple[Point2D, ...], tuple[Point2D, ...]]"


def distance_function(domain: Domain, p: PointLike, q: PointLike) -> DistanceFunction:
    """Return the distance between the cell of `p` and the cell of `q`, as a formula in the coordinates.

    The cells are those of the paper's cell decomposition, which cuts the domain horizontally and vertically into
    convex pieces. For a point on the border of several cells, one of them is taken. The formula is exact, but it has
    no certificate.

    Args:
        domain: The domain.
        p: A point of the domain, which selects the cell of s.
        q: A point of the domain, which selects the cell of t.

    Returns:
        A `DistanceFunction`, with the sympy expression, its symbols and the two cells.

    Raises:
        InputError: If `domain` is not a `Domain`, or `p` or `q` is not a point of it.

    Example:
        >>> ring = Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
        >>> function = distance_function(ring, (2, 0), (2, 4))
        >>> function.expression
        Min(-s_x - s_y - t_x + t_y + 6, s_x - s_y + t_x + t_y - 2)
        >>> function.cells[0]
        (Point2D(1, 0), Point2D(3, 0), Point2D(3, 1), Point2D(1, 1))
        >>> function.expression.subs(dict(zip(function.symbols, (1, 0, 2, 4))))
        5
    """
    import sympy

    require_domain(domain)
    with naming("p"):
        s = coerce.point(p)
    with naming("q"):
        t = coerce.point(q)
    points = [locate(domain, end).point for end in (s, t)]
    first, second = map(derived(domain, domain_grid).cell_at, points)
    sx, sy, tx, ty = sympy.symbols("s_x s_y t_x t_y", real=True)
    maps = derived(domain, MapCache)
    routes = patch_between(first, second, lambda v, u: maps.map(v).at(u)).routes
    forms = [linear_form(route.first, sx, sy) + linear_form(route.second, tx, ty) for route in routes]
    expression = sympy.Min(*forms) if forms else abs(sx - tx) + abs(sy - ty)
    return DistanceFunction(expression, (sx, sy, tx, ty), (_converted(outline(first)), _converted(outline(second))))


def sympy_values(values: Mapping[str, Any]) -> dict[str, Any]:
    """Convert the values of a result to sympy, keeping their names."""
    return {
        name: _pieces(value) if name in ("centers", "periphery") else _converted(value)
        for name, value in values.items()
    }


def _pieces(value: Any) -> Any:
    """Convert a set of pieces. Given one or two corners, sympy's `Polygon` makes a `Point2D` or a `Segment2D`."""
    import sympy

    return tuple(sympy.Polygon(*corners) for corners in _converted(value))


def linear_form(linear: Linear, x: Any, y: Any) -> Any:
    a, b, c = map(rational, linear)
    return a * x + b * y + c


def rational(value: mpq) -> Any:
    import sympy

    return sympy.Rational(int(value.numerator), int(value.denominator))


def _converted(value: Any) -> Any:
    """Convert a rational, a point, or nested sequences of those. A count or a truth value stays as it is."""
    import sympy

    if isinstance(value, int):
        return value
    if isinstance(value, mpq):
        return rational(value)
    items = tuple(map(_converted, value))
    is_point = isinstance(value[0], mpq)
    return sympy.Point2D(*items, evaluate=False) if is_point else items
