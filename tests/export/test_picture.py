"""Pictures, judged by their artists and their pixels."""

from concurrent.futures import ThreadPoolExecutor

import matplotlib
import matplotlib.style
import numpy as np
import pytest
import shapely
from gmpy2 import mpq
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.path import Path

from exactl1 import Domain, InputError, centers, diameter, distance, eccentricity, solve
from exactl1.drawable import Extras
from exactl1.export import picture
from exactl1.export.compose import compose
from exactl1.export.contents import LAYERS, Contents
from exactl1.export.scene import PLUM
from exactl1.proof.claims import ClaimedCenters, ClaimedValue, Claims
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
    figure = solve(Domain(outer, [hole])).plot(show=LAYERS)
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


def test_the_envelope_and_the_set_of_centers_cover_the_domain():
    domain = Domain([(0, 0), (2, 0), (2, 2), (0, 3)], [[(1, 0), (2, 1), (1, 2), (0, 1)]])
    ground, the_set, *facets = (p.get_path() for p in centers(domain).plot(show="facets").axes[0].patches)
    shapes = [shapely.Polygon(ring) for path in (the_set, *facets) for ring in path.to_polygons()]
    assert 0 < area(the_set) < area(ground) == 3
    assert shapely.union_all(shapes, grid_size=1e-9).area == pytest.approx(3)


@pytest.mark.parametrize(
    "piece",
    [[(0, 0)], [(0, 0), (1, 0)], [(0, 0), (1, 0), (1, "1e-30")], [(0, 0), ("1e-30", 0), (0, "1e-30")]],
    ids=["point", "segment", "thin", "tiny"],
)
def test_every_piece_of_the_set_is_seen(piece):
    claims = Claims(centers=ClaimedCenters([[(mpq(x) + 2, mpq(y) + 2) for x, y in piece]], None))
    figure = picture.draw(Domain(OUTER), claims, Contents(), Extras(), None)
    assert colours(figure, [(2, 2)]) == [tuple(bytes.fromhex(PLUM[1:]))]
    assert labels(figure) == ["all centers (1 component)"]


def test_a_circuit_shows_its_fence():
    path = [(mpq(0), mpq(0)), (mpq(4), mpq(4))]
    cover = {"rule": "circuit", "fence": [{"trapezoid": 2, "starts": ["7/2"], "borders": []}]}
    scene = compose(Domain(OUTER, [HOLE]), Claims(radius=ClaimedValue(4, path, cover)), Contents(frozenset(["facets"])))
    items = {item.label: item for item in scene.items}
    assert items["fence (1)"].rings == [[(3, 1), (4, 1), (4, 3), (3, 3)]]
    assert items["starts of the circuits"].points == [(3.5, 1)]


def test_the_legend_has_the_kinds_of_facet_that_occur():
    entries = [{"trapezoids": [0, 1, 2], "steps": [{"rule": "lap"}]}, {"trapezoids": [3], "steps": [{"rule": "fixed"}]}]
    radius = ClaimedValue(4, [(mpq(0), mpq(0))], {"rule": "envelope", "facets": entries})
    scene = compose(Domain(OUTER, [HOLE]), Claims(radius=radius), Contents(frozenset(["facets"])))
    found = [item.label for item in scene.items if "facets" in (item.label or "")]
    assert found == ["facets with a fixed witness (1)", "facets with a lap (3)"]


def test_a_distance_and_an_eccentricity_draw_themselves(ring):
    for result, title, label, path in [
        (distance(ring.domain, (2, 0), (2, 3)), "distance = 5", "shortest path", ([2, 0], [2, 3])),
        (eccentricity(ring.domain, (0, 0)), "eccentricity = 8", "shortest path from the source", ([0, 0], [4, 4])),
    ]:
        axes = result.plot(show="distance").axes[0]
        (drawn,) = (line.get_xydata().tolist() for line in axes.lines if line.get_label() == label)
        assert axes.get_title().endswith(title) and (drawn[0], drawn[-1]) == path


def test_a_radius_of_half_the_diameter_has_no_facets():
    assert "no facets are needed: the radius is half a distance" in labels(solve(Domain(OUTER)).plot(show="facets"))


@pytest.mark.parametrize("seed", [2, 5, 8])
def test_ocean_bays_and_canals_tile_the_domain(seed):
    figure = diameter(random_domain(seed)).plot(show="ocean,bays,canals")
    ground, *layers = (p.get_path() for p in figure.axes[0].patches if p.get_fill())
    assert sum(map(area, layers)) == pytest.approx(area(ground))


def test_the_distance_field_goes_around_the_hole(ring):
    axes = ring.plot(source=(2, 0)).axes[0]
    (bar,) = axes.child_axes
    assert bar.get_ylim() == (0, 6)  # (2, 4) is 6 away, and 4 as the crow flies
    _, *bands = axes.patches
    assert sum(area(band.get_path()) for band in bands) == pytest.approx(12)
    (colour,) = (band.get_facecolor() for band in bands if band.get_path().contains_point((2.1, 3.7)))
    (box,) = (box for box in bar.patches if box.get_facecolor() == colour)
    assert box.get_y() <= 5.6 <= box.get_y() + box.get_height()


def test_level_lines_lie_at_whole_steps(ring):
    lines = ring.plot(source=(2, 0), show="ocean").axes[0].lines
    points = [p for line in lines if line.get_linewidth() == 0.8 for p in line.get_xydata() if not np.isnan(p[0])]
    distances = [abs(x - 2) + y if y <= 1 or abs(x - 2) >= 1 else 2 - abs(x - 2) + y for x, y in points]
    assert set(distances) == {k / 2 for k in range(1, 12)}


@pytest.mark.parametrize(("name", "start"), [("a.svg", b"<?xml"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_files_are_the_same_whatever_the_settings(ring, name, start, tmp_path):
    ring.plot(path := tmp_path / name, show="distance")
    first = path.read_bytes()
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "black", "font.size": 30}):
        ring.plot(path, show="distance")
    assert first.startswith(start) and path.read_bytes() == first


def test_a_field_of_many_pieces_is_drawn_in_pixels_alike_each_time(ring, tmp_path, monkeypatch):
    monkeypatch.setattr("exactl1.export.figure._MOST_VECTOR_PIECES", 1)
    for name in "ab":
        ring.plot(tmp_path / f"{name}.svg", show="distance")
    assert "<image" in (tmp_path / "a.svg").read_text() == (tmp_path / "b.svg").read_text()


@pytest.mark.parametrize("name", ["dark_background", "fivethirtyeight"])
def test_a_style_sheet_changes_no_pixel(ring, name, tmp_path):
    ring.plot(tmp_path / "a.png", show="distance")
    with matplotlib.style.context(name):
        ring.plot(tmp_path / "b.png", show="distance")
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


def test_threads_draw_alike_and_never_touch_the_settings(ring, tmp_path, monkeypatch):
    ring.plot(tmp_path / "alone.svg")
    changes = []
    for method in ("__setitem__", "_set", "update", "_update_raw"):
        monkeypatch.setattr(matplotlib.RcParams, method, lambda *arguments: changes.append(arguments), raising=False)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(ring.plot, [tmp_path / f"{k}.svg" for k in range(4)]))
    assert changes == []
    assert len({path.read_bytes() for path in tmp_path.iterdir()}) == 1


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
        ({"path": Figure().subplots()}, "axes are given as ax="),
        ({"ax": Figure()}, "ax must be matplotlib axes, not a Figure"),
        ({"path": "a.tex", "ax": Figure().subplots()}, "TikZ is not drawn on matplotlib axes"),
        ({"show": None}, "show must be a str or a list of them, not None"),
        ({"show": ["lakes"]}, "there is no layer 'lakes'"),
        ({"source": (2, 2)}, "not in the domain"),
        ({"show": "facets"}, "no radius is given"),
        ({"show": "distance"}, "needs a source"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(InputError, match=message):
        diameter(Domain(OUTER, [HOLE])).plot(**arguments)


def test_title_legend_and_axes_can_each_be_left_out(ring):
    for part in ("title", "legend", "axes"):
        axes = ring.plot(show="distance", **{part: False}).axes[0]
        shown = {"title": axes.get_title(), "legend": axes.get_legend() or axes.child_axes, "axes": axes.axison}
        assert [name for name in shown if not shown[name]] == [part]


def test_a_domain_draws_itself_on_the_users_axes_in_its_own_coordinates():
    figure = Figure()
    other, axes = figure.subplots(1, 2)
    x, y = 500_000, 4_000_000
    (own,) = axes.plot([x - 10], [y], "o")
    domain = Domain([(x + a, y + b) for a, b in OUTER], [[(x + a, y + b) for a, b in HOLE]])
    assert domain.plot(ax=axes) is figure
    assert (figure.axes, other.has_data(), own in axes.lines) == ([other, axes], False, True)
    assert axes.get_xlim()[0] <= x - 10 and axes.get_xlim()[1] >= x + 4
    assert area(axes.patches[0].get_path()) == pytest.approx(12)
    assert axes.patches[0].get_path().contains_point((x + 0.5, y + 0.5))
    assert "<svg" in domain._repr_svg_()
