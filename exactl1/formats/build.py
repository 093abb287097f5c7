"""From polygons as they were read to a domain: validate or repair, unite or subtract, erode, and scale.

Scaling comes last, so that every message is in the file's units.
"""

from collections.abc import Callable, Iterable

from gmpy2 import mpq

from exactl1.domain.domain import Domain, oriented_rings
from exactl1.errors import DomainError, InputError
from exactl1.exact.convex import Box
from exactl1.exact.number import nearest_double
from exactl1.exact.point import Point
from exactl1.formats import choice, notes
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawPart, Units
from exactl1.messages import counted
from exactl1.overlay.contacts import extra_areas
from exactl1.overlay.operations import erode, repair, subtract, unite
from exactl1.overlay.region import TooManyCrossings
from exactl1.progress import notice, status

_TRIAL_VERTICES, _TRIAL_CROSSINGS = 50_000, 5_000
"""The largest repair that is tried out only to describe it in an error message."""
_LISTED = 20

RingsCallback = Callable[[list[list[Point]]], None]
"""Is given the rings of the chosen polygon before they are validated, if they are likely to be those of the domain."""


def to_domain(part: RawPart, options: ReadOptions, *, break_ties: bool = False) -> Domain:
    """The domain of one polygon by itself. With `break_ties`, one of several components that are largest will do."""
    components = _components(part.points(options.binary64), part, options)
    return _finished(components, options, break_ties=break_ties)


def chosen_domain(parts: list[RawPart], options: ReadOptions, on_rings: RingsCallback | None = None) -> Domain:
    """The domain that the options make of all polygons of a file. The list is used up."""
    if not parts:
        raise InputError("the file holds no polygon")
    if options.binary64 and options.at is not None:
        options = options._replace(at=Point(*map(nearest_double, options.at)))
    if choice.wants_union(parts, options):
        return _finished(_union(parts, options), options, parts[0].units)
    index = choice.choose(parts, options)
    rings = parts[index].points(options.binary64)
    chosen = parts[index] = parts[index]._replace(rings=[])  # the sweep can use the memory of the raw numbers
    is_taken_as_it_is = not (options.obstacles or options.clearance or options.scale)
    if on_rings is not None and is_taken_as_it_is:
        on_rings(rings)
    components = _components(rings, chosen, options)
    if options.obstacles:
        components = _without_obstacles(components, parts, index, options)
    elif len(parts) > 1 and not chosen.from_grid:
        notes.note_enclosed(components, parts, index, options)
    return _finished(components, options, chosen.units)


def _components(rings: list[list[Point]], part: RawPart, options: ReadOptions, prefix: str = "") -> list[Domain]:
    """The part with these rings as a list of one domain, or of what a repair leaves, which may be several or none.

    Each note and error starts with `prefix`.
    """
    if not part.from_grid:
        notes.note_date_line(rings[0], part.units, prefix)
    try:
        domain = Domain(rings[0], rings[1:])
    except DomainError as error:
        if not options.repair:
            raise DomainError(f"{prefix}{error}{_repair_hint(rings)}") from None
        return _repaired(rings, f"{prefix}repaired ({error})")
    if part.from_grid:
        return [domain]
    for sentence in extra_areas(domain):
        if options.repair:
            return _repaired(rings, f"{prefix}repaired ({sentence})")
        notice(f"{prefix}{sentence}; it is part of the domain, though not for GEOS, and --repair would drop it")
    return [domain]


def _repaired(rings: list[list[Point]], action: str) -> list[Domain]:
    overlay = repair(rings)
    notes.note_changes(f"{action}: took the outer ring minus the holes", overlay)
    return _domains(overlay.polygons)


def _repair_hint(rings: list[list[Point]]) -> str:
    """The end of an error message, which says what --repair would do to these rings."""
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


def _union(parts: list[RawPart], options: ReadOptions) -> list[Domain]:
    if options.obstacles:
        raise InputError("--part union leaves no other polygons for --obstacles")
    overlay = unite(_operands(parts, range(len(parts)), options))
    notes.note_changes(f"united {counted(len(parts), 'polygon')}", overlay)
    return _domains(overlay.polygons)


def _without_obstacles(
    components: list[Domain], parts: list[RawPart], index: int, options: ReadOptions
) -> list[Domain]:
    if not components:
        return components
    rings = _rings(components)
    box = Box.around([p for ring in rings for p in ring])

    def is_near(part: RawPart) -> bool:
        other = part.points(options.binary64)
        return bool(other[0]) and box.shares_area(Box.around([p for ring in other for p in ring]))

    near = [k for k, part in enumerate(parts) if k != index and is_near(part)]
    overlay = subtract(rings, _operands(parts, near, options))
    if not notes.note_subtraction(rings, overlay, [choice.title(parts, k) for k in near]):
        return components
    return _domains(overlay.polygons)


def _operands(parts: list[RawPart], indices: Iterable[int], options: ReadOptions) -> list[tuple[Point, ...]]:
    """The oriented rings of some polygons, each of which must be valid or repaired."""
    domains = []
    for k in indices:
        domains += _components(parts[k].points(options.binary64), parts[k], options, f"{choice.title(parts, k)}: ")
    return _rings(domains)


def _rings(domains: Iterable[Domain]) -> list[tuple[Point, ...]]:
    return [ring for domain in domains for ring in oriented_rings(domain)]


def _domains(polygons: list[list[list[Point]]]) -> list[Domain]:
    return [Domain(outer, holes) for outer, *holes in polygons]


def _finished(
    components: list[Domain], options: ReadOptions, units: Units = Units.PLANAR, break_ties: bool = False
) -> Domain:
    """The domain that remains after the clearance, the choice among the components, and the scale."""
    if options.clearance and components:
        components = _with_clearance(components, options.clearance, options)
    domain = _one_of(components, options, break_ties)
    if options.scale is None:
        notes.note_degrees(domain.outer, units)
        return domain
    sx, sy = options.scale
    outer, *holes = ([Point(sx * x, sy * y) for x, y in ring] for ring in (domain.outer, *domain.holes))
    return Domain(outer, holes)


def _with_clearance(components: list[Domain], clearance: mpq, options: ReadOptions) -> list[Domain]:
    """The components eroded by the clearance.

    Its square is in the units of the result, so before scaling it is a rectangle.
    """
    sx, sy = options.scale or (mpq(1), mpq(1))
    status("making room for the clearance")
    overlay = erode(_rings(components), clearance / abs(sx), clearance / abs(sy))
    if not overlay.polygons:
        raise DomainError(f"no area is left in which a square of half-width {notes.short_decimal(clearance)} can move")
    notes.note_clearance(clearance, overlay, options.scale is not None)
    return _domains(overlay.polygons)


def _one_of(components: list[Domain], options: ReadOptions, break_ties: bool) -> Domain:
    """The component that the options choose.

    The components of an overlay share no point, so a message can name each by any of its vertices.
    """
    if not components:
        raise DomainError("no area is left")
    if options.at is not None:
        if (holder := next((component for component in components if options.at in component), None)) is None:
            if options.clearance:
                raise InputError(
                    f"at {options.at} the square of --clearance has no room; give --at a point where it has"
                )
            raise choice.not_held(options)
        return holder
    if len(components) == 1:
        return components[0]
    areas = [choice.area(oriented_rings(component)) for component in components]
    order = sorted(range(len(components)), key=areas.__getitem__, reverse=True)
    if choice.wants_largest(options) and areas[order[0]] > areas[order[1]]:
        notice(f"took the largest of the {len(components)} separate polygons that were left")
        return components[order[0]]
    if break_ties:
        place = "--at {},{}".format(*components[order[0]].outer[0])
        notice(
            f"of the {len(components)} separate polygons that were left, several tie for largest; took that of {place}"
        )
        return components[order[0]]
    rows = [
        "  --at {},{}: area {}".format(*components[k].outer[0], notes.short_decimal(areas[k])) for k in order[:_LISTED]
    ]
    raise choice.listing(
        f"{len(components)} separate polygons are left; choose one with --at X,Y", rows, len(components)
    )
