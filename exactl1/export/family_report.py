"""The answer for a family as the command `family` prints it: as lines of text, or as the values of a JSON object."""

import builtins
import keyword
from collections.abc import Iterator
from typing import Any

import sympy

from exactl1.export.notation import Notation, printed
from exactl1.parametric.claims import FamilyClaims
from exactl1.parametric.ends import Root, in_words
from exactl1.parametric.formulas import Formulas


def as_json(claims: FamilyClaims) -> dict[str, Any]:
    name = claims.family.parameter
    is_taken = hasattr(sympy, name) or hasattr(builtins, name) or keyword.iskeyword(name)
    answer = claims.answer(sympy.Symbol(f"Symbol('{name}')" if is_taken else name))  # `beta` alone is a function
    return {
        "parameter": name,
        "range": _strings(answer["range"]),
        **_strings(answer["stretches"]),
        "jumps": _strings(answer["jumps"]),
        "limits": _strings(answer["limits"]),
        "piecewise": {claim: printed(answer[claim]) for claim in claims.formulas},
    }


def _strings(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _strings(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return tuple(map(_strings, value))
    return None if value is None else printed(value)


def as_text(claims: FamilyClaims) -> dict[str, tuple[str, ...]]:
    """The lines for each heading."""
    notation = Notation(claims, latex=False)
    lines = {claim: _cases(formulas, notation) for claim, formulas in claims.formulas.items()}
    if roots := claims.irrational_breaks():
        lines["where"] = tuple(_root(root, notation) for root in roots)
    lines["jumps"] = tuple(_jumps(claims, notation)) or ("none",)
    lines["limits"] = tuple(_limits(claims, notation))
    return lines


def _cases(formulas: Formulas, notation: Notation) -> tuple[str, ...]:
    rows = [(notation.function(case.formula), notation.condition(case)) for case in formulas.cases()]
    width = max(len(formula) for formula, _ in rows)
    return tuple(f"{formula:{width}}  for {condition}" for formula, condition in rows)


def _root(root: Root, notation: Notation) -> str:
    return f"{notation.end(root)} = {in_words(root)}" if root in notation.named_roots else in_words(root)


def _jumps(claims: FamilyClaims, notation: Notation) -> Iterator[str]:
    for claim, formulas in claims.formulas.items():
        for at, (_, left, value, right) in formulas.jumps.items():
            there = "" if value is None else f"{notation.of(value)} there, "
            values = f"{notation.of(left)} just before, {there}{notation.of(right)} just after"
            yield f"the {claim} at {notation.parameter} = {notation.end(at)}: {values}"


def _limits(claims: FamilyClaims, notation: Notation) -> Iterator[str]:
    for side, end in enumerate((claims.family.low, claims.family.high)):
        values = (f"{claim} {notation.of(formulas.limits()[side])}" for claim, formulas in claims.formulas.items())
        yield f"as {notation.parameter} -> {end}: {', '.join(values)}"
