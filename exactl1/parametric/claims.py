"""What a family's certificate says, read back from its text. It is the solver's own, or it has been checked."""

from typing import Any

import sympy
from gmpy2 import mpq

from exactl1.exact.number import parse_rational
from exactl1.parametric.ends import Root, as_sympy, holds, in_order, read_end
from exactl1.parametric.family import DomainFamily
from exactl1.parametric.formulas import Formulas
from exactl1.parametric.functions import expression, read_written, value_at
from exactl1.parametric.guess import with_numbers_replaced
from exactl1.proof.certificate import Certificate
from exactl1.proof.claims import read_document
from exactl1.proof.document import certificate_text


class FamilyClaims:
    def __init__(self, certificate: Certificate) -> None:
        document = read_document(certificate)
        self._domain = domain = document["domain"]
        rings = [domain["outer"], *domain["holes"]]
        functions = tuple(tuple((read_written(x), read_written(y)) for x, y in ring) for ring in rings)
        low, high = map(parse_rational, document["range"])
        self.family = DomainFamily(document["parameter"], low, high, functions)
        claims = document["claims"]
        self.formulas = {name: Formulas(claims[name]) for name in ("diameter", "radius") if name in claims}
        self.proofs: list[Any] = document["proofs"]

    def irrational_breaks(self) -> list[Root]:
        """Those of both functions, in rising order."""
        ends = {interval.end for formulas in self.formulas.values() for interval in formulas.intervals}
        return [end for end in in_order(ends) if isinstance(end, Root)]

    def answer(self, t: sympy.Symbol) -> dict[str, Any]:
        """The attributes of a `FamilyResult`, but for its certificate."""
        stretches, jumps = {}, {}
        for name, formulas in self.formulas.items():
            stretches[name] = tuple(
                {"from": as_sympy(start), "to": as_sympy(end), "formula": expression(formula, t)}
                for start, end, formula in formulas.stretches()
            )
            jumps[name] = tuple(jump._asdict() for jump in formulas.jumps.values())
        return {
            "parameter": t,
            "range": (as_sympy(self.family.low), as_sympy(self.family.high)),
            **{name: formulas.piecewise(t) for name, formulas in self.formulas.items()},
            "stretches": stretches,
            "jumps": jumps,
            "limits": {name: formulas.limits() for name, formulas in self.formulas.items()},
        }

    def instance(self, value: mpq) -> Certificate:
        """The plain certificate for one member."""
        self.family.require_in_range(value)
        entry = next(entry for entry in self.proofs if holds(read_end(entry["from"]), read_end(entry["to"]), value))
        keys = {"domain": self._domain} | {key: item for key, item in entry.items() if key not in ("from", "to")}
        members = with_numbers_replaced(keys, lambda text: str(value_at(read_written(text), value)))
        return Certificate(certificate_text({"version": 3, **members}))
