"""Draw the manual's figures, except the benchmark's: `python docs/images/draw.py`. It needs the extra `plot`."""

import io
import json
from pathlib import Path

from gmpy2 import mpq
from PIL import Image

import exactl1
from exactl1.domain.bands import Bands
from exactl1.domain.cells import CellFinder
from exactl1.domain.domain import decomposition, locate
from exactl1.exact.convex import between, inner_point
from exactl1.export.composition import compose, domain_scene, outlined
from exactl1.export.figure import new_figure, render
from exactl1.export.layers import choose_layers
from exactl1.export.paper_layers import band_ends
from exactl1.export.scene import (
    BLACK,
    BLUE,
    GREY,
    SKY,
    VERMILION,
    YELLOW,
    Area,
    Decorations,
    Lines,
    Marks,
    ZOrder,
    closed,
)
from exactl1.files import write_atomically
from exactl1.geodesic.map_cache import MapCache
from exactl1.proof.claims import Claims

HERE = Path(__file__).parent
COURTYARD = exactl1.load(HERE.parent / "examples" / "courtyard.json")
HARBOUR = exactl1.load(HERE.parent / "examples" / "harbour.json")
PARK = exactl1.Domain([(0, 3), (5, 0), (12, 3), (9, 8), (2, 8)], [[(5, 1), (10, 4), (3, 7)]])


def save(name, scene, words=()):
    """Each of the words is a text and the point at its middle."""
    figure = new_figure([scene], Decorations(title=False, axes=False), side=5)
    for text, (x, y) in words:
        figure.axes[0].text(float(x), float(y), text, ha="center", va="center", size=9, zorder=ZOrder.STAR)
    write_atomically(HERE / f"{name}.svg", render(figure, "svg"))


def point(x, y):
    return exactl1.Point(mpq(x), mpq(y))


def add_chords(scene, label=None):
    scene.add("sketch", Lines(list(band_ends(Bands(decomposition(scene.domain)))), GREY, 0.7, ZOrder.MESH, label))


def trapezoids():
    scene, parts = domain_scene(COURTYARD), decomposition(COURTYARD)
    add_chords(scene, "chords")
    scene.add(
        "sketch",
        Marks([p for ring in (COURTYARD.outer, *COURTYARD.holes) for p in ring], BLACK, "circle", 5, "vertices"),
    )
    save("trapezoids", scene, [(str(t.index), inner_point(t.polygon())) for t in parts.trapezoids])


def cones():
    source = point(12, 3)
    scene = compose(COURTYARD, Claims(), choose_layers(COURTYARD, source=source))
    trapezoid = locate(COURTYARD, point(5, 12)).trapezoid
    cones = MapCache(COURTYARD).map(locate(COURTYARD, source)).cones(trapezoid)
    scene.add(
        "sketch",
        Lines(closed([trapezoid.polygon()]), VERMILION, 1.8, ZOrder.GRAPH, "a trapezoid"),
        Marks([(cone.x, cone.y) for cone in cones], VERMILION, "circle", 8, "apexes of its cones"),
    )
    save("cones", scene, [(f"w = {cone.w}", (cone.x + 2, cone.y - mpq(1, 2))) for cone in cones])


def cell():
    p, q = point("27/2", 12), point(20, 4)
    scene, parts = domain_scene(COURTYARD), decomposition(COURTYARD)
    cell = CellFinder(parts).at(locate(COURTYARD, p).trapezoid, p.x)
    strip = [
        between(parts.trapezoids[k].polygon(), cell.column.low, cell.column.high)
        for k in sorted(cell.column.trapezoids)
    ]
    portals = [portal.point for portal in cell.portals]
    add_chords(scene)
    scene.add(
        "sketch",
        Area([cell.polygon], BLUE, ZOrder.MESH, "a cell"),
        Area([cell.trapezoid.polygon()], YELLOW, label="its trapezoid"),
        Area(strip, SKY, label="its strip"),
        Marks(portals, BLACK, "square", 7, "its portals"),
        Marks([p, q], VERMILION, "circle", 8),
    )
    best = min(portals, key=lambda v: sum(exactl1.distance(COURTYARD, v, end).distance for end in (p, q)))
    path = [p, *exactl1.distance(COURTYARD, best, q).path]
    scene.add("sketch", *outlined([path], VERMILION, "a shortest path", dashed=True))
    save("cell", scene, [("p", (p.x, p.y + 1)), ("q", (q.x + 1, q.y))])


def structure():
    save("dual", compose(HARBOUR, Claims(), choose_layers(HARBOUR, "triangulation,dual")))
    save("ocean", compose(HARBOUR, Claims(), choose_layers(HARBOUR, "ocean,bays,canals")))


def park():
    """The tutorial's domain, on squared paper and then solved."""
    scene, vertices = domain_scene(PARK), [*PARK.outer, *PARK.holes[0]]
    grid = [(point(x, -1), point(x, 9)) for x in range(13)] + [(point(-1, y), point(13, y)) for y in range(9)]
    scene.add("sketch", Lines(grid, GREY, 0.2, ZOrder.MESH), Marks(vertices, BLACK, "circle", 5))
    offsets = [(0.9, 0.15), (1.3, -0.1), (-1, 0.2), (0.7, 0.2), (-0.7, 0.2), (-0.7, 0.3), (0.3, 0.5), (0.2, 0.4)]
    save("park", scene, [(str(p), (p.x + dx, p.y + dy)) for p, (dx, dy) in zip(vertices, offsets)])
    write_atomically(HERE / "park-solved.svg", render(exactl1.solve(PARK, all_centers=True).plot(), "svg"))


def save_with_palette(name, figure):
    """With a palette, the file takes a fraction of the bytes."""
    picture = Image.open(io.BytesIO(render(figure, "png")))
    picture.convert("RGB").quantize(128, dither=Image.Dither.NONE).save(HERE / f"{name}.png", optimize=True)


def example():
    save_with_palette("example", exactl1.solve(COURTYARD, all_centers=True).plot(show="distance"))


def eccentricity():
    save_with_palette("eccentricity", exactl1.envelope(COURTYARD, at_most=27).plot())


def family():
    latch = json.loads((HERE.parent / "examples" / "latch.json").read_text())
    save_with_palette("family", exactl1.family(latch["outer"], [], latch["parameter"], latch["range"]).plot())


if __name__ == "__main__":
    for draw in (trapezoids, cones, cell, structure, park, example, eccentricity, family):
        draw()
