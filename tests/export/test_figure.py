"""Drawing with matplotlib: the layout, the files, and independence of its settings."""

from concurrent.futures import ThreadPoolExecutor

import matplotlib
import matplotlib.style
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from exactl1 import Domain, solve
from tests.export.pictures import area
from tests.export.samples import COMPATIBLE_LAYERS, HOLE, OUTER


@pytest.mark.parametrize("stretch", [(1, 1), (1000, 1), (1, 1000)])
def test_axes_are_equal_and_the_legend_covers_nothing(stretch):
    outer, hole = ([(x * stretch[0], y * stretch[1]) for x, y in points] for points in (OUTER, HOLE))
    figure = solve(Domain(outer, [hole])).plot(show=COMPATIBLE_LAYERS)
    FigureCanvasAgg(figure).draw()
    axes = figure.axes[0]
    origin, corner = axes.transData.transform([(0, 0), (1, 1)])
    assert corner[0] - origin[0] == pytest.approx(corner[1] - origin[1])
    assert axes.get_legend().get_window_extent().y1 < axes.xaxis.get_tightbbox().y0


@pytest.mark.parametrize(("name", "start"), [("a.svg", b"<?xml"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_files_are_the_same_whatever_the_settings(ring, name, start, tmp_path):
    ring.plot(path := tmp_path / name, show="distance")
    first = path.read_bytes()
    with matplotlib.rc_context({"text.usetex": True, "axes.facecolor": "black", "font.size": 30}):
        ring.plot(path, show="distance")
    assert first.startswith(start) and path.read_bytes() == first


def test_a_field_of_many_pieces_is_drawn_in_pixels_alike_each_time(ring, tmp_path, monkeypatch):
    monkeypatch.setattr("exactl1.export.figure._MAX_VECTOR_PIECES", 1)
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
