"""Pictures, judged by their artists and their pixels."""

import matplotlib
import numpy as np
import pytest
from gmpy2 import mpq
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.path import Path

from exactl1 import Domain, InputError, diameter, solve
from exactl1.export import picture
from tests.shapes import random_domain

OUTER, HOLE = [(0, 0), (4, 0), (4, 4), (0, 4)], [(1, 1), (3, 1), (3, 3), (1, 3)]


@pytest.fixture(scope="module")
def ring():
    return solve(Domain(OUTER, [HOLE]))


def labels(figure):
    return [text.get_text() for text in figure.axes[0].get_legend().get_texts()]


def colours(figure, points):
    (canvas := FigureCanvasAgg(figure)).draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    return [tuple(pixels[int(y), int(x), :3]) for x, y in figure.axes[0].transData.transform(points)]


def area(path):
    rings = np.split(path.vertices, np.flatnonzero(path.codes == Path.MOVETO)[1:])
    return sum(r[:-1, 0] @ r[1:, 1] - r[1:, 0] @ r[:-1, 1] for r in rings) / 2


def test_the_witnesses_are_where_the_result_says(ring):
    lines = {line.get_label(): line.get_xydata().tolist() for line in ring.plot().axes[0].lines}
    for label, points in [
        ("farthest pair", ring.pair),
        ("shortest path of the pair", ring.pair_path),
        ("center", [ring.center]),
        ("farthest from the center", [ring.farthest]),
        ("shortest path from the center", ring.center_path),
    ]:
        assert lines[label] == [[float(x), float(y)] for x, y in points]


@pytest.mark.parametrize(
    ("scale", "shift", "label"),
    [
        (1, 0, "x"),
        (mpq(10**400), 0, "x / $10^{400}$"),
        (mpq(1, 10**400), 0, "x / $10^{-400}$"),
        (mpq(1, 10**30), -7, "(x + 7) / $10^{-30}$"),
        (1, 10**30 + 10, "x - 1.0000000000000000000\N{HORIZONTAL ELLIPSIS}e+30"),
    ],
    ids=range(5),
)
def test_the_hole_is_empty_whatever_the_coordinates(scale, shift, label):
    outer, hole = ([(x * scale + shift, y * scale) for x, y in points] for points in (OUTER, HOLE))
    figure = diameter(Domain(outer, [hole])).plot()
    assert figure.axes[0].get_xlabel() == label
    in_hole, *inside = colours(figure, [(2, 2), (2, 0.3), (0.3, 2), (3.7, 2), (2, 3.7)])
    assert in_hole == (255, 255, 255) and (255, 255, 255) not in inside


@pytest.mark.parametrize("stretch", [(1, 1), (1000, 1), (1, 1000)])
def test_axes_are_equal_and_the_legend_covers_nothing(stretch):
    outer, hole = ([(x * stretch[0], y * stretch[1]) for x, y in points] for points in (OUTER, HOLE))
    figure = solve(Domain(outer, [hole])).plot(show=picture.LAYERS)
    FigureCanvasAgg(figure).draw()
    axes = figure.axes[0]
    origin, corner = axes.transData.transform([(0, 0), (1, 1)])
    assert corner[0] - origin[0] == pytest.approx(corner[1] - origin[1])
    assert axes.get_legend().get_window_extent().y1 < axes.xaxis.get_tightbbox().y0


def test_layers_have_their_counts_in_the_legend(ring):
    assert {"cells (8)", "triangles (8)", "dual graph"} <= set(labels(ring.plot(show="cells, triangulation,DUAL")))


def test_facets_tile_the_domain(ring):
    _, *facets = (patch.get_path() for patch in ring.plot(show="facets").axes[0].patches if patch.get_fill())
    assert sum(map(area, facets)) == pytest.approx(12)


def test_a_radius_of_half_the_diameter_has_no_facets():
    assert "no facets are needed: the radius is half a distance" in labels(solve(Domain(OUTER)).plot(show="facets"))


@pytest.mark.parametrize("seed", [2, 5, 8])
def test_ocean_bays_and_canals_tile_the_domain(seed):
    figure = diameter(random_domain(seed)).plot(show="ocean,bays,canals")
    ground, *layers = (p.get_path() for p in figure.axes[0].patches if p.get_fill())
    assert sum(map(area, layers)) == pytest.approx(area(ground))


def test_the_distance_field_goes_around_the_hole(ring):
    (field,) = ring.plot(source=(2, 0)).axes[0].collections
    assert (field.zmin, field.zmax) == (0, 6)  # (2, 4) is 6 away, and 4 as the crow flies
    bands = [k for k, band in enumerate(field.get_paths()) if len(band.vertices) and band.contains_point((2.1, 3.7))]
    assert [field.levels[k] <= 5.6 <= field.levels[k + 1] for k in bands] == [True]


@pytest.mark.parametrize(("name", "start"), [("a.svg", b"<?xml"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_files_are_the_same_whatever_the_settings(ring, name, start, tmp_path):
    ring.plot(path := tmp_path / name, show="distance")
    first = path.read_bytes()
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "black"}):
        ring.plot(path, show="distance")
    assert first.startswith(start) and path.read_bytes() == first


def test_a_notebook_gets_svg_or_else_text(ring, monkeypatch):
    assert "<svg" in ring._repr_svg_()
    monkeypatch.setattr(picture, "find_spec", lambda name: None)
    assert ring._repr_svg_() is None
    with pytest.raises(InputError, match="pip install matplotlib"):
        ring.plot()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"path": "a.jpg"}, r"must end in \.svg, \.png or \.pdf"),
        ({"show": ["lakes"]}, "there is no layer 'lakes'"),
        ({"source": (2, 2)}, "not in the domain"),
        ({"show": "facets"}, "no radius is given"),
        ({"show": "distance"}, "needs a source"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(InputError, match=message):
        diameter(Domain(OUTER, [HOLE])).plot(**arguments)
