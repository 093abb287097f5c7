"""Functions and ends as text: in the grammar of the specification, and in words."""

from fractions import Fraction

from ..refusal import MAX_SHOWN, written
from .functions import Function
from .polynomials import Polynomial, is_constant
from .roots import Real, Root

End = str | dict[str, str | list[str]]  # as a JSON value


def polynomial_text(p: Polynomial, parameter: str, divisor: int = 1) -> str:
    terms = [
        ("-" if a < 0 else "+") + monomial_text(Fraction(abs(a), divisor), parameter, power)
        for power, a in enumerate(p)
        if a != 0
    ]
    return "".join(reversed(terms)).removeprefix("+") or "0"


def monomial_text(coefficient: Fraction, parameter: str, power: int) -> str:
    if power == 0:
        return written(coefficient)
    variable = parameter if power == 1 else f"{parameter}**{power}"
    return variable if coefficient == 1 else f"{written(coefficient)}*{variable}"


def function_text(f: Function, parameter: str) -> str:
    numerator, denominator = f
    if is_constant(denominator):
        return polynomial_text(numerator, parameter, denominator[0])
    return f"({polynomial_text(numerator, parameter)})/({polynomial_text(denominator, parameter)})"


def end_as_json(end: Real, parameter: str) -> End:
    if isinstance(end, Root):
        return {"root": polynomial_text(end.polynomial, parameter), "between": [written(end.low), written(end.high)]}
    return written(end)


def end_in_words(end: Real, parameter: str) -> str:
    if isinstance(end, Root):
        p = polynomial_text(end.polynomial, parameter)
        return f"(the root of {p} between {written(end.low)} and {written(end.high)})"
    return written(end)


def shortened(text: str) -> str:
    """Made fit for one line of a refusal."""
    return text if len(text) <= MAX_SHOWN else text[:MAX_SHOWN] + "..."
