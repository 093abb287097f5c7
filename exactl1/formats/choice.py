"""The choice of one polygon among those of a file, by --part and --at."""

import re
import unicodedata
from collections.abc import Sequence

from gmpy2 import mpq

from exactl1.errors import InputError, naming
from exactl1.exact.convex import ZERO, Box, signed_area
from exactl1.exact.point import Point, winding_number
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawPart, is_domain
from exactl1.messages import counted, excerpt
from exactl1.overlay.operations import repair
from exactl1.progress import notice

_LISTED = 1000


def wants_union(parts: list[RawPart], options: ReadOptions) -> bool:
    """Whether --part asks for the union. If a polygon is named Union, that exact spelling chooses the polygon."""
    if _folded(str(options.part)) != "union" or any(part.name == options.part for part in parts):
        return False
    if named := _named(parts, "union"):
        notice(f"took the union of all polygons; the one with that name is number {named[0] + 1}")
    return True


def wants_largest(options: ReadOptions) -> bool:
    return _folded(str(options.part)) == "largest"


def choose(parts: list[RawPart], options: ReadOptions) -> int:
    """The index of the one polygon that the options leave."""
    if options.part is None or wants_largest(options):
        if fault := next((part.fault for part in parts if part.fault), None):
            raise InputError(fault)
        candidates, cause = list(range(len(parts))), f"the file holds {len(parts)} polygons"
    else:
        candidates = _by_number_or_name(parts, str(options.part))
        cause = f"{len(candidates)} polygons have the name {excerpt(str(options.part))}"
    if options.at is not None:
        candidates = [k for k in candidates if _holds(parts[k].points(options.binary64), options.at, options.repair)]
        if not candidates:
            raise not_held(options)
        cause = f"{len(candidates)} polygons hold the point {options.at}"
    if wants_largest(options) and len(candidates) > 1:
        candidates = _largest(parts, candidates, options.binary64)
        cause = f"{len(candidates)} polygons have the largest area"
    if len(candidates) > 1:
        raise _undecided(cause, parts, candidates)
    return candidates[0]


def not_held(options: ReadOptions) -> InputError:
    """The error for a point of --at that lies in no polygon."""
    among = "" if options.part is None or wants_largest(options) else f" of --part {excerpt(str(options.part))}"
    hint = "; --at is in the file's units, before --scale" if options.scale else ""
    return InputError(f"no polygon{among} holds the point {options.at}{hint}")


def area(rings: Sequence[Sequence[Point]]) -> mpq:
    outer, *holes = (abs(signed_area(ring)) for ring in rings)
    return outer - sum(holes, ZERO)


def title(parts: list[RawPart], index: int) -> str:
    """How messages refer to a polygon: by its number, and by its name if it has one."""
    name = parts[index].name
    return f"polygon {index + 1} ({excerpt(name)})" if name else f"polygon {index + 1}"


def listing(cause: str, rows: list[str], total: int) -> InputError:
    """An error that lists some of `total` alternatives under its cause."""
    more = [f"and {total - len(rows)} more"] if total > len(rows) else []
    return InputError("\n".join([cause, *rows, *more]))


def _largest(parts: list[RawPart], candidates: list[int], binary64: bool) -> list[int]:
    """The candidates with the most area. Measuring is slow, so bounding boxes rule out as many as they can."""
    bounds = {k: _box_area(parts[k].points(binary64)) for k in candidates}
    areas, most, invalid = {}, ZERO, []
    for k in sorted(candidates, key=bounds.__getitem__, reverse=True):
        if bounds[k] < most:
            break
        rings = parts[k].points(binary64)
        if parts[k].from_grid or is_domain(rings):
            areas[k] = area(rings)
        else:
            invalid.append(k)
            with naming(title(parts, k)):
                areas[k] = _area_after_repair(rings)
        most = max(most, areas[k])
    for k in invalid:
        if areas[k] < most:
            notice(
                f"passed over {title(parts, k)}, which is invalid: a repair would leave it less area than the largest"
            )
    return [k for k in candidates if areas.get(k) == most]


def _box_area(rings: list[list[Point]]) -> mpq:
    if not (points := [p for ring in rings for p in ring]):
        return ZERO
    x0, x1, y0, y1 = Box.around(points)
    return (x1 - x0) * (y1 - y0)


def _area_after_repair(rings: list[list[Point]]) -> mpq:
    """The area of an invalid polygon.

    Signed areas would not do, since the lobes of a ring that crosses itself cancel.
    """
    return sum(map(area, repair(rings).polygons), ZERO)


def _by_number_or_name(parts: list[RawPart], wanted: str) -> list[int]:
    if faulty := [part for part in parts if part.fault]:
        notice(f"{counted(len(faulty), 'polygon')} could not be read, the first because: {faulty[0].fault}")
    named, key = _named(parts, wanted), _folded(wanted)
    if re.fullmatch("[1-9][0-9]{0,17}", key) and int(key) <= len(parts):
        if named and int(key) - 1 not in named:
            notice(f"took polygon number {key}; the one with the name {key} is number {named[0] + 1}")
        return [int(key) - 1]
    if not named:
        raise _undecided(f"no polygon has the number or name {excerpt(wanted)}", parts, range(len(parts)))
    return named


def _named(parts: list[RawPart], wanted: str) -> list[int]:
    """The polygons with this name. An exact match goes before one in another letter case, and that before ids."""
    key = _folded(wanted)
    return (
        [k for k, part in enumerate(parts) if part.name == wanted]
        or [k for k, part in enumerate(parts) if part.name and _folded(part.name) == key]
        or [k for k, part in enumerate(parts) if key in map(_folded, part.names)]
    )


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).strip().casefold()


def _holds(rings: list[list[Point]], p: Point, repair: bool) -> bool:
    """Whether the rings, which need not be valid, hold the point.

    A domain is the even-odd fill of its rings, and a repair is the outer ring minus the holes.
    """
    windings = []
    for ring in rings:
        if (winding := winding_number(ring, p)) is None:
            return True
        windings.append(winding)
    return windings[0] != 0 and not any(windings[1:]) if repair else sum(windings) % 2 == 1


def _undecided(cause: str, parts: list[RawPart], listed: Sequence[int]) -> InputError:
    rows = [f"{k + 1:5}  {_summary(parts[k])}" for k in listed[:_LISTED]]
    advice = (
        "choose one with --part NUMBER, --part NAME, --part largest or --at X,Y, or take --part union; "
        "--obstacles makes the others holes in the chosen one"
    )
    return listing(f"{cause}; {advice}", rows, len(listed))


def _summary(part: RawPart) -> str:
    size = f"{sum(ring.vertex_count() for ring in part.rings)} vertices, {counted(len(part.rings) - 1, 'hole')}"
    content = "unreadable" if part.fault else size
    return f"{part.name[:100]!r}: {content}" if part.name else content
