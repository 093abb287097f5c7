"""Draw the manual's figures, but for that of the benchmark: `python docs/images/draw.py`. It needs the extra `plot`."""

import io
from pathlib import Path

from gmpy2 import mpq
from PIL import Image

import exactl1
from exactl1.domain.cells import CellFinder
from exactl1.domain.domain import decomposition, locate
from exactl1.drawable import Extras
from exactl1.exact.convex import between, inner_point
from exactl1.export.compose import add_path, compose, ground
from exactl1.export.contents import read_contents
from exactl1.export.figure import new_figure, render
from exactl1.export.layers import chord_segments
from exactl1.export.scene import (
    BLUE,
    GREY,
    INK,
    SKY,
    VERMILION,
    YELLOW,
    Area,
    Level,
    Lines,
    Marks,
    closed,
)
from exactl1.files import write_atomically
from exactl1.geodesic.atlas import Atlas
from exactl1.proof.claims import Claims

HERE = Path(__file__).parent
COURTYARD = exactl1.load(HERE.parent / "examples" / "courtyard.json")
HARBOUR = exactl1.load(HERE.parent / "examples" / "harbour.json")


def save(name, scene, words=()):
    """Each of the words is a text and the point at its middle."""
    figure = new_figure([scene], Extras(title=False, axes=False), side=5)
    for text, (x, y) in words:
        figure.axes[0].text(float(x), float(y), text, ha="center", va="center", size=9, zorder=Level.STAR)
    write_atomically(HERE / f"{name}.svg", render(figure, "svg"))


def point(x, y):
    return exactl1.Point(mpq(x), mpq(y))


def add_chords(scene, label=None):
    scene.add(Lines(list(chord_segments(decomposition(scene.domain))), GREY, 0.7, Level.MESH, label))


def trapezoids():
    scene, parts = ground(COURTYARD), decomposition(COURTYARD)
    add_chords(scene, "chords")
    scene.add(Marks([p for ring in (COURTYARD.outer, *COURTYARD.holes) for p in ring], INK, "circle", 5, "vertices"))
    save("trapezoids", scene, [(str(t.index), inner_point(t.polygon())) for t in parts.trapezoids])


def cones():
    source = point(12, 3)
    scene = compose(COURTYARD, Claims(), read_contents(COURTYARD, source=source))
    trapezoid = locate(COURTYARD, point(5, 12)).trapezoid
    cones = Atlas(COURTYARD).map(locate(COURTYARD, source)).cones(trapezoid)
    scene.add(
        Lines(closed([trapezoid.polygon()]), VERMILION, 1.8, Level.GRAPH, "a trapezoid"),
        Marks([(cone.x, cone.y) for cone in cones], VERMILION, "circle", 8, "apexes of its cones"),
    )
    save("cones", scene, [(f"w = {cone.w}", (cone.x + 2, cone.y - mpq(1, 2))) for cone in cones])


def cell():
    p, q = point("27/2", 12), point(20, 4)
    scene, parts = ground(COURTYARD), decomposition(COURTYARD)
    cell = CellFinder(parts).at(locate(COURTYARD, p).trapezoid, p.x)
    strip = [between(parts.trapezoids[k].polygon(), cell.x0, cell.x1) for k in sorted(cell.strip)]
    portals = [portal.point for portal in cell.portals()]
    add_chords(scene)
    scene.add(
        Area([cell.polygon], BLUE, Level.MESH, "a cell"),
        Area([cell.trapezoid.polygon()], YELLOW, label="its trapezoid"),
        Area(strip, SKY, label="its strip"),
        Marks(portals, INK, "square", 7, "its portals"),
        Marks([p, q], VERMILION, "circle", 8),
    )
    best = min(portals, key=lambda v: sum(exactl1.distance(COURTYARD, v, end).distance for end in (p, q)))
    add_path(scene, [p, *exactl1.distance(COURTYARD, best, q).path], VERMILION, "a shortest path", dashed=True)
    save("cell", scene, [("p", (p.x, p.y + 1)), ("q", (q.x + 1, q.y))])


def structure():
    save("dual", compose(HARBOUR, Claims(), read_contents(HARBOUR, "triangulation,dual")))
    save("ocean", compose(HARBOUR, Claims(), read_contents(HARBOUR, "ocean,bays,canals")))


def example():
    """With a palette, the file takes a fraction of the bytes."""
    picture = Image.open(io.BytesIO(render(exactl1.solve(COURTYARD, all_centers=True).plot(show="distance"), "png")))
    picture.convert("RGB").quantize(128, dither=Image.Dither.NONE).save(HERE / "example.png", optimize=True)


if __name__ == "__main__":
    for draw in (trapezoids, cones, cell, structure, example):
        draw()
