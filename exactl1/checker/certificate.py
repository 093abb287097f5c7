"""From the bytes of a certificate to the statement that it proves."""

import gc
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .convex import Point
from .diameter import Diameter
from .domain import Domain
from .maps import Maps
from .radius import Radius
from .reader import Numbers, Record, Rejected, at, fraction, later, list_of, members, parse, record, written


@dataclass(frozen=True)
class Statement:
    """What an accepted certificate proves. What belongs to a claim that it does not make is None."""

    vertices: int
    holes: int
    arithmetic: str
    diameter: Fraction | None = None
    pair: tuple[Point, Point] | None = None
    radius: Fraction | None = None
    center: Point | None = None
    farthest: Point | None = None

    def __str__(self) -> str:
        lines = [f"The domain is valid. It has {self.vertices} vertices and {self.holes} hole(s)."]
        if self.diameter and self.pair:
            lines.append(f"Its L1 geodesic diameter is {written(self.diameter)}.")
            lines.append(f"  The pair {written(self.pair[0])} and {written(self.pair[1])} attains it.")
        if self.radius and self.center and self.farthest:
            lines.append(f"Its L1 geodesic radius is {written(self.radius)}.")
            lines.append(f"  {written(self.center)} is a center, and {written(self.farthest)} is farthest from it.")
        return "\n".join([*lines, f"Checked in exact arithmetic, with {self.arithmetic}."])


def verify(data: bytes | str, *, use_gmpy2: bool = True) -> Statement:
    """The statement that the certificate proves. Raises Rejected if it is malformed or any step fails."""
    arithmetic, numbers = "fractions", Numbers(fraction)
    if use_gmpy2:
        with suppress(ImportError):
            from gmpy2 import mpq

            arithmetic, numbers = "gmpy2", Numbers(mpq)  # type: ignore[arg-type]
    collecting = gc.isenabled()
    gc.disable()  # the checker makes millions of objects and hardly a cycle: collecting would only cost time
    try:
        with suppress(MemoryError):
            return theorem(read_parts(parse(data), numbers), numbers, arithmetic)
    finally:
        if collecting:
            gc.enable()
    raise Rejected("format", "there is not enough memory to check it")


def theorem(parts: Record, numbers: Numbers, arithmetic: str) -> Statement:
    domain = at("domain", Domain, parts["domain"]["outer"], parts["domain"]["holes"])
    maps = Maps(domain, at("sources", list_of(domain.locate), parts["sources"]))
    proved: Record = {}
    for name, rules in ("diameter", Diameter), ("radius", Radius):
        if name in parts["claims"]:
            proved |= at(name, rules(maps, numbers, parts["claims"][name]).check, parts[name])
    proved = {key: plain(value) for key, value in proved.items()}
    return Statement(sum(map(len, domain.rings)), len(domain.rings) - 1, arithmetic, **proved)


def read_parts(document: object, numbers: Numbers) -> Record:
    top = members(document)
    if top.get("format") != "exactl1-certificate":
        raise Rejected("format", "this is not an exactl1-certificate")
    if top.get("version") != b"1":
        raise Rejected("format", "this checker knows version 1 only")
    names = [name for name in ("diameter", "radius") if name in at("claims", members, top.get("claims"))]
    if not names:
        raise Rejected("format", "neither the diameter nor the radius is claimed")
    points = list_of(numbers.point)
    return record(
        claims=record(**dict.fromkeys(names, numbers.claim)),
        **dict.fromkeys(["format", "version", *names], later),
        domain=record(outer=points, holes=list_of(points)),
        sources=points,
    )(top)


def plain(value: Any) -> Any:
    """A number, a point or a pair in true Fractions, also from mpq."""
    if isinstance(value, tuple):
        return tuple(map(plain, value))
    return Fraction(int(value.numerator), int(value.denominator))
