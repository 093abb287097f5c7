"""The keys that rest on a tiling: what their theorem says, and that nothing false becomes one."""

import copy
import json
import re
from fractions import Fraction

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.checker import verify
from exactl1.formal import claim
from exactl1.formal.claim import Claim, ParsedCertificate
from exactl1.formal.margin import fattened, margin_to_boundary
from tests.checker import forgeries_tiling, tilings
from tests.checker.making import TINY, text
from tests.checker.tilings import BOX_CORNERS, BOX_FACES, RING_CENTERS, TRIANGLES, centers, region
from tests.shapes import KNOWN, known

from .batch import not_refused, refused, verdicts
from .making import AXIOMS_OF_THE_REALS, ROOT

DIAMOND = [(1, 1), (2, 0), (3, 1), (2, 2)]
BOX = tilings.box(faces=BOX_FACES, periphery=BOX_CORNERS) | region(4, DIAMOND) | centers([(2, 1)])
RING = tilings.ring() | centers(*RING_CENTERS) | region(17, *RING_CENTERS)
# Each true certificate, with the measures that its theorem states beside those of the claims.
TRUE = {
    "all keys": (BOX, ["periphery", "centers", "faces", "sublevel"]),
    "an empty region": (tilings.box(faces=BOX_FACES) | region(3 - TINY), ["faces", "sublevel"]),
    "a region of segments, and a wide cell": (RING, ["centers", "faces", "sublevel"]),
    "a mixture": (tilings.ring(cover=tilings.ring_cover(tilings.round_the_hole())), ["faces"]),
    "ceilings": (tilings.ring_periphery(), ["periphery"]),
    "a periphery with area": (tilings.kite() | {"periphery": TRIANGLES}, ["periphery", "faces"]),
}


def stated(document):
    measures = (conjunct.split()[0] for conjunct in Claim(ParsedCertificate(text(document))).conjuncts)
    return [
        measure for measure in measures if measure not in ("diameter", "radius", "eccentricity", "distance", "path")
    ]


def gallery(name):
    return (ROOT / "certificates" / f"{name}.cert.json").read_text()


@pytest.mark.parametrize("name", TRUE)
def test_the_theorem_states_each_key(name):
    document, measures = TRUE[name]
    assert verify(text(document))
    assert stated(document) == measures


def test_the_theorem_lists_the_data_of_the_certificate():
    summary = " ".join(Claim(ParsedCertificate(text(BOX))).summary.split())
    assert "periphery_pieces : list (list (Q * Q)) := [ [(0, 0)]; [(4, 0)]; [(4, 2)]; [(0, 2)]]." in summary
    assert ":= [ (-1, -1, 6, [ [(0, 0); (2, 0); (2, 1); (0, 1)]]); (-1, 1, 4, [ [(0, 1); (2, 1);" in summary
    assert "region_pieces : list (list (Q * Q)) := [ [(1, 1); (2, 0); (3, 1); (2, 2)]]." in summary
    assert "faces P listed_faces /\\ sublevel P (Q2R 4) region_pieces." in summary


def test_coq_accepts_each_key(library):
    assert refused(library, {name: document for name, (document, _) in TRUE.items()}) == {}


def test_every_pair_is_interior_where_the_periphery_is():
    """The tests of the gallery have Coq check this theorem."""
    assert stated(gallery("every-pair-interior"))[:2] == ["every_pair_interior", "periphery"]


SQUARE = [(mpq(x), mpq(y)) for x, y in [(0, 0), (4, 0), (4, 4), (0, 4)]]
HOLE = [(mpq(x), mpq(y)) for x, y in [(1, 1), (1, 2), (2, 1)]]


@pytest.mark.parametrize(
    "shape",
    [[(0, 0)], [(4, 3)], [(1, 3), (3, 4)], [(2, 1), (3, 1), (3, 3)], [(Fraction(1, 2), 2), (2, 2)]],
    ids=["a vertex", "inside an edge", "an end", "a corner", "the middle of a segment"],
)
def test_a_shape_that_touches_the_boundary_has_no_margin(shape):
    shapes = [[(mpq(3), mpq(3))], [(mpq(x), mpq(y)) for x, y in shape]]
    assert margin_to_boundary(shapes, [SQUARE, HOLE]) is None


def test_a_margin_fits_a_tiny_gap():
    point = [(4 - mpq(TINY), mpq(3))]
    margin = margin_to_boundary([point], [SQUARE, HOLE])
    assert margin > 0
    assert max(fattened(point, margin))[0] < 4


@pytest.mark.slow
def test_the_theorem_with_all_keys_rests_on_the_usual_axioms(library):
    theorem = exactl1.formalize(exactl1.Certificate(text(BOX)))
    assert "faces P listed_faces" in theorem.statement
    assert [axiom for axiom in theorem.axioms if "63" not in axiom] == AXIOMS_OF_THE_REALS


@pytest.mark.slow
def test_the_solvers_certificates(library):
    documents = {}
    for name in list(KNOWN)[5::32]:
        solution = exactl1.solve(known(name))
        level = (solution.radius + solution.diameter) / 2
        documents[name, "envelope"] = exactl1.envelope(known(name), at_most=level).certificate.text
        documents[name, "periphery"] = exactl1.periphery(known(name)).certificate.text
    assert refused(library, documents) == {}


@pytest.mark.slow
def test_a_pair_on_the_boundary_is_not_passed_off_as_interior(library, monkeypatch):
    """The claim is forced, with a tiny margin for the box and with the margin 0 for the ring."""
    monkeypatch.setattr(claim, "margin_to_boundary", lambda _, rings: mpq(TINY if len(rings) == 1 else 0))
    documents = {"box": BOX, "ring": tilings.ring_periphery()}
    assert all(stated(document)[0] == "every_pair_interior" for document in documents.values())
    for verdict in verdicts(library, documents).values():
        assert re.search(r"ClaimRefused 1\b", verdict)


@pytest.mark.slow
def test_no_forgery(library):
    forgeries = forgeries_tiling.SINGLE | forgeries_tiling.OTHERS
    rest = not_refused(library, {name: document for name, (document, _) in forgeries.items()})
    # The parts are listed by running the steps, and a cut that does not divide leaves none to list.
    assert rest == {"a part without area": "no hints: cut"}


def moved(document, *places):
    """The document with the number at each of these places moved by the same tiny amount, up and then down."""
    for shift in TINY, -TINY:
        other = copy.deepcopy(document)
        for *way, last in places:
            numbers = other
            for key in way:
                numbers = numbers[key]
            numbers[last] = str(Fraction(numbers[last]) + shift)
        yield (*places, shift), other


@pytest.mark.slow
def test_no_moved_function_or_set(library):
    box = json.loads(text(BOX))
    changed = dict(moved(box, ("region", "level")))
    for k in range(3):
        in_face, in_part = ("faces", 3, "function", k), ("tiling", "facets", 0, "steps", 6, "function", k)
        changed |= dict([*moved(box, in_face), *moved(box, in_face, in_part)])
    for piece in ("faces", 3, "pieces", 0), ("periphery", 0), ("region", "pieces", 0), ("centers", "pieces", 0):
        changed |= dict([*moved(box, (*piece, 0, 0)), *moved(box, (*piece, 0, 1))])
    assert len(changed) == 30
    assert not_refused(library, changed) == {}
