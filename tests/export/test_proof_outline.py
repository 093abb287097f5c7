"""What the outline of a proof says is true. The brute force of the tests, which has its own distances, decides."""

import json
import random
import re
from fractions import Fraction
from itertools import pairwise, product
from pathlib import Path

import pytest

import exactl1
from exactl1 import Certificate, Domain
from exactl1.export.scene import Caption, polylines_of
from exactl1.export.theorem import explanation
from exactl1.proof.claims import embedded_domain, is_about_family, read_claims
from tests.brute import Brute, exact, l1, point
from tests.checker.making import FROZEN, FROZEN_2, FROZEN_3, FROZEN_TILINGS
from tests.export.samples import BOX, COURTYARD
from tests.shapes import random_domain, random_point

GALLERY = {path.name: path.read_text() for path in (Path(__file__).parents[2] / "certificates").glob("*.cert.json")}
STORED = {name: Certificate(text) for name, text in (FROZEN | FROZEN_2 | FROZEN_3 | FROZEN_TILINGS | GALLERY).items()}
NUMBER = r"-?\d+(?:/\d+)?"
NAMED_POINT = re.compile(rf"\$([a-z](?:_\{{\d+\}})?) = \(({NUMBER}), ({NUMBER})\)\$")


def every_step(certificate):
    return [each for step in explanation(certificate).proof for each in (step, *step.details)]


def shown(step, label):
    """The shapes with this label. The three items after the label's show borders, segments and points."""
    items = [item for item in step.shown if not isinstance(item, Caption)]
    area, _, *thin = items[(k := [item.label for item in items].index(label)) : k + 4]
    return [list(map(point, shape)) for item in (area, *thin) for shape in polylines_of(item)]


def points_in(text):
    return [(exact(x), exact(y)) for name, x, y in NAMED_POINT.findall(text) if name not in "pq"]


def words(certificate):
    return " ".join(exactl1.explain(certificate).split())


def middle(shape):
    return tuple(Fraction(sum(p[k] for p in shape), len(shape)) for k in (0, 1))


def test_for_a_box_it_says_first_that_all_is_near_the_middle():
    _, proof = words(exactl1.solve(BOX).certificate).split("Outline of the proof. ")
    assert proof.startswith(
        "No pair is farther apart than s and t, because every point of P is within D/2 = 3 of c = (2, 1). "
        "No point is more central than c, because s = (0, 0) and t = (4, 2) are 2r apart"
    )


def test_a_long_proof_is_summed_up_by_its_pivots_and_its_tight_routes():
    """Along the edge from (24, 8) to (18, 17), one route grows by 1 where the other shrinks by 5."""
    text = words(STORED["courtyard.cert.json"])
    assert "The pivot v1 = (11, 15) serves alone in" in text and "For p in" not in text
    assert "The hardest part is the farthest pair" in text
    assert "through c = (12, 3) has the weight 5/6" in text and "through v1 = (11, 15) has the weight 1/6" in text


def test_routes_through_one_pivot_are_told_apart_and_equal_ones_are_one():
    texts = [step.text for step in every_step(STORED["pair-in-the-interior.cert.json"])]
    (routes,) = (
        re.findall(r"through \$c = [^$]*\$ by way of \$[^$]*\$ then \$[^$]*", t) for t in texts if "19/40$ and" in t
    )
    assert len(set(routes)) == 3
    document = json.loads(exactl1.diameter(BOX).certificate.text)
    document["diameter"]["cover"][0] = {"rule": "average", "sources": [0, 0]}
    assert "has the weight 1, and runs s, v1, t. It is exactly D long." in words(Certificate(json.dumps(document)))


@pytest.mark.parametrize(
    ("name", "wording"),
    [
        ("half", "are 2r apart. By the triangle inequality"),
        ("loop", "because every way round hole 1 is at least 2r long"),
        ("circuit", "Call a closed path in P odd if it crosses the trapezoids of the fence"),
        ("lap", "every closed path from q that is odd for "),
        ("moving", "from a point that moves with it in "),
        ("wide-touching", "inside a wide cell with 2 gates)"),
        ("centers-polygon", "because each of them has a path of length at most r to every point"),
        ("tiling-periphery", "F < D at every corner"),
    ],
)
def test_the_outline_follows_the_rule_of_the_certificate(name, wording):
    assert wording in (text := words(STORED[name]))
    assert text.count("This is the gate lemma.") == ('"shape"' in STORED[name].text)


@pytest.mark.parametrize("name", [name for name in STORED if not is_about_family(STORED[name])])
def test_each_letter_stands_for_one_thing(name):
    text = " ".join([*explanation(STORED[name]).statement, *(step.text for step in every_step(STORED[name]))])
    meanings = {found for found in NAMED_POINT.findall(text) if found[0] not in "pq"}  # those two are variables
    assert len(meanings) == len({name for name, _, _ in meanings}) > 0
    assert {name[0] for name, _, _ in meanings} <= set("stcfabzgvw")
    assert not {name for name, _, _ in meanings} & set(re.findall(r"\$(\S+)\$ \(a point that depends", text))


WITH_A_DIAMETER = ["average", "mixture", "cut", "courtyard.cert.json", *range(12)]


def certificate_of(key):
    """A stored one by its name, or that of a seeded domain."""
    return STORED.get(key) or exactl1.solve(random_domain(key), all_centers=True).certificate


@pytest.mark.parametrize("key", [*WITH_A_DIAMETER, "fixed", "centers-segment"])
def test_each_step_is_true_and_the_steps_leave_out_no_pair(key):
    certificate = certificate_of(key)
    domain, claims = embedded_domain(certificate), read_claims(certificate)
    brute, rng = Brute(domain.outer, domain.holes), random.Random(1)
    values = {letter: exact(claim.value) for letter, claim in (("D", claims.diameter), ("r", claims.radius)) if claim}
    settled, witnesses = [], set()
    for step in every_step(certificate):
        if bound := re.search(r"For \$p.* at most \$([Dr])\$ long(?:.* and \$(\S+) \+ (\S+) [=<])?", step.text):
            limit = exact(bound[2]) + exact(bound[3]) if bound[2] else values[bound[1]]
            assert limit <= values[bound[1]]
            weights = re.search("with the weights (.*), are", step.text)
            weights = list(map(exact, re.findall(NUMBER, weights[1]))) if weights else [1]
            first, second = shown(step, "pieces for $p$"), shown(step, "pieces for $q$")
            for p, q in product(*([middle(shape), rng.choice(shape)] for shape in map(rng.choice, (first, second)))):
                lengths = [brute.distance(v, p) + brute.distance(v, q) for v in points_in(step.text)]
                assert (
                    sum(weights) == 1 and sum(w * length for w, length in zip(weights, lengths, strict=True)) <= limit
                )
            settled += [(first, second)] if bound[1] == "D" else []
        elif re.search(r"For \$q.* the witness \$[^$]* = .* at least \$r\$", step.text):
            (witness,) = points_in(step.text)
            assert all(brute.distance(witness, q) >= values["r"] for facet in shown(step, "facets") for q in facet)
            witnesses.add(witness)
    assert bool(witnesses) == ('"fixed"' in certificate.text)

    def is_in(p, shapes):
        return any(Brute(shape).contains(p) for shape in shapes if min(shape) <= p <= max(shape))

    for _ in range(10 if claims.diameter else 0):
        p, q = (point(random_point(rng, domain)) for _ in "pq")
        assert any(is_in(a, first) and is_in(b, second) for first, second in settled for a, b in ((p, q), (q, p)))


@pytest.mark.parametrize("key", WITH_A_DIAMETER)
def test_the_tight_routes_are_shortest_paths_of_the_pair(key):
    certificate = certificate_of(key)
    domain, claim = embedded_domain(certificate), read_claims(certificate).diameter
    brute = Brute(domain.outer, domain.holes)
    (step,) = (step for step in explanation(certificate).proof if "exactly $D$ long" in step.text)
    routes = [item for item in step.shown if not isinstance(item, Caption) and "route" in (item.label or "")]
    assert sum(exact(weight) for weight in re.findall(rf"has the weight \$({NUMBER})\$", step.text)) == 1
    for route, pivot in zip(routes, points_in(step.text), strict=True):
        path = list(map(point, route.polylines[0]))
        assert (path[0], path[-1]) == (claim.path[0], claim.path[-1]) and pivot in path
        assert all(brute.sees(p, q) for p, q in pairwise(path))
        assert sum(l1(p, q) for p, q in pairwise(path)) == brute.distance(path[0], path[-1]) == claim.value


def test_the_witnesses_at_the_center_are_exactly_the_radius_away():
    certificate = STORED["one-hole.cert.json"]
    domain = embedded_domain(certificate)
    (step,) = (step for step in explanation(certificate).proof if "The hardest place is $c$" in step.text)
    assert [Brute(domain.outer, domain.holes).distance((3, 3), w) for w in points_in(step.text)] == [6, 6]


def test_a_box_round_some_pieces_holds_them_even_if_it_is_rounded():
    scale = Fraction(10**9 + 7, 3 * 10**9 + 1)
    outer, *holes = (
        [(x * scale, y * scale) for x, y in map(point, ring)] for ring in (COURTYARD.outer, *COURTYARD.holes)
    )
    boxes = 0
    for step in every_step(exactl1.diameter(Domain(outer, holes)).certificate):
        if box := re.search(
            r"\$p\$ in \d+ pieces? within \$(\S+) \\le x \\le (\S+)\$, \$(\S+) \\le y \\le (\S+)\$", step.text
        ):
            x0, x1, y0, y1 = map(Fraction, box.groups())
            assert all(x0 <= x <= x1 and y0 <= y <= y1 for piece in shown(step, "pieces for $p$") for x, y in piece)
            assert max(map(len, box.groups())) < 8
            boxes += 1
    assert boxes > 8
