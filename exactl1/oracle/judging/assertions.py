"""What another program's answer says, as exact values."""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.point import Point

QUANTITIES = {
    "diameter": "diameter",
    "pair": "pair",
    "radius": "radius",
    "center": "center",
    "farthest": "farthest",
    "centers": "centers",
    "distances": "distance",
    "eccentricities": "eccentricity",
    "path": "path",
}
"""Each key that is judged, with the quantity of its assertions."""


class Assertion(NamedTuple):
    """One thing that an answer says. The quantity decides which fields it has:

    diameter, radius    value
    pair, center        points
    farthest            points: a source, and the point that is farthest from it
    distance            value, and two points
    eccentricity        value, and one point
    path                value: its length; points: its ends; one chain: its corners
    centers             a chain of corners for each piece
    """

    quantity: str
    name: str
    """Its place in the answer."""
    value: mpq | None = None
    points: tuple[Point, ...] = ()
    chains: tuple[tuple[Point, ...], ...] = ()
    finite: bool = True
    """False if one of its numbers is NaN, infinite or null. What has such a number is left out of the fields."""


class Answer(NamedTuple):
    assertions: list[Assertion]
    not_judged: list[str]
    """The other keys, each once."""
    keys: frozenset[str]
    """Those of `QUANTITIES` that the answer has at its top level, if only with an empty list."""

    def of(self, quantity: str) -> list[Assertion]:
        return [assertion for assertion in self.assertions if assertion.quantity == quantity]
