"""Certificates of families for the tests, and their instances. Nothing here uses the family's checker to compute."""

import json
import re
from fractions import Fraction
from itertools import zip_longest
from pathlib import Path

import sympy

from exactl1.checker.family import Trial

from ..making import DONE, FROZEN, FROZEN_2, FROZEN_3, samples, text

T = sympy.Symbol("t")
SPECIFICATION = (Path(__file__).parents[3] / "docs/reference/range.md").read_text("utf-8")
EXAMPLE = json.loads(re.search(r"```json\n(.*?)```", SPECIFICATION, re.DOTALL)[1])
FROZEN_FAMILIES = samples("family/frozen")
HEADER = {"format": "exactl1-certificate", "version": 3}
CLAIMS = "diameter", "radius"
PLAIN = {
    name: document
    for name, source in (FROZEN | FROZEN_2 | FROZEN_3).items()
    if "centers" not in (document := json.loads(source)) and document["claims"].keys() <= set(CLAIMS)
}
"""The frozen plain certificates that claim nothing but what a family can claim."""


def root(polynomial, low, high):
    return {"root": polynomial, "between": [str(low), str(high)]}


def entry(start, end, **keys):
    return {"from": start, "to": end, **keys}


def family(low, high, rings, proofs, claims=None):
    """Without `claims`, each proof gives one entry of each list."""
    claims = claims or {
        name: [entry(proof["from"], proof["to"], formula=proof["claims"][name]) for proof in proofs]
        for name in proofs[0]["claims"]
    }
    domain = {"outer": rings[0], "holes": rings[1:]}
    return HEADER | {"parameter": "t", "range": [low, high], "claims": claims, "domain": domain, "proofs": proofs}


def by_pivot(start, end, claim, path, source):
    """An entry of `proofs` for the diameter, whose cover is one pivot."""
    evidence = {"pair": [path[0], path[-1]], "path": path, "cover": [{"rule": "pivot", "source": 0}, DONE]}
    return entry(start, end, claims={"diameter": claim}, sources=[source], diameter=evidence)


def trial_for(document, **options):
    return Trial(text({key: document[key] for key in ("parameter", "range", "domain")}), **options)


def written(expression):
    """A sympy expression in the grammar of a function."""
    numerator, denominator = (
        str(sympy.expand(part)).replace(" ", "") for part in sympy.together(expression).as_numer_denom()
    )
    return numerator if denominator == "1" else f"({numerator})/({denominator})"


def value(function, t):
    """The value of a function's text, by Python's own parser."""
    exact = re.sub(r"(?<!\*\*)(?<![0-9])([0-9]+)", r"F('\1')", str(function))
    return Fraction(eval(exact, {"F": Fraction, "t": t}))


def substituted(item, t):
    if isinstance(item, dict):
        return {key: each if key in ("rule", "side", "portal") else substituted(each, t) for key, each in item.items()}
    if isinstance(item, list | tuple):
        return [substituted(each, t) for each in item]
    return str(value(item, t)) if isinstance(item, str) else item


def instance(document, proof, t):
    keys = {key: each for key, each in proof.items() if key not in ("from", "to")}
    return HEADER | substituted({"domain": document["domain"], **keys}, Fraction(t))


def as_sympy(end):
    if not isinstance(end, dict):
        return sympy.Rational(end)
    low, high = map(sympy.Rational, end["between"])
    (found,) = {each for each in sympy.Poly(end["root"], T).real_roots() if low < each < high}
    return found


class Motion:
    """The map (x, y) -> (s x + k y + u, s y + v) / d. Each letter is a polynomial, by its rising coefficients.

    Without a shear k, and while s / d is positive, it takes a correct certificate to a correct one.
    """

    def __init__(self, s, u=(), v=(), k=(), d=(1,)):
        self.s, self.u, self.v, self.k, self.d = s, u, v, k, d

    def combination(self, s=0, u=0, v=0, k=0):
        factors = [Fraction(factor) for factor in (s, u, v, k)]
        columns = zip_longest(self.s, self.u, self.v, self.k, fillvalue=0)
        above = [sum(factor * each for factor, each in zip(factors, column)) for column in columns]
        texts = ("+".join(f"{a}*t**{n}" for n, a in enumerate(p)).replace("+-", "-") for p in (above, self.d))
        return "({})/({})".format(*texts)

    def abscissa(self, x):
        return self.combination(s=x, u=1)

    def point(self, point):
        x, y = point
        return [self.combination(s=x, k=y, u=1), self.combination(s=y, v=1)]

    def line(self, line):
        a, b, c = line
        return [a, b, self.combination(s=c, u=-Fraction(a), v=-Fraction(b))]

    def moved(self, item, key=None):
        if isinstance(item, dict) and key == "claims":
            return {name: self.combination(s=claim) for name, claim in item.items()}
        if isinstance(item, dict):
            return {key: self.moved(each, key) for key, each in item.items()}
        if isinstance(item, list) and all(isinstance(each, list | dict) for each in item):
            return [self.moved(each, key) for each in item]
        if key in ("outer", "holes", "pair", "path", "center", "farthest", "points", "apexes", "points of sources"):
            return self.point(item)
        if key in ("line", "legs"):
            return self.line(item)
        if key in ("range", "starts", "borders"):
            return list(map(self.abscissa, item))
        return self.abscissa(item) if key in ("bottom", "top") else item

    def family(self, plain, low, high):
        proof = entry(low, high, **self.moved({key: plain[key] for key in ("claims", *plain["claims"])}))
        proof["sources"] = self.moved(plain["sources"], "points of sources")
        domain = self.moved(plain["domain"])
        return family(low, high, [domain["outer"], *domain["holes"]], [proof])
