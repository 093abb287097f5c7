"""A lower bound on the radius: half the shortest closed path that passes a fence oddly often (rule `circuit`).

On a loop that winds, such as a race track, this is usually the radius itself.
"""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise, repeat
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.geodesic.chord_cones import ChordCones, restrict
from exactl1.geodesic.double_map import DoubleDomain
from exactl1.solvers.fences import fences

_ENTRIES_PER_TURN = 4


class FenceEntry(NamedTuple):
    """A trapezoid of the fence. The borders divide its bottom side into stretches, each with a start."""

    trapezoid: Trapezoid
    starts: list[mpq]
    borders: list[mpq]


class Circuit(NamedTuple):
    bound: mpq
    """The radius is at least this."""
    fence: list[FenceEntry]


def circuits(decomposition: Decomposition, floor: mpq) -> Iterator[Circuit | None]:
    """Try one fence at a time, and give its circuit if that is the best bound so far.

    A turn costs a few distance maps on average: each entry needs its own, so a long fence first lets some turns pass.
    """
    for trapezoids, ceiling in fences(decomposition):
        if ceiling <= 2 * floor:
            return
        yield from repeat(None, len(trapezoids) // _ENTRIES_PER_TURN)
        circuit = _measure(DoubleDomain(decomposition, trapezoids), trapezoids, floor)
        if circuit:
            floor = circuit.bound
        yield circuit


def _measure(double: DoubleDomain, fence: list[Trapezoid], floor: mpq) -> Circuit | None:
    """The test of the rule loses nothing where a start is the point at which the shortest odd tours come back.

    That point does not depend on where the tours set out, so a first map from anywhere on the side finds the starts.
    """
    odd_returns = cache(double.odd_returns)
    entries, lengths = [], []
    for t in fence:
        returns = odd_returns(t, t.bl)
        if min(w + (x - t.bl) for x, w in returns) <= 2 * floor:  # back along the side, this closes an odd tour
            return None
        entry = FenceEntry(t, [x for x, _ in returns], _borders(returns))
        entries.append(entry)
        for start, (lo, hi) in zip(entry.starts, pairwise([t.bl, *entry.borders, t.br])):
            lengths += [w - abs(x - start) for x, w in restrict(odd_returns(t, start), lo, hi)]
    bound = min(lengths) / 2
    return Circuit(bound, entries) if bound > floor else None


def _borders(cones: ChordCones) -> list[mpq]:
    """Where each cone and the next are equal: w + (b - x) = next_w + (next_x - b)."""
    return [(x + next_x + next_w - w) / 2 for (x, w), (next_x, next_w) in pairwise(cones)]
