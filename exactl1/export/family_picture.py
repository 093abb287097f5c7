"""The picture of a family: the graphs of its diameter and radius, and below them one member from each stretch.

It is one scene on a blank canvas, so that every kind of output draws it. Lengths here are in the canvas's units.
"""

import os
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

import sympy
from gmpy2 import mpq

from exactl1.domain.domain import Domain, bounding_box
from exactl1.exact.convex import ZERO, Box
from exactl1.exact.number import decimal
from exactl1.exact.point import XY
from exactl1.export.composition import compose
from exactl1.export.frame import Axis
from exactl1.export.layers import LayerChoice
from exactl1.export.notation import Notation
from exactl1.export.picture import draw_scene
from exactl1.export.scene import (
    BELOW,
    BLACK,
    BLUE,
    GREY,
    LEFT,
    VERMILION,
    WHITE,
    Area,
    Caption,
    Decorations,
    Item,
    Lines,
    Marks,
    Scene,
    ZOrder,
    is_short,
)
from exactl1.parametric.claims import FamilyClaims
from exactl1.parametric.ends import approximate, in_order, inner_bounds, simple_between
from exactl1.parametric.formulas import Formulas, Stretch
from exactl1.parametric.functions import polynomial_at, value_at
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import embedded_domain, read_claims

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_WIDTH, _HEIGHT = 120, 60
"""Of the graph, whose lower left corner is the origin."""
_TICK, _BELOW_GRAPH = 1, 12
_IN_A_ROW, _CELL, _MEMBER = 4, 30, 24
"""The members stand in rows of square cells, and each is scaled to fit in a smaller square."""
_CAPTION = 5
_SMALLER = 0.5
"""The factor for the widths and sizes in the picture of a member."""
_SEGMENTS = 40
"""Of the polyline for one formula."""
_COLOURS = {"diameter": VERMILION, "radius": BLUE}

_Placing = Callable[[XY], XY]


def draw_family(
    certificate: Certificate, decorations: Decorations, path: str | os.PathLike[str] | None, ax: "Axes | None" = None
) -> "Figure | None":
    """Draw a family's claims, and save the picture if there is a path. Return its figure, if it has one."""
    scene = family_scene(FamilyClaims(certificate), with_axes=decorations.axes)
    return draw_scene(scene, decorations._replace(axes=False), path, ax, certificate)


def family_scene(claims: FamilyClaims, *, with_axes: bool) -> Scene:
    samples = list(_samples(claims))
    rows = -(-len(samples) // _IN_A_ROW)
    bottom = -_BELOW_GRAPH - rows * (_CELL + _CAPTION)
    canvas = Domain([(0, bottom), (_WIDTH, bottom), (_WIDTH, _HEIGHT), (0, _HEIGHT)])
    title = f"$L_1$ geodesic {' and '.join(claims.formulas)}"
    scene = Scene(canvas, title, enlargement=max(1, (_HEIGHT - bottom) / _WIDTH), is_diagram=True)
    notation = Notation(claims, latex=True)
    _add_graph(scene, claims, samples, notation.parameter if with_axes else None)
    _add_members(scene, claims, samples, notation.parameter)
    return scene


def _samples(claims: FamilyClaims) -> Iterator[mpq]:
    """A value from each stretch on which neither formula changes, and each rational value at which one jumps."""
    stretches = [stretch for formulas in claims.formulas.values() for stretch in formulas.stretches()]
    jumps = {start for start, end, _ in stretches if start == end}
    starts = {start for start, _, _ in stretches}
    for start, end in pairwise([*in_order(starts), claims.family.high]):
        if start in jumps:
            yield approximate(start)
        yield simple_between(start, end)


def _add_graph(scene: Scene, claims: FamilyClaims, samples: list[mpq], parameter: str | None) -> None:
    """Without a name for the parameter, the axes are left out."""
    curves = {name: list(map(_curve, formulas.intervals)) for name, formulas in claims.formulas.items()}
    highest = max(value for polylines in curves.values() for polyline in polylines for _, value in polyline)
    across, up = Axis("", ZERO, claims.family.low, claims.family.high), Axis("", ZERO, ZERO, highest * mpq(11, 10))

    def placed(p: XY) -> XY:
        return (p[0] - across.low) * _WIDTH / across.span, p[1] * _HEIGHT / up.span

    for name, formulas in claims.formulas.items():
        polylines = [list(map(placed, polyline)) for polyline in curves[name]]
        scene.add(name, Lines(polylines, _COLOURS[name], 2, ZOrder.PATHS, name))
        breaks = [[(x, ZERO), (x, y)] for (x, y), *_ in polylines[1:]]
        scene.add(name, Lines(breaks, GREY, 0.6, ZOrder.MESH, dashed=True))
        scene.add(name, *_jump_marks(formulas, _COLOURS[name], placed))
    scene.add("members", Marks([placed((value, ZERO)) for value in samples], BLACK, "triangle", 7, "members shown"))
    scene.notes += [f"the {name} grows without bound" for name, f in claims.formulas.items() if sympy.oo in f.limits()]
    if parameter is not None:
        _add_axes(scene, across, up, placed, parameter)


def _curve(interval: Stretch) -> list[XY]:
    """Points of the graph of one formula. Before a pole, which only an end can be, it stops a little short."""
    start, end = inner_bounds(interval.start, interval.end, share=mpq(999, 1000))
    formula = interval.formula
    margin = (end - start) / 10
    start += ZERO if polynomial_at(formula.denom, start) else margin
    end -= ZERO if polynomial_at(formula.denom, end) else margin
    values = (start + (end - start) * k / _SEGMENTS for k in range(_SEGMENTS + 1))
    return [(value, value_at(formula, value)) for value in values]


def _jump_marks(formulas: Formulas, colour: str, placed: _Placing) -> list[Marks]:
    """An empty circle for each limit at a jump, and a full one for the value."""
    limits = []
    for before, after in pairwise(formulas.intervals):
        if after.start in formulas.jumps:
            limits += [placed(_curve(before)[-1]), placed(_curve(after)[0])]
    points = (stretch for stretch in formulas.stretches() if stretch.start == stretch.end)
    values = [placed((approximate(start), value_at(formula, ZERO))) for start, _, formula in points]
    return [Marks(limits, colour, "circle", 8), Marks(limits, WHITE, "circle", 4), Marks(values, colour, "circle", 8)]


def _add_axes(scene: Scene, across: Axis, up: Axis, placed: _Placing, parameter: str) -> None:
    lines: list[list[XY]] = [[(ZERO, mpq(_HEIGHT)), (ZERO, ZERO), (mpq(_WIDTH), ZERO)]]
    for tick in across.ticks(8):
        x, y = placed((tick, ZERO))
        lines.append([(x, y), (x, y - _TICK)])
        scene.captions.append(Caption((x, y - 2 * _TICK), f"${decimal(tick)}$", BELOW, "axes"))
    for tick in up.ticks(6):
        x, y = placed((across.low, tick))
        lines.append([(x, y), (x - _TICK, y)])
        scene.captions.append(Caption((x - 2 * _TICK, y), f"${decimal(tick)}$", LEFT, "axes"))
    scene.captions.append(Caption((mpq(_WIDTH, 2), mpq(-_BELOW_GRAPH, 2)), f"${parameter}$", BELOW, "axes"))
    scene.add("axes", Lines(lines, BLACK, 0.6, ZOrder.BOUNDARY))


def _add_members(scene: Scene, claims: FamilyClaims, samples: list[mpq], parameter: str) -> None:
    """All members have the same scale. Each shows the points and paths of its own proof."""
    instances = list(map(claims.instance, samples))
    members = [compose(embedded_domain(each), read_claims(each), LayerChoice(frozenset())) for each in instances]
    boxes = [bounding_box(each.domain) for each in members]
    scale = _MEMBER / max(max(x1 - x0, y1 - y0) for x0, x1, y0, y1 in boxes)
    for k, (value, member, box) in enumerate(zip(samples, members, boxes)):
        row, column = divmod(k, _IN_A_ROW)
        in_this_row = min(_IN_A_ROW, len(samples) - row * _IN_A_ROW)
        x = mpq(_WIDTH + (2 * column + 1 - in_this_row) * _CELL, 2)
        y = -_BELOW_GRAPH - row * (_CELL + _CAPTION) - mpq(_CELL, 2)
        placed = partial(_moved, box, scale, (x, y))
        scene.add("members", *(_shrunk(item, placed) for item in member.items))
        relation = f"= {value}" if is_short(value) else rf"\approx {decimal(value, 8)}"
        scene.captions.append(Caption((x, y - mpq(_CELL, 2)), f"${parameter} {relation}$", BELOW, "members"))


def _moved(box: Box, scale: mpq, middle: XY, p: XY) -> XY:
    """Where a point goes if the box is scaled, and its middle is put at the given one."""
    x0, x1, y0, y1 = box
    return middle[0] + scale * (p[0] - (x0 + x1) / 2), middle[1] + scale * (p[1] - (y0 + y1) / 2)


def _shrunk(item: Item, placed: _Placing) -> Item:
    if isinstance(item, Marks):
        return item._replace(points=list(map(placed, item.points)), size=item.size * _SMALLER)
    if isinstance(item, Area):
        return item._replace(rings=[list(map(placed, ring)) for ring in item.rings])
    polylines = [list(map(placed, polyline)) for polyline in item.polylines]
    return item._replace(polylines=polylines, width=item.width * _SMALLER)
