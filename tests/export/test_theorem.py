"""A certificate as a theorem."""

import hashlib
import json
import subprocess

import pytest

import exactl1
from exactl1 import Certificate, Domain, center, centers, diameter, distance, eccentricity, envelope, solve
from exactl1.export.theorem import explain
from tests.checker import tilings
from tests.checker.making import text as as_text
from tests.export.samples import ELL, RING
from tests.export.tex import needs_tex

BOX = Domain([(0, 0), (4, 0), (4, "1/3"), (0, "1/3")])


def words(certificate):
    return " ".join(explain(certificate).split())


def test_it_states_the_domain_the_values_and_the_digest(tmp_path):
    (certificate := solve(BOX).certificate).save(path := tmp_path / "c.json")
    text = words(certificate)
    assert "with the vertices (0, 0), (4, 0), (4, 1/3), (0, 1/3)." in text
    assert "D = 13/3 ~ 4.33333333333." in text
    assert "r = 13/6 ~ 2.16666666667. The point c = (2, 1/6) is a center" in text
    assert "The witnesses s = (0, 0) and t = (4, 1/3) are 2r apart." in text
    assert hashlib.sha256(path.read_bytes()).hexdigest() in text
    assert not set(text) & set("$\\`\0")


def test_it_states_only_what_is_claimed():
    assert "radius" not in words(diameter(BOX).certificate)
    assert "diameter" not in words(center(BOX).certificate)


@pytest.mark.parametrize(
    ("domain", "wording"),
    [
        (BOX, "There is no other center"),
        (ELL, "The set C of all centers is the segment (2, 1), (4, 3)."),
        (Domain([(0, 0), (2, 0), (2, 2), (0, 2)], [[(1, 0), (2, 1), (1, 2), (0, 1)]]), "since C is all of P"),
    ],
)
def test_it_states_the_set_of_centers(domain, wording):
    assert wording in words(centers(domain).certificate)


def test_it_states_no_more_than_the_checker_proves():
    document = json.loads(centers(ELL).certificate.text)
    part_count = sum(step["rule"] == "place" for steps in document["centers"]["parts"] for step in steps)
    for step in document["centers"]["cover"]:
        if step["rule"] == "pick":  # each copy goes with its original
            step["parts"] += [number + part_count for number in step["parts"]]
    for key in ("pieces", "parts"):  # the checker asks for no canonical form
        document["centers"][key] *= 2
    text = " ".join(exactl1.explain(Certificate(json.dumps(document))).split())
    assert "is the union of the segment (2, 1), (4, 3); and the segment (2, 1), (4, 3)." in text
    assert "component" not in text
    assert "least L1 length of a polygonal path" in text
    assert "That the rules are sound is proved in the specification" in text


def test_it_says_what_the_domain_is_where_rings_touch():
    assert "even-odd fill" in words(diameter(Domain(RING.outer, [[(2, 0), (3, 2), (1, 2)]])).certificate)
    assert "even-odd fill" not in words(diameter(RING).certificate)


def test_it_states_a_distance_and_an_eccentricity():
    assert "from a = (2, 0) to b = (2, 4) is d(a, b) = 6." in words(distance(RING, (2, 0), (2, 4)).certificate)
    assert "at b, as the two points are the same" in words(distance(RING, (2, 0), (2, 0)).certificate)
    assert "is E = 8. The point g = (4, 4) is farthest" in words(eccentricity(RING, (0, 0)).certificate)


@pytest.mark.parametrize(
    ("keys", "wording"),
    [
        ({}, "R(x, y) = -x - y + 6 on the convex polygon (0, 0), (2, 0), (2, 1), (0, 1). R(x, y) = -x + y + 4 on"),
        (
            {},
            "into 4 convex parts, each with a linear function F, such that a point p has a path",
        ),
        ({}, "marks every part as exact, and there R = F."),
        ({"faces": [tilings.face(("-1/2", 2, "-7/3"), [(0, 0)])]}, "R(x, y) = -(1/2)x + 2y - 7/3 on the point"),
        (tilings.centers([(2, 1)]), "the centers are the points p with F(p) <= r."),
        (tilings.region("5/2"), "No point of P has R <= 5/2."),
        (tilings.region(3, [(2, 1)]), "The set of the points with R <= 3 is the point (2, 1)."),
    ],
)
def test_it_states_the_function_and_its_sets(keys, wording):
    assert wording in words(Certificate(as_text(tilings.box(faces=tilings.BOX_FACES) | keys)))


def test_it_counts_many_faces_and_the_witnesses_of_their_parts():
    text = words(Certificate(as_text(tilings.ring())))
    assert "the union of 8 sets, on each of which R is linear" in text and "their 12 convex pieces" in text
    assert "That takes 12 facets with 8 witnesses." in text and "This is the gate lemma." in text
    assert "face " not in text and "minim" not in text  # the checker proves neither


def test_it_states_a_periphery_and_its_ceilings():
    text = words(Certificate(as_text(tilings.ring_periphery())))
    assert "R = D there. The set of these points is the union of the point (0, 0); and the point (10, 0);" in text
    assert "into 8 convex parts" in text and "marks 4 of the parts as exact" in text and "F < D at every corner" in text
    assert "piecewise" not in text


@needs_tex
@pytest.mark.parametrize(
    ("domain", "has_faces"),
    [
        (RING, False),
        (Domain([(0, 0), (7**3000, 0), (0, "1/3")]), False),
        (Domain([(0, 0), ("1e-30", 0), (0, "1e-40")]), False),
        (Domain([(0, 0), (7**200, 0), (0, "1/3")]), True),
    ],
    ids=["ring", "long numbers", "small numbers", "the function"],
)
def test_the_latex_compiles_within_the_margins(domain, has_faces, tmp_path):
    result = envelope(domain, at_most=7**200) if has_faces else solve(domain, all_centers=True)
    (tmp_path / "t.tex").write_text(explain(result.certificate, latex=True))
    command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", "t.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout


@needs_tex
@pytest.mark.parametrize("preamble", [r"\usepackage{amsthm}", r"\usepackage{amsthm}\newtheorem{theorem}{Satz}"])
def test_fragments_go_into_a_paper(preamble, courtyard, tmp_path):
    (tmp_path / "a.tex").write_text(courtyard.explain(fragment=True))
    (tmp_path / "b.tex").write_text(exactl1.family([(0, 0), (1, 0), (0, "ε")], [], "ε", (1, 2)).explain(fragment=True))
    body = r"\input{a}\input{b}\typeout{theorems: \arabic{theorem}, skip: \the\rightskip}"
    (tmp_path / "t.tex").write_text(rf"\documentclass{{article}}{preamble}\begin{{document}}{body}\end{{document}}")
    command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", "t.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0 and "theorems: 2, skip: 0.0pt\n" in done.stdout, done.stdout


@pytest.mark.parametrize("name", ["size2", "x1e2"])
def test_the_name_of_a_parameter_has_no_exponent(name):
    text = exactl1.family([(0, 0), (1, 0), (0, name)], [], name, (1, 2)).explain(latex=True)
    assert rf"\mathit{{{name[0]} {name[1:]}}}" in text and "cdot" not in text
