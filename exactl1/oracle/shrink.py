"""Shrinking a failing problem: try simpler ones, keep each that still fails, and stop when no move helps."""

from collections.abc import Callable

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, oriented_rings
from exactl1.errors import DomainError
from exactl1.exact.point import XY, l1
from exactl1.oracle.moves import MOVES, Sketch
from exactl1.oracle.problem import Problem, as_doubles

_MOST_RUNS = 1500
_MOST_SKETCHES = 100_000


def shrink(problem: Problem, fails: Callable[[Problem], bool], most_steps: int | None = None) -> Problem:
    """The result is valid and exact in binary64. It has touching rings only if the problem has.

    The limits count work and not time, so the result is the same on every machine.
    """
    shrinker = _Shrinker(problem, fails, most_steps or _MOST_RUNS)
    before = None
    while shrinker.best is not before:
        before = shrinker.best
        for move in MOVES:
            while shrinker.may_go_on() and any(map(shrinker.takes, move(_sketch(shrinker.best)))):
                pass
    return shrinker.best


class _Shrinker:
    def __init__(self, problem: Problem, fails: Callable[[Problem], bool], most_steps: int) -> None:
        self.best, self._size = problem, _size(_sketch(problem))
        self._fails = fails
        self._tried: set[int] = set()
        self._runs, self._steps, self._sketches = _MOST_RUNS, most_steps, _MOST_SKETCHES

    def may_go_on(self) -> bool:
        return min(self._runs, self._steps, self._sketches) > 0

    def takes(self, sketch: Sketch) -> bool:
        """Make the sketch the best if it is smaller and fails. Also true when the work is used up, to end the move."""
        self._sketches -= 1 + sum(map(len, sketch.rings)) // 32
        if _size(sketch) < self._size and (problem := self._problem(sketch)):
            sketch = _sketch(problem)
            if (size := _size(sketch)) < self._size and (key := hash(problem.text())) not in self._tried:
                self._tried.add(key)
                self._runs -= 1
                if self._fails(problem):
                    self.best, self._size = problem, size
                    self._steps -= 1
                    return True
        return not self.may_go_on()

    def _problem(self, sketch: Sketch) -> Problem | None:
        if any(as_doubles(p) != p for p in sketch.points()):
            return None
        try:
            domain = Domain(sketch.rings[0], sketch.rings[1:])
        except DomainError:
            return None
        if decomposition(domain).touches and not decomposition(self.best.domain).touches:
            return None
        return Problem(domain, tuple((_inside(domain, p), _inside(domain, q)) for p, q in sketch.queries))


def _inside(domain: Domain, p: XY) -> XY:
    """An end of a query that a move has left outside goes to the nearest vertex."""
    return p if p in domain else min((v for ring in oriented_rings(domain) for v in ring), key=lambda v: l1(p, v))


def _sketch(problem: Problem) -> Sketch:
    return Sketch(oriented_rings(problem.domain), problem.queries)


def _size(sketch: Sketch) -> tuple[int, int, int, mpq]:
    values = [value for p in sketch.points() for value in p]
    return sum(map(len, sketch.rings)), len(sketch.queries), sum(map(_digits, values)), sum(map(abs, values), mpq(0))


def _digits(value: mpq) -> int:
    """The length in binary, weighted so that round numbers are simpler than others, and integers than fractions."""
    top = abs(int(value.numerator))
    odd = top // (top & -top) if top else 0
    places = int(value.denominator).bit_length() - 1
    return top.bit_length() + odd.bit_length() + (2 * places + 8 if places else 0)
