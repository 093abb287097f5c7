"""The metrics in which an answer can be judged.

A metric gives a length as an endless series of ever narrower enclosures. If the length is rational, they are exact from
some point on. If not, each rational is outside them from some point on. So any comparison with a rational is decided.
"""

from collections.abc import Iterator, Sequence
from itertools import count, pairwise, repeat
from typing import Protocol

from exactl1 import api
from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.convex import ZERO
from exactl1.exact.point import XY, l1
from exactl1.messages import excerpt
from exactl1.oracle.euclidean import Enclosure, path_length, shortest_route

_FIRST_BITS = 80


class Metric(Protocol):
    name: str
    is_certified: bool
    """Whether exactl1 solves domains in it. If not, it has only distances and paths."""
    remarks: tuple[str, ...]
    """What a report must say of it."""

    def distance(self, domain: Domain, p: XY, q: XY) -> Iterator[Enclosure]: ...

    def length(self, corners: Sequence[XY]) -> Iterator[Enclosure]: ...

    def shortest_path(self, domain: Domain, p: XY, q: XY) -> Sequence[XY]: ...


class _L1(Metric):
    name = "l1"
    is_certified = True
    remarks = ()

    def distance(self, domain: Domain, p: XY, q: XY) -> Iterator[Enclosure]:
        distance = api.distance(domain, p, q).distance
        return repeat(Enclosure(distance, distance))

    def length(self, corners: Sequence[XY]) -> Iterator[Enclosure]:
        length = sum((l1(p, q) for p, q in pairwise(corners)), ZERO)
        return repeat(Enclosure(length, length))

    def shortest_path(self, domain: Domain, p: XY, q: XY) -> Sequence[XY]:
        return api.distance(domain, p, q).path


class _Euclidean(Metric):
    name = "euclidean"
    is_certified = False
    remarks = ("in the Euclidean metric there are only distances and paths: no diameter, no center and no certificate",)

    def distance(self, domain: Domain, p: XY, q: XY) -> Iterator[Enclosure]:
        return (shortest_route(domain, p, q, _FIRST_BITS << k).enclosure for k in count())

    def length(self, corners: Sequence[XY]) -> Iterator[Enclosure]:
        return (path_length(corners, _FIRST_BITS << k) for k in count())

    def shortest_path(self, domain: Domain, p: XY, q: XY) -> Sequence[XY]:
        return shortest_route(domain, p, q, _FIRST_BITS).corners


L1: Metric = _L1()
METRICS = {metric.name: metric for metric in (L1, _Euclidean())}


def find_metric(name: str) -> Metric:
    if (name := coerce.text(name, "metric")) not in METRICS:
        raise InputError(f"metric must be {' or '.join(map(repr, METRICS))}, not {excerpt(name)}")
    return METRICS[name]


def metric_setting(metric: Metric) -> dict[str, str]:
    """The key by which a stored file names its metric. One that lacks it is in L1."""
    return {} if metric.name == L1.name else {"metric": metric.name}
