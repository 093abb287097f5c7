"""A family's theorem and picture."""

import hashlib
import subprocess

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.export.family_picture import family_scene
from exactl1.export.scene import VERMILION, WHITE, Lines, Marks
from exactl1.parametric.claims import FamilyClaims
from tests.export.pictures import labels
from tests.export.tex import needs_tex
from tests.parametric.samples import T, answer, roof


def words(name):
    return " ".join(answer(name).explain().split())


def scene_of(name):
    return family_scene(FamilyClaims(answer(name).certificate), with_axes=True)


def named(parameter):
    return exactl1.family([(0, 0), (4, 0), (f"{parameter}**3", 2)], [], parameter, (0, 2))


def test_the_theorem_states_the_family_the_formulas_and_the_digest():
    text = words("kink")
    assert "Let t be a rational number with 0 < t < 4. Then the ring (0, 0), (4, 0), (t, 2) bounds" in text
    assert "The diameter is 6 - t for 0 < t <= 2; and t + 2 for 2 < t < 4." in text
    assert "The radius is 3 - t/2 for 0 < t <= 2; and t/2 + 1 for 2 < t < 4." in text
    assert hashlib.sha256(answer("kink").certificate.text.encode()).hexdigest() in text


def test_the_theorem_has_the_value_at_a_jump_and_explains_a_root():
    assert "is 20 for 0 < t < 1/2; and 17 for t = 1/2; and 20 for 1/2 < t < 1." in words("contact at one value")
    assert "Here t_1 is the root of t**3 - 2 between 1 and 2, which is about 1.25992104989." in words("cube root")
    assert "as t tends to 0, the diameter tends to infinity" in words("pole at an end")


@pytest.mark.parametrize(
    ("parameter", "in_latex"),
    [("t", "t"), ("ε", r"\varepsilon"), ("alpha", r"\alpha"), ("λ", r"\lambda"), ("a_b_", r"\mathit{a \_b\_}")],
)
def test_the_parameter_in_latex(parameter, in_latex):
    text = " ".join(named(parameter).explain(latex=True).split())
    assert f"$6 - {in_latex}^{{3}}$ for $0 < {in_latex} \\le {in_latex}_{{1}}$" in text


@needs_tex
@pytest.mark.parametrize("parameter", ["ε", "θ_1_"])
def test_the_theorem_and_the_picture_compile(parameter, tmp_path):
    (result := named(parameter)).plot(tmp_path / "picture.tex")
    document = result.explain(latex=True).replace(
        r"\begin{document}", r"\usepackage{tikz}\begin{document}\input{picture}"
    )
    (tmp_path / "theorem.tex").write_text(document)
    run = subprocess.run(["pdflatex", "-halt-on-error", "theorem.tex"], cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout


def test_the_graphs_have_the_shape_of_the_functions():
    graphs = {item.label: item.polylines for item in scene_of("kink").items if isinstance(item, Lines)}
    (right, top), points = graphs["diameter"][-1][-1], [p for line in graphs["diameter"] for p in line]
    assert all(6 * y / top == 4 + abs(4 * x / right - 2) for x, y in points)
    assert [p for line in graphs["radius"] for p in line] == [(x, y / 2) for x, y in points]


def test_a_jump_has_empty_circles_for_its_limits_and_a_full_one_for_its_value():
    marks = [item for item in scene_of("contact at one value").items if isinstance(item, Marks)]
    limits, holes, value = marks[:3]
    assert (limits.colour, holes.colour, value.colour) == (VERMILION, WHITE, VERMILION)
    ((x, y),) = value.points
    assert limits.points == holes.points == [(x, y * mpq(20, 17))] * 2


def test_an_irrational_break_far_from_0_is_drawn_in_its_place():
    far = 10**30
    scene = family_scene(FamilyClaims(exactl1.family(*roof((T - far) ** 2, far, far + 2)).certificate), with_axes=False)
    before, after = scene.items[0].polylines
    assert abs(2 * before[-1][0] / after[-1][0] - mpq(1414, 1000)) < mpq(1, 100)


def test_the_legend_says_that_a_graph_is_cut_off_before_a_pole():
    assert scene_of("kink").notes == []
    assert scene_of("pole at an end").notes == ["the diameter grows without bound", "the radius grows without bound"]


def test_each_stretch_and_each_jump_has_a_member():
    captions = [caption.text for caption in scene_of("contact ends").captions if "=" in caption.text]
    first, at_the_jump, last = (mpq(caption.strip("$").removeprefix("t = ")) for caption in captions)
    assert mpq(19, 4) < first < at_the_jump == 5 < last < 6


@pytest.mark.parametrize("name", ["pole at an end", "contact ends at a root"])
def test_matplotlib_draws_it(name, tmp_path):
    figure = answer(name).plot(tmp_path / "family.svg")
    assert labels(figure)[:3] == ["diameter", "radius", "members shown"]
    assert (tmp_path / "family.svg").stat().st_size > 10_000
