"""The numbered cases of a stress run or a corpus. A case depends on the selection and its number alone."""

from collections.abc import Sequence
from typing import NamedTuple

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import InputError
from exactl1.exact.point import XY
from exactl1.oracle.making.dice import Dice
from exactl1.oracle.making.families import FAMILIES, check_vertices, find_family, generate
from exactl1.oracle.problem import Problem, as_doubles

_Edge = tuple[XY, XY]

_QUERIES = 8
_TRIES = 24
_LAST_SEED = 2**31 - 1
_CASES_PER_GROWTH = 21
"""Cases grow with each lap, or after this many if a lap is longer."""


class _Share(NamedTuple):
    turns: int
    """How many cases of the family a lap has."""
    sizes: tuple[int, ...]
    """The vertices of its cases, over and over."""


_SHARES = {
    "barriers": _Share(2, (24, 36)),
    "contacts": _Share(5, (18, 40, 56, 40)),
    "grazes": _Share(2, (34, 40, 52)),
    "needles": _Share(3, (18, 40, 56, 40)),
    "spikes": _Share(1, (24, 36)),
    "slits": _Share(2, (27, 44)),
    "margins": _Share(3, (36, 50)),
    "pockets": _Share(2, (24, 46, 46, 46)),
    "clutter": _Share(1, (32,)),
    "plazas": _Share(1, (38,)),
    "spurs": _Share(1, (18, 24)),
    "crowd": _Share(1, (70, 420)),
    "slalom": _Share(1, (70, 530)),
    "bowl": _Share(1, (40, 280)),
    "caps": _Share(1, (38, 50)),
}
"""Stored runs rely on this table. Each other family has one turn, and sizes that grow during a run."""


class Case(NamedTuple):
    """The arguments of `generate` for one case."""

    family: str
    seed: int
    vertices: int
    holes: int | None

    def problem(self) -> Problem:
        domain = generate(self.family, seed=self.seed, vertices=self.vertices, holes=self.holes)
        return with_queries(domain, Dice("queries", self.family, self.seed))


class Selection(NamedTuple):
    seed: int
    families: tuple[str, ...]
    vertices: int | None
    holes: int | None

    def case(self, number: int) -> Case:
        """The families take turns. Early cases are small, so the first case with some failure is easy to shrink."""
        lap = _lap(self.families)
        laps, place = divmod(number, len(lap))
        name, dice = lap[place], Dice("case", self.seed, number)
        holes = self.holes
        if share := _SHARES.get(name):
            # Seeds in a row take the family's special places in turn.
            earlier_cases = laps * share.turns + lap[:place].count(name)
            first_seed = Dice("first seed", self.seed, name).between(0, _LAST_SEED // 2)
            size = share.sizes[earlier_cases % len(share.sizes)]
            return Case(name, first_seed + earlier_cases, self.vertices or size, holes)
        growth = number // min(len(lap), _CASES_PER_GROWTH)
        vertices = self.vertices or dice.between(8, min(12 + 4 * growth, 40))
        if holes is None and dice.flip():
            holes = dice.choose(FAMILIES[name].holes[: vertices // 8 + 1])
        return Case(name, dice.between(0, _LAST_SEED), vertices, holes)


def _lap(names: tuple[str, ...]) -> list[str]:
    """Each family once, then those with a second turn, and so on."""
    turns = {name: _SHARES[name].turns if name in _SHARES else 1 for name in names}
    return [name for turn in range(max(turns.values())) for name in names if turn < turns[name]]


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


def with_queries(domain: Domain, dice: Dice) -> Problem:
    """The domain, whose coordinates are exact in binary64, with pairs of its points in special places."""
    edges: list[_Edge] = [edge for ring in oriented_rings(domain) for edge in zip(ring[-1:] + ring, ring)]
    queries = [(_query_end(dice, domain, edges), _query_end(dice, domain, edges)) for _ in range(_QUERIES)]
    return Problem(domain, tuple(queries))


def _query_end(dice: Dice, domain: Domain, edges: list[_Edge]) -> XY:
    """If no point of the chosen kind turns up that is a pair of doubles and lies in the domain, a vertex."""
    kind = dice.choose(("vertex", "middle of an edge", "in line with two vertices", "between three vertices"))
    for _ in range(_TRIES):
        (a, after_a), (b, _), (c, _) = dice.choose(edges), dice.choose(edges), dice.choose(edges)
        p = {
            "vertex": a,
            "middle of an edge": ((a[0] + after_a[0]) / 2, (a[1] + after_a[1]) / 2),
            "in line with two vertices": (a[0], b[1]),
            "between three vertices": ((2 * a[0] + b[0] + c[0]) / 4, (2 * a[1] + b[1] + c[1]) / 4),
        }[kind]
        if as_doubles(p) == p and p in domain:
            return p
    return a
