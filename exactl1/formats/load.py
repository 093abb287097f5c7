"""From a file to a domain: recognise the format, read its polygons, and make one domain of them."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.exact.point import Point
from exactl1.formats.build import chosen_domain
from exactl1.formats.detect import detect, refuse_foreign
from exactl1.formats.notes import note_degrees
from exactl1.formats.parts import RawPart, Units
from exactl1.formats.readers import FORMATS, reader
from exactl1.formats.reading import Reading, flag_for
from exactl1.formats.source import Source, naming
from exactl1.memory import collector_paused
from exactl1.progress import notice


def load(
    path: Any,
    *,
    format: str | None = None,
    layer: str | int | None = None,
    part: int | str | None = None,
    at: Any = None,
    binary64: bool = False,
    invert: bool = False,
    labels: bool = False,
    repair: bool = False,
    obstacles: bool = False,
    scale: Any = None,
    free_thresh: Any = None,
    clearance: Any = None,
) -> Domain:
    """Read a domain from the file at `path`, or from a NumPy mask in its place. Numbers are exact: 0.1 is 1/10.

    - `format`: the file's format, if it is not to be recognised by content.
    - `layer`: the name of a layer, where the file has several.
    - `part`: one of several polygons, by its number from 1 or its name; or "largest", or the "union" of all.
    - `at`: a point, in the file's units, that the polygon holds.
    - `binary64`: read each number as the double that it rounds to.
    - `invert`: in a grid, take the cells that are not free.
    - `labels`: in an image or a mask, each value but 0 is a region.
    - `repair`: take an invalid polygon as its outer ring minus its holes.
    - `obstacles`: subtract the other polygons from the chosen one.
    - `scale`: factors for x and y, or one for both.
    - `free_thresh`: in a ROS map, the occupancy below which a cell is free, in place of the file's own.
    - `clearance`: keep the points at which an upright square of this half-width fits, in the units after `scale`.

    Raises `InputError`, which names the cause and the place.
    """
    with naming("at"):
        point = None if at is None else coerce.point(at)
    reading = Reading(
        format=None if format is None else coerce.text(format, "format"),
        layer=None if layer is None else _name(layer, "layer"),
        binary64=coerce.flag(binary64, "binary64"),
        invert=coerce.flag(invert, "invert"),
        labels=coerce.flag(labels, "labels"),
        repair=coerce.flag(repair, "repair"),
        scale=None if scale is None else factors(scale),
        part=None if part is None else _name(part, "part"),
        at=point,
        obstacles=coerce.flag(obstacles, "obstacles"),
        free_thresh=None if free_thresh is None else occupancy(free_thresh),
        clearance=None if clearance is None else half_width(clearance),
    )
    if isinstance(path, str | os.PathLike):
        return read_file(coerce.path(path, "the path"), reading)
    from exactl1.formats.grids import mask

    with collector_paused():
        return chosen_domain(mask.parts(path, reading), reading)


def _name(value: Any, argument: str) -> str:
    """The name or the number of a layer or a part."""
    try:
        return str(value)
    except ValueError:  # Python writes no integer of more than 4300 digits
        raise InputError(f"{argument} has too many digits") from None


def factors(scale: Any) -> Point:
    with naming("the scale"):
        is_pair = hasattr(scale, "__len__") and not isinstance(scale, str)
        pair = coerce.point(scale if is_pair else (scale, scale))
        if 0 in pair:
            raise InputError("a factor is 0")
    return pair


def occupancy(free_thresh: Any) -> mpq:
    with naming("the free threshold"):
        if not 0 <= (value := coerce.number(free_thresh)) <= 1:
            raise InputError("it must be from 0 to 1")
    return value


def half_width(clearance: Any) -> mpq:
    with naming("the clearance"):
        if (value := coerce.number(clearance)) < 0:
            raise InputError("it must not be negative")
    return value


def read_file(path: str | os.PathLike[str], reading: Reading, data: bytes | None = None) -> Domain:
    """`data` is the content, if it has been read."""
    return _domain(os.fspath(path), Path(path), data, reading)


def read_data(data: bytes, name: str, reading: Reading) -> Domain:
    """For bytes without a file. `name` stands for them in messages."""
    return _domain(name, None, data, reading)


def each_part(path: str | os.PathLike[str], reading: Reading, data: bytes | None = None) -> Iterator[RawPart]:
    """The polygons of a file, one at a time, for `build.to_domain`. With `data`, the path is only a name for it."""
    name = os.fspath(path)
    source = Source(Path(path) if data is None else None, data, reading, in_blocks=True)
    with naming(name):
        may_be_degrees = reading.scale is None
        for part in _parts(source):
            if may_be_degrees and part.units is not Units.PLANAR:
                with suppress(InputError):  # that is for `to_domain` to report
                    note_degrees(part.points()[0], part.units)
                    may_be_degrees = False
            yield part
    for setting in source.unused:
        notice(f"{flag_for(setting)} does not apply to {name}")


@collector_paused()
def _domain(name: str, path: Path | None, data: bytes | None, reading: Reading) -> Domain:
    source = Source(path, data, reading)
    with naming(name):
        parts = list(_parts(source))
        if source.unused:
            raise InputError(f"{flag_for(source.unused[0])} does not apply to this format")
        del source  # its text takes memory that the domain can use
        return chosen_domain(parts, reading)


def _parts(source: Source) -> Iterator[RawPart]:
    format = source.reading.format
    if format is not None and str(format).lower() not in FORMATS:
        raise InputError(f"the format {excerpt(str(format))} is not one of {', '.join(FORMATS)}")
    refuse_foreign(source.head)
    others = 0
    for found in reader(format.lower() if format else detect(source))(source):
        if found is None:
            others += 1
        else:
            yield found
    if others:
        what = "geometry that is not a polygon" if others == 1 else "geometries that are not polygons"
        notice(f"left out {others} {what}")
