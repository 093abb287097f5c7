"""The cones on one chord, which give the distance to each of its points."""

from bisect import bisect_left

from gmpy2 import mpq

ChordCone = tuple[mpq, mpq]
"""The abscissa and the weight of a cone whose apex is on a chord."""
ChordCones = list[ChordCone]
"""The cones of a chord from left to right. None dominates another, so only neighbours need to be compared."""


def insert(cones: ChordCones, cone: ChordCone) -> bool:
    """Add the cone unless it is dominated, and drop those that it dominates."""
    x, w = cone
    if len(cones) == 1:  # as most chords have
        other_x, other_w = cones[0]
        gap, excess = abs(x - other_x), w - other_w
        if excess >= gap:
            return False
        if -excess >= gap:
            cones[0] = cone
        else:
            cones.insert(0 if x < other_x else 1, cone)
        return True
    start = stop = bisect_left(cones, (x,))
    if start and _rightwards(cones[start - 1], x) <= w:
        return False
    if stop < len(cones) and _leftwards(cones[stop], x) <= w:
        return False
    while start and _leftwards(cone, cones[start - 1][0]) <= cones[start - 1][1]:
        start -= 1
    while stop < len(cones) and _rightwards(cone, cones[stop][0]) <= cones[stop][1]:
        stop += 1
    cones[start:stop] = [cone]
    return True


def clamp(cone: ChordCone, lo: mpq, hi: mpq) -> ChordCone:
    """The cone that has the same values on [lo, hi] and its apex there."""
    x, w = cone
    if x < lo:
        return lo, w + (lo - x)
    if x > hi:
        return hi, w + (x - hi)
    return cone


def restrict(cones: ChordCones, lo: mpq, hi: mpq) -> ChordCones:
    """The cones that give the same values on [lo, hi] and have their apexes there."""
    if len(cones) == 1:
        return [clamp(cones[0], lo, hi)]
    start, stop = bisect_left(cones, (lo,)), bisect_left(cones, (hi,))
    inside = cones[start:stop]
    if start:
        insert(inside, clamp(cones[start - 1], lo, hi))
    if stop < len(cones):
        insert(inside, clamp(cones[stop], lo, hi))
    return inside


def nearest(cones: ChordCones, x: mpq) -> ChordCone:
    """The cone that is least at x; of two, the left one."""
    if len(cones) == 1:
        return cones[0]
    k = bisect_left(cones, (x,))
    if k == len(cones) or (k and _rightwards(cones[k - 1], x) <= _leftwards(cones[k], x)):
        return cones[k - 1]
    return cones[k]


def value(cones: ChordCones, x: mpq) -> mpq:
    apex, w = cones[0] if len(cones) == 1 else nearest(cones, x)
    return w + abs(x - apex)


def _rightwards(cone: ChordCone, x: mpq) -> mpq:
    """The cone's value at an abscissa that is not left of its apex."""
    return cone[1] + (x - cone[0])


def _leftwards(cone: ChordCone, x: mpq) -> mpq:
    return cone[1] + (cone[0] - x)
