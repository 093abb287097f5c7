"""The judge's verdicts on an answer, as text and as JSON."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.exact.number import decimal
from exactl1.exact.point import Point
from exactl1.messages import excerpt
from exactl1.oracle.answer import KEYS, Assertion
from exactl1.oracle.euclidean import Enclosure
from exactl1.oracle.metrics import L1, Metric, metric_setting

_WORDING = {
    "pair": ("its points are apart by", "the exact diameter is"),
    "center": ("its eccentricity is", "the exact radius is"),
    "farthest": ("the points are apart by", "the exact eccentricity is"),
    "path": ("its length is", "the answer says"),
}
_WORDING_OF_VALUES = ("the answer is", "the exact value is")
_MOST_NAMED_KEYS = 20


class Measure(NamedTuple):
    """A value, the exact value, and the error that is allowed between them."""

    value: mpq
    """What the answer says or, for a witness, what it achieves."""
    exact: mpq
    allowed: mpq | None
    """None if any error is allowed, as for a lower bound that lies below the exact value."""
    enclosure: Enclosure | None = None
    """Bounds on a length that is not known exactly: a path's `value`, or else `exact`. That field has the lower one."""

    @property
    def error(self) -> mpq:
        return abs(self.value - self.exact)

    @property
    def passes(self) -> bool:
        return self.allowed is None or self.error <= self.allowed


class Verdict(NamedTuple):
    """The verdict on one assertion."""

    assertion: Assertion
    fault: str | None
    """What is wrong, or None. It contains no numbers, so that failures of one kind can be grouped."""
    measure: Measure | None = None
    notes: tuple[str, ...] = ()
    meant: tuple[Point, ...] = ()
    """The points of the domain that the assertion's points were taken for. It has none if they are outside."""

    def __str__(self) -> str:
        head = f"{'WRONG' if self.fault else 'ok':5}  {self.assertion.name}"
        if self.assertion.points:
            head += " " + " to ".join(approximately(*p) for p in self.assertion.points)
        parts = [head]
        if self.fault:
            parts.append(self.fault)
        if self.measure:
            parts.append(_in_words(self.assertion.quantity, self.measure))
        return "\n       ".join([": ".join(parts), *self.notes])

    def to_json(self) -> dict[str, Any]:
        numbers: dict[str, mpq | None] = {}
        if measure := self.measure:
            numbers = {
                "value": measure.value,
                "exact": measure.exact,
                "allowed": measure.allowed,
                "error": measure.error,
            }
            if measure.enclosure:
                numbers |= {"value" if self.assertion.quantity == "path" else "exact": None, "error": None}
                numbers |= measure.enclosure._asdict()
        return {
            "name": self.assertion.name,
            "agrees": not self.fault,
            "fault": self.fault,
            **{key: str(number) for key, number in numbers.items() if number is not None},
            "notes": list(self.notes),
        }


class Judgement(NamedTuple):
    """The verdicts on all assertions of an answer, and its keys that were not judged."""

    verdicts: list[Verdict]
    not_judged: list[str]
    metric: Metric = L1

    @property
    def agrees(self) -> bool:
        return bool(self.verdicts) and not self.wrong

    @property
    def wrong(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.fault]

    @property
    def headline(self) -> str:
        if not self.verdicts:
            return (
                f"the answer has nothing to judge: its keys can be {KEYS if self.metric.is_certified else 'distances'}"
            )
        if self.wrong:
            return f"the answer disagrees with the exact one in {len(self.wrong)} of {len(self.verdicts)}"
        return "the answer agrees with the exact one"

    @property
    def limits(self) -> list[str]:
        """Lines that say what was not judged."""
        return [*name_not_judged(self.not_judged), *self.metric.remarks]

    def __str__(self) -> str:
        return "\n".join([*map(str, self.verdicts), *self.limits, self.headline])

    def to_json(self) -> dict[str, Any]:
        checks = [verdict.to_json() for verdict in self.verdicts]
        return {"agrees": self.agrees, "checks": checks, "not_judged": self.not_judged, **metric_setting(self.metric)}


def name_not_judged(keys: Sequence[str]) -> list[str]:
    """A line that names the keys that were not judged, or no line if there are none."""
    names = [excerpt(key) for key in keys[:_MOST_NAMED_KEYS]]
    if len(keys) > len(names):
        names.append(f"and {len(keys) - len(names)} more")
    return [f"not judged: {', '.join(names)}"] if keys else []


def approximately(x: mpq, y: mpq) -> str:
    return f"({decimal(x, 17)}, {decimal(y, 17)})"


def _in_words(quantity: str, measure: Measure) -> str:
    achieved, expected = _WORDING.get(quantity, _WORDING_OF_VALUES)
    exact = str(measure.exact)
    if measure.enclosure and quantity != "path":
        exact = f"about {decimal(measure.exact, 17)}"
    elif measure.exact.denominator != 1:
        exact += f" ~ {decimal(measure.exact, 17)}"
    allowed = "any" if measure.allowed is None else decimal(measure.allowed, 3)
    error = f"error {decimal(measure.error, 3)}, allowed {allowed}"
    return f"{achieved} {decimal(measure.value, 17)}, {expected} {exact} ({error})"
