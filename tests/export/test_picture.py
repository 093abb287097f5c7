"""The picture of a result, and the arguments of `plot`."""

import pytest
from gmpy2 import mpq
from matplotlib.figure import Figure

from exactl1 import Domain, InputError, diameter, distance, eccentricity, periphery
from exactl1.export import picture
from exactl1.export.layers import LayerChoice
from exactl1.export.scene import PLUM, Decorations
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
