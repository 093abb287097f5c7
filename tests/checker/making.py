"""Certificates for the tests, written by hand or by the solver, and a judge of what they state."""

import json
from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import pairwise, permutations
from pathlib import Path

import pytest
from gmpy2 import mpq

import exactl1
from exactl1.checker import Rejected, verify
from exactl1.errors import DomainError
from tests.brute import Brute, exact, l1, point
from tests.shapes import KNOWN

from .literal import is_covered


def samples(folder, prefix=""):
    return {path.stem: path.read_text() for path in sorted((Path(__file__).parent / folder).glob(f"{prefix}*.json"))}


FROZEN, FROZEN_2 = samples("v1"), samples("v2")
FROZEN_3, FROZEN_TILINGS = samples("v3", "wide-"), samples("v3", "tiling-")
TINY = Fraction(1, 10**30)
DONE = {"rule": "done"}
RECTANGLE = {  # its diameter is its width plus its height, and its middle is half of that from every corner
    "format": "exactl1-certificate",
    "version": 1,
    "domain": {"outer": [(0, 0), (4, 0), (4, 2), (0, 2)], "holes": []},
    "claims": {"diameter": "6", "radius": "3"},
    "sources": [(2, 1)],
    "diameter": {"pair": [(0, 0), (4, 2)], "path": [(0, 0), (4, 2)], "cover": [{"rule": "pivot", "source": 0}, DONE]},
    "radius": {
        "center": (2, 1),
        "farthest": (0, 0),
        "path": [(2, 1), (0, 0)],
        "cover": {"rule": "half", "pair": [(0, 0), (4, 2)]},
    },
}


def step(rule, **keys):
    return {"rule": rule, **keys}


def certificate(rings, name, claim, sources, evidence):
    domain = {"outer": rings[0], "holes": rings[1:]}
    header = {"format": "exactl1-certificate", "version": 1}
    return {**header, "domain": domain, "claims": {name: str(claim)}, "sources": sources, name: evidence}


def diameter(rings, claim, path, cover, sources=(), pair=None):
    evidence = {"pair": pair or [path[0], path[-1]], "path": path, "cover": cover}
    return certificate(rings, "diameter", claim, sources, evidence)


def radius(rings, claim, path, cover, sources=()):
    evidence = {"center": path[0], "farthest": path[-1], "path": path, "cover": cover}
    return certificate(rings, "radius", claim, sources, evidence)


def rings_of(name):
    return [KNOWN[name]["outer"], *KNOWN[name]["holes"]]


def text(document):
    return document if isinstance(document, str | bytes) else json.dumps(document, default=str)


def refusal(document, **options):
    with pytest.raises(Rejected) as caught:
        verify(text(document), **options)
    return caught.value


@cache
def _solved(rings):
    outer, *holes = json.loads(rings)
    return exactl1.solve(exactl1.Domain(outer, holes), check=False)


@cache
def visibility_graph(rings):
    outer, *holes = json.loads(rings)
    return Brute(outer, holes)


def solved(rings):
    return _solved(text(rings))


def honest(rings):
    return json.loads(solved(rings).certificate.text)


def rings_in(document):
    return [document["domain"]["outer"], *document["domain"]["holes"]]


def is_true(document):
    """Whether all that the certificate states holds, by the solver and the visibility graph. Covers are not read."""
    document = json.loads(text(document))
    try:
        solution = solved(rings_in(document))
    except DomainError:
        return False
    brute = visibility_graph(text(rings_in(document)))
    for name, claim in document["claims"].items():
        evidence, claim = document[name], Fraction(claim)
        ends = evidence.get("pair") or [evidence.get("center") or evidence["point"], evidence["farthest"]]
        if not is_shortest(brute, evidence["path"], ends, claim):
            return False
        if name in ("diameter", "radius") and exact(getattr(solution, name)) != claim:
            return False
        if "farthest" in evidence and exact(exactl1.eccentricity(solution.domain, ends[0]).eccentricity) != claim:
            return False
    return ("centers" not in document or is_center_set(document)) and agrees_with_the_function(document)


@cache
def _center_set(rings):
    return exactl1.centers(_solved(rings).domain, check=False).centers


def shapes(pieces):
    return [[(mpq(str(x)), mpq(str(y))) for x, y in piece] for piece in pieces]


def is_center_set(document):
    """Whether the pieces have the same union as the solver's."""
    return have_one_union(document["centers"]["pieces"], _center_set(text(rings_in(document))))


def have_one_union(pieces, others):
    claimed, true = [piece for piece in shapes(pieces) if piece], shapes(others)
    return all(piece in b or is_covered(piece, b) for a, b in permutations([claimed, true]) for piece in a)


@cache
def _function(rings, at_most):
    return exactl1.envelope(_solved(rings).domain, at_most=at_most, check=False)


def by_function(faces):
    found = defaultdict(list)
    for function, pieces in faces:
        found[tuple(Fraction(str(number)) for number in function)] += pieces
    return found


def agrees_with_the_function(document):
    """Whether `faces`, `periphery` and `region` are the solver's, as far as the document has them."""
    if not document.keys() & {"faces", "periphery", "region"}:
        return True
    level = Fraction(document["region"]["level"]) if "region" in document else None
    true = _function(text(rings_in(document)), level)
    pairs = [(document["periphery"], true.periphery)] if "periphery" in document else []
    if "region" in document:
        pairs.append((document["region"]["pieces"], true.region))
    if "faces" in document:
        claimed = by_function((entry["function"], entry["pieces"]) for entry in document["faces"])
        faces = by_function((face.function, face.pieces) for face in true.faces)
        pairs += [(claimed[function], faces[function]) for function in claimed | faces]
    return all(have_one_union(*pair) for pair in pairs)


def is_shortest(brute, path, ends, length):
    path, ends = [point(p) for p in path], [point(p) for p in ends]
    return (
        path[:1] + path[-1:] == ends
        and all(in_domain(brute, p, q) for p, q in pairwise(path))
        and sum(l1(p, q) for p, q in pairwise(path)) == length == brute.distance(*ends)
    )


def in_domain(brute, p, q):
    return brute.contains(p) and brute.sees(p, q)
