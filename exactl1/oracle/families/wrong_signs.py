"""A family in which the orientation test in doubles has the wrong sign, and that sign decides the way.

Each room has a *trap*: three vertices that are almost in line. They are drawn on the coarse grid, with the ends at
(6, 4) and (10, -4), and with the middle one step to the side of (8, 0). A search then moves the three to nearby
doubles, such that the middle is still on its side, but by so little that it appears on the other.

If the differences of coordinates are exact, rounding the products can only turn the sign into 0. So the traps lie
across the x-axis, where their ordinates differ in magnitude. One lies at the origin, where its abscissae do so too, and
all six roundings can add up. There the search comes close to the greatest error that is possible.
"""

from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import partial
from itertools import product

from exactl1.oracle.families.drawing import Drawing, GridPoint
from exactl1.oracle.families.rounding import (
    DOUBLE,
    LONG_DOUBLE,
    PIVOTS,
    Triple,
    apparent_turn,
    last_place,
    rounded,
    side,
)
from exactl1.oracle.families.row import ARM, WIDTH, Room, row
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.families.variation import mirrored, reordered

_TOP, _BOTTOM = (6, 4), (10, -4)
_LEFT, _RIGHT = (7, 0), (9, 0)
_TOOTH_FROM_ABOVE = [(1, 10), _TOP, _BOTTOM, (15, 10)]
_FORCING_DOWN = [(13, 10), (11, -9), (15, 10)]
"""An upper wall that makes the way run down along the trap."""

_GAP = Room([], [(1, -10), (3, 3), _LEFT, (5, -10), (15, -10)], _TOOTH_FROM_ABOVE)
_NEEDLE = Room([], [(1, -10), (7, -10), _LEFT, _TOP, _BOTTOM, (15, -10)])
_BULGE = Room([], [(5, -10), _TOP, _RIGHT, _BOTTOM, (9, -10), (15, -10)], _FORCING_DOWN)
_DENT = Room([], [(5, -10), _TOP, _LEFT, _BOTTOM, (9, -10), (15, -10)], _FORCING_DOWN)
_THREE_TIPS = Room([], [(5, -10), _TOP, (6, -5), _RIGHT, (8, -6), _BOTTOM, (9, -10), (15, -10)], _FORCING_DOWN)
_WITHOUT_HOLES = (_GAP, _NEEDLE, _BULGE, _DENT, _THREE_TIPS)

_SLIVER = Room([[_TOP, _LEFT, _BOTTOM]])
_GAP_BESIDE_A_HOLE = Room([[_LEFT, (3, 3), (5, -9)]], upper_wall=_TOOTH_FROM_ABOVE)
_WITH_A_HOLE = (_SLIVER, _GAP_BESIDE_A_HOLE)

_BITS = 170
_UNIT = 1 << _BITS
_SHALLOW, _DEEP = 4, (24, 44)
"""How many binary places the middle of a trap is from the axis. Beyond 11, differences round in long doubles too."""
_GREAT_ERROR = Fraction(12, 5)
"""A size of `apparent_turn` between 3, the safe bound, and 2, which is that of a filter that takes DBL_EPSILON."""


_Search = Callable[[SeededRandom, Triple], Triple]


def wrong_signs(rng: SeededRandom, vertices: int, holes: int) -> Drawing:
    """Consecutive seeds put different traps at the origin. One in eight has only negative coordinates instead."""
    at_the_origin: list[tuple[Room, _Search]] = [
        *((_GAP, partial(_misleading_most, pivot=pivot)) for pivot in PIVOTS),
        (_GAP_BESIDE_A_HOLE, _exactly_in_line) if holes else (_BULGE, _exactly_in_line),
        (_NEEDLE, partial(_misleading_most, pivot=1)),
        (_DENT, _exactly_in_line),
        (_BULGE, partial(_misleading_most, pivot=1)),
        (_GAP, _misleading_an_end),
    ]
    [(special, search)] = rng.in_turn(at_the_origin, 1)
    rooms = rng.in_turn(_WITH_A_HOLE, holes - len(special.holes))
    vertices_left = vertices - sum(room.vertex_count for room in (special, *rooms, ARM))
    while vertices_left > 0:
        rooms.append(rng.choose(_WITHOUT_HOLES))
        vertices_left -= rooms[-1].vertex_count
    rooms, origin = rng.shuffled(rooms), rng.between(0, len(rooms))
    rooms.insert(origin, special)
    coarse = row(rng, ARM, rooms, ARM)
    middles = [(WIDTH * number + WIDTH // 2, 0) for number in range(1, len(rooms) + 1)]
    if search is _misleading_an_end:
        right, top = map(max, zip(*coarse.rings[0]))
        return reordered(rng, _with_traps(rng, coarse, (right, top), dict.fromkeys(middles, search)))
    searches = dict.fromkeys(middles, _misleading_all) | {middles[origin]: search}
    return mirrored(rng, reordered(rng, _with_traps(rng, coarse, middles[origin], searches)))


def _with_traps(
    rng: SeededRandom, coarse: Drawing, origin: GridPoint, searches: Mapping[GridPoint, _Search]
) -> Drawing:
    """The row on the fine grid, with this point for its origin. `searches` has the middle of each room."""
    x0, y0 = origin
    shifted = coarse.moved(lambda x, y: (x - x0, y - y0))
    vertices = {p for ring in shifted.rings for p in ring}
    places: dict[GridPoint, GridPoint] = {}
    for (x, y), search in searches.items():
        drawn = _drawn_trap(vertices, x - x0, y - y0)
        places.update(zip(drawn, search(rng, drawn)))
    fine = shifted.moved(lambda x, y: places.get((x, y), (x << _BITS, y << _BITS)))
    return Drawing(fine.rings, rng.choose((0, 0, -7, 20)) - _BITS)


def _drawn_trap(vertices: set[GridPoint], x: int, y: int) -> Triple:
    """The trap of the room whose middle is (x, y), however the room is mirrored. Its three points turn left."""
    offsets = (2, 4), (1, 0), (2, -4)
    [top], [middle], [bottom] = (vertices & {(x - dx, y + dy), (x + dx, y + dy)} for dx, dy in offsets)
    return (top, middle, bottom) if side((top, middle, bottom)) > 0 else (bottom, middle, top)


def _misleading_all(rng: SeededRandom, drawn: Triple) -> Triple:
    """A trap that appears to turn right for every pivot. Half of them do so in long doubles too."""
    depth = _SHALLOW if rng.flip() else rng.choose(_DEEP)
    tests = list(product(PIVOTS, [DOUBLE] if depth == _SHALLOW else [DOUBLE, LONG_DOUBLE]))
    return next(trap for trap in _almost_in_line(rng, drawn, depth) if all(apparent_turn(trap, *t) < 0 for t in tests))


def _misleading_most(rng: SeededRandom, drawn: Triple, pivot: int) -> Triple:
    """A trap that appears to turn right by a great error, for this pivot. It takes a few thousand tries."""
    return next(trap for trap in _almost_in_line(rng, drawn, _SHALLOW) if apparent_turn(trap, pivot) < -_GREAT_ERROR)


def _misleading_an_end(rng: SeededRandom, drawn: Triple) -> Triple:
    """A trap beside the x-axis. Only the difference of its ends can round, so only one of those is misled."""
    pivot = rng.choose((0, 2))
    return next(trap for trap in _almost_in_line(rng, drawn, _SHALLOW) if apparent_turn(trap, pivot) < 0)


def _almost_in_line(rng: SeededRandom, drawn: Triple, depth: int) -> Iterator[Triple]:
    """Endless triples of doubles near the drawn one that turn left, by the least amount that the middle's y allows.

    The ends are a little more than a power of two from the middle, in x and in y: there rounding errs most.
    """
    (first_x, first_y), (_, middle_y), (last_x, _) = drawn
    center, half_width = (first_x + last_x) // 2 << _BITS, (last_x - first_x) // 2
    level = middle_y << _BITS
    reach, place = _UNIT >> depth, last_place(half_width << _BITS)
    while True:
        # At the origin, the middle's x ends in almost half of the ends' last place, so both differences round by that.
        mx = rng.between(-reach, reach) // place * place + place // 2 + rng.choose((-1, 1)) * (place >> 6)
        mx, my = rounded(center + mx), level + rng.between(-reach, reach)
        ax, bx = (rounded(center + sign * half_width * _above_one(rng)) for sign in (-1, 1))
        ay = rounded(level + (first_y - middle_y) * _above_one(rng))
        by = rounded(ay + (my - ay) * (bx - ax) // (mx - ax))
        my = rounded(ay + (by - ay) * (mx - ax) // (bx - ax))
        while side(((ax, ay), (mx, my), (bx, by))) <= 0:
            my = rounded(my - last_place(my) * (1 if bx > ax else -1))
        yield (ax, ay), (mx, my), (bx, by)


def _exactly_in_line(rng: SeededRandom, drawn: Triple) -> Triple:
    """Three doubles on one line through the origin that appear to turn right, for every pivot."""
    (first_x, first_y), _, _ = drawn
    step_x, step_y = 7 * first_x // 2, 13 * first_y // 4  # a slope of 2 would round x and y alike
    while True:
        shares = _above_one(rng) * 2 // 7, rng.between(-_UNIT, _UNIT) >> 8, -_above_one(rng) * 2 // 7
        a, b, c = ((share * step_x, share * step_y) for share in (rounded(share, DOUBLE - 4) for share in shares))
        has_rounded_ends = rounded(c[1] - a[1]) != c[1] - a[1]
        if has_rounded_ends and all(apparent_turn((a, b, c), pivot) < 0 for pivot in PIVOTS):
            return a, b, c


def _above_one(rng: SeededRandom) -> int:
    """A number from 1.04 to 1.12, on the fine grid."""
    return rng.between(_UNIT * 104 // 100, _UNIT * 112 // 100)
