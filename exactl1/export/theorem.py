"""A checked certificate as a theorem with an outline of its proof, in plain text or LaTeX.

Both come from one wording, in which mathematics stands between dollar signs. Of the certificate, only numbers enter.
"""

import re
import textwrap
from collections import Counter
from hashlib import sha256
from typing import Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain, decomposition
from exactl1.exact.number import decimal
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import Claim, Claims, embedded_domain, read_claims

_LISTED_VERTICES = 24
_PLAIN = {r"\le": "<=", r"\ge": ">=", r"\approx": "~", "L_1": "L1", r"\times": "x", "$": ""}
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
    domain, claims = embedded_domain(certificate), read_claims(certificate)
    statement, proof = _statement(domain, claims), _proof(domain, claims, certificate)
    if latex:
        return _DOCUMENT % ("\n\n".join(map(_latex, statement)), "\n\n".join(map(_latex, proof)))
    statement[0], proof[0] = f"Theorem. {statement[0]}", f"Outline of the proof. {proof[0]}"
    return "\n\n".join(map(_plain, statement + proof)) + "\n"


def _statement(domain: Domain, claims: Claims) -> list[str]:
    paragraphs = [
        f"Let $P$ be the closed polygonal domain {_description(domain)}. "
        "Let $d(p, q)$ be the least $L_1$ length of a path in $P$ from $p$ to $q$."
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
    return paragraphs


def _description(domain: Domain) -> str:
    if domain.vertex_count > _LISTED_VERTICES:
        return f"in the certificate, with {domain.vertex_count} vertices and {_count(len(domain.holes), 'hole')}"
    outer, *holes = (", ".join(f"${p}$" for p in ring) for ring in (domain.outer, *domain.holes))
    if not holes:
        return f"with the vertices {outer}"
    return f"with the outer ring {outer} and the hole{'s' * (len(holes) > 1)} {'; and '.join(holes)}"


def _proof(domain: Domain, claims: Claims, certificate: Certificate) -> list[str]:
    paragraphs = [
        "The maximal horizontal segments in $P$ through its vertices cut it into "
        f"{_count(len(decomposition(domain).trapezoids), 'trapezoid')}. On each, the distance from a fixed source is "
        "the least of finitely many functions $w + |p - a|$, in the $L_1$ norm. This distance map is computed exactly."
    ]
    if claim := claims.diameter:
        paragraphs.append(f"$D$ is attained: the map from $s$ gives $d(s, t) = D$, {_path(claim)}.")
        paragraphs.append(f"No pair is farther apart. {_pair_cover(claim.cover)}")
    if claim := claims.radius:
        paragraphs.append(
            f"$r$ is attained: the map from $c$ is at most $r$ on every trapezoid and gives $d(c, f) = r$, "
            f"{_path(claim)}."
        )
        paragraphs.append(f"No point does better. {_facet_cover(claim.cover)}")
    paragraphs.append(
        "The checker of exactl1 has verified each step in rational arithmetic. The steps are in the certificate, "
        f"whose SHA-256 digest is `{sha256(certificate.text.encode()).hexdigest()}`."
    )
    return paragraphs


def _path(claim: Claim) -> str:
    return f"which a path of {_count(len(claim.path) - 1, 'segment')} realizes"


def _pair_cover(steps: list[Any]) -> str:
    rules = Counter(step["rule"] for step in steps)
    divisions = rules["split"] + rules["cut"]
    reasons = {
        "pivot": r"$d(p, q) \le d(p, v) + d(v, q)$ for a pivot $v$",
        "average": "the mean of the triangle inequalities through two pivots",
        "mixture": "a weighted mean of the lengths of explicit paths, which is convex and so largest at corners",
    }
    used = [f"by {reason} ({_count(rules[rule], 'step')})" for rule, reason in reasons.items() if rules[rule]]
    return (
        r"Pairs of convex pieces cover $P \times P$: the pairs of trapezoids"
        + (f", refined by {_count(divisions, 'division')}. " if divisions else ". ")
        + rf"On each pair, $d \le D$ follows {'; or '.join(used)}."
    )


def _facet_cover(cover: Any) -> str:
    if cover["rule"] == "half":
        u, v = (f"({mpq(x)}, {mpq(y)})" for x, y in cover["pair"])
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
    rules: Counter[str] = Counter()
    for entry in cover["facets"]:
        for step in entry["steps"]:
            rules[step["rule"]] += len(entry["trapezoids"])
    reasons = {
        "fixed": "one fixed point",
        "moving": "a point that moves with $q$ inside one cell, which shortest paths leave through its corners",
    }
    used = [f"{reason} ({_count(rules[rule], 'facet')})" for rule, reason in reasons.items() if rules[rule]]
    return (
        "Convex facets cover $P$. For each point $q$ of a facet there is a witness at least $r$ from $q$: "
        f"{'; or '.join(used)}. The distance to it has a concave lower bound, so the facet's corners decide."
    )


def _equation(symbol: str, value: mpq) -> str:
    if int(value) == value:
        return f"${symbol} = {value}$"
    rounded = decimal(value)
    sign = "=" if "e" not in rounded and mpq(rounded) == value else r"\approx"
    return f"${symbol} = {value} {sign} {rounded}$"


def _count(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'s' * (count > 1)}"


def _plain(paragraph: str) -> str:
    paragraph = re.sub(r"\$[^$]*\$", lambda math: math[0].replace(" ", "\0"), paragraph)  # keep a formula on one line
    for command, text in _PLAIN.items():
        paragraph = paragraph.replace(command, text)
    return textwrap.fill(paragraph.replace("`", ""), 100, break_long_words=False, break_on_hyphens=False).replace(
        "\0", " "
    )


def _latex(paragraph: str) -> str:
    """Long numbers and the digest get places to break, in the source and on the page."""
    paragraph = re.sub(r"\$[^$]*\$", lambda math: _formula(math[0]), paragraph)
    paragraph = re.sub(
        "`(.*)`", lambda code: "\\texttt{" + "\\allowbreak ".join(textwrap.wrap(code[1], 8)) + "}", paragraph
    )
    return textwrap.fill(paragraph, 100, break_long_words=False, break_on_hyphens=False)


def _formula(math: str) -> str:
    math = re.sub(r"e\+?(-?[0-9]+)", r" \\cdot 10^{\1}", math)
    math = re.sub(r"(?<=[0-9]{8}), ", r", \\allowbreak ", math)
    math = re.sub("(?<=[0-9]{20})/", r"/ \\allowbreak ", math)
    return re.sub("[0-9]{45,}", lambda digits: " \\allowbreak ".join(re.findall(".{1,10}", digits[0])), math)
