"""Features from GDAL, through pyogrio.

GDAL picks one of its many drivers by a file's name and content, and some of them fetch addresses or open further files.
So it never sees the user's path. Each reader puts what it has checked or rewritten into a private folder, under a fixed
name and with a start that only the intended driver takes.
"""

import io
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pyogrio

from exactl1.errors import InputError
from exactl1.exact.number import counted, excerpt
from exactl1.formats.gis.esri_rings import regrouped
from exactl1.formats.gis.wkb import from_bytes
from exactl1.formats.parts import Found, RawPart, Units, isolated, name_rank, names_among
from exactl1.progress import notice
from exactl1.scratch import scratch_folder

_DRIVERS = ("ESRI Shapefile", "KML", "LIBKML", "ESRIJSON", "TopoJSON")
_ESRI_DRIVERS = ("ESRI Shapefile", "ESRIJSON")
_HARMLESS = ("Non closed ring", "organizePolygons() received an unexpected geometry")
"""Starts of warnings about what is dealt with afterwards."""
_CHUNK = 500
T = TypeVar("T")


class BareFeature(NamedTuple):
    """A feature of a text format, taken apart so that GDAL sees nothing but its polygons."""

    shape: Any
    place: str
    names: tuple[str, ...]
    units: Units = Units.UNSTATED


def choose_layer(names: Sequence[str], wanted: str | None) -> int:
    """The index of the layer with that name, in any letter case, or of the only one."""
    if not names:
        raise InputError("the file holds no layer of polygons")
    if wanted is None:
        fitting, cause = list(range(len(names))), f"the file holds {len(names)} layers"
    else:
        fitting = [k for k, name in enumerate(names) if name == wanted]
        fitting = fitting or [k for k, name in enumerate(names) if name.casefold() == wanted.casefold()]
        cause = f"{counted(len(fitting), 'layer')} of polygons named {excerpt(wanted)}"
    if len(fitting) != 1:
        raise InputError(f"{cause}; choose with --layer NAME among {', '.join(map(repr, names))}")
    return fitting[0]


def features(path: Path, units: Units) -> Iterator[Found]:
    """The geometries of a layer in a private folder."""
    dataset = _Dataset(path)
    rows = ((wkb, names_among(attributes)) for wkb, attributes in dataset.rows())
    for feature in numbered_features(rows, units):
        yield from dataset.parts(feature)


def numbered_features(rows: Iterator[tuple[bytes | None, tuple[str, ...]]], units: Units) -> Iterator[BareFeature]:
    """From the WKB and the names of each row of a layer. The rows without WKB are counted in a note."""
    missing = 0
    for number, (wkb, names) in enumerate(rows, 1):
        if wkb:
            yield BareFeature(wkb, f"feature {number}", names, units)
        else:
            missing += 1
    if missing:
        notice(f"left out {counted(missing, 'feature')} without a geometry that can be read")


def chunks(entries: Iterator[T]) -> Iterator[list[T]]:
    while chunk := list(islice(entries, _CHUNK)):
        yield chunk


def rewritten(entries: list[BareFeature | Found], suffix: str, text_of: Callable[[list[Any]], str]) -> Iterator[Found]:
    """The geometries of the entries, in their order. `text_of` makes a layer with a feature for each shape."""
    shapes = [entry.shape for entry in entries if isinstance(entry, BareFeature)]
    converted: Iterator[bytes | None] = iter(())
    if shapes:
        with scratch_folder() as folder:
            (path := folder / f"layer{suffix}").write_text(text_of(shapes), "ascii")
            dataset = _Dataset(path)
            geometries = [wkb for wkb, _ in dataset.rows()]
        if len(geometries) != len(shapes):
            raise InputError(f"GDAL reads only {len(geometries)} of {counted(len(shapes), 'feature')}")
        converted = iter(geometries)
    for entry in entries:
        if not isinstance(entry, BareFeature):
            yield entry
        elif wkb := next(converted, None):
            yield from dataset.parts(entry._replace(shape=wkb))
        else:
            yield RawPart([], entry.names, fault=f"{entry.place}: GDAL cannot read it")


def straightened(shapes: list[bytes]) -> list[bytes | None]:
    """WKB with straight pieces in place of its arcs, or None where it is broken. pyogrio does that when it reads."""
    if not shapes:
        return []
    layer = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):  # of the missing reference system, and of heights
            pyogrio.raw.write(layer, np.array(shapes, object), [], [], driver="GPKG", geometry_type="Unknown")
            return list(pyogrio.raw.read(layer.getvalue(), force_2d=True)[2])
    except (RuntimeError, ValueError, LookupError):
        return [None] if len(shapes) == 1 else [straightened([shape])[0] for shape in shapes]


class _Dataset:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._warnings: set[str] = set()
        self._info = self._call(pyogrio.read_info, force_feature_count=True)
        if self._info["driver"] not in _DRIVERS:
            raise InputError(f"GDAL takes the file for {self._info['driver']}, which is not read")

    def rows(self) -> Iterator[tuple[bytes | None, list[tuple[str, Any]]]]:
        """The WKB of each feature, and the attributes that may name it."""
        total = self._info["features"]
        seeks = self._info["driver"] == "ESRI Shapefile"  # it can start at any feature, so it is read in chunks
        columns = [field for field in self._info["fields"] if name_rank(field) is not None]
        latest = None
        size = _CHUNK if seeks else max(total, 1)
        for start in range(0, total, size):
            meta, ids, geometries, fields = self._read(columns=columns, skip_features=start, max_features=size)
            values = [list(map(whole_if_possible, field.tolist())) for field in fields]
            for fid, wkb, *cells in zip(ids.tolist(), geometries, *values):
                # A shapefile's deleted records count as skipped but not as read, so chunks can overlap.
                if not seeks or latest is None or fid > latest:
                    yield wkb, list(zip(meta["fields"], cells))
                    latest = fid

    def parts(self, feature: BareFeature) -> list[Found]:
        """Of a feature whose shape is the WKB of one of the rows."""
        found = isolated(from_bytes(feature.shape, feature.place), feature.names)
        polygons = list(filter(None, found))
        if self._info["driver"] in _ESRI_DRIVERS and sum(len(polygon.rings) for polygon in polygons) > 1:
            found = [*regrouped(polygons, feature.place)]
        return [part and part._replace(units=feature.units) for part in found]

    def _read(self, **selection: Any) -> Any:
        selection.update(force_2d=True, return_fids=True, datetime_as_string=True)
        try:
            return self._call(pyogrio.raw.read, **selection)
        except InputError:  # names that are not in the encoding that the file declares must not cost the polygons
            unnamed = self._call(pyogrio.raw.read, **{**selection, "columns": []})
            notice("some names cannot be decoded, and are left out")
            return unnamed

    def _call(self, function: Callable[..., Any], **arguments: Any) -> Any:
        """GDAL's errors become refusals, and its warnings notes."""
        try:
            with warnings.catch_warnings(record=True, action="always") as caught:
                result = function(str(self._path), layer=0, **arguments)
        except (RuntimeError, ValueError, LookupError) as error:
            raise InputError(f"GDAL cannot read it: {self._cleaned(error)}") from None
        for warning in caught or []:
            text = self._cleaned(warning.message)
            is_harmless = warning.category is not RuntimeWarning or text.startswith(_HARMLESS)
            if not is_harmless and text not in self._warnings:
                self._warnings.add(text)
                notice(f"GDAL warns: {text}")
        return result

    def _cleaned(self, message: object) -> str:
        text = str(message).replace(f"{self._path.parent}{os.sep}", "").partition("; It might help")[0]
        return "".join(c if c.isprintable() else " " for c in text[:300])


def whole_if_possible(value: Any) -> Any:
    """A column of integers with a gap comes as floats."""
    return int(value) if isinstance(value, float) and value.is_integer() else value
