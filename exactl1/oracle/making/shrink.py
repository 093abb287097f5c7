"""Shrinking a failing problem: try simpler ones, keep each that still fails, and stop when no move helps."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain, decomposition, oriented_rings, require_domain
from exactl1.errors import DomainError, InputError
from exactl1.exact.point import XY, l1
from exactl1.oracle.making.moves import MOVES, Move, Sketch
from exactl1.oracle.problem import Problem, as_doubles

_MOST_RUNS = 1500
_MOST_WORK = 100_000
"""Each sketch that is looked at counts 1, and 1 more for each 32 vertices."""


def shrink(domain: Domain, predicate: Callable[[Domain], object]) -> Domain:
    """A simpler domain for which the predicate still holds: fewer vertices first, and then smaller, rounder numbers.

    The predicate must hold for the given domain. It is called at most 1,500 times more, on valid domains only. These
    have no more holes than the given one, have touching rings only if it has, and are exact in binary64 if it is.

    >>> from exactl1.oracle import generate
    >>> shrink(generate("islands", vertices=60), lambda domain: len(domain.holes) > 0)
    <Domain: 6 vertices, 1 hole>
    """
    require_domain(domain)
    if not callable(predicate):
        raise coerce.wrong_type("the predicate", "a function", predicate)

    def holds(candidate: Domain) -> bool:
        return coerce.flag(predicate(candidate), "the predicate's result")

    if not holds(domain):
        raise InputError(f"the predicate must hold for the domain that is to be shrunk, and does not for {domain!r}")
    return shrink_problem(Problem(domain, ()), lambda problem: holds(problem.domain)).domain


def shrink_problem(problem: Problem, fails: Callable[[Problem], bool], most_steps: int | None = None) -> Problem:
    """The result is valid. It is exact in binary64 if the problem is, and has touching rings only if that has.

    The limits count work and not time, so the result is the same on every machine.
    """
    shrinker = _Shrinker(problem, fails, most_steps or _MOST_RUNS)
    before = None
    while shrinker.best is not before:
        before = shrinker.best
        for move in MOVES:
            while shrinker.improves_by(move):
                pass
    return shrinker.best


def sketch_of(problem: Problem) -> Sketch:
    return Sketch(oriented_rings(problem.domain), problem.queries)


def problem_of(sketch: Sketch, model: Domain) -> Problem | None:
    """None if the sketch is invalid, or harder on a program than the model that it simplifies."""
    if not _are_doubles(sketch.points()) and _are_doubles(chain(*oriented_rings(model))):
        return None
    try:
        domain = Domain(sketch.rings[0], sketch.rings[1:])
    except DomainError:
        return None
    if decomposition(domain).touches and not decomposition(model).touches:
        return None
    return Problem(domain, tuple((_inside(domain, p), _inside(domain, q)) for p, q in sketch.queries))


class Size(NamedTuple):
    """Each step of shrinking lowers this, compared field by field."""

    vertices: int
    queries: int
    digits: int
    magnitude: mpq

    @classmethod
    def of(cls, sketch: Sketch) -> "Size":
        values = [value for p in sketch.points() for value in p]
        magnitude = sum(map(abs, values), mpq(0))
        return cls(sum(map(len, sketch.rings)), len(sketch.queries), sum(map(_digits, values)), magnitude)


class _Shrinker:
    def __init__(self, problem: Problem, fails: Callable[[Problem], bool], most_steps: int) -> None:
        self.best = problem
        self._size = Size.of(sketch_of(problem))
        self._fails = fails
        self._tried: set[int] = set()
        self._runs_left = _MOST_RUNS
        self._steps_left = most_steps
        self._work_left = _MOST_WORK

    def improves_by(self, move: Move) -> bool:
        """Make the move's first sketch that is smaller and still fails the best."""
        for sketch in move(sketch_of(self.best)):
            if min(self._runs_left, self._steps_left, self._work_left) <= 0:
                break
            problem = self._new_and_smaller(sketch)
            if problem is None:
                continue
            self._runs_left -= 1
            if self._fails(problem):
                self.best, self._size = problem, Size.of(sketch_of(problem))
                self._steps_left -= 1
                return True
        return False

    def _new_and_smaller(self, sketch: Sketch) -> Problem | None:
        size = Size.of(sketch)
        self._work_left -= 1 + size.vertices // 32
        if size >= self._size:
            return None
        problem = problem_of(sketch, self.best.domain)
        if problem is None:
            return None
        tidied = sketch_of(problem)  # repeated points have gone, and the ends of queries may have moved
        key = hash(problem.text())
        if Size.of(tidied) >= self._size or key in self._tried:
            return None
        self._tried.add(key)
        return problem


def _are_doubles(points: Iterable[XY]) -> bool:
    return all(as_doubles(p) == p for p in points)


def _inside(domain: Domain, p: XY) -> XY:
    """An end of a query that a move has left outside goes to the nearest vertex."""
    if p in domain:
        return p
    return min((vertex for ring in oriented_rings(domain) for vertex in ring), key=lambda vertex: l1(p, vertex))


def _digits(value: mpq) -> int:
    """The length in binary, weighted so that round numbers are simpler than others, and integers than fractions."""
    numerator = f"{abs(int(value.numerator)):b}".lstrip("0")
    significant = numerator.rstrip("0")
    places = int(value.denominator).bit_length() - 1
    return len(numerator) + len(significant) + (2 * places + 8 if places else 0)
