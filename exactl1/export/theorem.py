"""A checked certificate as a theorem with an outline of its proof, in plain text or in LaTeX.

The theorem says only what the checker establishes. So it leaves out anything that is computed from the claims, such as
the number of components of the set of centers. Only numbers are copied from the certificate, never text.

The paragraphs are worded once, with mathematics between dollar signs and code between backticks. The functions at the
end of this file typeset them in either form.
"""

import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import Any

from gmpy2 import mpq

from exactl1.domain import coerce
from exactl1.domain.domain import Domain, decomposition
from exactl1.exact.number import decimal, is_exact_decimal, parse_rational
from exactl1.exact.point import Point
from exactl1.messages import counted
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import ClaimedCenters, ClaimedValue, Claims, embedded_domain, read_claims, wide_cells_used

_MAX_LISTED = 24
"""The text lists the vertices of the domain, or the corners of the set of centers, if there are at most so many."""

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

_COLUMNS = 100
_MATHEMATICS = re.compile(r"\$[^$]*\$")
_PLAIN_SYMBOLS = {r"\le": "<=", r"\ge": ">=", r"\approx": "~", "L_1": "L1", r"\times": "x", "$": "", "`": ""}
_FIXED_SPACE = "\N{NO-BREAK SPACE}"
_DOCUMENT = r"""\documentclass{article}
\usepackage{amsmath, amsthm}
\newtheorem*{theorem}{Theorem}
\raggedright
\parskip=\smallskipamount
\begin{document}

\begin{theorem}
%s
\end{theorem}

\begin{proof}[Outline of the proof]
%s
\end{proof}

\end{document}
"""


def explain(certificate: Certificate, *, latex: bool = False) -> str:
    """Return the theorem. It says that the checker has accepted the certificate, so the caller must have run that."""
    domain, claims = embedded_domain(certificate), read_claims(certificate)
    typeset = _latex_document if coerce.flag(latex, "latex") else _plain_text
    return _Text(typeset(_statement(domain, claims), _proof(domain, claims, certificate)))


class _Text(str):
    """A string that a notebook shows as text, without quotes and escapes."""

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def _statement(domain: Domain, claims: Claims) -> list[str]:
    """Return the paragraphs of the theorem."""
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
    if domain.vertex_count > _MAX_LISTED:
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
    if len(corners) > _MAX_LISTED:
        kinds = [counted(count, kind) for kind, count in Counter(map(_kind, pieces)).items()]
        return f"{start} {' and '.join(kinds)}, which the certificate lists."
    return f"{start} {'; and '.join(f'the {_kind(piece)} {_listed(piece)}' for piece in pieces)}."


def _kind(piece: Sequence[Point]) -> str:
    return {1: "point", 2: "segment"}.get(len(piece), "convex polygon")


def _listed(points: Sequence[Point]) -> str:
    return ", ".join(f"${p}$" for p in points)


def _proof(domain: Domain, claims: Claims, certificate: Certificate) -> list[str]:
    """Return the paragraphs of the outline of the proof."""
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
        paragraphs += _centers_proof(claims.centers)
    if any(map(wide_cells_used, _proofs_by_facets(claims))):
        paragraphs.append(_GATE_LEMMA)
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


def _proofs_by_facets(claims: Claims) -> Iterator[Any]:
    if claims.radius and claims.radius.cover["rule"] == "envelope":
        yield claims.radius.cover
    if claims.centers:
        yield claims.centers.proof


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
    inside = f"Every point of $C$ is a center. {_pair_cover(centers.proof['cover'], 'C', first_pairs, 'r')}"
    if not (witnesses := _witnesses(centers.proof)):
        return [inside, "No other point is a center, since $C$ is all of $P$."]
    outside = (
        "No other point is a center. Convex facets cover the rest of $P$. For each point $q$ of a facet there is a "
        f"witness at least $r$ from $q$: {witnesses}. The distance to it has a concave lower bound, which exceeds $r$ "
        "except on the convex hull of the corners where it equals $r$. That hull lies in $C$, or is covered in turn."
    )
    return [inside, outside]


def _facet_rules(entries: list[Any]) -> Counter[str]:
    """Count how often the certificate's list `facets` applies each rule. `moving` in a wide cell counts as `wide`."""
    rules: Counter[str] = Counter()
    for entry in entries:
        for step in entry["steps"]:
            rules["wide" if "shape" in step else step["rule"]] += len(entry["trapezoids"])
    return rules


def _witnesses(proof: Any) -> str:
    """Name the kinds of witness of an `envelope` or of `centers`, each with the number of its facets."""
    rules = _facet_rules(proof["facets"])
    counts = {rule: counted(rules[rule], "facet") for rule in _WITNESSES if rules[rule]}
    if cells := wide_cells_used(proof):
        gates = sum(len(cell["gates"]) for cell in cells)
        counts["wide"] += f", from {counted(len(cells), 'wide cell')} with {counted(gates, 'gate')} in all"
    return "; or ".join(f"{_WITNESSES[rule]} ({count})" for rule, count in counts.items())


def _equation(symbol: str, value: mpq) -> str:
    if int(value) == value:
        return f"${symbol} = {value}$"
    sign = "=" if is_exact_decimal(value) else r"\approx"
    return f"${symbol} = {value} {sign} {decimal(value)}$"


def _plain_text(statement: list[str], proof: list[str]) -> str:
    paragraphs = [f"Theorem. {statement[0]}", *statement[1:], f"Outline of the proof. {proof[0]}", *proof[1:]]
    return "\n\n".join(map(_plain_paragraph, paragraphs)) + "\n"


def _latex_document(statement: list[str], proof: list[str]) -> str:
    return _DOCUMENT % ("\n\n".join(map(_latex_paragraph, statement)), "\n\n".join(map(_latex_paragraph, proof)))


def _plain_paragraph(paragraph: str) -> str:
    """Typeset a paragraph as plain text, without a line break inside a formula."""
    paragraph = _MATHEMATICS.sub(lambda formula: formula[0].replace(" ", _FIXED_SPACE), paragraph)
    for sign, plain in _PLAIN_SYMBOLS.items():
        paragraph = paragraph.replace(sign, plain)
    return _filled(paragraph).replace(_FIXED_SPACE, " ")


def _latex_paragraph(paragraph: str) -> str:
    """Typeset a paragraph in LaTeX, where long numbers and code may break across lines."""
    paragraph = _MATHEMATICS.sub(lambda formula: _formula(formula[0]), paragraph)
    return _filled(re.sub("`(.*)`", lambda code: rf"\texttt{{{_breakable(code[1], 8)}}}", paragraph))


def _formula(formula: str) -> str:
    formula = re.sub(r"e\+?(-?[0-9]+)", r" \\cdot 10^{\1}", formula)  # the exponent of a decimal
    formula = re.sub(r"(?<=[0-9]{8}), ", r", \\allowbreak ", formula)  # after a long coordinate
    formula = re.sub("(?<=[0-9]{20})/", r"/ \\allowbreak ", formula)  # after a long numerator
    return re.sub("[0-9]{45,}", lambda digits: _breakable(digits[0], 10), formula)


def _breakable(word: str, every: int) -> str:
    return r"\allowbreak ".join(textwrap.wrap(word, every))


def _filled(paragraph: str) -> str:
    return textwrap.fill(paragraph, _COLUMNS, break_long_words=False, break_on_hyphens=False)
