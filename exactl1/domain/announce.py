"""How a solve tells what its certificate will hold, so that the check can start early. Nothing depends on it."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING, Protocol

from gmpy2 import mpq

from exactl1.exact.point import XY

if TYPE_CHECKING:
    from exactl1.domain.domain import Domain


class Audience(Protocol):
    def hear_domain(self, domain: "Domain") -> None: ...

    def hear_source(self, point: XY, everywhere: bool) -> None: ...

    def hear_lap(self, trapezoid: int, bottom: mpq, top: mpq) -> None: ...

    def hear_certificate(self, text: str) -> None: ...


_audience: ContextVar[Audience | None] = ContextVar("audience", default=None)


@contextmanager
def addressing(audience: Audience) -> Iterator[None]:
    token = _audience.set(audience)
    try:
        yield
    finally:
        _audience.reset(token)


def current_audience() -> Audience | None:
    return _audience.get()


def domain(new: "Domain") -> None:
    """A domain has its rings. It is not validated yet, and has no trapezoids."""
    if audience := _audience.get():
        audience.hear_domain(new)


def source(point: XY, *, everywhere: bool = False) -> None:
    """The checker will probably need the map from this point; with `everywhere`, in most trapezoids."""
    if audience := _audience.get():
        audience.hear_source(point, everywhere)


def lap(trapezoid: int, bottom: mpq, top: mpq) -> None:
    """The checker will probably need the cut maps of the lap with these keys."""
    if audience := _audience.get():
        audience.hear_lap(trapezoid, bottom, top)


def certificate(text: str) -> None:
    if audience := _audience.get():
        audience.hear_certificate(text)
