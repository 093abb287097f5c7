"""Results as sympy objects, for use in a proof. sympy is slow to import, so each function imports it itself."""

from collections.abc import Mapping
from typing import Any

from gmpy2 import mpq


def sympy_values(values: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _converted(value) for name, value in values.items()}


def _converted(value: Any) -> Any:
    """A number, a point or a sequence of points."""
    import sympy

    if isinstance(value, mpq):
        return sympy.Rational(int(value.numerator), int(value.denominator))
    items = tuple(map(_converted, value))
    return sympy.Point2D(*items, evaluate=False) if isinstance(value[0], mpq) else items
