"""The picture of a result, and the arguments of `plot`."""

import pytest
from gmpy2 import mpq
from matplotlib.figure import Figure

import exactl1
from exactl1 import Domain, InputError, diameter, distance, eccentricity, periphery, solve
from exactl1.export import picture
from exactl1.export.composition import domain_scene
from exactl1.export.layers import LayerChoice
from exactl1.export.scene import PLUM, Decorations, Marks
from exactl1.proof.claims import ClaimedCenters, Claims
from tests.export.pictures import colours, labelled, labels
from tests.export.samples import HOLE, OUTER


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
    "piece",
    [[(0, 0)], [(0, 0), (1, 0)], [(0, 0), (1, 0), (1, "1e-30")], [(0, 0), ("1e-30", 0), (0, "1e-30")]],
    ids=["point", "segment", "thin", "tiny"],
)
def test_every_piece_of_the_set_is_seen(piece):
    claims = Claims(centers=ClaimedCenters([[(mpq(x) + 2, mpq(y) + 2) for x, y in piece]], None))
    figure = picture.draw(Domain(OUTER), claims, LayerChoice(), Decorations(), None)
    assert colours(figure, [(2, 2)]) == [tuple(bytes.fromhex(PLUM[1:]))]
    assert labels(figure) == ["all centers (1 component)"]


def test_a_distance_and_an_eccentricity_draw_themselves(ring):
    for result, title, label, path in [
        (distance(ring.domain, (2, 0), (2, 3)), "distance = 5", "shortest path", ([2, 0], [2, 3])),
        (eccentricity(ring.domain, (0, 0)), "eccentricity = 8", "shortest path from the source", ([0, 0], [4, 4])),
    ]:
        axes = result.plot(show="distance").axes[0]
        (drawn,) = (line.get_xydata().tolist() for line in axes.lines if line.get_label() == label)
        assert axes.get_title().endswith(title) and (drawn[0], drawn[-1]) == path


def test_a_periphery_draws_itself():
    assert set(labelled(periphery(Domain(OUTER)).plot(), "periphery (4 components)")) == set(OUTER)


def test_the_function_is_shown_unless_something_else_is_asked_for(box):
    assert "faces (4)" in box._repr_svg_()
    assert "faces (4)" not in labels(box.plot(at_most=4)) + labels(box.plot(source=(0, 0)))
    with pytest.raises(InputError, match="which a Domain does not hold"):
        box.domain.plot(show="eccentricity")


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
        ({"show": "eccentricity"}, r"a DiameterResult does not hold: use exactl1.envelope\(domain\).plot"),
        ({"at_most": 6}, "at_most needs the eccentricity function"),
        ({"at_most": "six"}, "at_most: 'six' is not a number"),
        ({"show": "eccentricity,distance"}, "one colour bar"),
        ({"show": "eccentricity", "source": (0, 0)}, "one colour bar"),
    ],
)
def test_bad_requests(arguments, message):
    with pytest.raises(InputError, match=message):
        diameter(Domain(OUTER, [HOLE])).plot(**arguments)


def test_a_new_layer_appears_in_every_kind_of_output(tmp_path):
    scene = domain_scene(Domain(OUTER))
    scene.add("buoys", Marks([(mpq(1), mpq(1))], PLUM, "star", 9, "a buoy"))
    signs = {
        "svg": ['class="buoys"', 'class="l1-plum" color="#aa3377"'],
        "tex": ["buoys layer/.try", r"\providecolor{l1-plum}{HTML}{AA3377}"],
        "ipe": ['<layer name="buoys"/>', 'stroke="l1-plum"'],
        "html": ['"name":"buoys"', '"colour":"#AA3377"'],
    }
    for kind, names in signs.items():
        picture.draw_scene(scene, Decorations(), path := tmp_path / f"a.{kind}", None, None)
        assert all(name in path.read_text("utf-8") for name in [*names, "a buoy"]), kind


def letters(figure):
    return {text.get_text(): (text.get_position(), text.get_ha(), text.get_va()) for text in figure.axes[0].texts}


def test_the_points_have_their_letters_on_a_free_side(tmp_path):
    result = solve(Domain([(0, 0), (4, 0), (4, 2), (0, 2)]))
    found = letters(result.plot(tmp_path / "a.svg"))
    assert list(found) == ["$s$", "$t$", "$c$"] and found["$c$"][0] == (2, 1)
    assert (found["$s$"], found["$t$"]) == (((0, 0), "center", "top"), ((4, 2), "center", "bottom"))  # both outside
    result.plot(tmp_path / "a.tex")
    assert all(letter in (tmp_path / name).read_text() for letter in found for name in ("a.svg", "a.tex"))
    assert letters(result.plot(letters=False)) == {}
    assert list(letters(exactl1.distance(result.domain, (1, 1), (1, 1)).plot())) == ["$a = b$"]
