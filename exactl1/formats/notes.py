"""The notes on a domain that was read: what was changed, what was left in, and what its units seem to be."""

import math
from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby, islice

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition
from exactl1.errors import InputError
from exactl1.exact.convex import ZERO, Box, signed_area
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.point import XY, Point, abscissa_at
from exactl1.formats.choice import title
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawPart, Units
from exactl1.messages import counted, ring_name
from exactl1.overlay.contacts import squeezes
from exactl1.overlay.operations import Overlay, Seam
from exactl1.progress import notice

_CLOSED = "which the closed domain allows but grid planners forbid"
_NAMED = 10
_NEAR_ORIGIN = mpq(10)
_EQUATOR_RADIUS, _ECCENTRICITY_SQUARED = 6_378_137, 0.00669437999014  # of WGS 84


def note_degrees(outer: Sequence[Point], units: Units) -> None:
    """Advise a scale if the coordinates look like longitude and latitude. It is only advice, so floats compute it."""
    if units is Units.PLANAR or not _may_be_degrees(outer):
        return
    box = Box.around(outer)
    if units is Units.UNSTATED and _looks_drawn(outer, box):
        return
    latitude = float(box.y0 + box.y1) / 2
    # A degree is π/180 of a radius: that of the parallel, and the meridian's radius of curvature.
    stretch = 1 - _ECCENTRICITY_SQUARED * math.sin(math.radians(latitude)) ** 2
    east = math.radians(_EQUATOR_RADIUS * math.cos(math.radians(latitude)) / stretch**0.5)
    north = math.radians(_EQUATOR_RADIUS * (1 - _ECCENTRICITY_SQUARED) / stretch**1.5)
    notice(
        "the coordinates look like longitude and latitude; the result is planar, in the file's units. "
        f"For metres near latitude {latitude:.2f}, add --scale {max(round(east), 1)},{round(north)}"
    )


def note_date_line(outer: Sequence[Point], units: Units, prefix: str) -> None:
    """Warn of an edge that may be meant to cross the date line.

    An edge from -180 to 180 is meant to go all the way, as at the south pole. If the file does not state its units,
    only a longer edge counts, since a floor plan may have a long wall through the origin.
    """
    longest = 180 if units is Units.DEGREES else 240
    if not _may_be_degrees(outer) or max(outer).x - min(outer).x <= longest:
        return
    for p, q in zip([outer[-1], *outer], outer):
        if longest < abs(p.x - q.x) < 360 and max(abs(p.x), abs(q.x)) <= 180:
            notice(
                f"{prefix}if these are degrees, the edge from {_place(p)} to {_place(q)} spans more than 180 degrees: "
                "it is taken in the plane, and not the short way across the date line. For that, add 360 to each "
                "negative x"
            )
            return


def _may_be_degrees(outer: Sequence[Point]) -> bool:
    return bool(outer) and all(-181 < x < 361 and -91 < y < 91 for x, y in outer)


def _looks_drawn(outer: Sequence[Point], box: Box) -> bool:
    """Whether the ring looks like a floor plan.

    A plan lies at the origin, which on the globe is open sea, or else it is metres wide and in whole centimetres.
    """
    size = max(box.x1 - box.x0, box.y1 - box.y0)
    gap_to_origin = max(box.x0, -box.x1, box.y0, -box.y1)
    if gap_to_origin <= min(size, _NEAR_ORIGIN):
        return True
    return size >= 2 and all(float(value) == round(float(value), 2) for p in outer for value in p)


def note_squeezes(domain: Domain, path: Sequence[XY]) -> None:
    """Warn if the path passes from one side to the other of a point where rings touch."""
    if places := squeezes(domain, path):
        notice(f"the path passes a contact at {_first_of(places)}: it squeezes through where rings touch, {_CLOSED}")


def note_contacts(domain: Domain) -> None:
    """Warn if rings touch, for an answer that depends on all paths and not on one."""
    if places := sorted(decomposition(domain).touches):
        notice(f"rings touch at {_first_of(places)}: the eccentricity counts paths through there, {_CLOSED}")


def _first_of(places: Sequence[XY]) -> str:
    more = f" and {counted(len(places) - 1, 'other point')}" if len(places) > 1 else ""
    return f"{Point(*places[0])}{more}"


def note_enclosed(pieces: list[Domain], parts: list[RawPart], index: int, options: ReadOptions) -> None:
    """Warn of other polygons inside the chosen one, which are not obstacles unless --obstacles is given."""
    for piece in pieces:
        box = Box.around(piece.outer)
        enclosed = (k for k, part in enumerate(parts) if k != index and _lies_in(part, piece, box, options.binary64))
        if titles := [title(parts, k) for k in islice(enclosed, _NAMED + 1)]:
            names = ", ".join(titles[:_NAMED]) + (" and more" if len(titles) > _NAMED else "")
            verb, pronoun = ("lies", "it") if len(titles) == 1 else ("lie", "them")
            notice(f"{names} {verb} inside the chosen polygon, and paths may cross {pronoun}; see --obstacles")


def _lies_in(part: RawPart, domain: Domain, box: Box, binary64: bool) -> bool:
    """Whether a part lies inside the domain.

    Its first point is tested first, which spares parsing a part that is outside. A point of its interior is tested
    too, which tells it from an island that fills a hole.
    """

    def is_inside(p: Point) -> bool:
        return box.contains(p) and p in domain

    with suppress(InputError):
        if part.rings and part.rings[0].values and is_inside(part.rings[0].first_point(binary64)):
            rings = part.points(binary64)
            inner = _inner_point(rings)
            return inner is not None and all(map(is_inside, [inner, *rings[0]]))
    return False


def _inner_point(rings: list[list[Point]]) -> Point | None:
    """The middle of the first stretch inside, at a height that no vertex has."""
    heights = sorted({p.y for ring in rings for p in ring})
    if len(heights) < 2:
        return None
    y = (heights[len(heights) // 2 - 1] + heights[len(heights) // 2]) / 2
    edges = [(p, q) for ring in rings for p, q in zip(ring[-1:] + ring, ring) if (p.y < y) != (q.y < y)]
    xs = sorted(abscissa_at(p, q, y) for p, q in edges)
    return Point((xs[0] + xs[1]) / 2, y) if xs else None


def note_subtraction(before: Sequence[Sequence[Point]], overlay: Overlay, titles: list[str]) -> bool:
    """Say what --obstacles took away, and return whether it took anything."""
    lost = _area(before) - _area(overlay.rings())
    if lost:
        note_changes(f"subtracted {_some(titles)}, which took the area {short_decimal(lost)}", overlay)
    else:
        notice("no other polygon overlaps the chosen one, so nothing was subtracted")
    return lost > 0


def note_changes(action: str, overlay: Overlay) -> None:
    """Say what an overlay left, and all that it dropped, merged or filled."""
    notice(f"{action}; that leaves {_summary(overlay)}")
    if overlay.flat_rings:
        notice(f"dropped what has no area: {ring_names(overlay.flat_rings)}")
    if overlay.discarded_holes:
        names = ring_names(overlay.discarded_holes)
        notice(f"discarded what lies outside the outer ring, and merged what other holes cover: {names}")
    if overlay.trimmed_holes:
        notice(f"discarded the part outside the outer ring of {ring_names(overlay.trimmed_holes)}")
    for number, corner in overlay.filled_loops:
        notice(f"filled a loop of {ring_name(number)} at {_place(corner)}: the ring winds more than once around it")
    if overlay.lines:
        notice(f"dropped {counted(len(overlay.lines), 'line')} without width: {_seams(overlay.lines)}")
    if overlay.walls:
        walls = counted(len(overlay.walls), "wall")
        notice(f"dissolved {walls} without width, which paths may now cross: {_seams(overlay.walls)}")


def note_clearance(clearance: mpq, overlay: Overlay, is_scaled: bool) -> None:
    result = _summary(overlay) + (" before --scale" if is_scaled else "")
    notice(f"kept the points at which a square of half-width {short_decimal(clearance)} fits; that leaves {result}")
    if overlay.lines:
        notice(
            f"dropped {counted(len(overlay.lines), 'line')} without width, where the square fits with no play: "
            f"{_seams(overlay.lines)}. A slightly smaller --clearance keeps such passages open"
        )


def ring_names(numbers: Sequence[int]) -> str:
    """The names of the rings with these numbers. A long run of them is named by its ends."""
    names = []
    for _, pairs in groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0]):
        run = [ring_name(number) for _, number in pairs]
        names += [f"{run[0]} to {run[-1]}"] if len(run) > 2 * _NAMED else run
    return ", ".join(names)


def short_decimal(value: mpq) -> str:
    return decimal(value) if is_exact_decimal(value) else f"about {decimal(value)}"


def _summary(overlay: Overlay) -> str:
    rings, count = overlay.rings(), len(overlay.polygons)
    size = f"{sum(map(len, rings))} vertices and {counted(len(rings) - count, 'hole')}"
    return f"{counted(count, 'polygon')} with {size}, of area {short_decimal(_area(rings))}"


def _area(oriented_rings: Sequence[Sequence[Point]]) -> mpq:
    return sum(map(signed_area, oriented_rings), ZERO)


def _seams(seams: list[Seam]) -> str:
    return _some([f"from {_place(start)} to {_place(end)}" for start, end in seams])


def _place(p: Point) -> str:
    """A point for a message. It is rounded if it is long, as the exact value of a double is."""
    return str(p) if len(str(p)) <= 30 else f"about ({decimal(p.x)}, {decimal(p.y)})"


def _some(items: list[str]) -> str:
    rest = f" and {len(items) - _NAMED} more" if len(items) > _NAMED else ""
    return ", ".join(items[:_NAMED]) + rest
