"""Point location in logarithmic time, by a persistent search tree (Sarnak and Tarjan's method, on a treap).

The trapezoids that cross a height are ordered from left to right. Going up, the tree changes a little at each chord,
and each change copies only the nodes on its way, so the trees of all heights fit in O(n log n) space.
"""

import random
from bisect import bisect_left, bisect_right
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Decomposition, Trapezoid
from exactl1.exact.point import XY


class _Node(NamedTuple):
    left: "_Node | None"
    trapezoid: Trapezoid
    priority: int
    right: "_Node | None"


_Tree = _Node | None


class Locator:
    """Finds a trapezoid that holds a point."""

    def __init__(self, decomposition: Decomposition) -> None:
        self._heights: list[mpq] = []
        self._trees: list[_Tree] = [None]  # tree k is for the slab just below height k
        draw = random.Random(0).getrandbits
        tree: _Tree = None
        for y, group in groupby(decomposition.chords, key=lambda chord: chord.y):
            for chord in group:
                xs = chord.corners()
                before, rest = _divide(tree, min(xs), y, inclusive=False)
                _closed, after = _divide(rest, max(xs), y, inclusive=True)
                for trapezoid in chord.above:
                    before = _join(before, _Node(None, trapezoid, draw(30), None))
                tree = _join(before, after)
            self._heights.append(y)
            self._trees.append(tree)

    def find(self, p: XY) -> Trapezoid | None:
        x, y = p
        just_above, just_below = self._trees[bisect_right(self._heights, y)], self._trees[bisect_left(self._heights, y)]
        for node in (just_above, just_below):
            while node:
                if x < node.trapezoid.left.x_at(y):
                    node = node.left
                elif x > node.trapezoid.right.x_at(y):
                    node = node.right
                else:
                    return node.trapezoid
        return None


def _divide(tree: _Tree, x: mpq, y: mpq, inclusive: bool) -> tuple[_Tree, _Tree]:
    """The trapezoids that start left of (x, y), or also at it, and the others."""
    if tree is None:
        return None, None
    left, trapezoid, priority, right = tree
    start = trapezoid.left.x_at(y)
    if start < x or (inclusive and start == x):
        middle, rest = _divide(right, x, y, inclusive)
        return (tree if rest is None else _Node(left, trapezoid, priority, middle)), rest
    rest, middle = _divide(left, x, y, inclusive)
    return rest, (tree if rest is None else _Node(middle, trapezoid, priority, right))


def _join(a: _Tree, b: _Tree) -> _Tree:
    if a is None or b is None:
        return a or b
    if a.priority > b.priority:
        return _Node(a.left, a.trapezoid, a.priority, _join(a.right, b))
    return _Node(_join(a, b.left), b.trapezoid, b.priority, b.right)
