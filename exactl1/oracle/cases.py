"""The numbered cases of a stress run or a corpus. A case depends on the selection and its number alone."""

from collections.abc import Sequence
from typing import NamedTuple

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.point import XY
from exactl1.oracle.dice import Dice
from exactl1.oracle.families import FAMILIES, check_vertices, find_family, generate
from exactl1.oracle.problem import Problem, as_doubles

_QUERIES = 8
_TRIES = 24


class Case(NamedTuple):
    """The arguments of `generate` for one case."""

    family: str
    seed: int
    vertices: int
    holes: int | None

    def problem(self) -> Problem:
        domain = generate(self.family, seed=self.seed, vertices=self.vertices, holes=self.holes)
        dice = Dice("queries", self.family, self.seed)
        edges: list[tuple[XY, XY]] = [edge for ring in oriented_rings(domain) for edge in zip(ring[-1:] + ring, ring)]
        ends = [_end(dice, domain, edges) for _ in range(2 * _QUERIES)]
        return Problem(domain, tuple(zip(ends[::2], ends[1::2])))


class Selection(NamedTuple):
    seed: int
    families: tuple[str, ...]
    vertices: int | None
    holes: int | None

    def case(self, number: int) -> Case:
        """The families take turns. Early cases are small, so the first case with some failure is easy to shrink."""
        lap, turn = divmod(number, len(self.families))
        family, dice = self.families[turn], Dice("case", self.seed, number)
        vertices = self.vertices or dice.between(8, min(12 + 4 * lap, 40))
        holes, allowed = self.holes, FAMILIES[family].holes
        if holes is None and dice.flip():
            holes = dice.choose(allowed[: vertices // 8 + 1])
        return Case(family, dice.between(0, 2**31 - 1), vertices, holes)


def select(seed: int, families: Sequence[str], vertices: int | None, holes: int | None) -> Selection:
    """With no families named, all that allow the number of holes."""
    for name in families:
        find_family(name, holes)
    if vertices is not None:
        check_vertices(vertices)
    names = families or [name for name, family in FAMILIES.items() if holes is None or holes in family.holes]
    if not names:
        raise InputError(f"no family has {holes} holes")
    return Selection(seed, tuple(dict.fromkeys(names)), vertices, holes)


def _end(dice: Dice, domain: Domain, edges: list[tuple[XY, XY]]) -> XY:
    """A vertex, the middle of an edge, a point in line with two vertices, or one between three."""
    kind = dice.between(0, 3)
    for _ in range(_TRIES):
        (a, b), (c, _), (d, _) = (dice.choose(edges) for _ in range(3))
        middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
        between = (2 * a[0] + c[0] + d[0]) / 4, (2 * a[1] + c[1] + d[1]) / 4
        p = (a, middle, (a[0], c[1]), between)[kind]
        if as_doubles(p) == p and p in domain:
            return p
    return a
