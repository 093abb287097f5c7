"""The editions of the cases. Each says which families a run has, how often they come, and how queries are chosen.

Stored runs and users' suites rely on getting their cases again, so a released edition never changes.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from exactl1.errors import InputError
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.problem import Problem, Query
from exactl1.oracle.queries import aimed_queries, random_queries


class Schedule(NamedTuple):
    """How often a family comes, and at which sizes."""

    per_round: int = 1
    """The number of its cases in one round."""
    sizes: tuple[int, ...] = ()
    """The numbers of vertices of its cases, repeated cyclically. Without any, the sizes are random, and grow."""
    is_default: bool = True
    """Whether a run has it without being asked."""


class Edition(NamedTuple):
    schedules: Mapping[str, Schedule]
    """Its families, in the order of a round."""
    choose_queries: Callable[[Problem, SeededRandom], tuple[Query, ...]]


FIRST_RELEASE = (
    *("level", "collinear", "blocks", "touching", "pinched", "slivers", "hairlines", "tiny-edges", "almost-axis"),
    *("offset", "huge", "tiny", "sheared", "rotated", "maze", "comb", "spiral", "islands", "ring", "atoll"),
    "off-vertex",
)
"""The only families of the first release. Its runs are those of edition 1 with these families."""

_SCHEDULES_1 = {
    **dict.fromkeys((*FIRST_RELEASE, "track", "necklace"), Schedule()),
    "barriers": Schedule(2, (24, 36)),
    "contacts": Schedule(5, (18, 40, 56, 40)),
    "grazes": Schedule(2, (34, 40, 52)),
    "needles": Schedule(3, (18, 40, 56, 40)),
    "spikes": Schedule(1, (24, 36)),
    "slits": Schedule(2, (27, 44)),
    "margins": Schedule(3, (36, 50)),
    "pockets": Schedule(2, (24, 46, 46, 46)),
    "clutter": Schedule(1, (32,)),
    "plazas": Schedule(1, (38,)),
    "spurs": Schedule(1, (18, 24)),
    "crowd": Schedule(1, (70, 420)),
    "slalom": Schedule(1, (70, 530)),
    "bowl": Schedule(1, (40, 280)),
    "globe": Schedule(),
    "caps": Schedule(1, (38, 50)),
}

# A round has 100 cases. The families with fixed sizes come about as often as in 100 cases of edition 1.
_SCHEDULES_2 = {
    **{name: Schedule(2 * old.per_round, old.sizes) if old.sizes else old for name, old in _SCHEDULES_1.items()},
    "ring": Schedule(4, (8, 16, 24, 16)),
    "barriers": _SCHEDULES_1["barriers"],
    "contacts": _SCHEDULES_1["contacts"]._replace(per_round=8),
    "needles": _SCHEDULES_1["needles"]._replace(per_round=5),
    "wrong-signs": Schedule(8, (60,)),
    "turned": Schedule(2, (24, 40)),
    "tilted": Schedule(4, (40, 56)),
    "decimals": Schedule(3, (40, 56)),
    "negative-zeros": Schedule(3, (40, 56)),
    "integers": Schedule(1, (13,)),
    "distant": Schedule(2, (11, 22)),
    "domes": Schedule(1, (1100,)),
    "extremes": Schedule(1, (12, 20, 28), is_default=False),
}

EDITIONS = {1: Edition(_SCHEDULES_1, random_queries), 2: Edition(_SCHEDULES_2, aimed_queries)}
LATEST = max(EDITIONS)


def find_edition(number: int) -> Edition:
    if number not in EDITIONS:
        raise InputError(f"there is no edition {number} in this release of exactl1; it has 1 to {LATEST}")
    return EDITIONS[number]
