"""Results as sympy objects, for use in a proof. sympy is slow to import, so each function imports it itself."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain, derived, locate, require_domain
from exactl1.exact.convex import Linear
from exactl1.formats.source import naming
from exactl1.geodesic.atlas import Atlas


@dataclass(frozen=True)
class DistanceFunction:
    """The distance from s in one cell to t in another, in sympy objects."""

    expression: Any
    """A `Min` of linear forms, or the form alone if one is enough. For aligned cells it is |s - t|, with `Abs`."""
    symbols: tuple[Any, Any, Any, Any]
    """s_x, s_y, t_x, t_y."""
    cells: tuple[tuple[Any, ...], tuple[Any, ...]]
    """The corners of the two convex cells, counter-clockwise. The expression holds on their boundaries too."""


def distance_function(domain: Domain, p: Any, q: Any) -> DistanceFunction:
    """The distance function between a cell that holds p and a cell that holds q."""
    import sympy

    from exactl1.domain.grid import domain_grid
    from exactl1.geodesic.between import patch_between

    require_domain(domain)
    with naming("p"):
        p = coerce.point(p)
    with naming("q"):
        q = coerce.point(q)
    points = [locate(domain, end).point for end in (p, q)]
    first, second = map(derived(domain, domain_grid).cell_at, points)
    sx, sy, tx, ty = sympy.symbols("s_x s_y t_x t_y", real=True)
    routes = patch_between(derived(domain, Atlas), first, second).routes
    forms = [_form(route.first, sx, sy) + _form(route.second, tx, ty) for route in routes]
    expression = sympy.Min(*forms) if forms else abs(sx - tx) + abs(sy - ty)
    return DistanceFunction(expression, (sx, sy, tx, ty), (_converted(first.outline()), _converted(second.outline())))


def sympy_values(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _pieces(value) if name == "centers" else _converted(value) for name, value in values.items()}


def _pieces(value: Any) -> Any:
    """The set of centers. Given one or two corners, sympy's Polygon makes a Point2D or a Segment2D."""
    import sympy

    return tuple(sympy.Polygon(*corners) for corners in _converted(value))


def _form(linear: Linear, x: Any, y: Any) -> Any:
    a, b, c = map(_converted, linear)
    return a * x + b * y + c


def _converted(value: Any) -> Any:
    """A rational, a point, or sequences of those. A count or a truth value stays as it is."""
    import sympy

    if isinstance(value, int):
        return value
    if isinstance(value, mpq):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    items = tuple(map(_converted, value))
    is_point = isinstance(value[0], mpq)
    return sympy.Point2D(*items, evaluate=False) if is_point else items
