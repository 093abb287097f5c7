"""Cases from the user's own domains and files, rounded to doubles as a program would read them.

Some programs fail only because of the way in which a domain is written. So a file in the native form is handed over
as it is, and each change to another file is reported.
"""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from exactl1 import progress
from exactl1.campaign.notes import notes_about, with_notes_about
from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import DomainError, InputError, naming
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY
from exactl1.formats.build import to_domain
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
from exactl1.formats.parts import RawPart
from exactl1.formats.source import Source, read_bytes
from exactl1.messages import counted
from exactl1.oracle.cases import OwnCase
from exactl1.oracle.native_text import WrittenObject, with_member, written_objects
from exactl1.oracle.problem import Problem, Query, Rings, signed, turned_round, without_repeats

_HAS_QUERIES = re.compile(r"""queries["']?\s*:""")

# What is reported of a file. The braces take the number of its polygons to which a note applies.
_ROUNDED = "rounded {} to doubles, as a program would read them"
_NOT_ROUNDED = "{} will be judged in the nearest doubles; for a program that reads decimals exactly, add --binary64"
_REWRITTEN = "wrote {} anew, in the input format"
_TURNED = "turned rings round in {}, so that the outer one is counter-clockwise and the holes are clockwise"
_THINNED = "dropped repeated points in {}"
_NOT_TURNED = "in {}, the program gets a clockwise outer ring or a counter-clockwise hole, as it is written"
_NOT_THINNED = "in {}, the program gets a repeated point, as it is written"
_NO_HOLES = 'added "holes": [] to {}'
_NO_QUERIES = "added queries to {}"
_OTHER_QUERIES = "replaced the queries of {}, since the flags change the domain"


def from_domains(domains: Iterable[Domain]) -> Iterator[OwnCase]:
    for part, domain in enumerate(domains, 1):
        with naming(f"domain {part}"):
            yield OwnCase(Problem(_in_doubles(domain)), None, part)


def from_file(file: str, options: ReadOptions) -> list[OwnCase]:
    """Make a case of each polygon, and report what the program will not get as the file has it."""
    cases, notes = [], Counter[str]()
    for number, (problem, its_notes) in enumerate(read_problems(file, options), 1):
        cases.append(OwnCase(problem, file, number))
        notes.update(its_notes if problem.queries else [*its_notes, _NO_QUERIES])
    for note, count in notes.items():
        progress.notice(f"{file}: {note.format(counted(count, 'polygon'))}")
    return cases


def read_problems(file: str, options: ReadOptions) -> list[tuple[Problem, list[str]]]:
    """The problem of each polygon, with its notes. An invalid one raises: skipped, it would seem to have passed."""
    data = read_bytes(file)
    is_pipe = not Path(file).is_file()  # it cannot be read again
    parts = list(with_notes_about(file, each_part(file, options, data if is_pipe else None)))
    if not parts:
        raise InputError(f"{file}: the file holds no polygon")
    problems = []
    for number, (part, written) in enumerate(zip(parts, _objects_of(parts, _objects_in(data, file), file)), 1):
        name = f"{file}, polygon {number}"
        with naming(name), notes_about(name):
            problems.append(_problem(part, written, options))
    return problems


def _objects_in(data: bytes, file: str) -> list[WrittenObject]:
    try:
        text = Source(None, data, ReadOptions()).text
    except InputError:  # it is no text
        return []
    objects = written_objects(text)
    if not objects and _HAS_QUERIES.search(text):
        progress.notice(f"{file}: left out its queries, because the file is not strict JSON")
    return objects


def _objects_of(parts: list[RawPart], objects: list[WrittenObject], file: str) -> list[WrittenObject | None]:
    """For each polygon, the object that has its rings, if any. Queries that belong to no polygon are refused."""
    if not objects:
        return [None] * len(parts)
    if len(parts) == len(objects) == 1:  # it may be in any form, such as that of a family
        return [*objects]
    by_rings: defaultdict[Rings, deque[WrittenObject]] = defaultdict(deque)
    for written in objects:
        by_rings[_rings_or_nothing(written)].append(written)
    found: list[WrittenObject | None] = []
    for number, part in enumerate(parts, 1):
        with naming(f"{file}, polygon {number}"):
            matching = by_rings[tuple(map(tuple, part.points()))]
        found.append(matching.popleft() if matching else None)
    if any(written.members.get("queries") for rest in by_rings.values() for written in rest):
        raise InputError(f"{file}: among several polygons, only one with the key 'outer' can have 'queries'")
    return found


def _rings_or_nothing(written: WrittenObject) -> Rings:
    try:
        return tuple(map(tuple, coerce.rings(written.members.get("outer"), written.members.get("holes"))))
    except InputError:
        return ()


def _problem(part: RawPart, written: WrittenObject | None, options: ReadOptions) -> tuple[Problem, list[str]]:
    pairs = written.members.get("queries") if written else None
    if options.scale is not None or options.clearance:
        exact = to_domain(part, options)
        domain = _in_doubles(exact)
        notes = {_REWRITTEN: True, _ROUNDED: domain is not exact, _OTHER_QUERIES: bool(pairs)}
        return Problem(domain), _that_apply(notes)
    in_doubles = part.points(binary64=True)
    is_rounded = in_doubles != part.points()
    rings = tuple(
        tuple(map(_with_signs_of, points, zip(raw.values[::2], raw.values[1::2])))
        for points, raw in zip(in_doubles, part.rings)
    )
    try:
        domain = _in_doubles(to_domain(part, options._replace(binary64=True)))
    except DomainError as error:
        raise DomainError(f"with its coordinates rounded to doubles, {error}") if is_rounded else error from None
    queries, thinned = _queries(pairs, domain), without_repeats(rings)
    notes = {_REWRITTEN: True, _ROUNDED: is_rounded}
    if thinned != (domain.outer, *domain.holes):  # it was repaired
        return Problem(domain, queries), _that_apply(notes)
    usual = turned_round(thinned)
    if written is None or not written.is_input:
        notes |= {_TURNED: usual != thinned, _THINNED: thinned != _opened(rings)}
        return Problem(domain, queries, usual), _that_apply(notes)
    oddities = {_NOT_TURNED: usual != thinned, _NOT_THINNED: thinned != rings}
    if is_rounded and options.binary64:
        return Problem(domain, queries, rings), _that_apply(notes | oddities)
    lacks_holes = "holes" not in written.members
    text = with_member(written.text, "holes", "[]") if lacks_holes else written.text
    notes = oddities | {_NOT_ROUNDED: is_rounded, _NO_HOLES: lacks_holes}
    return Problem(domain, queries, rings, text), _that_apply(notes)


def _that_apply(notes: dict[str, bool]) -> list[str]:
    return [note for note, applies in notes.items() if applies]


def _opened(rings: Rings) -> Rings:
    """The rings without a last point that closes them, as many formats demand."""
    return tuple(ring[:-1] if ring[0] == ring[-1] else ring for ring in rings)


def _queries(pairs: Any, domain: Domain) -> tuple[Query, ...]:
    try:
        queries = tuple((_read_point(p), _read_point(q)) for p, q in ([] if pairs is None else pairs))
    except (ValueError, TypeError):
        raise InputError("'queries' must be a list of pairs of points") from None
    if outside := next((p for query in queries for p in query if p not in domain), None):
        raise InputError(f"the query point {coerce.point(outside)} is not in the domain")
    return queries


def _read_point(given: Any) -> XY:
    """The point that a program reads from these two numbers or numerals. A zero keeps its sign."""
    return _with_signs_of(_rounded(coerce.point(given)), given)


def _with_signs_of(p: XY, given: Any) -> XY:
    return signed(p, [not value and str(number).lstrip().startswith("-") for value, number in zip(p, given)])


def _in_doubles(domain: Domain) -> Domain:
    """Round the domain to doubles. The same object is returned if no coordinate changes."""
    rings = [domain.outer, *domain.holes]
    rounded = [tuple(map(_rounded, ring)) for ring in rings]
    if rounded == rings:
        return domain
    try:
        return Domain(rounded[0], rounded[1:])
    except InputError as error:
        raise type(error)(f"with its coordinates rounded to doubles, {error}") from None


def _rounded(p: XY) -> XY:
    return nearest_double(p[0]), nearest_double(p[1])
