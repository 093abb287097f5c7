"""One upward sweep that validates a domain and cuts it into chords and trapezoids.

The sweep pairs walls by parity alone, so it can go on past a wrong winding number. That fault is reported only if no
edges cross or overlap, since those are its usual cause and say more.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from operator import attrgetter, itemgetter

from gmpy2 import mpq

from exactl1.domain.trapezoids import Chord, Decomposition, Trapezoid, Wall
from exactl1.errors import DomainError
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, Point
from exactl1.messages import ring_name


@dataclass(slots=True)
class _Vertex:
    x: mpq
    y: mpq
    ring: int
    rising: tuple[Wall, ...] = ()
    """The walls that start at it."""
    flat_ends: tuple[mpq, ...] = ()
    """The right ends of the horizontal edges that start at it."""
    ending: Wall | None = None
    """One of the walls that end at it."""


@dataclass(slots=True)
class _Flat:
    """A horizontal edge, from x to the right."""

    x: mpq
    end: mpq
    ring: int


_Rising = tuple[mpq, mpq, Wall]
"""A wall just above the sweep line: x, slope, the wall."""

_X, _Y = attrgetter("x"), attrgetter("y")
_X_AND_SLOPE = itemgetter(0, 1)


def decompose(rings: Sequence[Sequence[XY]]) -> Decomposition:
    """The rings have the domain on their left and no repeated consecutive points. Raises `DomainError`."""
    sweep = _Sweep()
    for level in _levels(rings):
        while level:
            sweep.add_chord(level)
    if sweep.wrong_winding:
        raise sweep.wrong_winding
    return sweep.result


def _levels(rings: Sequence[Sequence[XY]]) -> Iterator[list[_Vertex]]:
    """The vertices of each height, from the bottom up. Each list is a stack with the leftmost vertex on top."""
    vertices = [vertex for number, ring in enumerate(rings) for vertex in _vertices(number, ring)]
    vertices.sort(key=_Y)
    for _, group in groupby(vertices, key=_Y):
        level = list(group)
        if len(level) > 1:
            level.sort(key=_X)
            level.reverse()
        yield level


def _vertices(number: int, ring: Sequence[XY]) -> list[_Vertex]:
    vertices = [_Vertex(x, y, number) for x, y in ring]
    a, p = vertices[-1], ring[-1]
    for b, q in zip(vertices, ring):  # the edge from a to b, which lie at p and q
        if a.y == b.y:
            left, right = (a, b) if a.x < b.x else (b, a)
            left.flat_ends += (right.x,)
        else:
            if a.x == b.x:
                base, slope = a.x, ZERO
            else:
                slope = (b.x - a.x) / (b.y - a.y)
                base = a.x - slope * a.y
            if a.y < b.y:
                b.ending = Wall(p, q, base, slope, number, False)
                a.rising += (b.ending,)
            else:
                a.ending = Wall(q, p, base, slope, number, True)
                b.rising += (a.ending,)
        a, p = b, q
    return vertices


def _check_order(a: Wall, b: Wall) -> None:
    """Raise an error if two walls that have become neighbours, with a on the left, cross further up."""
    if a.slope > b.slope:  # only walls that converge can cross
        (ax, ay), (bx, by) = a.high, b.high
        have_swapped = ax > b.x_at(ay) if ay <= by else a.x_at(by) > bx
        if have_swapped:
            raise _crossing_of_walls(a, b)


class _Sweep:
    def __init__(self) -> None:
        self.front: list[Trapezoid] = []
        """The trapezoids that have no top yet, from left to right."""
        self.result = Decomposition([], [], {})
        self.wrong_winding: DomainError | None = None

    def add_chord(self, level: list[_Vertex]) -> None:
        """Take the leftmost vertex off the level, with all that hangs together with it."""
        vertex = level[-1]
        y = vertex.y
        first = bisect_left(self.front, vertex.x, key=lambda t: t.right.x_at(y))
        is_bend = vertex.ending is not None and vertex.rising
        if not (is_bend and self._add_bend(level, first)):
            self._add_any_chord(level, first)

    def _add_bend(self, level: list[_Vertex], k: int) -> bool:
        """The commonest chord, quickly: a wall of trapezoid k bends at the vertex, and nothing else is on the chord.

        Returns False, and changes nothing, if something else is. `_add_any_chord` would give the same result.
        """
        front, vertex = self.front, level[-1]
        old, new, y = front[k], vertex.rising[0], vertex.y
        east = front[k + 1].left if k + 1 < len(front) else None
        if old.left is vertex.ending:
            left, right, x0, x1 = new, old.right, vertex.x, old.right.x_at(y)
        elif old.right is vertex.ending and (east is None or east.x_at(y) > vertex.x):
            left, right, x0, x1 = old.left, new, old.left.x_at(y), vertex.x
        else:
            return False
        holds_next_vertex = len(level) > 1 and level[-2].x <= x1
        if x0 == x1 or holds_next_vertex:
            return False
        level.pop()
        _check_order(left, right)
        if new is left and k:
            _check_order(front[k - 1].right, left)
        elif new is right and east is not None:
            _check_order(right, east)
        chords, trapezoids = self.result.chords, self.result.trapezoids
        old.top, old.y1, old.tl, old.tr = len(chords), y, x0, x1
        front[k] = Trapezoid(len(trapezoids), left, right, old.top, y, x0, x1)
        trapezoids.append(front[k])
        chords.append(Chord(y, [old], [front[k]]))
        return True

    def _add_any_chord(self, level: list[_Vertex], first: int) -> None:
        """`first` is the place in the front of the first trapezoid that is not wholly left of the chord."""
        front, number = self.front, len(self.result.chords)
        y, reach = level[-1].y, level[-1].x
        vertices: list[_Vertex] = []
        passing: list[_Rising] = []
        last = first
        while True:  # the chord grows to the right, along horizontal edges and the tops of trapezoids
            while level and level[-1].x <= reach:
                vertex = level.pop()
                vertices.append(vertex)
                for end in vertex.flat_ends:
                    reach = end if end > reach else reach
            if last == len(front):
                break
            t = front[last]
            left, right = t.left, t.right
            left_ends = left.high[1] == y
            x0 = left.high[0] if left_ends else left.x_at(y)
            if x0 > reach:
                break
            right_ends = right.high[1] == y
            x1 = right.high[0] if right_ends else right.x_at(y)
            t.top, t.y1, t.tl, t.tr = number, y, x0, x1
            if not left_ends:
                passing.append((x0, left.slope, left))
            if not right_ends:
                passing.append((x1, right.slope, right))
            reach = x1 if x1 > reach else reach
            last += 1
        self._inspect(y, vertices, passing)
        rising = passing + [(vertex.x, wall.slope, wall) for vertex in vertices for wall in vertex.rising]
        opened = self._open(y, rising, number, first)
        self.result.chords.append(Chord(y, front[first:last], opened))
        front[first:last] = opened
        for k in range(first, first + len(opened) + 1):  # the gaps on either side of each new trapezoid
            if 0 < k < len(front):
                _check_order(front[k - 1].right, front[k].left)

    def _inspect(self, y: mpq, vertices: list[_Vertex], passing: list[_Rising]) -> None:
        """Find what crosses, overlaps or touches on the chord itself. `passing` are the walls that go on through it."""
        flats: list[_Flat] = []
        before = None
        for vertex in vertices:
            x, ring = vertex.x, vertex.ring
            if before is not None and before.x == x:
                self._touch((x, y), ring, before.ring)
            if flats and x < flats[-1].end and flats[-1].x < x:
                self._touch((x, y), ring, flats[-1].ring)
            for end in vertex.flat_ends:
                if flats and x < flats[-1].end:
                    raise _overlap_error(ring, flats[-1].ring, (x, y), (min(end, flats[-1].end), y))
                flats.append(_Flat(x, end, ring))
            before = vertex
        west, west_x = None, ZERO  # the passing wall before this one
        for x, _, wall in passing:
            if west is not None and west_x == x:
                raise _crossing_error(wall.ring, west.ring, (x, y))
            west, west_x = wall, x
            if x < vertices[0].x or x > vertices[-1].x:
                continue
            started = bisect_left(flats, x, key=_X)  # how many flats start left of the wall
            if started and x < flats[started - 1].end:
                raise _crossing_error(wall.ring, flats[started - 1].ring, (x, y))
            next_vertex = vertices[bisect_left(vertices, x, key=_X)]
            if next_vertex.x == x:
                self._touch((x, y), wall.ring, next_vertex.ring)

    def _touch(self, point: XY, *rings: int) -> None:
        self.result.touches.setdefault(point, set()).update(rings)

    def _open(self, y: mpq, rising: list[_Rising], chord: int, first: int) -> list[Trapezoid]:
        """Start a trapezoid between each odd wall and the next."""
        rising.sort(key=_X_AND_SLOPE)
        for (x, slope, a), (next_x, next_slope, b) in pairwise(rising):
            if x == next_x and slope == next_slope:
                raise _overlap_error(a.ring, b.ring, (x, y), min(a.high, b.high, key=itemgetter(1)))
        trapezoids = self.result.trapezoids
        count = len(trapezoids)
        for k in range(0, len(rising), 2):
            (x0, _, left), (x1, _, right) = rising[k], rising[k + 1]
            _check_order(left, right)
            winds_once = left.is_left and not right.is_left
            if not winds_once and not self.wrong_winding:
                wrong = k + 1 if left.is_left else k  # the first wall with the domain on its wrong side
                walls = [wall for t in self.front[:first] for wall in (t.left, t.right)]
                self.wrong_winding = _winding_error(walls + [wall for _, _, wall in rising[: wrong + 1]], y)
            trapezoids.append(Trapezoid(len(trapezoids), left, right, chord, y, x0, x1))
        return trapezoids[count:]


# The errors for invalid domains. Each names the cause, the rings and the exact place.


def _pair(first: int, verb: str, second: int) -> str:
    other = "itself" if first == second else ring_name(min(first, second))
    return f"{ring_name(max(first, second))} {verb} {other}"


def _crossing_error(first: int, second: int, place: XY) -> DomainError:
    return DomainError(f"edges cross: {_pair(first, 'crosses', second)} at {Point(*place)}")


def _crossing_of_walls(a: Wall, b: Wall) -> DomainError:
    y = (b.base - a.base) / (a.slope - b.slope)
    return _crossing_error(a.ring, b.ring, (a.x_at(y), y))


def _overlap_error(first: int, second: int, start: XY, end: XY) -> DomainError:
    return DomainError(f"edges overlap: {_pair(first, 'runs along', second)} from {Point(*start)} to {Point(*end)}")


def _winding_error(walls: list[Wall], y: mpq) -> DomainError:
    """The error for a region that the rings wind around wrongly.

    `walls` are those just above y, from the far left up to the first one with a wrong winding number beyond it.
    """
    turns: Counter[int] = Counter()  # how often each ring winds around the place beyond the last wall
    for wall in walls:
        turns[wall.ring] += 1 if wall.is_left else -1
    last = walls[-1]
    around = {ring for ring, count in turns.items() if count}
    holes = sorted((around | {last.ring}) - {0})
    proper_turn = -1 if last.ring else 1  # a hole runs clockwise, the outer ring counter-clockwise
    if turns.total() > 0 or not holes or turns[last.ring] not in (0, proper_turn):
        cause = f"{ring_name(last.ring)} passes through itself and turns the wrong way or twice"
    elif len(holes) > 1:
        cause = _pair(holes[0], "overlaps", holes[-1])
    else:
        cause = f"{ring_name(holes[0])} reaches outside the outer ring"
    return DomainError(f"winding number {turns.total()}, not 0 or 1: {cause}, next to {Point(last.x_at(y), y)}")
