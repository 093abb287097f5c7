"""A checked certificate as a theorem with an outline of its proof. Of the certificate, only numbers enter the text.

The theorem says only what the checker establishes. So it has nothing that is computed from the claims, such as the
number of components of the set of centers.
"""

from collections import Counter
from collections.abc import Sequence
from hashlib import sha256
from typing import Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain, decomposition
from exactl1.exact.number import counted, decimal, is_exact_decimal, parse_rational
from exactl1.exact.point import Point
from exactl1.export.typeset import latex_document, plain_text
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import ClaimedCenters, ClaimedValue, Claims, embedded_domain, read_claims

_MOST_LISTED = 24
"""Of the vertices of a domain, and of the corners of the set of centers."""

_TOUCHING = "Its boundary touches itself: $P$ is the even-odd fill of the rings, and paths may pass where they touch. "
_PAIR_REASONS = {
    "pivot": r"$d(p, q) \le d(p, v) + d(v, q)$ for a pivot $v$",
    "average": "the mean of the triangle inequalities through two pivots",
    "mixture": "a weighted mean of the lengths of explicit paths, which is convex and so largest at corners",
    "view": "$d(p, q) = |p - q|$ inside one trapezoid",
}
_WITNESSES = {
    "fixed": "one fixed point",
    "moving": "a point that moves with $q$ inside one cell, with a shortest path to $q$ through a corner of the cell",
}
_THIN_ODD_PATH = (
    "Join {point} by shortest paths to closely spaced stops on an odd path. One of the thin closed paths between "
    "neighbouring stops is odd too, so some point is at least $r$ from $q$."
)


class _Text(str):
    """A string that a notebook shows as text, without quotes and escapes."""

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def explain(certificate: Certificate, *, latex: bool = False) -> str:
    """The text says that the checker has accepted the certificate, so the caller must have seen to that."""
    domain, claims = embedded_domain(certificate), read_claims(certificate)
    typeset = latex_document if coerce.flag(latex, "latex") else plain_text
    return _Text(typeset(_statement(domain, claims), _proof(domain, claims, certificate)))


def _statement(domain: Domain, claims: Claims) -> list[str]:
    touching = _TOUCHING if decomposition(domain).touches else ""
    paragraphs = [
        f"Let $P$ be the closed polygonal domain {_description(domain)}. {touching}"
        "Let $d(p, q)$ be the least $L_1$ length of a polygonal path in $P$ from $p$ to $q$."
    ]
    if claim := claims.diameter:
        paragraphs.append(
            f"The diameter of $P$ under $d$ is {_equation('D', claim.value)}. "
            f"The points $s = {claim.path[0]}$ and $t = {claim.path[-1]}$ attain it."
        )
    if claim := claims.radius:
        paragraphs.append(
            f"The radius of $P$ under $d$ is {_equation('r', claim.value)}. "
            f"The point $c = {claim.path[0]}$ is a center, and $f = {claim.path[-1]}$ is farthest from it."
        )
    if claims.centers:
        paragraphs.append(_set_of_centers(claims.centers.pieces))
    if claim := claims.distance:
        paragraphs.append(
            f"The distance from $x = {claim.path[0]}$ to $y = {claim.path[-1]}$ is {_equation('d(x, y)', claim.value)}."
        )
    if claim := claims.eccentricity:
        paragraphs.append(
            f"The eccentricity of $z = {claim.path[0]}$, its largest distance to a point of $P$, is "
            f"{_equation('E', claim.value)}. The point $g = {claim.path[-1]}$ is farthest from it."
        )
    return paragraphs


def _description(domain: Domain) -> str:
    if domain.vertex_count > _MOST_LISTED:
        holes = counted(len(domain.holes), "hole") if domain.holes else "no hole"
        return f"in the certificate, with {domain.vertex_count} vertices and {holes}"
    if not domain.holes:
        return f"with the vertices {_listed(domain.outer)}"
    noun = "hole" if len(domain.holes) == 1 else "holes"
    return f"with the outer ring {_listed(domain.outer)} and the {noun} {'; and '.join(map(_listed, domain.holes))}"


def _set_of_centers(pieces: list[list[Point]]) -> str:
    corners = [p for piece in pieces for p in piece]
    if len(set(corners)) == 1:
        return "There is no other center: the set $C$ of all centers is the one point $c$."
    start = "The set $C$ of all centers is" if len(pieces) == 1 else "The set $C$ of all centers is the union of"
    if len(corners) > _MOST_LISTED:
        kinds = [counted(count, kind) for kind, count in Counter(map(_kind, pieces)).items()]
        return f"{start} {' and '.join(kinds)}, which the certificate lists."
    return f"{start} {'; and '.join(f'the {_kind(piece)} {_listed(piece)}' for piece in pieces)}."


def _kind(piece: Sequence[Point]) -> str:
    return {1: "point", 2: "segment"}.get(len(piece), "convex polygon")


def _listed(points: Sequence[Point]) -> str:
    return ", ".join(f"${p}$" for p in points)


def _proof(domain: Domain, claims: Claims, certificate: Certificate) -> list[str]:
    paragraphs = [
        "The maximal horizontal segments in $P$ through its vertices cut it into "
        f"{counted(len(decomposition(domain).trapezoids), 'trapezoid')}. On each, the distance from a fixed source is "
        "the least of finitely many functions $w + |p - a|$, in the $L_1$ norm. This distance map is computed exactly."
    ]
    if claim := claims.diameter:
        paragraphs.append(f"$D$ is attained: the map from $s$ gives $d(s, t) = D$, {_path(claim)}.")
        paragraphs.append(f"No pair is farther apart. {_pair_cover(claim.cover, 'P', 'the pairs of trapezoids', 'D')}")
    if claim := claims.radius:
        paragraphs.append(
            f"$r$ is attained: the map from $c$ is at most $r$ on every trapezoid and gives $d(c, f) = r$, "
            f"{_path(claim)}."
        )
        paragraphs.append(f"No point does better. {_radius_cover(claim.cover)}")
    if claims.centers:
        paragraphs += _both_sides(claims.centers)
    if claim := claims.distance:
        paragraphs.append(f"The map from $x$ gives $d(x, y) = {claim.value}$, {_path(claim)}.")
    if claim := claims.eccentricity:
        paragraphs.append(
            f"The map from $z$ is at most $E$ on every trapezoid and gives $d(z, g) = E$, {_path(claim)}."
        )
    paragraphs.append(
        "The checker of exactl1 has verified, in rational arithmetic, that each step of the certificate meets its "
        "rule. That the rules are sound is proved in the specification of the certificate format. "
        f"The certificate's SHA-256 digest is `{sha256(certificate.text.encode()).hexdigest()}`."
    )
    return paragraphs


def _path(claim: ClaimedValue) -> str:
    if len(claim.path) == 1:
        return "as the two points are the same"
    return f"which a path of {counted(len(claim.path) - 1, 'segment')} realizes"


def _pair_cover(steps: list[Any], first_set: str, first_pairs: str, limit: str) -> str:
    rules = Counter(step["rule"] for step in steps)
    divisions = rules["split"] + rules["cut"] + rules["pick"]
    refinement = f", refined by {counted(divisions, 'division')}" if divisions else ""
    used = [f"by {reason} ({counted(rules[rule], 'step')})" for rule, reason in _PAIR_REASONS.items() if rules[rule]]
    return (
        rf"Pairs of convex sets cover ${first_set} \times P$: {first_pairs}{refinement}. "
        rf"On each pair, $d \le {limit}$ follows {'; or '.join(used)}."
    )


def _radius_cover(cover: Any) -> str:
    if cover["rule"] == "half":
        u, v = (Point(*map(parse_rational, p)) for p in cover["pair"])
        return (
            rf"The points $u = {u}$ and $v = {v}$ have $d(u, v) \ge 2r$. "
            "By the triangle inequality, every point of $P$ is at least $r$ from one of them."
        )
    if cover["rule"] == "loop":
        return (
            f"Hole {cover['hole'] + 1} touches no ring, and the width plus the height of its bounding box is at least "
            "$r$. Of the shortest paths from any point $q$ to the hole's boundary, two that end arbitrarily close "
            "together enclose the hole. A closed curve around it is no shorter than the perimeter of the box, so "
            "some point is at least $r$ from $q$."
        )
    if cover["rule"] == "circuit":
        starts = sum(len(entry["starts"]) for entry in cover["fence"])
        return (
            f"The certificate names a fence of {counted(len(cover['fence']), 'trapezoid')}. Call a closed path in $P$ "
            "odd if it passes through the fence an odd number of times. Take two copies of $P$ that change places at "
            f"the fence. There, maps from {counted(starts, 'point')} of the fence show that an odd path exists, and "
            f"that none is shorter than $2r$. {_THIN_ODD_PATH.format(point='any point $q$')}"
        )
    return _envelope(_facet_rules(cover["facets"]))


def _envelope(rules: Counter[str]) -> str:
    sentences = ["Convex facets cover $P$, and only those with area are needed."]
    if witnesses := _witnesses(rules):
        facet = "such a facet without a lap" if rules["lap"] else "such a facet"
        sentences.append(
            f"For each point $q$ of {facet} there is a witness at least $r$ from $q$: {witnesses}. "
            "The distance to it has a concave lower bound, so the facet's corners decide."
        )
    if rules["lap"]:
        sentences.append(
            f"A lap ({counted(rules['lap'], 'facet')}) names a trapezoid, and calls a closed path odd if it passes "
            "through that trapezoid an odd number of times. Maps from its two sides show that an odd path through "
            "each point $q$ of the facet exists, and give a concave lower bound on its length, which is at least $2r$ "
            f"at the facet's corners. {_THIN_ODD_PATH.format(point='$q$')}"
        )
    return " ".join(sentences)


def _both_sides(centers: ClaimedCenters) -> list[str]:
    first_pairs = "each part of $C$ in one trapezoid with each trapezoid"
    inside = f"Every point of $C$ is a center. {_pair_cover(centers.proof['cover'], 'C', first_pairs, 'r')}"
    if not (witnesses := _witnesses(_facet_rules(centers.proof["facets"]))):
        return [inside, "No other point is a center, since $C$ is all of $P$."]
    outside = (
        "No other point is a center. Convex facets cover the rest of $P$. For each point $q$ of a facet there is a "
        f"witness at least $r$ from $q$: {witnesses}. The distance to it has a concave lower bound, which exceeds $r$ "
        "except on the convex hull of the corners where it equals $r$. That hull lies in $C$, or is covered in turn."
    )
    return [inside, outside]


def _facet_rules(entries: list[Any]) -> Counter[str]:
    """How often a list `facets` applies each rule."""
    rules: Counter[str] = Counter()
    for entry in entries:
        for step in entry["steps"]:
            rules[step["rule"]] += len(entry["trapezoids"])
    return rules


def _witnesses(rules: Counter[str]) -> str:
    return "; or ".join(f"{kind} ({counted(rules[rule], 'facet')})" for rule, kind in _WITNESSES.items() if rules[rule])


def _equation(symbol: str, value: mpq) -> str:
    if int(value) == value:
        return f"${symbol} = {value}$"
    sign = "=" if is_exact_decimal(value) else r"\approx"
    return f"${symbol} = {value} {sign} {decimal(value)}$"
