"""The settings with which a file is read. `exactl1.load` describes them."""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.point import Point


class Reading(NamedTuple):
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

    def given(self) -> list[str]:
        """The names of the settings that are not at their defaults."""
        return [name for name, value in self._asdict().items() if value is not self._field_defaults[name]]


def flag_for(setting: str) -> str:
    return f"--{setting.replace('_', '-')}"
