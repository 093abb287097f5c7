"""TikZ: the text, and where pdflatex is installed, the page that it makes."""

import subprocess
import sys

import pytest
from gmpy2 import mpq
from PIL import Image

from exactl1 import Domain, InputError, diameter, solve
from exactl1.export import tikz
from tests.export.samples import COMPATIBLE_LAYERS, HOLE, OUTER
from tests.export.tex import needs_tex

BARE = {"title": False, "legend": False, "axes": False}


def page(path):
    for command in (
        ["pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", path.name],
        ["pdftoppm", "-r", "50", "-png", "-singlefile", f"{path.stem}.pdf", path.stem],
    ):
        done = subprocess.run(command, cwd=path.parent, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout
    return Image.open(path.with_suffix(".png")).convert("RGB")


def test_short_coordinates_are_exact_and_long_ones_rounded(tmp_path):
    long = mpq(2 * 10**9, 3 * 10**9 + 1)
    assert Domain([("-70/3", 0), ("2.125", 0), (long, 9)]).plot(path := tmp_path / "a.tex") is None
    assert "(-70/3,0) -- (2.125,0) -- (0.66667,9) -- cycle" in path.read_text("ascii")


def test_title_legend_and_axes_can_each_be_left_out(tmp_path):
    result, path = diameter(Domain(OUTER)), tmp_path / "a.tex"
    signs = {"title": "diameter = 8", "legend": r"\strut farthest pair", "axes": "{$4$}"}
    for part in signs:
        result.plot(path, **{part: False})
        assert [name for name, sign in signs.items() if sign not in path.read_text()] == [part]


def test_it_needs_no_matplotlib(tmp_path):
    program = (
        "import sys; sys.modules['matplotlib'] = None; import exactl1; "
        f"exactl1.Domain({OUTER}).plot('a.tex', source=(0, 0))"
    )
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, check=True)
    assert "distance from the source" in (tmp_path / "a.tex").read_text()


@pytest.mark.parametrize("limit", ["_MAX_POINTS", "_MAX_POINTS_IN_A_PATH"])
def test_a_picture_that_tex_cannot_hold_is_refused(limit, tmp_path, monkeypatch):
    monkeypatch.setattr(tikz, limit, 4)
    with pytest.raises(InputError, match="9 points and 5 in one path"):
        Domain(OUTER).plot(tmp_path / "a.tex")
    assert not list(tmp_path.iterdir())


@needs_tex
@pytest.mark.parametrize(
    ("scale", "shift"),
    [(mpq(1, 40), 0), (2499, 6000), (mpq(7, 3), -(10**30)), (mpq(1, 10**400), 1)],
    ids=["small", "large", "far", "tiny"],
)
def test_the_page_is_the_picture_and_the_hole_is_empty(scale, shift, tmp_path):
    outer, hole = ([(x * scale + shift, y * scale + shift) for x, y in ring] for ring in (OUTER, HOLE))
    Domain(outer, [hole]).plot(path := tmp_path / "a.tex", **BARE)
    image = page(path)
    assert image.width == image.height == pytest.approx(10 / 1.08 / 2.54 * 50, abs=6)  # 10 cm with the margins
    row = [image.getpixel((int(image.width * x), image.height // 2)) == (255, 255, 255) for x in (0.12, 0.5, 0.88)]
    assert row == [False, True, False]


@needs_tex
def test_the_function_and_a_region_compile(box, tmp_path):
    box.plot(path := tmp_path / "a.tex", show="eccentricity", at_most=4)
    text = path.read_text("ascii")
    assert r"\strut eccentricity $\le$ 4 (1 component)" in text and "{$3$}" in text
    assert (0xAA, 0x33, 0x77) in [colour for _, colour in page(path).getcolors(10**6)]  # the center


@needs_tex
def test_pictures_with_every_part_can_be_put_into_a_paper(tmp_path):
    solve(Domain(OUTER, [HOLE])).plot(tmp_path / "a.tex", show=COMPATIBLE_LAYERS)
    far = Domain([(10**30 + x * mpq(1, 7**20), y * mpq(1, 7**20)) for x, y in OUTER])
    Domain([(0, 0), (9, 0), (9, "1/100")]).plot(tmp_path / "flat.tex", source=(0, 0))
    solve(far).plot(tmp_path / "b.tex", show="distance,facets")
    body = r"\begin{figure}\input{a}\end{figure} \begin{figure}\input{b}\input{flat}\end{figure} The end.\label{end}"
    preamble = r"\documentclass{article}\usepackage{tikz}"
    (paper := tmp_path / "paper.tex").write_text(rf"{preamble}\begin{{document}}{body}\end{{document}}")
    page(paper)
    assert r"\newlabel{end}" in paper.with_suffix(".aux").read_text()


@needs_tex
def test_a_paper_can_change_a_colour_and_hide_a_layer(tmp_path):
    solve(Domain(OUTER, [HOLE])).plot(tmp_path / "a.tex", **BARE)
    preamble = r"\documentclass{article}\usepackage{tikz}"
    changes = r"\definecolor{l1-vermilion}{HTML}{00FF00}\tikzset{center layer/.style={opacity=0}}"
    found = []
    for own in ("", changes):
        (paper := tmp_path / "paper.tex").write_text(rf"{preamble}{own}\begin{{document}}\input{{a}}\end{{document}}")
        colours = [colour for _, colour in page(paper).getcolors(10**6)]
        found.append([colour in colours for colour in ((0xD5, 0x5E, 0x00), (0x00, 0x72, 0xB2), (0, 255, 0))])
    assert found == [[True, True, False], [False, False, True]]
