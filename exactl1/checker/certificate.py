"""From the bytes of a certificate to the statement that it proves."""

import gc
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import cast

from .convex import Point
from .diameter import Diameter
from .domain import Domain
from .maps import Maps
from .radius import Radius
from .reader import Node, malformed, parse, written


@dataclass(frozen=True)
class Statement:
    """What an accepted certificate proves. What belongs to a claim that it does not make is None."""

    vertices: int
    holes: int
    diameter: Fraction | None
    pair: tuple[Point, Point] | None
    radius: Fraction | None
    center: Point | None
    farthest: Point | None
    arithmetic: str

    def __str__(self) -> str:
        lines = [f"The domain is valid. It has {self.vertices} vertices and {self.holes} hole(s)."]
        if self.diameter is not None and self.pair is not None:
            lines.append(f"Its L1 geodesic diameter is {written(self.diameter)}.")
            lines.append(f"  The pair {written(self.pair[0])} and {written(self.pair[1])} attains it.")
        if self.radius is not None and self.center is not None and self.farthest is not None:
            lines.append(f"Its L1 geodesic radius is {written(self.radius)}.")
            lines.append(f"  {written(self.center)} is a center, and {written(self.farthest)} is farthest from it.")
        return "\n".join([*lines, f"Checked in exact arithmetic, with {self.arithmetic}."])


def verify(data: bytes | str, *, use_gmpy2: bool = True) -> Statement:
    """The statement that the certificate proves. Raises Rejected if it is malformed or any step fails."""
    name, number = arithmetic(use_gmpy2)
    collecting = gc.isenabled()
    gc.disable()  # the checker makes millions of objects and no cycles: collecting would only cost time
    try:
        return theorem(Node(parse(data), number), name)
    except MemoryError:
        pass  # refuse below, when the memory is free again
    finally:
        if collecting:
            gc.enable()
    raise malformed("there is not enough memory to check it")


def arithmetic(use_gmpy2: bool) -> tuple[str, Callable[[int, int], Fraction]]:
    if use_gmpy2:
        try:
            from gmpy2 import mpq
        except ImportError:
            pass
        else:
            return "gmpy2", cast(Callable[[int, int], Fraction], mpq)
    return "fractions", Fraction


def theorem(root: Node, arithmetic: str) -> Statement:
    claims = read_claims(root)
    domain = Domain(root.field("domain"))
    maps = Maps(domain, root.field("sources"))
    diameter = pair = radius = center = farthest = None
    if "diameter" in claims:
        s, t = Diameter(maps, claims["diameter"]).check(root.field("diameter"))
        diameter, pair = plain(claims["diameter"]), (plain_point(s), plain_point(t))
    if "radius" in claims:
        c, f = Radius(maps, claims["radius"]).check(root.field("radius"))
        radius, center, farthest = plain(claims["radius"]), plain_point(c), plain_point(f)
    vertices, holes = sum(map(len, domain.rings)), len(domain.rings) - 1
    return Statement(vertices, holes, diameter, pair, radius, center, farthest, arithmetic)


def read_claims(root: Node) -> dict[str, Fraction]:
    """The claims, once the format, the version and the keys of the certificate are found right."""
    if root.field("format").text() != "exactl1-certificate":
        raise root.field("format").refuse("format", "this is not an exactl1-certificate")
    version = root.field("version")
    if type(version.value) is not int or version.value != 1:
        raise version.refuse("format", "this checker knows version 1 only")
    node = root.field("claims")
    names = [name for name in ("diameter", "radius") if name in node.members()]
    claims = node.fields(*names)
    if not claims:
        raise node.refuse("format", "nothing is claimed")
    for claim in claims:
        claim.text()
    root.fields("format", "version", "domain", "claims", "sources", *names)
    return {name: claim.rational() for name, claim in zip(names, claims)}


def plain(value: Fraction) -> Fraction:
    """A true Fraction, also from an mpq."""
    return Fraction(int(value.numerator), int(value.denominator))


def plain_point(point: Point) -> Point:
    return plain(point[0]), plain(point[1])
