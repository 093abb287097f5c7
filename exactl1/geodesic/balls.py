"""Balls that hold a trapezoid, or a tree of them. One distance, to the ball's center, bounds all distances to it.

Trees are measured by *unfolding* them into the line of the chord from which they are entered. A point at the distance
δ from the abscissa a of that line is as far from any x as the farther of a - δ and a + δ. So a set of points unfolds
into an interval, and the farthest of them from x is as far as the farther end.
"""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.convex import HALF

Unfolded = tuple[mpq, mpq]
"""The left and the right end."""


class Ball(NamedTuple):
    """The points within a geodesic distance of the point of a chord at x."""

    chord: int
    x: mpq
    radius: mpq


def ball_around(chord: int, unfolded: Unfolded) -> Ball:
    left, right = unfolded
    middle = (left + right) * HALF
    return Ball(chord, middle, right - middle)


def corner_ball(t: Trapezoid) -> Ball:
    """A ball around the lower left corner: not the smallest, but found with the least arithmetic."""
    x = t.bl
    sideways = t.br - x if t.br > t.tr else t.tr - x  # how far the trapezoid reaches from x: to the right,
    if t.tl < x and x - t.tl > sideways:  # or to the left
        sideways = x - t.tl
    return Ball(t.bottom, x, sideways + (t.y1 - t.y0))


def unfold(t: Trapezoid, upwards: bool, behind: Unfolded | None = None) -> Unfolded:
    """The trapezoid, entered in this direction, with what is unfolded into the chord of its far side."""
    lo, hi, far_lo, far_hi = (t.bl, t.br, t.tl, t.tr) if upwards else (t.tl, t.tr, t.bl, t.br)
    left, right = (far_lo, far_hi) if behind is None else _through(far_lo, far_hi, *behind)
    height = t.y1 - t.y0
    return _through(lo, hi, left - height, right + height)


def union(a: Unfolded | None, b: Unfolded) -> Unfolded:
    if a is None:
        return b
    return (a[0] if a[0] < b[0] else b[0]), (a[1] if a[1] > b[1] else b[1])


def _through(lo: mpq, hi: mpq, left: mpq, right: mpq) -> Unfolded:
    """The side from lo to hi, with the interval behind it, for those who must pass through the side.

    From an x beyond hi, the way to `right` leads back to hi first. That is as long as the straight way to the mirror
    image of `right` in hi, which is hi - (right - hi). Likewise for lo.
    """
    if right > hi:
        mirrored = hi - (right - hi)
        left = mirrored if mirrored < left else left
    else:
        right = hi
    if left < lo:
        mirrored = lo + (lo - left)
        right = mirrored if mirrored > right else right
    else:
        left = lo
    return left, right
