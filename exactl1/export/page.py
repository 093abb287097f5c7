"""Writing a scene, with its theorem and its proof, as one web page that needs no other file and no network.

The folder `web` has the page's frame, its style and its script. The script only draws what it is given here, as exact
numbers. The page's security policy allows that script and that style, and nothing else.
"""

import json
from base64 import b64encode
from collections.abc import Hashable, Iterable, Iterator, Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template
from typing import Any, Generic, TypeVar

from gmpy2 import mpq

from exactl1.domain.domain import bounding_box
from exactl1.exact.convex import Box
from exactl1.exact.number import decimal
from exactl1.exact.piecewise import Face, tiles_of
from exactl1.exact.point import XY
from exactl1.export.frame import round_step, steps_to_reach
from exactl1.export.narration import Step
from exactl1.export.scene import (
    DASHES,
    DOMAIN,
    SYMBOL_CORNERS,
    Area,
    Caption,
    ColourBar,
    Decorations,
    Item,
    Lines,
    Marks,
    Scene,
    ZOrder,
    polylines_of,
    stacked,
)
from exactl1.export.theorem import explanation, linear_formula
from exactl1.export.typeset import as_html, as_unicode
from exactl1.proof.certificate import Certificate
from exactl1.version import __version__

_SCRIPTS = ("rational.js", "camera.js", "painter.js", "eccentricity.js", "stage.js", "main.js")
_SLIDER_STEPS = 200

_Entry = TypeVar("_Entry", bound=Hashable)


def page(scene: Scene, decorations: Decorations, certificate: Certificate | None, close_up: Box | None = None) -> str:
    """Return the text of the file. It says that the certificate is checked, so the caller must have seen to that."""
    data = _Data()
    theorem = proof = ""
    if certificate is not None:
        statement, steps = explanation(certificate)
        theorem = _section("theorem", "Theorem", map(_paragraph, statement))
        advice = "" if scene.is_diagram else '<p class="remark">Choose a step to see it in the picture.</p>'
        proof = _section("proof", "Outline of the proof", [advice, *_steps(steps, data)])
    contents = data.contents(scene, decorations, close_up)
    style, script = _asset("page.css"), '"use strict";\n\n' + "\n".join(map(_asset, _SCRIPTS))
    title = scene.title or "A polygonal domain"
    return Template(_asset("page.html")).substitute(
        policy=f"default-src 'none'; style-src {_digest(style)}; script-src {_digest(script)}",
        version=__version__,
        plain_title=escape(as_unicode(title)),
        heading=f"<h1>{as_html(title)}</h1>" if decorations.title else "",
        theorem=theorem,
        notes="".join(map(_paragraph, scene.notes)) if decorations.legend else "",
        proof=proof,
        data=json.dumps(contents, separators=(",", ":")).replace("<", r"\u003c"),  # so no text can end the element
        style=style,
        script=script,
    )


def _asset(name: str) -> str:
    return files("exactl1.export").joinpath("web", name).read_text("utf-8")


def _digest(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"


def _section(name: str, heading: str, content: Iterable[str]) -> str:
    return "\n".join([f'<section id="{name}">', f"<h2>{heading}</h2>", *content, "</section>"])


def _paragraph(text: str) -> str:
    return f"<p>{as_html(text)}</p>"


def _steps(steps: Iterable[Step], data: "_Data") -> Iterator[str]:
    """Yield a choice for each step that shows something. The steps that one sums up are folded away below it."""
    for step in steps:
        if step.shown:
            button = f'<input type="radio" name="step" value="{data.add_step(step)}" autocomplete="off">'
            yield f'<label class="step">{button}<span>{as_html(step.text)}</span></label>'
        else:
            yield _paragraph(step.text)
        if details := list(_steps(step.details, data)):
            yield "\n".join([f"<details><summary>All {len(details):,}, one by one</summary>", *details, "</details>"])


class _Table(Generic[_Entry]):
    """A list that has each entry only once."""

    def __init__(self) -> None:
        self.positions: dict[_Entry, int] = {}

    def __call__(self, entry: _Entry) -> int:
        """Return the position of the entry, which is added if it is new."""
        return self.positions.setdefault(entry, len(self.positions))


class _Data:
    """What the script gets. Most steps of a proof show the same pieces again, so all geometry goes into tables."""

    def __init__(self) -> None:
        self._number: _Table[mpq] = _Table()
        self._point: _Table[XY] = _Table()
        self._chain: _Table[tuple[int, ...]] = _Table()
        self._chain_list: _Table[tuple[int, ...]] = _Table()
        self._style: _Table[Item] = _Table()
        self._steps: list[dict[str, Any]] = []

    def add_step(self, step: Step) -> int:
        """Add the picture of a step, and return its number."""
        items = [each for each in step.shown if not isinstance(each, Caption)]
        self._steps.append(self._picture(items, [each for each in step.shown if isinstance(each, Caption)]))
        return len(self._steps) - 1

    def contents(self, scene: Scene, decorations: Decorations, close_up: Box | None) -> dict[str, Any]:
        box = bounding_box(scene.domain)
        legend = [self._style(_without_geometry(item)) for item in scene.items if item.label]
        contents = {
            "scene": self._picture(scene.items, scene.captions),
            "legend": legend,
            "steps": self._steps,
            "layers": [{"name": name, "isUncertified": name in scene.uncertified} for name in scene.layers()],
            "domainLayer": DOMAIN,
            "boundaryZorder": ZOrder.BOUNDARY,
            "colourBar": scene.colour_bar and _colour_bar(scene.colour_bar),
            "function": self._function(scene.faces, scene.colour_bar.layer)
            if scene.faces and scene.colour_bar
            else None,
            "box": self._box(_with_room_for_captions(box) if scene.is_diagram else box),
            "closeUp": close_up and self._box(close_up),
            "isDiagram": scene.is_diagram,
            "hasLegend": decorations.legend,
            "hasScale": decorations.axes,
        }
        points = [(self._number(x), self._number(y)) for x, y in self._point.positions]
        return contents | {
            "styles": list(map(_style, self._style.positions)),
            "chainLists": list(self._chain_list.positions),
            "chains": list(self._chain.positions),
            "points": points,
            "numbers": list(map(str, self._number.positions)),
        }

    def _picture(self, items: Iterable[Item], captions: Sequence[Caption]) -> dict[str, Any]:
        return {"items": list(map(self._item, stacked(items))), "captions": list(map(self._caption, captions))}

    def _item(self, item: Item) -> tuple[int, int]:
        chains = tuple(map(self._polyline, polylines_of(item)))
        return self._style(_without_geometry(item)), self._chain_list(chains)

    def _polyline(self, points: Iterable[XY]) -> int:
        return self._chain(tuple(map(self._point, points)))

    def _box(self, box: Box) -> int:
        return self._polyline([(box.x0, box.y0), (box.x1, box.y1)])

    def _caption(self, caption: Caption) -> dict[str, Any]:
        return {
            "point": self._point(caption.point),
            "text": as_unicode(caption.text),
            "side": caption.side,
            "offset": caption.offset,
            "layer": caption.layer,
            "isLarge": caption.is_large,
        }

    def _function(self, faces: Sequence[Face], layer: str) -> dict[str, Any]:
        return {
            "layer": layer,
            "faces": list(map(self._face, faces)),
            "levels": list(map(self._number, _levels(faces))),
        }

    def _face(self, face: Face) -> dict[str, Any]:
        return {
            "formula": as_unicode(f"${linear_formula(face.function)}$"),
            "coefficients": list(map(self._number, face.function)),
            "pieces": [self._polyline(piece) for piece in face.pieces if len(piece) > 2],
        }


def _without_geometry(item: Item) -> Item:
    if isinstance(item, Area):
        return item._replace(rings=())
    return item._replace(polylines=()) if isinstance(item, Lines) else item._replace(points=())


def _style(item: Item) -> dict[str, Any]:
    label = item.label and as_unicode(item.label)
    style = {"layer": item.layer, "label": label, "colour": item.colour, "zorder": item.zorder}
    if isinstance(item, Area):
        return style | {"kind": "area", "opacity": item.opacity}
    if isinstance(item, Marks):
        symbol = {"corners": SYMBOL_CORNERS[item.symbol], "size": item.size, "edgeWidth": item.edge_width}
        return style | {"kind": "marks"} | symbol
    return style | {"kind": "lines", "width": item.width, "dashes": DASHES if item.dashed else ()}


def _colour_bar(bar: ColourBar) -> dict[str, Any]:
    low, high = decimal(bar.low), decimal(bar.value(len(bar.colours)))
    return {"layer": bar.layer, "label": bar.label, "low": low, "high": high, "colours": bar.colours}


def _levels(faces: Sequence[Face]) -> list[mpq]:
    """Return the stops of the slider: the least and the greatest value of the function, and round ones between."""
    values = [function.at(p) for function, polygon in tiles_of(faces) for p in polygon]
    low, high = min(values), max(values)
    if low == high:
        return [low]
    step = round_step(high - low, _SLIDER_STEPS)
    return sorted({low, *(k * step for k in range(steps_to_reach(low, step), steps_to_reach(high, step))), high})


def _with_room_for_captions(box: Box) -> Box:
    return box._replace(x0=box.x0 - (box.x1 - box.x0) / 20)
