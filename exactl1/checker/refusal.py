"""How the checker refuses: by a rule's name, a reason, and the place in the certificate."""

from collections.abc import Callable
from decimal import Decimal  # only to convert integers: it is exact, and does not stop at 4300 digits as int does
from fractions import Fraction
from typing import Any, TypeVar

T = TypeVar("T")
MAX_SHOWN = 200


class Rejected(Exception):
    """The certificate proves nothing: `rule` fails at `place`."""

    def __init__(self, rule: str, reason: str) -> None:
        self.rule, self.reason, self.place = rule, reason, ""

    def __str__(self) -> str:
        return f"{self.place.removeprefix('.') or 'certificate'}: rule '{self.rule}': {self.reason}"

    def move_under(self, key: str | int) -> None:
        """Put a key or an index in front of the place, which grows from the inside out."""
        self.place = (f"[{key}]" if isinstance(key, int) else f".{key}") + self.place


def at(key: str | int, function: Callable[..., T], *arguments: Any) -> T:
    """Call the function. If it refuses, add the key to the place of the refusal."""
    try:
        return function(*arguments)
    except Rejected as rejection:
        rejection.move_under(key)
        raise


def written(value: Fraction | tuple[Fraction, ...]) -> str:
    if isinstance(value, tuple):
        return f"({', '.join(map(written, value))})"
    if hasattr(value, "in_words"):  # a function of a family's parameter
        return str(value.in_words())
    return f"{Decimal(int(value.numerator))}/{Decimal(int(value.denominator))}".removesuffix("/1")


def show(value: Fraction | tuple[Fraction, ...] | str) -> str:
    """A number, a point, a function or text from the file, made fit for one line of a refusal."""
    text = ascii(value[:MAX_SHOWN]) if isinstance(value, str) else written(value)
    return text if len(text) <= MAX_SHOWN else text[:MAX_SHOWN] + "..."
