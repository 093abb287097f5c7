"""The outcome of judging an answer, for people and for programs."""

from typing import Any, NamedTuple

from gmpy2 import mpq

from exactl1.exact.number import decimal
from exactl1.oracle.answer import KEYS, Claim

_VERBS = {"pair": "its points are apart by", "center": "its eccentricity is"}
_TARGETS = {"pair": "diameter", "center": "radius"}


class Measure(NamedTuple):
    value: mpq
    """What the answer says or, for a pair or a center, what its points achieve."""
    exact: mpq
    allowed: mpq

    @property
    def error(self) -> mpq:
        return abs(self.value - self.exact)


class Verdict(NamedTuple):
    claim: Claim
    fault: str | None
    """None for agreement. The words are free of numbers, so that like failures can be grouped."""
    measure: Measure | None = None
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        head = f"{'WRONG' if self.fault else 'ok':5}  {self.claim.name}"
        if self.claim.points and all(self.claim.points):
            head += " " + " to ".join(approximately(*p) for p in self.claim.points if p)
        parts = [self.fault] if self.fault else []
        if m := self.measure:
            quantity = self.claim.quantity
            exact = f"{m.exact}" if int(m.exact) == m.exact else f"{m.exact} ~ {decimal(m.exact, 17)}"
            parts.append(
                f"{_VERBS.get(quantity, 'the answer is')} {decimal(m.value, 17)}, "
                f"the exact {_TARGETS.get(quantity, 'value')} is {exact} "
                f"(error {decimal(m.error, 3)}, allowed {decimal(m.allowed, 3)})"
            )
        return "\n       ".join([f"{head}: {': '.join(parts)}", *self.notes])

    def to_json(self) -> dict[str, Any]:
        numbers = {**self.measure._asdict(), "error": self.measure.error} if self.measure else {}
        return {
            "name": self.claim.name,
            "agrees": not self.fault,
            "fault": self.fault,
            **{key: str(number) for key, number in numbers.items()},
            "notes": list(self.notes),
        }


class Report(NamedTuple):
    verdicts: list[Verdict]

    @property
    def agrees(self) -> bool:
        return bool(self.verdicts) and not self.wrong

    @property
    def wrong(self) -> list[Verdict]:
        return [verdict for verdict in self.verdicts if verdict.fault]

    @property
    def headline(self) -> str:
        if not self.verdicts:
            return f"the answer has nothing to judge: its keys can be {KEYS}"
        if self.wrong:
            return f"the answer disagrees with the exact one in {len(self.wrong)} of {len(self.verdicts)}"
        return "the answer agrees with the exact one"

    def __str__(self) -> str:
        return "\n".join([*map(str, self.verdicts), self.headline])

    def to_json(self) -> dict[str, Any]:
        return {"agrees": self.agrees, "checks": [verdict.to_json() for verdict in self.verdicts]}


def approximately(x: mpq, y: mpq) -> str:
    return f"({decimal(x, 17)}, {decimal(y, 17)})"
