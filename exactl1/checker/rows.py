"""Cones on chords, and how they spread through the trapezoids by Dijkstra's algorithm."""

from bisect import bisect_left, bisect_right
from collections.abc import Collection
from fractions import Fraction
from heapq import heappop, heappush
from operator import itemgetter

from .corridors import Corridor, Passage
from .domain import Domain
from .sweep import DOWN, UP, Trapezoid

# A cone on a chord: its weight, its x, the chord, the chord's copy (0 but in a double map), and the number of the
# trapezoid that it came through. There are millions of them, and they sort by weight, so it is a bare tuple.
Arrival = tuple[Fraction, Fraction, int, int, int]
Row = list[Arrival]  # the undominated cones of one chord, from left to right
Rows = dict[int, Row]  # by the number of the chord
ABSCISSA = itemgetter(1)
NO_TRAPEZOID = -1


def clamp(x: Fraction, weight: Fraction, x0: Fraction, x1: Fraction) -> tuple[Fraction, Fraction]:
    """The horizontal part of a clamp."""
    if x < x0:
        return x0, weight + (x0 - x)
    if x > x1:
        return x1, weight + (x - x1)
    return x, weight


def cross(cone: Arrival, trapezoid: Trapezoid, copy: int = 0) -> Arrival:
    """The cone that arrives on the given copy of the far chord."""
    weight, x, chord, _, _ = cone
    bottom, top = trapezoid.bottom, trapezoid.top
    weight += trapezoid.height
    for side in (bottom, top) if chord == bottom.chord else (top, bottom):
        if x < side.x0:  # `clamp`, written out: this is the checker's innermost loop
            x, weight = side.x0, weight + (side.x0 - x)
        elif x > side.x1:
            x, weight = side.x1, weight + (x - side.x1)
    return weight, x, side.chord, copy, trapezoid.number


def pass_through(cone: Arrival, passage: Passage) -> Arrival:
    """What `cross` makes of a cone in all trapezoids of a corridor, one after the other."""
    weight, x, _, copy, _ = cone
    x, weight = clamp(x, weight + passage.length, passage.x0, passage.x1)
    return weight, x if passage.end is None else passage.end, passage.chords[-1], copy, passage.trapezoids[-1].number


def dominates(one: Arrival, other: Arrival) -> bool:
    (weight, x, _, _, _), (other_weight, other_x, _, _, _) = one, other
    return weight + abs(x - other_x) <= other_weight


def insert(row: Row, new: Arrival) -> bool:
    """Add a cone unless it is dominated, and drop those that it dominates. Neighbours decide both."""
    if not row:
        row.append(new)
        return True
    first = last = bisect_left(row, ABSCISSA(new), key=ABSCISSA)
    if (first > 0 and dominates(row[first - 1], new)) or (last < len(row) and dominates(row[last], new)):
        return False
    while first > 0 and dominates(new, row[first - 1]):
        first -= 1
    while last < len(row) and dominates(new, row[last]):
        last += 1
    row[first:last] = [new]
    return True


def over(row: Row, x0: Fraction, x1: Fraction) -> Row:
    """The cones that matter from x0 to x1: of those to the left, the last is the lowest there, and so on the right."""
    first = max(bisect_right(row, x0, key=ABSCISSA) - 1, 0)
    last = bisect_left(row, x1, key=ABSCISSA)
    return row[first : last + 1]


def to_cross(domain: Domain, row: Row, cone: Arrival) -> list[Trapezoid]:
    """The trapezoids that a cone must cross: none if it was dropped, and none beyond the apex of a neighbour."""
    _, x, chord, _, _ = cone
    if len(row) == 1 and row[0] is cone:
        return domain.chords[chord].below + domain.chords[chord].above
    own = bisect_left(row, x, key=ABSCISSA)
    if own == len(row) or row[own] is not cone:
        return []
    x0 = ABSCISSA(row[own - 1]) if own > 0 else None
    x1 = ABSCISSA(row[own + 1]) if own + 1 < len(row) else None
    return domain.beside(chord, DOWN, x0, x1) + domain.beside(chord, UP, x0, x1)


def way_out(domain: Domain, rows: Rows, chord: int) -> tuple[list[int], int]:
    """The chords from this one out of its dead end, as far as they have no row yet, and the chord that follows."""
    way = []
    while chord not in rows and chord in domain.exits:
        way.append(chord)
        chord = domain.exits[chord].opposite(chord)
    return way, chord


def empty_rows(domain: Domain, chords: list[int]) -> Rows:
    """A row for each station, and for each chord on the ways from these chords to the stations."""
    rows: Rows = {chord: [] for chord in domain.network.stations}
    for start in chords:
        way, reached = way_out(domain, rows, start)
        if reached not in rows:
            way += domain.network.corridors[reached].inner_chords
        rows |= {chord: [] for chord in way}
    return rows


def corridor_rows(corridor: Corridor, rows: Rows) -> Rows:
    """The rows within a corridor that has no start, from the finished rows of the stations at its ends."""
    inner: Rows = {chord: [] for chord in corridor.inner_chords}
    for passage in corridor.passages:
        entrance, trapezoids = passage.entrance, passage.trapezoids[:-1]
        for cone in over(rows[entrance.chord], entrance.x0, entrance.x1):
            _, _, _, _, behind = cone
            if behind != trapezoids[0].number:
                for trapezoid in trapezoids:
                    _, _, chord, _, _ = cone = cross(cone, trapezoid)
                    if not insert(inner[chord], cone):
                        break
    return inner


def spread(
    domain: Domain, starts: list[Arrival], fence: Collection[Trapezoid] = (), barred: Trapezoid | None = None
) -> list[Rows]:
    """The rows of each copy of the chords, but for dead ends and corridors without a start or a special trapezoid.

    The barred trapezoid is special: no cone crosses it. So are those of the fence, which only a double map has: in
    them, cones change between two copies.
    """
    special = [*fence, barred] if barred else fence
    needed = [chord for _, _, chord, _, _ in starts] + [side.chord for each in special for side in each.sides]
    copies = [empty_rows(domain, needed) for _ in range(2 if fence else 1)]
    passages = domain.network.passages
    heap = sorted(starts)
    for cone in starts:
        _, _, chord, copy, _ = cone
        insert(copies[copy][chord], cone)
    while heap:
        _, _, chord, copy, behind = cone = heappop(heap)
        for trapezoid in to_cross(domain, copies[copy][chord], cone):
            # Back through the trapezoid behind it, a cone is dominated by the one that it came from.
            if trapezoid.number != behind and trapezoid is not barred:
                far_copy = 1 - copy if trapezoid in fence else copy
                rows = copies[far_copy]
                if trapezoid.opposite(chord) in rows:
                    new = cross(cone, trapezoid, far_copy)
                elif trapezoid in passages:
                    new = pass_through(cone, passages[trapezoid])
                else:  # a dead end
                    continue
                _, _, far_chord, _, _ = new
                if insert(rows[far_chord], new):
                    heappush(heap, new)
    return copies
