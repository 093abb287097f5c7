"""What an answer may not leave out. A program that could skip the hard questions would pass on the easy ones."""

from collections.abc import Collection, Iterable, Iterator, Sequence

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.errors import InputError
from exactl1.exact.convex import ZERO
from exactl1.exact.number import excerpt
from exactl1.exact.point import Point, l1
from exactl1.oracle.judging.assertions import QUANTITIES, Answer, Assertion
from exactl1.oracle.judging.tolerance import Tolerance
from exactl1.oracle.problem import Query, as_doubles


def required_quantities(keys: str | Iterable[str]) -> frozenset[str]:
    """From the keys that a user names."""
    names = coerce.texts(keys, "require")
    for name in names:
        if name not in QUANTITIES:
            raise InputError(f"the key {excerpt(name)} cannot be required; choose from {', '.join(QUANTITIES)}")
    return frozenset(QUANTITIES[name] for name in names)


def matched_to_queries(answer: Answer, queries: Sequence[Query], tolerance: Tolerance) -> Answer:
    """The answer, with each query's own ends in place of those that the program has echoed only roughly.

    The program had the exact ends. Judged for the points that it prints, it could choose an easier question.
    """
    echoed = {_as_query(entry) for entry in answer.of("distance")}
    asked = {frozenset(query) for query in queries}
    rough = [entry for entry in answer.of("distance") if entry.points and _as_query(entry) not in asked]
    exact: dict[Assertion, list[Assertion]] = {}
    for query in queries:
        if rough and frozenset(query) not in echoed:
            entry = min(rough, key=lambda entry: _gap(entry, query))
            size = sum((abs(coordinate) for p in query for coordinate in p), ZERO)
            if _gap(entry, query) <= tolerance.around(size):
                exact.setdefault(entry, []).append(entry._replace(points=tuple(Point(*p) for p in query)))
    return answer._replace(assertions=[new for old in answer.assertions for new in exact.get(old, [old])])


def omissions(answer: Answer, queries: Sequence[Query], required: Collection[str]) -> Iterator[Assertion]:
    """An empty assertion for each thing that is missing."""
    for key, quantity in QUANTITIES.items():
        if quantity in required and not answer.of(quantity):
            yield Assertion(quantity, key)
    if "path" in required and answer.of("path"):
        paths = {path.name for path in answer.of("path")}
        for entry in answer.of("distance"):
            if entry.name.startswith("distances") and f"{entry.name}.path" not in paths:
                yield Assertion("path", f"{entry.name}.path")
    if "distances" in answer.keys or answer.of("distance"):
        echoed = {_as_query(entry) for entry in answer.of("distance")}
        for query in queries:
            if frozenset(query) not in echoed:
                yield Assertion("distance", "distances", points=tuple(Point(*p) for p in query))


def _as_query(entry: Assertion) -> frozenset[object]:
    """Its ends as the program held them, in either order."""
    return frozenset(map(as_doubles, entry.points))


def _gap(entry: Assertion, query: Query) -> mpq:
    (a, b), (p, q) = entry.points, query
    return min(max(l1(a, p), l1(b, q)), max(l1(a, q), l1(b, p)))
