"""From the bytes of a certificate to the statement that it proves."""

import gc
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from .centers import centers
from .context import Context
from .diameter import diameter
from .domain import Domain, Located
from .laps import Lap, cut_maps
from .maps import CACHED_TRAPEZOIDS, Map, cached_maps
from .progress import Progress, Report
from .radius import radius
from .reader import Numbers, Record, later, list_of, members, parse, record, require_form, within_limits
from .refusal import Rejected, at
from .sets import faces, periphery, region, short_centers
from .statement import Statement
from .tiling import tiling
from .witnesses import distance, eccentricity

VERSIONS = {b"1": 1, b"2": 2, b"3": 3}
# Each checks the evidence under its key against the claimed number, and gives fields of the Statement.
CLAIMS = {"diameter": diameter, "radius": radius, "distance": distance, "eccentricity": eccentricity}
FIRST_VERSIONS = {"distance": 2, "eccentricity": 2, "centers": 2, "tiling": 3}  # of the keys that version 1 lacks
# The top-level keys that belong to no claim. Each needs one of some other keys, and perhaps a claim.
MORE_KEYS = "centers", "tiling", "faces", "periphery", "region"
NEEDED_KEYS = {"tiling": ["faces", "periphery"], "faces": ["tiling"], "periphery": ["tiling"], "region": ["faces"]}
NEEDED_CLAIMS = {"centers": "radius", "periphery": "diameter"}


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
    """The statement that the certificate proves.

    Raises Rejected if it is malformed or any step fails. A MemoryError is no verdict, and is passed on.
    `report` is called again and again with a few words on how far the check has come.
    """
    numbers = Numbers.choose(use_gmpy2)
    top = read_top(parse(within_limits(data)), numbers)
    rings = at("domain", read_rings, top.pop("domain"), numbers)
    domain = at("domain", Domain, rings["outer"], rings["holes"], Progress(report))
    return theorem(top, numbers, domain, cached_maps(domain), {}, report)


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
        return theorem(top, self._numbers, self._domain, self._map_from, self._cut_maps, self._report)


def theorem(
    top: Record,
    numbers: Numbers,
    domain: Domain,
    map_from: Callable[[Located], Map],
    prepared_laps: dict[Hashable, tuple[Map, Map]],
    report: Report | None,
) -> Statement:
    sources = at("sources", list_of(domain.locate), top["sources"])

    def context(key: str) -> Context:
        return Context(top["version"], numbers, domain, map_from, sources, prepared_laps, Progress(report, key))

    proved: Record = {}
    for name, claim in top["claims"].items():
        proved |= at(name, CLAIMS[name], context(name), claim, top[name])
    if "centers" in top and "faces" not in top:
        proved |= at("centers", centers, context("centers"), proved["radius"], top["centers"])
    if "tiling" in top:
        parts = at("tiling", tiling, context("tiling"), top["tiling"])
        if "faces" in top:  # from here on, every part is known to be exact
            proved |= at("faces", faces, context("faces"), parts, top["faces"])
            if "region" in top:
                proved |= at("region", region, context("region"), parts, top["region"])
            if "centers" in top:
                proved |= at("centers", short_centers, context("centers"), parts, proved["radius"], top["centers"])
        if "periphery" in top:
            proved |= at("periphery", periphery, context("periphery"), parts, proved["diameter"], top["periphery"])
    fields = {name: in_fractions(value) for name, value in proved.items()}
    return Statement(sum(map(len, domain.rings)), len(domain.holes), numbers.arithmetic, **fields)


def read_top(document: object, numbers: Numbers) -> Record:
    """The top-level keys. The domain and the evidence stay as they were parsed."""
    top = members(document)
    require_form(top.get("format") == "exactl1-certificate", "this is not an exactl1-certificate")
    version = top.get("version")
    require_form(isinstance(version, bytes) and version in VERSIONS, "this checker knows versions 1 to 3 only")
    claims = at("claims", members, top.get("claims"))
    claimed = [name for name in CLAIMS if name in claims]
    require_form(claimed, f"none of {', '.join(CLAIMS)} is claimed")
    evidence = claimed + [key for key in MORE_KEYS if key in top]
    require_what_keys_need(evidence, VERSIONS[top["version"]])
    return record(
        format=later,
        version=VERSIONS.get,
        claims=record(**dict.fromkeys(claimed, numbers.claim)),
        **dict.fromkeys(evidence, later),
        domain=later,
        sources=list_of(numbers.point),
    )(top)


def require_what_keys_need(keys: list[str], version: int) -> None:
    """The keys are those of the claims, and the others that hold evidence."""
    for key, claim in NEEDED_CLAIMS.items():
        require_form(key not in keys or claim in keys, f"the key '{key}' needs the claim '{claim}'")
    for key, others in NEEDED_KEYS.items():
        reason = f"the key '{key}' needs the key {' or '.join(map(repr, others))}"
        require_form(key not in keys or any(other in keys for other in others), reason)
    for key, first in FIRST_VERSIONS.items():
        require_form(key not in keys or version >= first, f"the key '{key}' needs version {first}")


def read_rings(value: object, numbers: Numbers) -> Record:
    ring = list_of(numbers.point)
    return record(outer=ring, holes=list_of(ring))(value)


def in_fractions(value: Any) -> Any:
    """A number, or nested tuples of numbers, in true Fractions, also from mpq."""
    if isinstance(value, tuple):
        return tuple(map(in_fractions, value))
    return Fraction(int(value.numerator), int(value.denominator))
