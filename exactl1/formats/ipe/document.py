"""The structure of an Ipe drawing: its pages with their layers and views, and the objects in them."""

from dataclasses import dataclass, field
from typing import NamedTuple

from exactl1.errors import InputError, naming
from exactl1.formats.ipe.paths import IDENTITY, Matrix
from exactl1.formats.xml_events import XmlParser
from exactl1.messages import excerpt

_DEFAULT_LAYER = "alpha"
_OBJECTS = ("group", "path", "use", "image", "text")


class DrawnObject(NamedTuple):
    """A path, a symbol or an image."""

    tag: str
    line: int
    """The line of the file in which its content starts."""
    layer: str
    chain: list[dict[str, str]]
    """The attributes of the groups around it, the outermost first, and then its own."""
    fills_by_winding: bool
    content: list[str]

    @property
    def custom(self) -> str:
        """The attribute that Ipe keeps for other programs. It stays with an object that is edited or copied."""
        return self.chain[-1].get("custom", "")

    @property
    def is_filled(self) -> bool:
        return "fill" in self.chain[-1]

    @property
    def is_clipped(self) -> bool:
        return any("clip" in attributes for attributes in self.chain)

    def matrix(self, view: Matrix) -> Matrix:
        """The map from its own coordinates to those of the page, in a view that transforms its layer."""
        matrix = view
        for attributes in self.chain:
            if "matrix" in attributes:
                matrix = matrix.after(Matrix.parse(attributes["matrix"]))
            matrix = matrix.restricted_to(attributes.get("transformations", "affine"))
        return matrix


@dataclass
class Page:
    title: str
    layers: dict[str, str] = field(default_factory=dict)
    """For each name, the layer's attribute `data`, which Ipe keeps for other programs."""
    views: list[dict[str, Matrix]] = field(default_factory=list)
    """For each view, the layers that it shows, with the matrix by which it transforms each."""
    objects: list[DrawnObject] = field(default_factory=list)


class Drawing(NamedTuple):
    pages: list[Page]
    style_sheets: list[str]
    """Their names."""


def read_drawing(text: str) -> Drawing:
    walker = _Walker()
    walker.parser.feed(text, is_last=True)
    return Drawing(walker.pages, walker.style_sheets)


class _Walker:
    """Collects the pages. It passes over the paths in style sheets, which only define symbols."""

    def __init__(self) -> None:
        self.parser = XmlParser(self)
        self.pages: list[Page] = []
        self.style_sheets: list[str] = []
        self._open_tags: list[str] = []
        self._groups: list[dict[str, str]] = []
        self._layer: str | None = None
        self._fill_rule = "eofill"
        self._path: DrawnObject | None = None

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        with naming(f"line {self.parser.line}"):
            match [name for name in self._open_tags if name != "group"]:
                case []:
                    _require_ipe_7(tag, attributes.get("version", ""))
                case ["ipe"] if tag == "page":
                    self.pages.append(Page(attributes.get("title") or attributes.get("section", "")))
                    self._layer = None
                case ["ipe"] if tag == "ipestyle":
                    self.style_sheets.append(attributes.get("name", ""))
                case ["ipe", "ipestyle"] if tag == "pathstyle":
                    self._fill_rule = attributes.get("fillrule", self._fill_rule)
                case ["ipe", "page"]:
                    self._start_in_page(self.pages[-1], tag, attributes)
                case ["ipe", "page", "view"] if tag == "transform":
                    if (layer := attributes.get("layer")) in (view := self.pages[-1].views[-1]):
                        view[layer] = Matrix.parse(attributes.get("matrix", ""))
        self._open_tags.append(tag)
        if tag == "group":
            self._groups.append(attributes)

    def _start_in_page(self, page: Page, tag: str, attributes: dict[str, str]) -> None:
        if tag == "layer":
            page.layers[attributes.get("name", "")] = attributes.get("data", "")
        elif tag == "view":
            page.views.append(dict.fromkeys(attributes.get("layers", "").split(), IDENTITY))
        elif tag in _OBJECTS:
            layer = self._layer = self._layer_of(page, attributes)
            if tag not in ("group", "text"):
                by_winding = attributes.get("fillrule", self._fill_rule) == "wind"
                drawn = DrawnObject(tag, self.parser.line, layer, [*self._groups, attributes], by_winding, [])
                page.objects.append(drawn)
                self._path = drawn if tag == "path" else None

    def _layer_of(self, page: Page, attributes: dict[str, str]) -> str:
        """An object that names no layer is in that of the one before it, and all of a group is in one layer."""
        page.layers = page.layers or {_DEFAULT_LAYER: ""}
        if self._groups or "layer" not in attributes:
            return next(iter(page.layers)) if self._layer is None else self._layer
        if attributes["layer"] not in page.layers:
            raise InputError(f"the page has no layer {excerpt(attributes['layer'])}")
        return attributes["layer"]

    def data(self, text: str) -> None:
        if self._path:
            self._path.content.append(text)

    def end(self, tag: str) -> None:
        self._open_tags.pop()
        if tag == "path":
            self._path = None
        elif tag == "group":
            self._groups.pop()


def _require_ipe_7(root: str, version: str) -> None:
    if root != "ipe":
        raise InputError(f"an Ipe drawing starts with the element 'ipe', and not with {excerpt(root)}")
    if len(version) == 5 and version < "7":
        raise InputError("the drawing is in the format of Ipe 6; convert it with `ipe6upgrade`")
