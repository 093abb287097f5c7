"""Seeded families of valid domains, each aimed at one way in which geometric code fails."""

from collections.abc import Callable
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import DomainError, InputError, InternalError
from exactl1.messages import excerpt
from exactl1.oracle.families import decisive, distorted, grids, inexact, loops, scattered, wrong_signs, zeros
from exactl1.oracle.families.drawing import Drawing
from exactl1.oracle.families.seeded import SeededRandom

_MOST = 2_000_000
"""The limit for vertices and for holes."""
_ATTEMPTS = 100
_ANY, _SOME, _SEVERAL = (range(fewest, _MOST + 1) for fewest in (0, 1, 4))


class Family(NamedTuple):
    """One family of domains."""

    draw: Callable[[SeededRandom, int, int], Drawing]
    """Draws a domain from a generator, a rough number of vertices and the exact number of holes."""
    aim: str
    """What `exactl1 generate --list` says of it."""
    holes: range = _ANY
    """The numbers of holes that it allows."""
    holes_per_1000: int = 80
    """How many holes a thousand vertices bring, unless their number is given."""
    has_negative_zeros: bool = False


FAMILIES = {
    "level": Family(distorted.level, "many vertices at the same height, so that rays hit vertices"),
    "collinear": Family(distorted.collinear, "vertices in the middle of straight edges", holes_per_1000=40),
    "blocks": Family(grids.blocks, "equal squares in rows, so that many routes tie", _SOME, 250),
    "touching": Family(scattered.touching, "holes that touch each other and the outer ring in points", _SOME, 250),
    "pinched": Family(scattered.pinched, "an outer ring that touches itself; paths must pass those points", _SOME),
    "slivers": Family(scattered.slivers, "holes and spikes as thin as needles"),
    "hairlines": Family(distorted.hairlines, "walls or passages that are thinner than a usual epsilon"),
    "tiny-edges": Family(distorted.tiny_edges, "very short edges between long ones", holes_per_1000=40),
    "almost-axis": Family(distorted.almost_axis, "edges that are almost, but not quite, parallel to an axis"),
    "offset": Family(distorted.offset, "a small domain, 2^30 to 2^44 from the origin: cancellation"),
    "huge": Family(distorted.huge, "integers times 2^30 to 2^100: overflow, and a finite infinity"),
    "tiny": Family(distorted.tiny, "integers times 2^-30 to 2^-100: absolute tolerances"),
    "sheared": Family(distorted.sheared, "a sheared grid: parallel slanted edges with collinear ends"),
    "rotated": Family(distorted.rotated, "a rotated grid: right angles, and no edge parallel to an axis"),
    "maze": Family(grids.maze, "winding passages with dead ends", holes_per_1000=20),
    "comb": Family(grids.comb, "many teeth on both sides of a spine, all at the same few heights", range(1)),
    "spiral": Family(grids.spiral, "one long passage: near points that are far apart, and deep recursion", range(1)),
    "islands": Family(scattered.islands, "many small holes in open water", holes_per_1000=220),
    "ring": Family(loops.ring, "a thin loop: the radius is well above half the diameter", range(1, 2)),
    "atoll": Family(loops.atoll, "a rough loop with islets in its channel", _SOME, 10),
    "off-vertex": Family(loops.off_vertex, "no vertex is an end of a farthest pair", range(2, 3)),
    "track": Family(loops.track, "a thin loop that winds, far longer than its box suggests", _SOME, 0),
    "necklace": Family(loops.necklace, "a closed chain of small loops", _SEVERAL, 32),
    "barriers": Family(decisive.barriers, "plain holes and teeth, each in the way", holes_per_1000=85),
    "contacts": Family(decisive.contacts, "the way leads through points where rings touch", _SOME, 110),
    "grazes": Family(decisive.grazes, "false shortcuts through vertices and along edges", holes_per_1000=60),
    "needles": Family(decisive.needles, "holes in the way, as thin as doubles allow", _SOME, 90),
    "spikes": Family(decisive.spikes, "limbs in the way and dead ends, as thin as doubles allow", holes_per_1000=30),
    "slits": Family(decisive.slits, "the short way is as thin as doubles allow", _SOME, 115),
    "margins": Family(decisive.margins, "specks, bulges and near ties that decide the last digits", holes_per_1000=60),
    "pockets": Family(decisive.pockets, "the farthest pair lies in the pockets of holes", _SOME, 90),
    "clutter": Family(decisive.clutter, "holes on a coarse lattice, kept if they lengthen the way", _SOME, 130),
    "plazas": Family(decisive.plazas, "no point of the boundary is an end of a farthest pair", range(6, 7)),
    "spurs": Family(decisive.spurs, "a loop with dead ends: false farthest pairs", range(1, 2)),
    "crowd": Family(decisive.crowd, "many holes, of which the first and last decide", _SEVERAL, 315),
    "slalom": Family(decisive.slalom, "a path with many corners", range(1)),
    "bowl": Family(decisive.bowl, "a hole with many vertices, and a long step past them", range(1, 2)),
    "globe": Family(scattered.globe, "coordinates that look like degrees, and edges across the world", range(1)),
    "caps": Family(decisive.caps, "bent holes whose middle is outside the outer ring, or in another hole", _SOME),
    "wrong-signs": Family(
        wrong_signs.wrong_signs, "in doubles, a vertex on the way seems to be on the wrong side", holes_per_1000=35
    ),
    "turned": Family(inexact.turned, "a degenerate grid, turned by any angle and rounded", holes_per_1000=250),
    "tilted": Family(inexact.tilted, "contacts and false shortcuts in the way, turned a little and rounded"),
    "decimals": Family(inexact.decimals, "contacts and false shortcuts in the way, at rounded decimals"),
    "negative-zeros": Family(
        zeros.negative_zeros, "0 and -0.0 in one point, and along one edge", has_negative_zeros=True
    ),
    "integers": Family(scattered.integers, "32-bit integers whose products doubles do not hold", _SOME, 330),
    "distant": Family(loops.distant, "far from the origin, with a diameter that is no double", range(2, 3)),
    "domes": Family(decisive.domes, "a path that bends at a great many reflex vertices", range(1)),
    "extremes": Family(distorted.extremes, "exponents near the ends of the range; a run has it only if it is named"),
}


def generate(family: str, *, seed: int = 0, vertices: int = 24, holes: int | None = None) -> Domain:
    """Generate a valid domain that is hard for floating-point code.

    The same arguments give the same domain on every platform and in later releases. A double holds each of its
    coordinates exactly.

    Args:
        family: The name of a family, such as `"touching"` or `"maze"`. `exactl1 generate --list` describes them all.
        seed: Any integer. It chooses a member of the family.
        vertices: About how many vertices the domain has, from 3 to 2,000,000. Each family has a least size, and in
            a few the number of holes decides the size.
        holes: Exactly how many holes it has; 0 gives a simple polygon. By default the family chooses.

    Returns:
        The domain.

    Raises:
        InputError: If there is no such family, if it does not allow this number of holes, or if an argument has the
            wrong type or is out of range.

    Example:
        >>> from exactl1.oracle import generate
        >>> generate("ring", vertices=10)
        <Domain: 10 vertices, 1 hole>
        >>> len(generate("islands", seed=7, holes=3).holes)
        3
    """
    for name, value in {"seed": seed, "vertices": vertices, "holes": 0 if holes is None else holes}.items():
        coerce.integer(value, name)
    chosen = find_family(coerce.text(family, "family"), holes)
    check_vertices(vertices)
    if holes is None:
        holes = min(max(vertices * chosen.holes_per_1000 // 1000, chosen.holes[0]), chosen.holes[-1])
    rng = SeededRandom(family, seed, turn=seed)
    for _ in range(_ATTEMPTS):
        rings, exponent = chosen.draw(rng, vertices, holes)
        unit = mpq(2) ** exponent
        outer, *inner = ([(x * unit, y * unit) for x, y in ring] for ring in rings)
        try:
            return Domain(outer, inner)
        except DomainError:
            continue  # in a loop with very few vertices, an islet may meet the shore
    raise InternalError(f"the family {family} drew no valid domain with {vertices} vertices and {holes} holes")


def find_family(name: str, holes: int | None) -> Family:
    """The family of this name, which must allow the number of holes."""
    if (family := FAMILIES.get(name)) is None:
        raise InputError(f"there is no family {excerpt(name)}; choose from {', '.join(FAMILIES)}")
    if holes is not None and holes not in family.holes:
        fewest, most = family.holes[0], family.holes[-1]
        allowed = fewest if fewest == most else f"from {fewest} to {most}"
        raise InputError(f"in the family {name} the number of holes must be {allowed}, not {holes}")
    return family


def check_vertices(vertices: int) -> None:
    if not 3 <= vertices <= _MOST:
        raise InputError(f"the number of vertices must be from 3 to {_MOST}, not {vertices}")
