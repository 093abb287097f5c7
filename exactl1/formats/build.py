"""From polygons as they were read to a domain: validate or repair, unite or subtract, erode, and scale.

Scaling comes last, so that every message is in the file's units. The overlay is imported only where it is needed.
"""

from collections.abc import Iterable

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition, oriented_rings
from exactl1.errors import DomainError, InputError
from exactl1.exact.box import Box
from exactl1.exact.number import counted, nearest_double
from exactl1.exact.point import Point
from exactl1.formats import choice, notes
from exactl1.formats.parts import RawPart, Units
from exactl1.formats.reading import Reading
from exactl1.progress import notice, status

_TRIAL_VERTICES, _TRIAL_CROSSINGS = 50_000, 5_000
"""A refusal tries out the repair that it suggests, if that is no more work than this."""
_LISTED = 20


def to_domain(part: RawPart, reading: Reading, *, break_ties: bool = False) -> Domain:
    """The domain of one polygon by itself. With `break_ties`, one of several pieces that are largest will do."""
    pieces = _pieces(part.points(reading.binary64), part, reading)
    return _finished(pieces, reading, break_ties=break_ties)


def chosen_domain(parts: list[RawPart], reading: Reading) -> Domain:
    """The domain that the settings make of all polygons of a file. The list is used up."""
    if not parts:
        raise InputError("the file holds no polygon")
    if reading.binary64 and reading.at is not None:
        reading = reading._replace(at=Point(*map(nearest_double, reading.at)))
    if choice.wants_union(parts, reading):
        return _finished(_union(parts, reading), reading, parts[0].units)
    index = choice.choose(parts, reading)
    rings = parts[index].points(reading.binary64)
    chosen = parts[index] = parts[index]._replace(rings=[])  # the sweep can use the memory of the raw numbers
    pieces = _pieces(rings, chosen, reading)
    if reading.obstacles:
        pieces = _without_obstacles(pieces, parts, index, reading)
    elif len(parts) > 1 and not chosen.of_cells:
        notes.note_enclosed(pieces, parts, index, reading)
    return _finished(pieces, reading, chosen.units)


def _pieces(rings: list[list[Point]], part: RawPart, reading: Reading, prefix: str = "") -> list[Domain]:
    """The part, whose rings these are, as one domain; a repair may leave several or none. `prefix` starts notes."""
    if not part.of_cells:
        notes.note_date_line(rings[0], part.units, prefix)
    try:
        domain = Domain(rings[0], rings[1:])
    except DomainError as error:
        if not reading.repair:
            raise DomainError(f"{prefix}{error}{_repair_hint(rings)}") from None
        return _repaired(rings, f"{prefix}repaired ({error})")
    if part.of_cells:
        return [domain]
    for sentence in _extra_areas(domain):
        if reading.repair:
            return _repaired(rings, f"{prefix}repaired ({sentence})")
        notice(f"{prefix}{sentence}; it is part of the domain, though not for GEOS, and --repair would drop it")
    return [domain]


def _extra_areas(domain: Domain) -> list[str]:
    if not domain.holes or not decomposition(domain).touches:
        return []
    from exactl1.overlay.contacts import extra_areas

    return extra_areas(domain)


def _repaired(rings: list[list[Point]], action: str) -> list[Domain]:
    from exactl1.overlay.operations import repair

    overlay = repair(rings)
    notes.note_changes(f"{action}: took the outer ring minus the holes", overlay)
    return _domains(overlay.polygons)


def _repair_hint(rings: list[list[Point]]) -> str:
    from exactl1.overlay.operations import repair
    from exactl1.overlay.region import TooManyCrossings

    untried = "; --repair, which takes the outer ring minus the holes, may cure this"
    if sum(map(len, rings)) > _TRIAL_VERTICES:
        return untried
    try:
        overlay = repair(rings, _TRIAL_CROSSINGS)
    except TooManyCrossings:
        return untried
    if not overlay.polygons:
        return ""
    effects = ["; --repair would cure this"]
    if len(overlay.polygons) > 1:
        effects.append(f"leave {len(overlay.polygons)} polygons")
    if overlay.discarded_holes:
        effects.append(f"discard or merge {notes.ring_names(overlay.discarded_holes)}")
    if overlay.filled_loops:
        effects.append(f"fill a loop of {notes.ring_names([number for number, _ in overlay.filled_loops])}")
    return ", and ".join(effects)


def _union(parts: list[RawPart], reading: Reading) -> list[Domain]:
    from exactl1.overlay.operations import unite

    if reading.obstacles:
        raise InputError("--part union leaves no other polygons for --obstacles")
    overlay = unite(_operands(parts, range(len(parts)), reading))
    notes.note_changes(f"united {counted(len(parts), 'polygon')}", overlay)
    return _domains(overlay.polygons)


def _without_obstacles(pieces: list[Domain], parts: list[RawPart], index: int, reading: Reading) -> list[Domain]:
    from exactl1.overlay.operations import subtract

    if not pieces:
        return pieces
    rings = _rings(pieces)
    box = Box.around([p for ring in rings for p in ring])

    def is_near(part: RawPart) -> bool:
        other = part.points(reading.binary64)
        return bool(other[0]) and box.shares_area(Box.around([p for ring in other for p in ring]))

    near = [k for k, part in enumerate(parts) if k != index and is_near(part)]
    overlay = subtract(rings, _operands(parts, near, reading))
    if not notes.note_subtraction(rings, overlay, [choice.title(parts, k) for k in near]):
        return pieces
    return _domains(overlay.polygons)


def _operands(parts: list[RawPart], indices: Iterable[int], reading: Reading) -> list[tuple[Point, ...]]:
    """The oriented rings of some polygons, each of which must be valid or repaired."""
    domains = []
    for k in indices:
        domains += _pieces(parts[k].points(reading.binary64), parts[k], reading, f"{choice.title(parts, k)}: ")
    return _rings(domains)


def _rings(domains: Iterable[Domain]) -> list[tuple[Point, ...]]:
    return [ring for domain in domains for ring in oriented_rings(domain)]


def _domains(polygons: list[list[list[Point]]]) -> list[Domain]:
    return [Domain(outer, holes) for outer, *holes in polygons]


def _finished(pieces: list[Domain], reading: Reading, units: Units = Units.PLANAR, break_ties: bool = False) -> Domain:
    if reading.clearance and pieces:
        pieces = _with_clearance(pieces, reading.clearance, reading)
    domain = _one_of(pieces, reading, break_ties)
    if reading.scale is None:
        notes.note_degrees(domain.outer, units)
        return domain
    sx, sy = reading.scale
    outer, *holes = ([Point(sx * x, sy * y) for x, y in ring] for ring in (domain.outer, *domain.holes))
    return Domain(outer, holes)


def _with_clearance(pieces: list[Domain], clearance: mpq, reading: Reading) -> list[Domain]:
    """The square is one in the units of the result. Before the scale it is a rectangle."""
    from exactl1.overlay.operations import erode

    sx, sy = reading.scale or (mpq(1), mpq(1))
    status("making room for the clearance")
    overlay = erode(_rings(pieces), clearance / abs(sx), clearance / abs(sy))
    if not overlay.polygons:
        raise DomainError(f"no area is left in which a square of half-width {notes.figure(clearance)} can move")
    notes.note_clearance(clearance, overlay, reading.scale is not None)
    return _domains(overlay.polygons)


def _one_of(pieces: list[Domain], reading: Reading, break_ties: bool) -> Domain:
    """The pieces of an overlay share no point, so any vertex tells one from the others."""
    if not pieces:
        raise DomainError("no area is left")
    if reading.at is not None:
        if (holder := next((piece for piece in pieces if reading.at in piece), None)) is None:
            if reading.clearance:
                raise InputError(
                    f"at {reading.at} the square of --clearance has no room; give --at a point where it has"
                )
            raise choice.not_held(reading)
        return holder
    if len(pieces) == 1:
        return pieces[0]
    areas = [choice.area(oriented_rings(piece)) for piece in pieces]
    order = sorted(range(len(pieces)), key=areas.__getitem__, reverse=True)
    if choice.wants_largest(reading) and areas[order[0]] > areas[order[1]]:
        notice(f"took the largest of the {len(pieces)} separate polygons that were left")
        return pieces[order[0]]
    if break_ties:
        place = "--at {},{}".format(*pieces[order[0]].outer[0])
        notice(f"of the {len(pieces)} separate polygons that were left, several tie for largest; took that of {place}")
        return pieces[order[0]]
    rows = ["  --at {},{}: area {}".format(*pieces[k].outer[0], notes.figure(areas[k])) for k in order[:_LISTED]]
    raise choice.listing(f"{len(pieces)} separate polygons are left; choose one with --at X,Y", rows, len(pieces))
