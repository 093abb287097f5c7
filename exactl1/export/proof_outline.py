"""The outline of a certificate's proof, as paragraphs for `typeset.py`. `theorem.py` introduces the symbols."""

from collections import Counter
from collections.abc import Iterator
from hashlib import sha256
from typing import Any

from exactl1.domain.domain import Domain, decomposition
from exactl1.exact.number import parse_rational
from exactl1.exact.point import Point
from exactl1.messages import counted
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import ClaimedCenters, ClaimedValue, Claims, all_steps, wide_cells_used

_PAIR_REASONS = {
    "pivot": r"$d(p, q) \le d(p, v) + d(v, q)$ for a pivot $v$",
    "average": "the mean of the triangle inequalities through two pivots",
    "mixture": "a weighted mean of the lengths of explicit paths, which is convex and so largest at corners",
    "view": "$d(p, q) = |p - q|$ inside one trapezoid",
}
_WITNESSES = {
    "fixed": "one fixed point",
    "moving": "a point that moves with $q$ inside one cell, with a shortest path to $q$ through a corner of the cell",
    "wide": "a point that moves with $q$ inside one convex shape of a wide cell, with $q$ outside that cell",
}
_GATE_LEMMA = (
    "A wide cell is a set of trapezoids that a path can leave only through its gates, which are horizontal sides of "
    "trapezoids. For each shape in the cell and each gate, with the ends $u$ and $v$, the certificate gives a linear "
    r"function $h$, the leg. The map from $u$ shows that $h(p) + |u - v| \le d(u, p)$ on the shape. By the triangle "
    "inequality, a path from a point $p$ of the shape through that gate to $q$ is then at least $h(p) + d(v, q)$ long. "
    "So the least of these sums over the gates is a lower bound on $d(p, q)$. This is the gate lemma."
)
_THIN_ODD_PATH = (
    "Join {point} by shortest paths to closely spaced stops on an odd path. One of the thin closed paths between "
    "neighbouring stops is odd too, so some point is at least $r$ from $q$."
)


def outline_of_proof(domain: Domain, claims: Claims, certificate: Certificate) -> list[str]:
    """Return the paragraphs of the outline of the proof."""
    paragraphs = [
        "The maximal horizontal segments in $P$ through its vertices cut it into "
        f"{counted(len(decomposition(domain).trapezoids), 'trapezoid')}. On each, the distance from a fixed source is "
        "the least of finitely many functions $w + |p - a|$, in the $L_1$ norm. This distance map is computed exactly."
    ]
    if claim := claims.diameter:
        paragraphs.append(f"$D$ is attained: the map from $s$ gives $d(s, t) = D$, {_path(claim)}.")
        cover = _pair_cover(claim.cover, "P", "the pairs of trapezoids", r"d \le D")
        paragraphs.append(f"No pair is farther apart. {cover}")
    if claim := claims.radius:
        paragraphs.append(
            f"$r$ is attained: the map from $c$ is at most $r$ on every trapezoid and gives $d(c, f) = r$, "
            f"{_path(claim)}."
        )
        paragraphs.append(f"No point does better. {_radius_cover(claim.cover)}")
    if claims.centers and not claims.faces:
        paragraphs += _centers_proof(claims.centers)
    if claims.tiling:
        paragraphs += [*_tiling_proof(claims.tiling), " ".join(_sets_from_parts(claims))]
    if any(map(wide_cells_used, _proofs_by_facets(claims))):
        paragraphs.append(_GATE_LEMMA)
    if claim := claims.distance:
        paragraphs.append(f"The map from $x$ gives $d(x, y) = {claim.value}$, {_path(claim)}.")
    if claim := claims.eccentricity:
        paragraphs.append(
            f"The map from $z$ is at most $E$ on every trapezoid and gives $d(z, g) = E$, {_path(claim)}."
        )
    return [*paragraphs, closing_words(certificate)]


def closing_words(certificate: Certificate) -> str:
    return (
        "The checker of exactl1 has verified, in rational arithmetic, that each step of the certificate meets its "
        "rule. That the rules are sound is proved in the specification of the certificate format. "
        f"The certificate's SHA-256 digest is `{sha256(certificate.text.encode()).hexdigest()}`."
    )


def _proofs_by_facets(claims: Claims) -> Iterator[Any]:
    if claims.radius and claims.radius.cover["rule"] == "envelope":
        yield claims.radius.cover
    if claims.centers and not claims.faces:
        yield claims.centers.proof
    if claims.tiling:
        yield claims.tiling


def _path(claim: ClaimedValue) -> str:
    if len(claim.path) == 1:
        return "as the two points are the same"
    return f"which a path of {counted(len(claim.path) - 1, 'segment')} realizes"


def _pair_cover(steps: list[Any], first_set: str, first_pairs: str, bound: str) -> str:
    rules = Counter(step["rule"] for step in steps)
    divisions = rules["split"] + rules["cut"] + rules["pick"]
    refinement = f", refined by {counted(divisions, 'division')}" if divisions else ""
    used = [f"by {reason} ({counted(rules[rule], 'step')})" for rule, reason in _PAIR_REASONS.items() if rules[rule]]
    return (
        rf"Pairs of convex sets cover ${first_set} \times P$: {first_pairs}{refinement}. "
        f"On each pair, ${bound}$ follows {'; or '.join(used)}."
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
    return _envelope(cover)


def _envelope(cover: Any) -> str:
    rules = _facet_rules(cover["facets"])
    sentences = ["Convex facets cover $P$, and only those with area are needed."]
    if witnesses := _witnesses(cover):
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


def _centers_proof(centers: ClaimedCenters) -> list[str]:
    """Return the two halves of the proof: every point of the set is a center, and no other point is."""
    first_pairs = "each part of $C$ in one trapezoid with each trapezoid"
    inside = "Every point of $C$ is a center. " + _pair_cover(centers.proof["cover"], "C", first_pairs, r"d \le r")
    if not (witnesses := _witnesses(centers.proof)):
        return [inside, "No other point is a center, since $C$ is all of $P$."]
    outside = (
        "No other point is a center. Convex facets cover the rest of $P$. For each point $q$ of a facet there is a "
        f"witness at least $r$ from $q$: {witnesses}. The distance to it has a concave lower bound, which exceeds $r$ "
        "except on the convex hull of the corners where it equals $r$. That hull lies in $C$, or is covered in turn."
    )
    return [inside, outside]


def _tiling_proof(tiling: Any) -> list[str]:
    """Return the two halves of the proof: a linear function bounds R from above on each part, and below on some.

    The function is called F, since f is a point in the theorem.
    """
    rules = _facet_rules(tiling["facets"])
    cover = _pair_cover(tiling["cover"], "P", "each part with each trapezoid", r"d(p, q) \le F(p)")
    above = (
        f"The certificate cuts the trapezoids into {counted(rules['exact'] + rules['ceiling'], 'convex part')}, each "
        rf"with a linear function $F$. On every part, $R \le F$. {cover}"
    )
    exact = f"{rules['exact']} of the parts" if rules["ceiling"] else "every part"
    below = (
        f"On {exact}, $R = F$. Such a part is called exact, and convex facets cover it. For each point $q$ of a facet "
        f"there is a witness at least $F(q)$ from $q$: {_witnesses(tiling)}. The distance to it has a concave lower "
        "bound, and $F$ is linear, so the facet's corners decide."
    )
    return [above, below]


def _sets_from_parts(claims: Claims) -> Iterator[str]:
    """Yield the sentences that derive each claimed set from the parts of the tiling."""
    if claims.faces:
        yield "For each function, the listed pieces have the same union as the parts with that function."
    if claims.faces and claims.centers:
        yield r"Since $R \ge r$, the centers are the points of the parts with $F \le r$."
    if claims.periphery and _facet_rules(claims.tiling["facets"])["ceiling"]:
        yield "On the parts that are not exact, $F < D$ at every corner, so no farthest pair has an end there."
    if claims.periphery:
        yield r"Since $R \le D$, the points with $R = D$ are those of the exact parts with $F \ge D$."
    if region := claims.region:
        yield rf"The points with $R \le {region.level}$ are those of the parts with $F \le {region.level}$."
    yield "Each stated set is compared with these parts exactly, also in its points and segments."


def _facet_rules(entries: list[Any]) -> Counter[str]:
    """Count how often the certificate's list `facets` applies each rule. `moving` in a wide cell counts as `wide`."""
    rules: Counter[str] = Counter()
    for entry in entries:
        for step in all_steps(entry):
            rules["wide" if "shape" in step else step["rule"]] += len(entry["trapezoids"])
    return rules


def _witnesses(proof: Any) -> str:
    """Name the kinds of witness of an `envelope`, of `centers` or of `tiling`, each with the number of its facets."""
    rules = _facet_rules(proof["facets"])
    counts = {rule: counted(rules[rule], "facet") for rule in _WITNESSES if rules[rule]}
    if cells := wide_cells_used(proof):
        gates = sum(len(cell["gates"]) for cell in cells)
        counts["wide"] += f", from {counted(len(cells), 'wide cell')} with {counted(gates, 'gate')} in all"
    return "; or ".join(f"{_WITNESSES[rule]} ({count})" for rule, count in counts.items())
