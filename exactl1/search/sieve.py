"""The candidates: the points that no witness so far shows to have an eccentricity above the radius.

Each trapezoid has a tree. Its inner nodes are the steps that took the other points away, and its open leaves are the
candidates. Those are closed shapes, so a witness that is exactly the radius along an edge leaves that edge behind.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, combinations

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Decomposition, Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import Linear, inner_point, split
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import Shape, ShapeIndex, carve, divides, holds
from exactl1.geodesic.cones import upper_bound
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.search.steps import FixedExclusion, Keep, MovingExclusion, SieveStep
from exactl1.search.stock import Stock
from exactl1.search.witnesses import Moving, Witness


@dataclass(slots=True)
class _Node:
    shape: Shape
    step: Linear | FixedExclusion | MovingExclusion | None = None
    """None for an open leaf."""
    children: list["_Node"] = field(default_factory=list)


class Sieve:
    """The points that may still be centers, with the steps that have ruled out all others."""

    def __init__(self, decomposition: Decomposition, radius: mpq, first_maps: list[DistanceMap]) -> None:
        """Most trapezoids are wholly beyond the radius from the source of one of the first maps, and need no tree."""
        self._radius = radius
        self._neighbours, trapezoids = decomposition.neighbours, decomposition.trapezoids
        self._beyond: dict[XY, list[int]] = {}
        for distances in first_maps:
            gaps = [distances.min_distance(t) for t in trapezoids]
            if beyond := [t.index for t, gap in zip(trapezoids, gaps) if gap > radius]:
                self._beyond[distances.source.point] = beyond
            trapezoids = [t for t, gap in zip(trapezoids, gaps) if gap <= radius]
        self._roots = {t: _Node(t.polygon()) for t in trapezoids}
        self._leaves = {t: [root] for t, root in self._roots.items()}

    def candidates(self) -> dict[Trapezoid, list[Shape]]:
        return {t: [leaf.shape for leaf in leaves] for t, leaves in self._leaves.items() if leaves}

    def sift(self, stock: Stock, refuted: list[Location]) -> bool:
        """Narrow the candidates where the stock has news, and take away these points, which it rules out.

        Return whether any candidate was taken away.
        """
        suspects: defaultdict[Trapezoid, list[XY]] = defaultdict(list)
        for point, t in refuted:
            suspects[t].append(point)
        news = stock.take_news().union(suspects)
        waiting = [t for t, leaves in self._leaves.items() if leaves and t in news]
        old_leaves = [leaf for t in waiting for leaf in self._leaves[t]]
        passed: set[XY] = set()
        tried: set[tuple[Witness, Trapezoid]] = set()
        while waiting:
            ridges = [
                (witness, t)
                for t in progress.counted("centers: sifting trapezoid", waiting)
                for witness in self._sift_trapezoid(t, stock, suspects[t], passed)
            ]
            tried.update(ridges)
            narrowed = (
                t for ridge in progress.counted("centers: following ridge", ridges) for t in self._follow(*ridge, tried)
            )
            waiting = list(dict.fromkeys(narrowed))
        return any(leaf.step is not None for leaf in old_leaves)

    def _sift_trapezoid(self, t: Trapezoid, stock: Stock, suspects: list[XY], passed: set[XY]) -> list[Witness]:
        """Narrow the leaves until the stock has no witness against the middle, a corner or a suspect of any.

        Return the witnesses that have cut a *ridge* out of a leaf, leaving all its corners.
        """
        stack, self._leaves[t], ridges = self._leaves[t], [], []
        while stack:
            leaf = stack.pop()
            shape = leaf.shape
            untested = (q for q in (inner_point(shape), *shape) if q not in passed)
            for q in chain(untested, (q for q in suspects if holds(shape, q))):
                if witness := stock.against(q, t, shape, self._radius, nearby=shape):
                    stack += (left := self._narrow(leaf, t, witness))
                    if leaf.step is None:
                        raise InternalError(f"a witness against {Point(*q)} takes no candidate away")
                    if {corner for node in left for corner in node.shape}.issuperset(shape):
                        ridges.append(witness)
                    break
                passed.add(q)
            else:
                self._leaves[t].append(leaf)
        return ridges

    def _follow(self, witness: Witness, start: Trapezoid, tried: set[tuple[Witness, Trapezoid]]) -> list[Trapezoid]:
        """Cut a ridge out of the neighbouring trapezoids too, and return those.

        A thin ridge passes between the points that are tested in most of them.
        """
        reached = [start]
        for last in reached:  # the list grows as the ridge is followed
            for t in self._neighbours(last):
                if (leaves := self._leaves.get(t)) and (witness, t) not in tried and witness.holds_in(t):
                    tried.add((witness, t))
                    self._leaves[t] = [left for leaf in leaves for left in self._narrow(leaf, t, witness)]
                    if any(leaf.step is not None for leaf in leaves):
                        reached.append(t)
        return reached[1:]

    def facets(self, pieces: list[Shape]) -> dict[tuple[SieveStep, ...], list[int]]:
        """Lists of steps, each with the trapezoids that it settles. The pieces must cover the candidates."""
        entries: defaultdict[tuple[SieveStep, ...], list[int]] = defaultdict(list)
        for source, numbers in self._beyond.items():
            entries[(FixedExclusion(source, ()),)] += numbers
        holders = ShapeIndex(pieces)
        for t, root in progress.counted("centers: recording trapezoid", self._roots.items()):
            entries[tuple(_steps(root, holders))].append(t.index)
        return entries

    def _narrow(self, leaf: _Node, t: Trapezoid, witness: Witness) -> list[_Node]:
        """Grow the tree below a leaf, and return the open leaves there."""
        grown = []
        stack = [leaf]
        while stack:
            grown.append(node := stack.pop())
            self._grow(node, t, witness)
            stack += node.children
        for node in reversed(grown):  # children first
            if isinstance(node.step, Linear) and all(child.step is None for child in node.children):
                node.step, node.children = None, []  # the cut took nothing away
        return [node for node in _descendants(leaf) if node.step is None]

    def _grow(self, node: _Node, t: Trapezoid, witness: Witness) -> None:
        """Give a leaf its step, unless the witness is nowhere above the radius on it."""
        shape, radius = node.shape, self._radius
        if upper_bound(witness.distances.cones(t), shape) + witness.slack <= radius:
            return
        linears = witness.linears(t, shape)
        lows = [min([linear.at(q) for linear in linears]) for q in shape]
        if min(lows) >= radius and max(lows) > radius:
            tight = [q for q, low in zip(shape, lows) if low == radius]
            node.step = self._exclusion(t, shape, witness, tuple(tight))
            node.children = [_Node(tight)] if tight else []
        elif line := witness.crease(t, shape) or self._useful_cut(shape, linears):
            node.step = line
            node.children = [_Node(half) for half in split(shape, line)]

    def _useful_cut(self, shape: Shape, linears: list[Linear]) -> Linear | None:
        """The witness is the least of the linear functions. None if one of them keeps it within the radius."""
        excesses = [linear.plus(-self._radius) for linear in linears]
        if any(all(excess.at(q) <= 0 for q in shape) for excess in excesses):
            return None
        if level_line := next((excess for excess in excesses if divides(excess, shape)), None):
            return level_line
        # The witness is exactly the radius at every corner, and rises to a ridge between them.
        ridges = (f.minus(g) for f, g in combinations(linears, 2))
        return next(ridge for ridge in ridges if divides(ridge, shape))

    def _exclusion(
        self, t: Trapezoid, shape: Shape, witness: Witness, tight: tuple[XY, ...]
    ) -> FixedExclusion | MovingExclusion:
        if isinstance(witness, Moving):
            points = witness.points(t, shape, lambda length, _: length > self._radius)
            return MovingExclusion(witness.cell, points, tight)
        return FixedExclusion(witness.distances.source.point, tight)


def _descendants(root: _Node) -> Iterator[_Node]:
    """The node and all below it, in the order in which a run meets them."""
    stack = [root]
    while stack:
        yield (node := stack.pop())
        stack += reversed(node.children)


def _steps(root: _Node, pieces: ShapeIndex) -> Iterator[SieveStep]:
    for node in _descendants(root):
        if node.step is None:
            yield from carve(node.shape, pieces, lambda number, _: Keep(number))
        else:
            yield node.step
