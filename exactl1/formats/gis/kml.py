"""KML and KMZ, one placemark at a time. GDAL is given only the polygons: no link, style or entity."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from exactl1.errors import InputError
from exactl1.exact.number import excerpt, is_numeral
from exactl1.formats.detect import is_zip
from exactl1.formats.gis import archive, gdal
from exactl1.formats.limits import MAX_BYTES, MAX_NESTING
from exactl1.formats.parts import Found, RawPart, Units, names_among
from exactl1.formats.source import Source, text_blocks
from exactl1.progress import notice

_FOLDERS = ("Folder", "Document")


class _Item(NamedTuple):
    """A placemark, a link, or the name of a folder."""

    element: Element
    folders: tuple[int, ...]
    """The numbers of those around it, the innermost last."""


class _TooDeep(Exception):
    """It holds the tag of the elements that are nested too deeply."""


def read(source: Source) -> Iterator[Found]:
    items = _items(source)
    if (wanted := source.setting("layer")) is not None:
        named = [item for item in _items(source) if item.element.tag == "name" and _text(item.element)]
        folder = named[gdal.choose_layer([_text(item.element) for item in named], wanted)].folders[-1]
        items = (item for item in items if folder in item.folders)
    for chunk in gdal.chunks(_entries(item.element for item in items)):
        yield from gdal.rewritten(chunk, ".kml", _layer)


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
    """Builds the elements of items only, and without their prefixes, which many files forget to declare."""

    def __init__(self, folder_numbers: Iterator[int]) -> None:
        self._folder_numbers = folder_numbers
        self._folders: tuple[int, ...] = ()
        self._open_tags: list[str] = []
        self._nesting: Counter[str] = Counter()
        self._builder: TreeBuilder | None = None
        self._item_depth = 0
        self._finished: list[_Item] = []

    def items(self, blocks: Iterable[str]) -> Iterator[_Item]:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler, parser.EntityDeclHandler = self._data, _refuse_entity
        parser.specified_attributes = True  # a long default from a DTD would be copied into every element
        try:
            for block in blocks:
                parser.Parse(re.sub(r"\A(\s*+)<\?xml\s[^>]*+>", r"\1", block))  # the text is decoded already
                yield from self._finished
                self._finished.clear()
            parser.Parse("", True)
        except expat.ExpatError as error:
            raise InputError(f"line {error.lineno}: broken XML: {expat.ErrorString(error.code)}") from None
        except _TooDeep as error:
            cause = f"elements {excerpt(str(error))} are nested deeper than the limit of {MAX_NESTING}"
            raise InputError(f"line {parser.CurrentLineNumber}: {cause}") from None
        yield from self._finished

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        names_folder = tag == "name" and bool(self._open_tags) and self._open_tags[-1] in _FOLDERS
        if self._builder is None and (tag in ("Placemark", "NetworkLink") or names_folder):
            self._builder, self._item_depth = TreeBuilder(), len(self._open_tags)
        self._open_tags.append(tag)
        self._nesting[tag] += 1
        if self._nesting[tag] > MAX_NESTING:
            raise _TooDeep(tag)
        if self._builder:
            self._builder.start(tag, attributes)
        elif tag in _FOLDERS:
            self._folders += (next(self._folder_numbers),)

    def _data(self, text: str) -> None:
        if self._builder:
            self._builder.data(text)

    def _end(self, _: str) -> None:
        tag = self._open_tags.pop()
        self._nesting[tag] -= 1
        if self._builder:
            element = self._builder.end(tag)
            if len(self._open_tags) == self._item_depth:
                self._finished.append(_Item(element, self._folders))
                self._builder = None
        elif tag in _FOLDERS:
            self._folders = self._folders[:-1]


def _refuse_entity(*_: object) -> None:
    raise InputError("the XML declares an entity, which KML has no use for")


def _entries(elements: Iterable[Element]) -> Iterator[gdal.BareFeature | Found]:
    placemarks, has_links = 0, False
    for element in elements:
        has_links |= element.tag == "NetworkLink"
        if element.tag == "Placemark":
            placemarks += 1
            yield from (None for inner in element.iter() if inner.tag in ("Point", "LineString"))
            if element.find(".//Polygon") is not None:
                yield _feature(element, f"placemark {placemarks}")
            elif element.find(".//LinearRing") is not None:
                yield None
    if has_links:
        notice("links to other files or addresses are not followed")


def _feature(placemark: Element, place: str) -> gdal.BareFeature | RawPart:
    """GIS programs write the attributes of a feature as data."""
    attributes = [("name", _text(placemark.find("name")))]
    attributes += [(data.get("name", ""), _text(data)) for data in placemark.iter("SimpleData")]
    attributes += [(data.get("name", ""), _text(data.find("value"))) for data in placemark.iter("Data")]
    names = names_among(attributes)
    try:
        return gdal.BareFeature("".join(map(_polygon, placemark.iter("Polygon"))), place, names, Units.DEGREES)
    except InputError as error:
        return RawPart([], names, fault=f"{place}: {error}")


def _text(element: Element | None) -> str:
    return "" if element is None else (element.text or "").strip()


def _polygon(polygon: Element) -> str:
    """GDAL would keep one ring of a boundary that has several, and stop at a bad coordinate, both without a word."""
    if len(polygon.findall("outerBoundaryIs//coordinates")) != 1:
        raise InputError("a polygon needs exactly one outer boundary")
    boundaries = [
        f"<{side}><LinearRing><coordinates>{_checked(_text(coordinates))}</coordinates></LinearRing></{side}>"
        for side in ("outerBoundaryIs", "innerBoundaryIs")
        for coordinates in polygon.findall(f"{side}//coordinates")
    ]
    return f"<Polygon>{''.join(boundaries)}</Polygon>"


def _checked(coordinates: str) -> str:
    tight = " ".join(coordinates.split()).replace(" ,", ",").replace(", ", ",")
    points = [point.split(",") for point in tight.split()]
    for numbers in points:
        if len(numbers) not in (2, 3) or not all(is_numeral(n) and n.isascii() and "/" not in n for n in numbers):
            raise InputError(
                f"expected longitude,latitude or longitude,latitude,height, found {excerpt(','.join(numbers))}"
            )
    return " ".join(f"{x},{y}" for x, y, *_ in points)


def _layer(shapes: list[str]) -> str:
    placemarks = "".join(f"<Placemark><MultiGeometry>{polygons}</MultiGeometry></Placemark>" for polygons in shapes)
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{placemarks}</Document></kml>'
