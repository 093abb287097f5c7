"""Each forgery states something false, and is refused for the intended reason."""

import ast
import importlib
import json
import shutil
import traceback
from fractions import Fraction
from functools import cache
from itertools import combinations
from pathlib import Path

import pytest

import exactl1
from exactl1 import checker
from exactl1.checker import witnesses
from tests.brute import Brute
from tests.shapes import KNOWN, known

from . import forgeries, forgeries_tiling, forgeries_v2, forgeries_v3
from .forgeries import RING, SQUARE
from .making import DONE, FROZEN, FROZEN_2, FROZEN_3, TINY, diameter, honest, is_true, radius, refusal, rings_of, text

SINGLE = forgeries.SINGLE | forgeries_v2.SINGLE | forgeries_v3.SINGLE
FORGERIES = SINGLE | forgeries.OTHERS | forgeries_v2.OTHERS | forgeries_v3.OTHERS
FLAWED = forgeries_v2.FLAWED | forgeries_v3.FLAWED | forgeries_tiling.FLAWED
WITH_TILINGS = FORGERIES | forgeries_tiling.SINGLE | forgeries_tiling.OTHERS


@pytest.mark.parametrize("name", WITH_TILINGS)
def test_a_forgery_is_refused_for_its_reason(name):
    document, reason = WITH_TILINGS[name]
    assert str(refusal(document)) == str(refusal(document, use_gmpy2=False)) == reason


@pytest.mark.parametrize("name", WITH_TILINGS)
def test_a_forgery_states_something_false(name):
    assert not is_true(WITH_TILINGS[name][0])


@pytest.mark.parametrize("name", FLAWED)
def test_a_true_statement_with_a_flawed_proof(name):
    document, reason = FLAWED[name]
    assert str(refusal(document)) == reason
    assert is_true(document)


@pytest.fixture(scope="module")
def checker_without(tmp_path_factory):
    """From the file and the line of a `raise` to a copy of the checker that lacks it."""
    folder = tmp_path_factory.mktemp("loose")

    @cache
    def make(file_name, line):
        package = f"loose_{Path(file_name).stem}_{line}"
        shutil.copytree(Path(checker.__file__).parent, folder / package)
        file = folder / package / Path(file_name).name
        tree = ast.parse(file.read_text())
        (test,) = (node for node in ast.walk(tree) if isinstance(node, ast.If) and node.body[-1].lineno == line)
        test.body = [ast.Pass()]
        file.write_text(ast.unparse(tree))
        with pytest.MonkeyPatch.context() as patch:
            patch.syspath_prepend(folder)
            return importlib.import_module(package)

    return make


@pytest.mark.parametrize("name", SINGLE | forgeries_tiling.SINGLE)
def test_a_forgery_is_otherwise_well_made(name, checker_without):
    """A copy of the checker, without the one statement that refuses the forgery, accepts it."""
    document, _ = WITH_TILINGS[name]
    frame = traceback.extract_tb(refusal(document).__traceback__)[-1]
    assert checker_without(frame.filename, frame.lineno).verify(text(document))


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
    document = json.loads((FROZEN | FROZEN_2 | FROZEN_3)[frozen])
    document["claims"][claim] = str(Fraction(document["claims"][claim]) + shift)
    return document


@pytest.mark.parametrize("name", FROZEN)
@pytest.mark.parametrize("shift", [TINY, -TINY], ids=["up", "down"])
def test_a_moved_claim_fails_at_its_witness(name, shift):
    assert refusal(moved(name, "diameter", shift)).rule == "pair"
    assert refusal(moved(name, "radius", shift)).rule == "center"


@pytest.mark.parametrize("name", FROZEN)
def test_a_moved_claim_fails_at_its_cover_too(name, monkeypatch):
    for witness in "require_distance", "require_farthest", "path":
        monkeypatch.setattr(witnesses, witness, lambda *_: None)
    assert refusal(moved(name, "diameter", -TINY)).rule in ("done", "mixture")
    assert refusal(moved(name, "radius", TINY)).rule in ("half", "loop", "fixed", "moving")


@pytest.mark.parametrize("name", ["distance", "eccentricity"])
@pytest.mark.parametrize("shift", [TINY, -TINY], ids=["up", "down"])
def test_a_moved_query_fails(name, shift):
    assert refusal(moved(name, name, shift)).rule == name


@pytest.mark.parametrize(
    ("name", "rule"),
    [("circuit", "circuit"), ("circuit-with-borders", "circuit"), *((name, "moving") for name in FROZEN_3)],
)
def test_a_circuit_or_a_wide_cell_proves_no_more_than_the_radius(name, rule, monkeypatch):
    for witness in "require_farthest", "path":
        monkeypatch.setattr(witnesses, witness, lambda *_: None)
    assert refusal(moved(name, "radius", TINY)).rule == rule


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
            assert refusal(document).rule == "cover"


def can_be_spare(item):
    """A step that only makes the top of the stack smaller."""
    return isinstance(item, dict) and (item.get("rule") in ("pivot", "average") or item.get("tight"))


@pytest.mark.parametrize("name", ["centers-segment", "centers-polygon"])
def test_a_proof_of_the_centers_with_a_step_taken_out(name):
    document = json.loads(FROZEN_2[name])
    centers = document["centers"]
    facets = [entry[key] for entry in centers["facets"] for key in ("steps", "trapezoids")]
    for items in [centers["parts"], *centers["parts"], centers["cover"], centers["facets"], *facets]:
        for item in without_each(items):
            if not can_be_spare(item):
                refusal(document)
