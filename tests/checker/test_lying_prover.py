"""Valid certificates, changed at random: whatever is still accepted must be true of the domain that it embeds."""

import copy
import json
import random
from fractions import Fraction

import pytest

import exactl1
from exactl1.checker import Rejected, verify
from tests.shapes import random_domain, random_point

from . import forgeries_tiling
from .forgeries_v2 import lap, true_laps
from .forgeries_v3 import TRUE_CELL, frame, no_centers
from .making import FROZEN, FROZEN_2, FROZEN_3, FROZEN_TILINGS, TINY, honest, is_true, rings_in, text

SHIFTS = [Fraction(sign, size) for sign in (1, -1) for size in (1, 2, 10, 10**30)]
OPPOSITES = {"bottom": "top", "top": "bottom", "left": "right", "right": "left"}
SLOW = "centers-components", "circuit", "lap"  # each changed domain would have to be solved


def places(value):
    """Every list or object within the value, with each of its keys."""
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(item, dict | list):
            yield from places(item)


def change(rng, part):
    owner, key = rng.choice(list(places(part)))
    item = owner[key]
    if isinstance(item, list) and item:
        i, j = rng.randrange(len(item)), rng.randrange(len(item))
        owner[key] = rng.choice(
            [item[:i] + item[i + 1 :], [*item[:i], copy.deepcopy(item[j]), *item[i:]], item[:i] + item[i:][::-1]]
        )
    elif isinstance(item, int):
        owner[key] += rng.choice([-1, 1])
    elif isinstance(item, str) and item in OPPOSITES:
        owner[key] = OPPOSITES[item]
    elif isinstance(item, str) and item[-1].isdigit():
        owner[key] = str(rng.choice([Fraction(item) + rng.choice(SHIFTS), -Fraction(item)]))


def is_accepted(document):
    try:
        return bool(verify(text(document)))
    except Rejected:
        return False


@pytest.mark.parametrize("name", FROZEN)
def test_changes_of_numbers_items_and_vertices(name):
    rng, verdicts = random.Random(name), []
    for _ in range(120):
        document = json.loads(FROZEN[name])
        for _ in range(rng.choice([1, 1, 2, 3])):
            change(rng, rng.choice([document, document["domain"]]))
        verdicts.append(is_accepted(document))
        assert not verdicts[-1] or is_true(document), text(document)
    assert any(verdicts) and not all(verdicts)


@pytest.mark.parametrize("name", [name for name in FROZEN_2 if name not in SLOW])
def test_changes_to_what_version_2_adds(name):
    rng = random.Random(name)
    for _ in range(60):
        document = json.loads(FROZEN_2[name])
        centers = document.get("centers")
        targets = [document, document["domain"], *([centers, centers["pieces"]] if centers else [])]
        for _ in range(rng.choice([1, 1, 2, 3])):
            change(rng, [rng.choice(targets)])
        assert not is_accepted(document) or is_true(document), text(document)


@pytest.mark.parametrize("seed", range(3))
def test_changes_to_a_proof_by_laps(seed):
    rng = random.Random(seed)
    for _ in range(60):
        document = json.loads(text(true_laps(lap(2, 2, 2))))
        for _ in range(rng.choice([1, 2, 3])):
            change(rng, document)
        assert not is_accepted(document) or is_true(document), text(document)


@pytest.mark.parametrize("name", FROZEN_3)
def test_changes_to_a_proof_by_wide_cells(name):
    rng, verdicts = random.Random(name), []
    for _ in range(80):
        document = json.loads(FROZEN_3[name])
        cover = document.get("centers", document["radius"]["cover"])
        for _ in range(rng.choice([1, 1, 2, 3])):
            change(rng, rng.choice([document, document["domain"], cover["cells"]]))
        verdicts.append(is_accepted(document))
        assert not verdicts[-1] or is_true(document), text(document)
    assert any(verdicts) and not all(verdicts)


@pytest.mark.parametrize("lie", [frame(21 + TINY, TRUE_CELL), no_centers(TRUE_CELL)], ids=["radius", "centers"])
def test_no_change_to_a_wide_cell_proves_a_claim_that_is_barely_false(lie):
    rng = random.Random(0)
    for _ in range(150):
        document = json.loads(text(lie))
        cover = document.get("centers", document["radius"]["cover"])
        for _ in range(rng.choice([1, 1, 2, 3])):
            change(rng, [cover["cells"][0], cover["facets"][0]["steps"]])
        assert not is_accepted(document), text(document)


@pytest.mark.parametrize("name", FROZEN_TILINGS)
def test_changes_to_a_tiling_and_its_sets(name):
    rng, verdicts = random.Random(name), []
    for _ in range(50):
        document = json.loads(FROZEN_TILINGS[name])
        keys = [key for key in ("tiling", "faces", "periphery", "region", "centers") if key in document]
        for _ in range(rng.choice([1, 1, 2])):
            change(rng, [document[rng.choice(keys)]])
        verdicts.append(is_accepted(document))
        assert not verdicts[-1] or is_true(document), text(document)
    assert any(verdicts) and not all(verdicts)


@pytest.mark.parametrize("name", ["a constant too high", "a function too low at one end, in an average"])
def test_no_change_to_a_tiling_proves_a_function_that_is_barely_false(name):
    rng, (lie, _) = random.Random(name), forgeries_tiling.SINGLE[name]
    for _ in range(40):
        document = json.loads(text(lie))
        for _ in range(rng.choice([1, 1, 2, 3])):
            change(rng, [document["tiling"], document["sources"]])
        assert not is_accepted(document), text(document)


@pytest.mark.parametrize("seed", range(24))
def test_true_witnesses_of_a_false_claim_with_a_changed_cover(seed):
    """The liar's best try: the witnesses pass, so only the cover stands in the way."""
    rng, domain = random.Random(seed), random_domain(seed)
    true = honest([[list(p) for p in ring] for ring in [domain.outer, *domain.holes]])
    for name, other in ("diameter", "radius"), ("radius", "diameter"):
        start = random_point(rng, domain)
        found = exactl1.eccentricity(domain, start)
        lie = {key: value for key, value in true.items() if key != other} | {"claims": {name: str(found.eccentricity)}}
        ends = {"center": start, "farthest": found.farthest}
        ends = ends if name == "radius" else {"pair": list(ends.values())}
        lie[name] = {**ends, "path": found.path, "cover": true[name]["cover"]}
        for changes in [0] + [1, 2, 4] * 4:
            document = json.loads(text(lie))
            for _ in range(changes):
                change(rng, [document[name]["cover"], document["sources"]])
            assert not is_accepted(document) or is_true(document), text(document)


@pytest.mark.parametrize("seed", range(12))
def test_a_true_proof_of_the_centers_for_a_domain_that_has_moved_a_little(seed):
    """The set is not touched, so the liar wins if any step stays valid where it should not."""
    rng = random.Random(seed)
    true = exactl1.centers(random_domain(seed), check=False).certificate.text
    for _ in range(15):
        document = json.loads(true)
        vertex = rng.choice(rng.choice(rings_in(document)))
        axis = rng.randrange(2)
        vertex[axis] = str(Fraction(vertex[axis]) + rng.choice(SHIFTS))
        assert not is_accepted(document) or is_true(document), text(document)
