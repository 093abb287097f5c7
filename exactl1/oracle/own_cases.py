"""Cases from the user's own domains and files, rounded to doubles as a program would read them."""

import json
from collections.abc import Iterable, Iterator
from pathlib import Path

from exactl1 import progress
from exactl1.campaign.notes import notes_about, with_notes_about
from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import nearest_double
from exactl1.exact.point import XY, Point
from exactl1.formats.build import to_domain
from exactl1.formats.load import each_part
from exactl1.formats.options import ReadOptions
from exactl1.formats.source import read_bytes
from exactl1.messages import counted
from exactl1.oracle.cases import OwnCase, with_queries
from exactl1.oracle.families.seeded import SeededRandom
from exactl1.oracle.problem import Problem, Query


def from_domains(domains: Iterable[Domain], seed: int) -> Iterator[OwnCase]:
    for part, domain in enumerate(domains, 1):
        try:
            yield OwnCase(with_queries(_in_doubles(domain), SeededRandom("own", seed, part)), None, part)
        except InputError as error:
            raise type(error)(f"domain {part}: {error}") from None


def from_file(file: str, options: ReadOptions, seed: int) -> list[OwnCase]:
    """Make a case of each polygon. An invalid one raises, because a skipped polygon would seem to have passed."""
    cases = []
    rounded = 0
    for number, part in enumerate(with_notes_about(file, each_part(file, options)), 1):
        try:
            with notes_about(f"{file}, polygon {number}"):
                exact = to_domain(part, options)
            domain = _in_doubles(exact)
        except InputError as error:
            raise type(error)(f"{file}, polygon {number}: {error}") from None
        rounded += domain is not exact
        cases.append(OwnCase(with_queries(domain, SeededRandom("own", seed, number)), file, number))
    if not cases:
        raise InputError(f"{file}: the file holds no polygon")
    if rounded:
        progress.notice(f"{file}: rounded {counted(rounded, 'polygon')} to doubles, as a program would read them")
    if len(cases) == 1 and options.scale is None and not options.clearance and Path(file).is_file():
        domain = cases[0].given.domain
        if queries := stored_queries(file, domain):
            return [OwnCase(Problem(domain, queries), file, 1)]
    return cases


def stored_queries(file: str, domain: Domain) -> tuple[Query, ...] | None:
    """Read the queries of a file in the form of a problem, rounded to doubles. None if it is no JSON object."""
    try:
        pairs = json.loads(read_bytes(file), parse_int=str, parse_float=str).get("queries", [])
    except (ValueError, AttributeError, RecursionError):
        return None
    try:
        queries = tuple((_rounded(coerce.point(p)), _rounded(coerce.point(q))) for p, q in pairs)
    except (ValueError, TypeError):
        raise InputError(f"{file}: 'queries' must be a list of pairs of points") from None
    if outside := next((p for query in queries for p in query if p not in domain), None):
        raise InputError(f"{file}: the query point {outside} is not in the domain")
    return queries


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


def _rounded(p: XY) -> Point:
    return Point(nearest_double(p[0]), nearest_double(p[1]))
