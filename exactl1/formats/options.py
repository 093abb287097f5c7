"""The options with which a file is read, and the checks of their values."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.errors import InputError, naming
from exactl1.exact.point import Point
from exactl1.messages import excerpt


class Setting(NamedTuple):
    """The value of a family's parameter, which chooses one member."""

    name: str
    value: mpq

    def value_of(self, parameter: str) -> mpq:
        if parameter != self.name:
            raise InputError(f"--set names {excerpt(self.name)}, but the family's parameter is {parameter}")
        return self.value


class ReadOptions(NamedTuple):
    """The keyword arguments of `exactl1.load`, which describes them, after they have been checked."""

    format: str | None = None
    layer: str | None = None
    binary64: bool = False
    invert: bool = False
    labels: bool = False
    repair: bool = False
    scale: Point | None = None
    part: int | str | None = None
    at: Point | None = None
    obstacles: bool = False
    free_thresh: mpq | None = None
    clearance: mpq | None = None
    set: Setting | None = None
    page: str | None = None

    def given(self) -> list[str]:
        """The names of the options that are not at their defaults."""
        return [name for name, value in self._asdict().items() if value is not self._field_defaults[name]]


def flag_for(option: str) -> str:
    return f"--{option.replace('_', '-')}"


def factors(scale: Any) -> Point:
    """The factors for x and y, from a pair or from one number for both."""
    with naming("the scale"):
        is_pair = hasattr(scale, "__len__") and not isinstance(scale, str)
        pair = coerce.point(scale if is_pair else (scale, scale))
        if 0 in pair:
            raise InputError("a factor is 0")
    return pair


def setting(given: Any) -> Setting:
    """The value of `set`, from a mapping with one key, which is a name or a sympy symbol."""
    if not (isinstance(given, Mapping) and len(given) == 1):
        raise InputError('set must map the parameter to its value, as in {"t": "1/3"}')
    ((name, value),) = given.items()
    with naming("set"):
        return Setting(coerce.text(getattr(name, "name", name), "the parameter"), coerce.number(value))


def occupancy(free_thresh: Any) -> mpq:
    """The value of `free_thresh`, which must be from 0 to 1."""
    with naming("the free threshold"):
        if not 0 <= (value := coerce.number(free_thresh)) <= 1:
            raise InputError("it must be from 0 to 1")
    return value


def half_width(clearance: Any) -> mpq:
    """The value of `clearance`, which must not be negative."""
    with naming("the clearance"):
        if (value := coerce.number(clearance)) < 0:
            raise InputError("it must not be negative")
    return value
