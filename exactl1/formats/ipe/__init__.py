"""Drawings made in the editor Ipe, in its XML format. docs/reference/ipe.md says what is read.

`document.py` finds the pages, layers and paths, and `paths.py` the rings of a path. This file chooses among them.
`record.py` keeps a domain exact in a figure that exactl1 has drawn.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from exactl1.errors import InputError, naming
from exactl1.exact.convex import signed_area
from exactl1.formats.gis.layers import choose_layer
from exactl1.formats.holes import polygons_by_nesting
from exactl1.formats.ipe.document import DrawnObject, Page, read_drawing
from exactl1.formats.ipe.paths import IDENTITY, Matrix, subpaths
from exactl1.formats.ipe.record import DECORATION, OWNER, Record
from exactl1.formats.limits import limit_vertices
from exactl1.formats.parts import OptionalPart, RawPart, numbered_ring, parts_or_fault
from exactl1.formats.source import Source
from exactl1.messages import counted, excerpt
from exactl1.progress import notice

_NOUNS = {"use": "symbol", "image": "image"}
_LISTED = 5


class _LeftOut:
    """The objects that are not read, for the notes."""

    def __init__(self) -> None:
        self.lines: defaultdict[str, list[int]] = defaultdict(list)
        """For each kind of object, the lines of the file that have one."""
        self.ours = 0

    def note(self) -> None:
        if self.ours:
            notice(f"left out the {counted(self.ours, 'object')} that exactl1 drew on and around the domain")
        for noun, lines in self.lines.items():
            places = ", ".join(map(str, lines[:_LISTED])) + (", ..." if len(lines) > _LISTED else "")
            advice = "; a boundary must be joined into one path and closed" if noun.startswith("open") else ""
            notice(f"left out {counted(len(lines), noun)} (line {places}){advice}")


def read(source: Source) -> Iterator[OptionalPart]:
    drawing = read_drawing(source.text)
    page = _chosen_page(drawing.pages, source.option("page"))
    views = {layer: _view_matrix(page, layer) for layer in _chosen_layers(page, source.option("layer"))}
    # A path that has no record of its own, such as a new hole, is in the units of the figure on its page.
    record_in = cache(Record.parse)  # a record is as long as its domain
    holders = [*(drawn.custom for drawn in page.objects), *page.layers.values()]
    of_the_page = next(filter(None, map(record_in, holders)), None)
    if of_the_page is None and OWNER in drawing.style_sheets:
        notice("this page has no record of a domain that exactl1 drew, so its coordinates are Ipe's points")
    left_out = _LeftOut()
    for drawn in (drawn for drawn in page.objects if drawn.layer in views):
        if drawn.custom == DECORATION:
            left_out.ours += 1
        elif drawn.tag == "path":
            record = record_in(drawn.custom) or of_the_page
            yield from parts_or_fault(_polygons(drawn, views[drawn.layer], record, left_out), (drawn.layer,))
        else:
            left_out.lines[_NOUNS[drawn.tag]].append(drawn.line)
    left_out.note()


def _chosen_page(pages: list[Page], wanted: str | None) -> Page:
    """The page with this number, or else with this title. If none is wanted, there must be only one."""
    numbers = [str(number) for number in range(1, len(pages) + 1)]
    if not pages:
        raise InputError("the drawing has no page")
    if wanted in numbers:
        return pages[int(wanted) - 1]
    fitting = [page for page in pages if wanted in (None, page.title)]
    if len(fitting) == 1:
        return fitting[0]
    cause = f"the drawing has {len(pages)} pages"
    if wanted is not None:
        cause = f"the drawing has {counted(len(fitting), 'page')} with the number or title {excerpt(wanted)}"
    choices = (f"{number} ({excerpt(page.title)})" if page.title else number for number, page in zip(numbers, pages))
    raise InputError(f"{cause}; choose with --page among {', '.join(choices)}")


def _chosen_layers(page: Page, wanted: str | None) -> list[str]:
    """The layers that are wanted. By default they are those that a view shows."""
    names = list(page.layers)
    if wanted is not None:
        return [names[choose_layer(names, name)] for name in ([wanted] if wanted in names else wanted.split(","))]
    shown = [name for name in names if not page.views or any(name in view for view in page.views)]
    paths = (drawn for drawn in page.objects if drawn.tag == "path" and drawn.custom != DECORATION)
    if hidden := dict.fromkeys(path.layer for path in paths if path.layer not in shown):
        notice(f"left out {counted(len(hidden), 'hidden layer')}: {', '.join(map(excerpt, hidden))}; see --layer")
    return shown


def _view_matrix(page: Page, layer: str) -> Matrix:
    """The matrix by which the views transform a layer, if they agree."""
    matrices = {view[layer] for view in page.views if layer in view}
    if len(matrices) > 1:
        notice(f"the views transform the layer {excerpt(layer)} in different ways, so it is read as it is stored")
    return matrices.pop() if len(matrices) == 1 else IDENTITY


def _polygons(path: DrawnObject, view: Matrix, record: Record | None, left_out: _LeftOut) -> Iterator[RawPart]:
    """The polygons that the closed subpaths bound by the even-odd rule. The open ones go into `left_out`."""
    rings = []
    for subpath in subpaths("".join(path.content), path.line):
        if not subpath.is_closed(is_filled=path.is_filled):
            left_out.lines[f"open {subpath.curve.name if subpath.curve else 'polyline'}"].append(path.line)
        elif curve := subpath.curve:
            raise InputError(
                f"line {curve.line}: the path has a curve, the {curve.name} of the operator {curve.operator!r}; only "
                "straight edges are read, so redraw it as a polygon"
            )
        else:
            rings.append(subpath.points)
    if not rings:
        return
    place = f"the path in line {path.line}"
    with naming(place):
        if path.is_clipped:
            raise InputError("it lies in a group with a clipping path, which is not applied; remove the clipping")
        limit_vertices(sum(map(len, rings)))
        matrix = path.matrix(view)
        exact = record.restored(rings, matrix, place) if record else [list(map(matrix.apply, ring)) for ring in rings]
    # As text, the coordinates are held to the limits of any number in a file.
    parts = polygons_by_nesting([numbered_ring([str(value) for p in ring for value in p], place) for ring in exact])
    if path.is_filled and path.fills_by_winding and any(map(_has_filled_hole, parts)):
        raise InputError(
            f"{place} is filled by the winding rule, which fills a ring that the even-odd rule takes as a hole; "
            "change its fill rule, or reverse or remove that ring"
        )
    yield from parts


def _has_filled_hole(part: RawPart) -> bool:
    """Whether a hole runs the same way round as the outer ring."""
    outer, *holes = map(signed_area, part.points())
    return any(outer * hole > 0 for hole in holes)
