"""A checked certificate as a theorem with an outline of its proof, in plain text or in LaTeX.

The theorem says only what the checker establishes. So it leaves out anything that is computed from the claims, such as
the number of components of the set of centers, or the local minima. Only numbers are copied from the certificate, never
text.

This file words the statement, and `proof_outline.py` the proof. `typeset.py` writes their paragraphs in each form.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain import coerce
from exactl1.domain.domain import Domain, decomposition
from exactl1.exact.number import decimal, is_exact_decimal
from exactl1.exact.piecewise import Face
from exactl1.exact.point import Point
from exactl1.export.narration import Step
from exactl1.export.proof_outline import outline_of_proof
from exactl1.export.typeset import MAX_LISTED, latex_document, latex_fragment, plain_text
from exactl1.messages import counted
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import ClaimedRegion, Claims, embedded_domain, is_about_family, read_claims

_TOUCHING = "Its boundary touches itself: $P$ is the even-odd fill of the rings, and paths may pass where they touch. "


class Explanation(NamedTuple):
    statement: list[str]
    """The paragraphs of the theorem."""
    proof: list[Step]


def explain(certificate: Certificate, *, latex: bool = False, fragment: bool = False) -> str:
    """Return the theorem. It says that the checker has accepted the certificate, so the caller must have run that."""
    latex, fragment = coerce.flag(latex, "latex"), coerce.flag(fragment, "fragment")
    typeset = latex_fragment if fragment else latex_document if latex else plain_text
    statement, proof = explanation(certificate, latex=latex or fragment)
    return _Text(typeset(statement, [step.text for step in proof]))


def explanation(certificate: Certificate, *, latex: bool = False) -> Explanation:
    """Return the theorem before it is typeset. Only the formulas of a family depend on whether that is for LaTeX."""
    if is_about_family(certificate):
        from exactl1.export.family_theorem import theorem_and_proof  # sympy is slow to load

        return Explanation(*theorem_and_proof(certificate, latex))
    progress.status("following the proof")
    domain, claims = embedded_domain(certificate), read_claims(certificate)
    return Explanation(_statement(domain, claims), outline_of_proof(domain, claims, certificate))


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
    if claims.faces or claims.periphery:
        paragraphs.append("Let $R(q)$ be the eccentricity of $q$, its largest distance to a point of $P$.")
    if claims.faces:
        paragraphs += _function(claims.faces)
    if claims.periphery:
        paragraphs.append(
            f"A point is an end of a farthest pair exactly if $R = D$ there. The set of these points is "
            f"{_union(claims.periphery)}."
        )
    if claims.region:
        paragraphs.append(_region(claims.region))
    if claim := claims.distance:
        paragraphs.append(
            f"The distance from $a = {claim.path[0]}$ to $b = {claim.path[-1]}$ is {_equation('d(a, b)', claim.value)}."
        )
    if claim := claims.eccentricity:
        paragraphs.append(
            f"The eccentricity of $z = {claim.path[0]}$, its largest distance to a point of $P$, is "
            f"{_equation('E', claim.value)}. The point $g = {claim.path[-1]}$ is farthest from it."
        )
    return paragraphs


def _description(domain: Domain) -> str:
    if domain.vertex_count > MAX_LISTED:
        holes = counted(len(domain.holes), "hole") if domain.holes else "no hole"
        return f"in the certificate, with {domain.vertex_count} vertices and {holes}"
    if not domain.holes:
        return f"with the vertices {_listed(domain.outer)}"
    noun = "hole" if len(domain.holes) == 1 else "holes"
    return f"with the outer ring {_listed(domain.outer)} and the {noun} {'; and '.join(map(_listed, domain.holes))}"


def _set_of_centers(pieces: list[list[Point]]) -> str:
    if len({p for piece in pieces for p in piece}) == 1:
        return "There is no other center: the set $C$ of all centers is the one point $c$."
    return f"The set $C$ of all centers is {_union(pieces)}."


def _function(faces: list[Face]) -> list[str]:
    """State the function. The checker does not prove that the entries are faces, so the text calls them sets."""
    start = (
        f"$R$ is piecewise linear: $P$ is the union of {counted(len(faces), 'set')}, on each of which $R$ is linear."
    )
    pieces = [piece for face in faces for piece in face.pieces]
    if sum(map(len, pieces)) > MAX_LISTED:
        return [f"{start} The certificate lists their functions and their {counted(len(pieces), 'convex piece')}."]
    return [start, *(f"$R(x, y) = {linear_formula(face.function)}$ on {_union(face.pieces)}." for face in faces)]


def linear_formula(function: tuple[mpq, mpq, mpq]) -> str:
    """Write ax + by + c, without the terms that are 0."""
    terms = [_term(factor, symbol) for factor, symbol in zip(function, ("x", "y", "")) if factor]
    return " + ".join(terms).replace("+ -", "- ")


def _term(factor: mpq, symbol: str) -> str:
    sign, size = "-" if factor < 0 else "", abs(factor)
    if not symbol or size == 1:
        return f"{sign}{symbol or size}"
    return f"{sign}{size}{symbol}" if size.denominator == 1 else f"{sign}({size}){symbol}"


def _region(region: ClaimedRegion) -> str:
    condition = rf"$R \le {region.level}$"
    if not region.pieces:
        return f"No point of $P$ has {condition}."
    return f"The set of the points with {condition} is {_union(region.pieces)}."


def _union(pieces: Sequence[Sequence[Point]]) -> str:
    """Describe a set by its pieces, or by their numbers if they have many corners."""
    start = "" if len(pieces) == 1 else "the union of "
    if sum(map(len, pieces)) > MAX_LISTED:
        kinds = [counted(count, kind) for kind, count in Counter(map(_kind, pieces)).items()]
        return f"{start}{' and '.join(kinds)}, which the certificate lists"
    return start + "; and ".join(f"the {_kind(piece)} {_listed(piece)}" for piece in pieces)


def _kind(piece: Sequence[Point]) -> str:
    return {1: "point", 2: "segment"}.get(len(piece), "convex polygon")


def _listed(points: Sequence[Point]) -> str:
    return ", ".join(f"${p}$" for p in points)


def _equation(symbol: str, value: mpq) -> str:
    if int(value) == value:
        return f"${symbol} = {value}$"
    sign = "=" if is_exact_decimal(value) else r"\approx"
    return f"${symbol} = {value} {sign} {decimal(value)}$"
