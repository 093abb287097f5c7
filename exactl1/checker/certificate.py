"""From the bytes of a certificate to the statement that it proves."""

import gc
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from .domain import Domain
from .laps import Lap, cut_maps
from .maps import CACHED_TRAPEZOIDS, Map, cached_maps
from .plain import read_rings, read_top, theorem
from .progress import Progress, Report
from .reader import Numbers, Record, parse, require_form, within_limits
from .refusal import Rejected, at
from .statement import Statement


@contextmanager
def collector_paused() -> Iterator[None]:
    """The checker makes millions of objects and hardly a cycle: collecting garbage would only cost time.

    As a decorator, it ends after the function's objects are freed, so the collector never visits them.
    """
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()


@collector_paused()
def verify(data: bytes | str, *, use_gmpy2: bool = True, report: Report | None = None) -> Statement:
    """The statement that the certificate proves. For a family of domains, that is a `FamilyStatement`.

    Raises Rejected if it is malformed or any step fails. A MemoryError is no verdict, and is passed on.
    `report` is called again and again with a few words on how far the check has come.
    """
    numbers = Numbers.choose(use_gmpy2)
    document = parse(within_limits(data))
    if isinstance(document, dict) and "range" in document:
        from .family.certificate import verify_family  # only here, so that a plain certificate trusts none of it

        return verify_family(document, numbers, report)
    top = read_top(document, numbers)
    del document  # or the parsed domain would stay in memory
    rings = at("domain", read_rings, top.pop("domain"), numbers)
    domain = at("domain", Domain, rings["outer"], rings["holes"], Progress(report))
    return statement(domain, numbers, theorem(top, numbers, domain, cached_maps(domain), {}, report))


class Prepared:
    """`verify` in two stages: the rule `domain` first, and the rest once there is a certificate.

    `domain_text` is the JSON value of the certificate's key `domain`. Raises Rejected if that is no valid domain.
    """

    @collector_paused()
    def __init__(self, domain_text: bytes | str, *, use_gmpy2: bool = True, report: Report | None = None) -> None:
        self._report = report
        self._text, self._numbers = within_limits(domain_text), Numbers.choose(use_gmpy2)
        rings = at("domain", read_rings, parse(self._text), self._numbers)
        self._domain = at("domain", Domain, rings["outer"], rings["holes"], Progress(report))
        self._map_from = cached_maps(self._domain)
        self._cut_maps: dict[Hashable, tuple[Map, Map]] = {}

    @collector_paused()
    def prepare_map(self, x: str, y: str, *, everywhere: bool = False) -> None:
        """Build the map from a point before a certificate asks for it; with `everywhere`, in all dead ends too."""
        distances = self._map_from(self._domain.locate(self._numbers.point([x, y])))
        if everywhere:
            for trapezoid in self._domain.trapezoids:
                distances.near(trapezoid)

    @collector_paused()
    def prepare_lap(self, trapezoid: int, bottom: str, top: str) -> None:
        """Build the cut maps of a lap with these keys, unless those that are kept take too much memory already."""
        trapezoids = self._domain.trapezoids
        require_form(0 <= trapezoid < len(trapezoids), "there is no such trapezoid")
        if 2 * len(self._cut_maps) * len(trapezoids) < CACHED_TRAPEZOIDS:
            keys = Lap(trapezoids[trapezoid], self._numbers.rational(bottom), self._numbers.rational(top))
            self._cut_maps[keys] = cut_maps(self._domain, keys)

    @collector_paused()
    def verify(self, data: bytes | str) -> Statement:
        """As `verify`, but the value of the key `domain` must be the prepared text, byte for byte."""
        data = within_limits(data)
        # To parse the domain only once, put `null` in its place. If the file had no `null` before, and the key
        # `domain` has that value now, then the prepared text stood exactly there.
        top = read_top(parse(data.replace(self._text, b"null", 1)), self._numbers)
        if b"null" in data or top["domain"] is not None:
            raise Rejected("domain", "it does not embed the text of the prepared domain")
        proved = theorem(top, self._numbers, self._domain, self._map_from, self._cut_maps, self._report)
        return statement(self._domain, self._numbers, proved)


def statement(domain: Domain, numbers: Numbers, proved: Record) -> Statement:
    fields = {name: in_fractions(value) for name, value in proved.items()}
    return Statement(sum(map(len, domain.rings)), len(domain.holes), numbers.arithmetic, **fields)


def in_fractions(value: Any) -> Any:
    """A number, or nested tuples of numbers, in true Fractions, also from mpq."""
    if isinstance(value, tuple):
        return tuple(map(in_fractions, value))
    return Fraction(int(value.numerator), int(value.denominator))
