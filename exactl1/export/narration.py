"""What all parts of a proof's outline share: its steps, the names of its points, and the words for its sets.

Each letter means one thing. The theorem has the points s, t, c, f, a, b, z and g. In the proof, p and q are any points,
v stands for pivots and w for witnesses, and x and y are coordinates.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import ceil, floor
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.convex import Box
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import Shape
from exactl1.export.composition import outlined
from exactl1.export.frame import round_step
from exactl1.export.scene import SLATE, Area, Caption, Item, Lines, Marks, Side, ZOrder, closed, thinned
from exactl1.geodesic.map_cache import MapCache
from exactl1.messages import counted
from exactl1.proof.claims import Claims

MAX_TOLD = 8
"""The most cases, pivots or witnesses of one proof that the text tells one by one. The page has all of them."""
_MAX_NAMED = 4
"""The most names that one sentence lists."""
_SHORT = 7
"""The most characters of a coordinate that describes a set. A longer one is rounded outwards."""
_SHAPE_NAMES = {1: "point", 2: "segment", 3: "triangle", 4: "quadrilateral"}


class Step(NamedTuple):
    """A paragraph of a proof, with what a picture shows for it."""

    text: str
    shown: Sequence[Item | Caption] = ()
    details: Iterable["Step"] = ()
    """The steps that it sums up. Only the page has room for them, so they may be made on demand."""


class Argument(NamedTuple):
    """The proof of one claim."""

    reason: Step
    """One sentence that says why the claim is true."""
    steps: Sequence[Step] = ()


class Narrator:
    """Names the points of one certificate in the order in which they come up, and describes its sets."""

    def __init__(self, domain: Domain, claims: Claims) -> None:
        self.domain, self.claims = domain, claims
        self.maps = MapCache(domain)
        # A point with two letters in the theorem keeps the first.
        self._letters: dict[object, str] = {p: letter for letter, p in reversed(claims.lettered_points().items())}
        self._indexes: defaultdict[str, dict[object, int]] = defaultdict(dict)
        x0, x1, y0, y1 = Box.around(domain.outer)
        self._precisions = {"x": round_step(x1 - x0, 1000), "y": round_step(y1 - y0, 1000)}

    def name(self, thing: object, letter: str) -> str:
        """Return the name of a point or a moving witness: its letter in the theorem, or this one with an index."""
        if thing in self._letters:
            return self._letters[thing]
        indexes = self._indexes[letter]
        return f"{letter}_{{{indexes.setdefault(thing, len(indexes) + 1)}}}"

    def introduced(self, p: XY, letter: str) -> str:
        """Return the name of a point with its coordinates."""
        return f"${self.name(p, letter)} = {Point(*p)}$"

    def by_name(self, p: XY) -> str:
        """Return the name of a pivot or of a point of the theorem, and the coordinates of any other point."""
        return f"${self.name(p, 'v') if p in self._letters or p in self._indexes['v'] else Point(*p)}$"

    def one_of(self, things: Sequence[object], letter: str) -> str:
        """Return words such as "one of the points v_1 and v_2", or "one of 30 points"."""
        names = [f"${self.name(thing, letter)}$" for thing in things]
        if len(names) == 1:
            return f"the point {names[0]}"
        return f"one of {len(names)} points" if len(names) > _MAX_NAMED else f"one of the points {series(names)}"

    def described(self, shapes: Sequence[Shape], noun: str) -> str:
        """Describe a set by its corners if they are few and short, and else by a box around it."""
        corners = [p for shape in shapes for p in shape]
        is_brief = len(shapes) == 1 and all(len(str(value)) <= _SHORT for p in corners for value in p)
        x0, x1, y0, y1 = Box.around(corners)
        box = f"{self._between(x0, 'x', x1)}, {self._between(y0, 'y', y1)}"
        if is_brief and len(corners) == 4 and all(x in (x0, x1) and y in (y0, y1) for x, y in corners):
            return f"the rectangle {box}"
        if is_brief and len(corners) in _SHAPE_NAMES:
            return f"the {_SHAPE_NAMES[len(corners)]} {', '.join(f'${Point(*p)}$' for p in corners)}"
        return f"{counted(len(shapes), noun)} within {box}"

    def placed(self, letter: str, shapes: Sequence[Shape], noun: str) -> str:
        """Return the words for a point that lies in a set."""
        first, *others = {p for shape in shapes for p in shape}
        return f"${letter}$ in {self.described(shapes, noun)}" if others else f"${letter} = {Point(*first)}$"

    def _between(self, low: mpq, coordinate: str, high: mpq) -> str:
        step = self._precisions[coordinate]
        ends = (low, step * floor(low / step)), (high, step * ceil(high / step))
        lower, upper = (str(end) if len(str(end)) <= _SHORT else _as_decimal(outward) for end, outward in ends)
        return f"${coordinate} = {low}$" if low == high else rf"${lower} \le {coordinate} \le {upper}$"

    def marked(self, points: Iterable[XY], letter: str, colour: str, label: str) -> list[Item | Caption]:
        """Return marks for some points, with their names if they are few."""
        points = list(dict.fromkeys(points))
        named = points if len(points) <= MAX_TOLD else []
        marks = Marks(points, colour, "diamond", thinned(9, len(points)), label, ZOrder.STAR)
        return [marks, *(self.caption(p, self.name(p, letter)) for p in named)]

    @staticmethod
    def caption(p: XY, name: str) -> Caption:
        return Caption(p, f"${name}$", Side(1, 1), "proof", 10, is_large=True)

    def with_path(self, text: str, letters: str, path: Sequence[XY], colour: str) -> Step:
        """Return a step that shows a shortest path, whose ends have these two letters."""
        ends = {path[-1]: letters[1], path[0]: letters[0]}
        marks = Marks(list(ends), colour, "circle", 10)
        captions = (self.caption(p, letter) for p, letter in ends.items())
        return Step(text, [*outlined([path], colour, "a shortest path"), marks, *captions])


def shaded(shapes: Sequence[Shape], colour: str, label: str) -> list[Item]:
    """Return the items that show some shapes with their borders, also those that are points or segments."""
    polygons = [shape for shape in shapes if len(shape) > 2]
    segments = [shape for shape in shapes if len(shape) == 2]
    points = [shape[0] for shape in shapes if len(shape) == 1]
    return [
        Area(polygons, colour, ZOrder.SETS, label, opacity=0.45),
        Lines(closed(polygons), SLATE, thinned(0.6, len(polygons)), ZOrder.SETS),
        Lines(segments, colour, 4, ZOrder.GRAPH),
        Marks(points, colour, "circle", 8),
    ]


def series(words: Sequence[str]) -> str:
    """Join words as in "a, b and c"."""
    *others, last = words
    return f"{', '.join(others)} and {last}" if others else last


def _as_decimal(value: mpq) -> str:
    return decimal(value, 24) if is_exact_decimal(value, 24) else str(value)
