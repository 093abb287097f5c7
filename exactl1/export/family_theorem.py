"""A family's checked certificate as a theorem with an outline of its proof, as paragraphs for `typeset.py`."""

import unicodedata
from collections.abc import Iterable

import sympy

from exactl1.export.proof_outline import closing_words
from exactl1.export.typeset import MAX_LISTED
from exactl1.messages import counted
from exactl1.parametric.claims import FamilyClaims
from exactl1.parametric.ends import End, Root, as_sympy, read_end
from exactl1.parametric.family import GREEK_LETTERS, Family, Ring
from exactl1.parametric.formulas import Formulas
from exactl1.parametric.functions import Function, expression
from exactl1.proof.certificate import Certificate

_GREEK_NAMES = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda") for letter in GREEK_LETTERS
}


class Notation:
    """How the parameter, its functions and its values are written in a formula, in LaTeX or as plain text."""

    def __init__(self, parameter: str, latex: bool) -> None:
        self._symbol, self._latex = sympy.Symbol(parameter), latex
        self.parameter = _in_latex(parameter) if latex else parameter
        self.named_roots: dict[Root, str] = {}
        """The ends that no square root expresses, with the names that they have been given."""

    def of(self, value: sympy.Expr) -> str:
        if self._latex:
            return str(sympy.latex(value, symbol_names={self._symbol: self.parameter}))
        return "infinity" if value == sympy.oo else str(value)

    def function(self, f: Function) -> str:
        return self.of(expression(f, self._symbol))

    def end(self, end: End) -> str:
        if not isinstance(end, Root) or end.polynomial.degree() == 2:
            return self.of(as_sympy(end))
        number = len(self.named_roots) + 1
        return self.named_roots.setdefault(end, self.parameter + (f"_{{{number}}}" if self._latex else f"_{number}"))

    def condition(self, start: End, end: End, holds_at_end: bool = False) -> str:
        if start == end:
            return f"{self.parameter} = {self.end(start)}"
        relation = r"\le" if holds_at_end else "<"
        return f"{self.end(start)} < {self.parameter} {relation} {self.end(end)}"


def _in_latex(name: str) -> str:
    """A name has only letters, digits and underscores, and only its first letter may be Greek."""
    if name in _GREEK_NAMES.values():
        return f"\\{name}"
    first, rest = name[0], name[1:].replace("_", r"\_")
    if first in _GREEK_NAMES:
        first = r"\varepsilon" if _GREEK_NAMES[first] == "epsilon" else f"\\{_GREEK_NAMES[first]}"
    return rf"\mathit{{{first} {rest}}}" if rest else first


def theorem_and_proof(certificate: Certificate, latex: bool) -> tuple[list[str], list[str]]:
    claims = FamilyClaims(certificate)
    notation = Notation(claims.family.parameter, latex)
    return _statement(claims, notation), [*_outline(claims, notation.parameter), closing_words(certificate)]


def _statement(claims: FamilyClaims, notation: Notation) -> list[str]:
    family, t = claims.family, notation.parameter
    paragraphs = [
        f"Let ${t}$ be a rational number with ${notation.condition(family.low, family.high)}$. Then "
        f"{_description(family, notation)} a closed polygonal domain, which is the even-odd fill of these rings. Let the "
        "distance of two points be the least $L_1$ length of a polygonal path between them in the domain. Such a path "
        "may pass where rings touch."
    ]
    paragraphs += [f"The {name} is {_cases(formulas, notation)}." for name, formulas in claims.formulas.items()]
    for root, name in notation.named_roots.items():
        low, high = notation.end(root.low), notation.end(root.high)
        polynomial = notation.function(root.polynomial.ring.to_field()(root.polynomial))
        paragraphs.append(f"Here ${name}$ is the root of ${polynomial}$ between ${low}$ and ${high}$.")
    for side, end in enumerate((family.low, family.high)):
        limits = (f"the {name} tends to ${notation.of(f.limits()[side])}$" for name, f in claims.formulas.items())
        paragraphs.append(f"So as ${t}$ tends to ${notation.end(end)}$, {' and '.join(limits)}.")
    return paragraphs


def _description(family: Family, notation: Notation) -> str:
    """The rings, with the verb that follows them."""

    def listed(ring: Ring) -> str:
        return ", ".join(f"$({notation.function(x)}, {notation.function(y)})$" for x, y in ring)

    outer, *holes = family.rings
    if (count := sum(map(len, family.rings))) > MAX_LISTED:
        return f"the rings in the certificate, which list {count} points and {counted(len(holes), 'hole')}, bound"
    if not holes:
        return f"the ring {listed(outer)} bounds"
    noun = "hole" if len(holes) == 1 else "holes"
    return f"the outer ring {listed(outer)} and the {noun} {_joined(map(listed, holes))} bound"


def _cases(formulas: Formulas, notation: Notation) -> str:
    return _joined(
        f"${notation.function(formula)}$ for ${notation.condition(start, end, holds_at_end)}$"
        for (start, end, formula), holds_at_end in formulas.conditions()
    )


def _joined(parts: Iterable[str]) -> str:
    return "; and ".join(parts)


def _outline(claims: FamilyClaims, t: str) -> list[str]:
    points = sum(read_end(entry["from"]) == read_end(entry["to"]) for entry in claims.proofs)
    parts = f"{counted(len(claims.proofs) - points, 'open interval')} and {counted(points, 'rational break point')}"
    return [
        f"The certificate covers the rational values of ${t}$ with {parts}. For each, it holds a proof of the kind that "
        "is made for a single domain: points and shortest paths that attain the claimed values, and covers which show "
        f"that no others do better. On an interval, the numbers in that proof are rational functions of ${t}$.",
        "Checking such a proof takes only arithmetic and comparisons. So the checker runs on the functions themselves, "
        "and records each polynomial whose sign it uses. Up to the next root of one of those, it would take the same "
        f"steps for every value of ${t}$. It tests that root separately if it is rational, and goes on from there until "
        "it reaches the end of the interval.",
    ]
