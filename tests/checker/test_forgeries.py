"""Each forgery states something false, and is refused for the intended reason."""

import ast
import importlib
import json
import shutil
import traceback
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest

import exactl1
from exactl1 import checker
from exactl1.checker.diameter import Diameter
from exactl1.checker.domain import Domain
from exactl1.checker.radius import Radius
from tests.brute import Brute
from tests.shapes import KNOWN, known

from .forgeries import OTHERS, RING, SINGLE, SQUARE
from .making import DONE, FROZEN, diameter, honest, is_true, radius, refusal, rings_of, text

FORGERIES = SINGLE | OTHERS
TINY = Fraction(1, 10**30)


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_is_refused_for_its_reason(name):
    document, reason = FORGERIES[name]
    assert str(refusal(document)) == str(refusal(document, use_gmpy2=False)) == reason


@pytest.mark.parametrize("name", FORGERIES)
def test_a_forgery_states_something_false(name):
    assert not is_true(FORGERIES[name][0])


@pytest.mark.parametrize("name", SINGLE)
def test_a_forgery_is_otherwise_well_made(name, tmp_path, monkeypatch):
    """A copy of the checker, without the one statement that refuses the forgery, accepts it."""
    document, _ = SINGLE[name]
    frame = traceback.extract_tb(refusal(document).__traceback__)[-1]
    package = f"loose_checker_{list(SINGLE).index(name)}"
    shutil.copytree(Path(checker.__file__).parent, tmp_path / package)
    file = tmp_path / package / Path(frame.filename).name
    tree = ast.parse(file.read_text())
    (test,) = (node for node in ast.walk(tree) if isinstance(node, ast.If) and node.body[-1].lineno == frame.lineno)
    test.body = [ast.Pass()]
    file.write_text(ast.unparse(tree))
    monkeypatch.syspath_prepend(tmp_path)
    assert importlib.import_module(package).verify(text(document))


def test_the_best_vertex_pair_where_the_diameter_avoids_the_vertices():
    rings = rings_of("small-42")
    brute, true = Brute(rings[0], rings[1:]), honest(rings)
    length, s, t = max((brute.distance(s, t), s, t) for s, t in combinations(brute.vertices, 2))
    assert length < Fraction(KNOWN["small-42"]["diameter"])
    path = [tuple(p) for p in exactl1.distance(known("small-42"), s, t).path]
    assert refusal(diameter(rings, length, path, true["diameter"]["cover"], true["sources"])).rule in (
        "done",
        "mixture",
    )


def test_a_local_minimum_offered_as_the_center():
    """The roof is thick, so R is at least 19 all around the middle of the floor, while the radius is 17."""
    rings = [[*SQUARE[:2], (10, 12), (0, 12)], RING[1]]
    true = honest(rings)
    forged = radius(rings, 19, [(5, 1), (1, 1), (1, 12), (5, 12)], true["radius"]["cover"], true["sources"])
    assert true["claims"]["radius"] == "17"
    assert refusal(forged).rule in ("fixed", "moving")


def test_a_far_pair_in_a_lobe_beyond_the_outer_ring():
    """Maps that stopped at the x-range of the outer ring once made this pair 1999.0008 apart."""
    forged = (Path(__file__).parent / "false-lobe.json").read_text()
    assert str(refusal(forged)) == "diameter.pair: rule 'pair': the distance is 70003/10000, not 2498751/1250"


def moved(frozen, claim, shift):
    document = json.loads(FROZEN[frozen])
    document["claims"][claim] = str(Fraction(document["claims"][claim]) + shift)
    return document


@pytest.mark.parametrize("name", FROZEN)
@pytest.mark.parametrize("shift", [TINY, -TINY], ids=["up", "down"])
def test_a_moved_claim_fails_at_its_witness(name, shift):
    assert refusal(moved(name, "diameter", shift)).rule == "pair"
    assert refusal(moved(name, "radius", shift)).rule == "center"


@pytest.mark.parametrize("name", FROZEN)
def test_a_moved_claim_fails_at_its_cover_too(name, monkeypatch):
    for owner, witness in (Diameter, "pair"), (Radius, "center"), (Domain, "path"):
        monkeypatch.setattr(owner, witness, lambda *_: None)
    assert refusal(moved(name, "diameter", -TINY)).rule in ("done", "mixture")
    assert refusal(moved(name, "radius", TINY)).rule in ("half", "loop", "fixed", "moving")


def without_each(items):
    """Take each item out of the list for a moment."""
    for place in range(len(items)):
        item = items.pop(place)
        yield item
        items.insert(place, item)


@pytest.mark.parametrize("name", FROZEN)
def test_a_cover_of_pairs_with_a_piece_taken_out(name):
    document = json.loads(FROZEN[name])
    cover = document["diameter"]["cover"]
    for step in without_each(cover):
        if step["rule"] not in ("pivot", "average"):  # one of these can be spare
            assert refusal(document).rule in ("cover", "done", "mixture")
    cover[:] = [DONE if s["rule"] == "mixture" else s for s in cover if s["rule"] not in ("pivot", "average")]
    assert refusal(document).rule == "done"


@pytest.mark.parametrize("name", ["fixed", "moving"])
def test_a_cover_by_facets_with_a_piece_taken_out(name):
    document = json.loads(FROZEN[name])
    facets = document["radius"]["cover"]["facets"]
    for items in [facets, *(entry[key] for entry in facets for key in ("steps", "trapezoids"))]:
        for _ in without_each(items):
            assert refusal(document).rule in ("cover", "envelope")
