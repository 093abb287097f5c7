"""How a family's parameter, its functions and its stretches are written, in LaTeX's mathematics or as plain text."""

import unicodedata

import sympy

from exactl1.errors import InputError
from exactl1.parametric.claims import FamilyClaims
from exactl1.parametric.ends import End, as_sympy
from exactl1.parametric.family import GREEK_LETTERS
from exactl1.parametric.formulas import Case
from exactl1.parametric.functions import Function, expression

_GREEK_NAMES = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda") for letter in GREEK_LETTERS
}


class Notation:
    def __init__(self, claims: FamilyClaims, *, latex: bool) -> None:
        parameter = claims.family.parameter
        self._symbol, self._latex = sympy.Symbol(parameter), latex
        self.parameter = _in_latex(parameter) if latex else parameter
        roots = (root for root in claims.irrational_breaks() if root.polynomial.degree() > 2)
        self.named_roots: dict[End, str] = {
            root: self.parameter + (f"_{{{k}}}" if latex else f"_{k}") for k, root in enumerate(roots, 1)
        }
        """The breaks that no square root expresses, in rising order, with their names."""

    def of(self, value: sympy.Expr) -> str:
        text = printed(value)
        if self._latex:
            return str(sympy.latex(value, symbol_names={self._symbol: self.parameter}))
        return "infinity" if value == sympy.oo else text

    def function(self, f: Function) -> str:
        return self.of(expression(f, self._symbol))

    def end(self, end: End) -> str:
        return self.named_roots.get(end) or self.of(as_sympy(end))

    def condition(self, case: Case) -> str:
        if case.start == case.end:
            return f"{self.parameter} = {self.end(case.start)}"
        at_most = r"\le" if self._latex else "<="
        lower, upper = (at_most if is_closed else "<" for is_closed in (case.holds_at_start, case.holds_at_end))
        return f"{self.end(case.start)} {lower} {self.parameter} {upper} {self.end(case.end)}"


def printed(value: sympy.Basic) -> str:
    """The text that sympy reads back."""
    try:
        return str(value)
    except ValueError:  # Python writes no integer of more than 4300 digits
        raise InputError("a number in the formulas has more digits than sympy can write") from None


def _in_latex(name: str) -> str:
    """A name has only letters, digits and underscores, and only its first letter may be Greek."""
    if name in _GREEK_NAMES.values():
        return f"\\{name}"
    first, rest = name[0], name[1:].replace("_", r"\_")
    if first in _GREEK_NAMES:
        first = r"\varepsilon" if _GREEK_NAMES[first] == "epsilon" else f"\\{_GREEK_NAMES[first]}"
    return rf"\mathit{{{first} {rest}}}" if rest else first
