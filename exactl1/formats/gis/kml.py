"""KML and KMZ, read one placemark at a time. Links are not followed, and entities are refused."""

import re
from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder

from exactl1.errors import InputError
from exactl1.formats.detect import is_zip
from exactl1.formats.gis import archive
from exactl1.formats.gis.layers import Position, choose_layer, polygon
from exactl1.formats.limits import MAX_BYTES
from exactl1.formats.parts import OptionalPart, RawPart, Units, names_among
from exactl1.formats.source import Source, text_blocks
from exactl1.formats.xml_events import XmlParser
from exactl1.messages import excerpt
from exactl1.progress import notice

_FOLDERS = ("Folder", "Document")
_DECIMAL = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
_POSITION = re.compile(f"({_DECIMAL}),({_DECIMAL})(?:,{_DECIMAL})?")


class _Item(NamedTuple):
    """A placemark, a link, or the name of a folder."""

    element: Element
    folders: tuple[int, ...]
    """The numbers of those around it, the innermost last."""


def read(source: Source) -> Iterator[OptionalPart]:
    items: Iterable[_Item] = _items(source)
    if (wanted := source.option("layer")) is not None:
        if not source.in_blocks:
            items = list(items)
        # A file that is read in blocks is never in memory as a whole, so its folders take a pass of their own.
        folder = _chosen_folder(_items(source) if source.in_blocks else items, wanted)
        items = (item for item in items if folder in item.folders)
    yield from _geometries(item.element for item in items)


def _chosen_folder(items: Iterable[_Item], wanted: str) -> int:
    named = [item for item in items if item.element.tag == "name" and _text(item.element)]
    return named[choose_layer([_text(item.element) for item in named], wanted)].folders[-1]


def _items(source: Source) -> Iterator[_Item]:
    folder_numbers = count()
    if not is_zip(source):
        yield from _Walker(folder_numbers).items(source.blocks())
        return
    with archive.opened(source) as packed:
        members = archive.members(packed, ".kml")
        archive.limit_unpacked(members, MAX_BYTES)
        for member in members:
            with packed.open(member) as content:
                yield from _Walker(folder_numbers).items(text_blocks(content))


class _Walker:
    """Builds the elements of items, and passes over the rest."""

    def __init__(self, folder_numbers: Iterator[int]) -> None:
        self._folder_numbers = folder_numbers
        self._folders: tuple[int, ...] = ()
        self._open_tags: list[str] = []
        self._builder: TreeBuilder | None = None
        self._item_depth = 0
        self._finished: list[_Item] = []

    def items(self, blocks: Iterable[str]) -> Iterator[_Item]:
        parser = XmlParser(self)
        for block in blocks:
            parser.feed(block)
            yield from self._finished
            self._finished.clear()
        parser.feed("", is_last=True)
        yield from self._finished

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        names_folder = tag == "name" and bool(self._open_tags) and self._open_tags[-1] in _FOLDERS
        if self._builder is None and (tag in ("Placemark", "NetworkLink") or names_folder):
            self._builder, self._item_depth = TreeBuilder(), len(self._open_tags)
        self._open_tags.append(tag)
        if self._builder:
            self._builder.start(tag, attributes)
        elif tag in _FOLDERS:
            self._folders += (next(self._folder_numbers),)

    def data(self, text: str) -> None:
        if self._builder:
            self._builder.data(text)

    def end(self, tag: str) -> None:
        self._open_tags.pop()
        if self._builder:
            element = self._builder.end(tag)
            if len(self._open_tags) == self._item_depth:
                self._finished.append(_Item(element, self._folders))
                self._builder = None
        elif tag in _FOLDERS:
            self._folders = self._folders[:-1]


def _geometries(elements: Iterable[Element]) -> Iterator[OptionalPart]:
    placemarks, has_links = 0, False
    for element in elements:
        has_links |= element.tag == "NetworkLink"
        if element.tag == "Placemark":
            placemarks += 1
            yield from (None for inner in element.iter() if inner.tag in ("Point", "LineString"))
            if element.find(".//Polygon") is not None:
                yield from _polygons(element, f"placemark {placemarks}")
            elif element.find(".//LinearRing") is not None:
                yield None
    if has_links:
        notice("links to other files or addresses are not followed")


def _polygons(placemark: Element, place: str) -> list[RawPart]:
    """The polygons of a placemark, or a part with its fault. GIS programs write the attributes of a feature as data."""
    attributes = [("name", _text(placemark.find("name")))]
    attributes += [(data.get("name", ""), _text(data)) for data in placemark.iter("SimpleData")]
    attributes += [(data.get("name", ""), _text(data.find("value"))) for data in placemark.iter("Data")]
    names = names_among(attributes)
    try:
        polygons = list(map(_rings, placemark.iter("Polygon")))
    except InputError as error:
        return [RawPart([], names, fault=f"{place}: {error}")]
    return [polygon(rings, place)._replace(names=names, units=Units.DEGREES) for rings in polygons if any(rings)]


def _rings(element: Element) -> list[list[Position]]:
    """The outer ring and the holes. Some programs put several holes into one inner boundary."""
    if len(outer := element.findall("outerBoundaryIs//coordinates")) != 1:
        raise InputError("a polygon needs exactly one outer boundary")
    rings = [_positions(_text(ring)) for ring in outer + element.findall("innerBoundaryIs//coordinates")]
    if any(rings) and not rings[0]:
        raise InputError("a polygon has holes, but its outer boundary is empty")
    return rings


def _positions(coordinates: str) -> list[Position]:
    """The positions in the text of a ring. Spaces separate them, except beside a comma."""
    positions = []
    for word in " ".join(coordinates.split()).replace(" ,", ",").replace(", ", ",").split():
        if (match := _POSITION.fullmatch(word)) is None:
            raise InputError(f"expected longitude,latitude or longitude,latitude,height, found {excerpt(word)}")
        positions.append((float(match[1]), float(match[2])))
    return positions


def _text(element: Element | None) -> str:
    return "" if element is None else (element.text or "").strip()
