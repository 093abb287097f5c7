"""From a file to a domain: recognise the format, read its polygons, and make one domain of them."""

import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from exactl1.domain import coerce
from exactl1.domain.coerce import NumberLike, PointLike
from exactl1.domain.domain import Domain
from exactl1.errors import InputError, naming
from exactl1.formats.build import RingsCallback, chosen_domain
from exactl1.formats.detect import detect, refuse_unsupported
from exactl1.formats.grids.mask import Mask, mask_parts
from exactl1.formats.notes import note_degrees
from exactl1.formats.options import ReadOptions, factors, flag_for, half_width, occupancy, setting
from exactl1.formats.parts import RawPart, Units
from exactl1.formats.readers import FORMATS, reader
from exactl1.formats.source import Source
from exactl1.memory import collector_paused
from exactl1.messages import excerpt
from exactl1.progress import notice


def load(
    path: str | os.PathLike[str] | Mask,
    *,
    format: str | None = None,
    layer: str | int | None = None,
    page: str | int | None = None,
    part: int | str | None = None,
    at: PointLike | None = None,
    binary64: bool = False,
    invert: bool = False,
    labels: bool = False,
    repair: bool = False,
    obstacles: bool = False,
    scale: NumberLike | PointLike | None = None,
    free_thresh: NumberLike | None = None,
    clearance: NumberLike | None = None,
    set: Mapping[Any, NumberLike] | None = None,
) -> Domain:
    """Read a domain from a file, or from a NumPy mask.

    The format is recognised by the file's content. Numbers are exact, so 0.1 is 1/10, except in the GIS formats, whose
    coordinates are doubles. If the file holds several polygons, `part` or `at` must choose one. The choice comes first,
    and is followed by the repair, the obstacles, the clearance and the scale. Whatever is changed or left out on the
    way is reported as a warning of the logger `exactl1`.

    Args:
        path: The path of the file, or an array in two dimensions whose true or light cells are free.
        format: The name of the format, such as "wkt" or "csv", if it is not to be recognised by content.
        layer: The name of a layer, table, folder or object in a GIS file. In an Ipe drawing, the names of one or more
            layers, separated by commas.
        page: The number of a page, from 1, in an Ipe drawing or a TIFF, or the title of a page in Ipe. For a TIFF,
            `layer` means the same.
        part: One of several polygons, by its number from 1 or by its name. "largest" takes the one with the most
            area, and "union" takes the union of all.
        at: A point, in the file's units, that the wanted polygon holds.
        binary64: Whether to read each number as the double that it rounds to, as a floating-point program does.
        invert: Whether to take the cells of a grid that are not free.
        labels: Whether each value but 0 in an image or a mask is a region of its own.
        repair: Whether to take an invalid polygon as its outer ring minus its holes.
        obstacles: Whether to subtract all other polygons from the chosen one.
        scale: The factors by which x and y are multiplied, or one factor for both.
        free_thresh: The occupancy below which a cell of a ROS map is free, in place of the map's own threshold.
        clearance: The half-width of an upright square, in the units after `scale`. Only the points at which the
            square fits into the domain are kept.
        set: For the file of a family, the value of its parameter, as in `{"t": "1/3"}`. That member is read.

    Returns:
        The domain, which has been validated.

    Raises:
        InputError: The file cannot be read, its format needs an extra that is not installed, or the arguments do not
            choose exactly one polygon. The message names the cause and the place.
        DomainError: The polygon is invalid, or no area is left of it. This is a kind of `InputError`.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("room.wkt").write_text("POLYGON ((0 0, 4 0, 4 0.1, 0 0.1, 0 0))")
        >>> print(*load("room.wkt").outer)
        (0, 0) (4, 0) (4, 1/10) (0, 1/10)

        Choose one of two polygons, and scale it:

        >>> _ = Path("rooms.wkt").write_text("MULTIPOLYGON (((0 0, 1 0, 0 1, 0 0)), ((5 0, 8 0, 5 3, 5 0)))")
        >>> print(*load("rooms.wkt", at=(6, 1), scale=(1, "1/2")).outer)
        (5, 0) (8, 0) (5, 3/2)

        In a mask, each free cell is a unit square:

        >>> import numpy as np
        >>> print(*load(np.array([[1, 1, 1], [1, 0, 1], [1, 1, 1]])).holes[0])
        (2, 1) (1, 1) (1, 2) (2, 2)
    """
    with naming("at"):
        point = None if at is None else coerce.point(at)
    options = ReadOptions(
        format=None if format is None else coerce.text(format, "format"),
        layer=None if layer is None else _name(layer, "layer"),
        page=None if page is None else _name(page, "page"),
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
        set=None if set is None else setting(set),
    )
    if isinstance(path, str | os.PathLike):
        return read_file(coerce.path(path, "the path"), options)
    with collector_paused():
        return chosen_domain(mask_parts(path, options), options)


def _name(value: object, argument: str) -> str:
    """The name or the number of a layer, a page or a part."""
    try:
        return str(value)
    except ValueError:  # Python writes no integer of more than 4300 digits
        raise InputError(f"{argument} has too many digits") from None


def read_file(
    path: str | os.PathLike[str], options: ReadOptions, data: bytes | None = None, on_rings: RingsCallback | None = None
) -> Domain:
    """The domain in a file. `data` is its content, if that has been read already."""
    return _domain(os.fspath(path), Path(path), data, options, on_rings)


def read_data(data: bytes, name: str, options: ReadOptions) -> Domain:
    """The domain in some bytes. `name` stands for them in messages."""
    return _domain(name, None, data, options)


def each_part(path: str | os.PathLike[str], options: ReadOptions, data: bytes | None = None) -> Iterator[RawPart]:
    """The polygons of a file, one at a time, for `build.to_domain`. With `data`, the path is only a name for it."""
    name = os.fspath(path)
    source = Source(Path(path) if data is None else None, data, options, in_blocks=True)
    with naming(name):
        may_be_degrees = options.scale is None
        for part in _parts(source):
            if may_be_degrees and part.units is not Units.PLANAR:
                with suppress(InputError):  # that is for `to_domain` to report
                    note_degrees(part.points()[0], part.units)
                    may_be_degrees = False
            yield part
    for option in source.unused:
        notice(f"{flag_for(option)} does not apply to {name}")


@collector_paused()
def _domain(
    name: str, path: Path | None, data: bytes | None, options: ReadOptions, on_rings: RingsCallback | None = None
) -> Domain:
    source = Source(path, data, options)
    with naming(name):
        parts = list(_parts(source))
        if source.unused:
            to = "a file that holds no family" if source.unused[0] == "set" else "this format"
            raise InputError(f"{flag_for(source.unused[0])} does not apply to {to}")
        del source  # its text takes memory that the domain can use
        return chosen_domain(parts, options, on_rings)


def _parts(source: Source) -> Iterator[RawPart]:
    format = source.options.format
    if format is not None and str(format).lower() not in FORMATS:
        raise InputError(f"the format {excerpt(str(format))} is not one of {', '.join(FORMATS)}")
    refuse_unsupported(source.head)
    others = 0
    for found in reader(format.lower() if format else detect(source))(source):
        if found is None:
            others += 1
        else:
            yield found
    if others:
        what = "geometry that is not a polygon" if others == 1 else "geometries that are not polygons"
        notice(f"left out {others} {what}")
