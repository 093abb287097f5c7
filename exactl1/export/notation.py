"""How a family's parameter, its functions and its stretches are written, in LaTeX's mathematics or as plain text."""

import unicodedata

import sympy

from exactl1.errors import InputError
from exactl1.parametric.ends import End, Root, as_sympy
from exactl1.parametric.family import GREEK_LETTERS
from exactl1.parametric.formulas import Case
from exactl1.parametric.functions import Function, expression

_GREEK_NAMES = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda") for letter in GREEK_LETTERS
}


class Notation:
    def __init__(self, parameter: str, *, latex: bool) -> None:
        self._symbol, self._latex = sympy.Symbol(parameter), latex
        self.parameter = _in_latex(parameter) if latex else parameter
        self.named_roots: dict[Root, str] = {}
        """The ends so far that no square root expresses, with the names that they have been given."""

    def of(self, value: sympy.Expr) -> str:
        text = printed(value)
        if self._latex:
            return str(sympy.latex(value, symbol_names={self._symbol: self.parameter}))
        return "infinity" if value == sympy.oo else text

    def function(self, f: Function) -> str:
        return self.of(expression(f, self._symbol))

    def end(self, end: End) -> str:
        if not isinstance(end, Root) or end.polynomial.degree() == 2:
            return self.of(as_sympy(end))
        number = len(self.named_roots) + 1
        return self.named_roots.setdefault(end, self.parameter + (f"_{{{number}}}" if self._latex else f"_{number}"))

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
