"""Drawings of the editor Ipe, in its XML format. docs/reference/ipe.md says what is read.

`document.py` finds the pages, layers and paths, and `paths.py` the rings of a path. This file chooses among them.
`record.py` keeps a domain exact in a figure that exactl1 has drawn.
"""

from collections import Counter
from collections.abc import Iterator

from exactl1.errors import InputError, naming
from exactl1.exact.convex import signed_area
from exactl1.formats.gis.layers import choose_layer
from exactl1.formats.holes import polygons_by_nesting
from exactl1.formats.ipe.document import DrawnObject, Page, read_pages
from exactl1.formats.ipe.paths import IDENTITY, Matrix, subpaths
from exactl1.formats.ipe.record import Record
from exactl1.formats.limits import limit_vertices
from exactl1.formats.parts import OptionalPart, RawPart, numbered_ring, parts_or_fault
from exactl1.formats.source import Source
from exactl1.messages import counted, excerpt
from exactl1.progress import notice

_NOUNS = {"use": "mark or other symbol", "image": "image"}


def read(source: Source) -> Iterator[OptionalPart]:
    page = _chosen_page(read_pages(source.text), source.option("page"))
    with naming("the record of the exact domain"):
        record = next(filter(None, map(Record.parse, page.layers.values())), None)
    layers = _chosen_layers(page, source.option("layer"), is_our_figure=record is not None)
    views = {layer: _view_matrix(page, layer) for layer in layers}
    left_out: Counter[str] = Counter()
    for drawn in page.objects:
        if drawn.layer not in views:
            continue
        if drawn.tag == "path":
            yield from parts_or_fault(_polygons(drawn, views[drawn.layer], record, left_out), (drawn.layer,))
        else:
            left_out[_NOUNS[drawn.tag]] += 1
    if left_out:
        notice(f"left out {', '.join(counted(count, noun) for noun, count in left_out.items())}")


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


def _chosen_layers(page: Page, wanted: str | None, *, is_our_figure: bool) -> list[str]:
    """The layers that are wanted. By default they are those that a view shows, or the domain's in our own figure."""
    names = list(page.layers)
    if wanted is not None:
        return [names[choose_layer(names, name)] for name in ([wanted] if wanted in names else wanted.split(","))]
    if is_our_figure:
        chosen = [name for name, data in page.layers.items() if Record.is_in(data)]
        reason = "exactl1 drew this figure, so only its domain is read"
    else:
        chosen = [name for name in names if not page.views or any(name in view for view in page.views)]
        reason = "only what a view shows is read"
    others = dict.fromkeys(drawn.layer for drawn in page.objects if drawn.tag == "path" and drawn.layer not in chosen)
    if others:
        notice(f"{reason}; left out {counted(len(others), 'layer')}: {', '.join(map(excerpt, others))}; see --layer")
    return chosen


def _view_matrix(page: Page, layer: str) -> Matrix:
    """The matrix by which the views transform a layer, if they agree."""
    matrices = {view[layer] for view in page.views if layer in view}
    if len(matrices) > 1:
        notice(f"the views transform the layer {excerpt(layer)} in different ways, so it is read as it is stored")
    return matrices.pop() if len(matrices) == 1 else IDENTITY


def _polygons(path: DrawnObject, view: Matrix, record: Record | None, left_out: Counter[str]) -> Iterator[RawPart]:
    """The polygons that the closed subpaths bound by the even-odd rule. The open ones are counted in `left_out`."""
    rings = []
    for subpath in subpaths("".join(path.content), path.line):
        if not subpath.is_closed(is_filled=path.is_filled):
            left_out[f"open {subpath.curve.name if subpath.curve else 'polyline'}"] += 1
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
