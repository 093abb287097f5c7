"""Valid certificates, changed at random: whatever is still accepted must be true of the domain that it embeds."""

import copy
import json
import random
from fractions import Fraction

import pytest

import exactl1
from exactl1.checker import Rejected, verify
from tests.shapes import random_domain, random_point

from .making import FROZEN, honest, is_true, text

SHIFTS = [Fraction(sign, size) for sign in (1, -1) for size in (1, 2, 10, 10**30)]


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
