"""From a family to its certificate, which is not checked yet.

The range is covered from its lower end upwards. A proof is guessed, and the checker says how far it holds. The next
proof begins there, after a plain one for that value itself if it is rational.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, takewhile
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.checker.family import Trial, Verdict
from exactl1.domain.domain import decomposition
from exactl1.errors import DomainError, InputError, InternalError
from exactl1.exact.number import decimal
from exactl1.overlay.contacts import extra_areas
from exactl1.parametric.ends import (
    End,
    Root,
    approximate,
    holds,
    in_order,
    in_words,
    inner_bounds,
    is_below,
    read_end,
    real_roots,
    simple_between,
    written_end,
)
from exactl1.parametric.family import DomainFamily
from exactl1.parametric.functions import read_written, value_at, written
from exactl1.parametric.guess import BASES, BaseTooSmall, proof_after, proof_for
from exactl1.proof.certificate import Certificate
from exactl1.proof.document import Json, certificate_text

_MOST_GUESSES = 40
"""For one interval. Each is made nearer to its start than the one before."""


class _Entry(NamedTuple):
    """An entry of `proofs` or of a list in `claims`: an open interval, or a break point if the ends are equal."""

    start: End
    end: End
    keys: Json
    """All but `from` and `to`."""

    def as_json(self, name: str) -> Json:
        return {"from": written_end(self.start, name), "to": written_end(self.end, name), **self.keys}


def prove_family(family: DomainFamily) -> Certificate:
    """Raises `DomainError` if a member is not valid."""
    stated, name = family.as_json(), family.parameter
    prover = _Prover(family, Trial(json.dumps(stated)))
    prover.require_valid()
    proofs = prover.proofs()
    claims = {claim: [e.as_json(name) for e in _formulas(proofs, claim, name)] for claim in ("diameter", "radius")}
    members = {"version": 3, "parameter": name, "range": stated["range"], "claims": claims, "domain": stated["domain"]}
    lines = ",\n".join(json.dumps(proof.as_json(name), separators=(",", ":")) for proof in proofs)
    return Certificate(certificate_text(members | {"proofs": None}, proofs=f"[\n{lines}\n]"))


def _poles(family: DomainFamily) -> dict[End, str]:
    """The poles in the range, each with the place of a coordinate that has it."""
    roots = ((root, place) for place, function in family.coordinates() for root in real_roots(function.denom))
    return {root: place for root, place in roots if holds(family.low, family.high, root)}


class _Prover:
    def __init__(self, family: DomainFamily, trial: Trial) -> None:
        self._family, self._trial, self._name = family, trial, family.parameter

    def require_valid(self) -> None:
        """Refuse a family with an invalid member, before any is solved. Report rings that touch."""
        progress.status("testing that the members are valid")
        poles = _poles(self._family)
        first_pole, *_ = in_order([*poles, self._family.high])
        verdicts = self._verdicts(self._family.low, first_pole, {})
        touching = []
        for verdict in verdicts:
            start, end = read_end(verdict.start), read_end(verdict.end)
            if verdict.rejection:
                raise self._invalid(start, end, verdicts)
            if decomposition(self._family.member(sample := _sample(start, end))).touches:
                touching.append(sample)
        if poles:
            where = f"{self._name} = {in_words(first_pole)}"
            raise DomainError(f"the domain stops being valid at {where}: {poles[first_pole]} has a pole there")
        if touching:
            self._note_contacts(touching)

    def _note_contacts(self, values: list[mpq]) -> None:
        """Say what a user may not expect of the members at these values, whose rings touch."""
        name = self._name
        progress.notice(f"rings touch, as at {name} = {values[0]}: the domain is closed, so paths may pass there")
        areas = ((value, sentence) for value in values for sentence in extra_areas(self._family.member(value)))
        for value, sentence in islice(areas, 1):
            progress.notice(f"at {name} = {value}, {sentence}; it is part of the domain")

    def _invalid(self, start: End, end: End, later: Iterator[Verdict]) -> Exception:
        """The error for the first interval or break point whose members are invalid."""
        name, sample = self._name, _sample(start, end)
        try:
            self._family.member(sample)
        except DomainError as error:
            if start == end:
                return DomainError(f"the domain stops being valid at {name} = {sample}: {error}")
            why = f"at {name} = {sample}, {error}"
        else:
            return InternalError(f"the checker rejects the valid member {name} = {sample}")
        if start != self._family.low:
            return DomainError(f"the domain stops being valid just after {name} = {in_words(start)}: {why}")
        for verdict in takewhile(lambda verdict: verdict.rejection, later):
            end = read_end(verdict.end)
        return DomainError(f"the domain is not valid from the start of the range up to {name} = {in_words(end)}: {why}")

    def proofs(self) -> list[_Entry]:
        family, entries = self._family, []
        start: End = family.low
        while start != family.high:
            with progress.under(self._how_far(start)):
                if isinstance(start, mpq) and start != family.low:
                    entries.append(_Entry(start, start, proof_for(family.member(start))))
                entries.append(self._interval_from(start))
            start = entries[-1].end
        return entries

    def _how_far(self, reached: End) -> str:
        low, high, value = self._family.low, self._family.high, approximate(reached)
        return (
            f"proved {int(100 * (value - low) / (high - low))}% of the range, up to {self._name} = {decimal(value, 6)}"
        )

    def _interval_from(self, start: End) -> _Entry:
        """A proof from the start to as far as it holds."""
        bound: End = self._family.high
        for _ in range(_MOST_GUESSES):
            proof = self._guess(_near(start, bound), bound)
            accepted = None
            for verdict in self._verdicts(start, self._family.high, proof):
                if verdict.rejection:
                    break
                accepted = verdict
            if accepted:
                return _Entry(start, read_end(accepted.end), proof)
            bound = read_end(verdict.end)  # up to here the proof fails, so the next guess is made before it
        raise InternalError(f"no proof holds just after {self._name} = {in_words(start)}: {verdict.rejection}")

    def _guess(self, start: mpq, bound: End) -> Json:
        """A proof from a solve between the two."""
        for base in BASES:
            if is_below(start + mpq(1, base), bound):
                with suppress(BaseTooSmall):
                    return proof_after(self._family, start, base)
        raise InputError(
            f"near {self._name} = {decimal(start)}, the proof needs functions with too many digits; "
            "use shorter numbers or lower degrees"
        )

    def _verdicts(self, start: End, end: End, keys: Json) -> Iterator[Verdict]:
        return self._trial.verdicts(json.dumps(_Entry(start, end, keys).as_json(self._name)))


def _sample(start: End, end: End) -> mpq:
    """A value of an interval or a break point."""
    return start if start == end and isinstance(start, mpq) else simple_between(start, end)


def _near(start: End, bound: End) -> mpq:
    """Where to guess a proof that is to hold just after the start."""
    if not isinstance(start, Root):
        return start
    low, high = inner_bounds(start, bound)
    return simple_between(start, low + (high - low) / 16)


def _formulas(proofs: list[_Entry], claim: str, name: str) -> list[_Entry]:
    """The list of this claim. Intervals with the same formula are joined, unless the value jumps between them."""
    entries: list[_Entry] = []
    for start, end, keys in proofs:
        formula = read_written(keys["claims"][claim])
        same = {"formula": written(formula, name)}
        if start != end and entries:
            if isinstance(start, Root):
                before, goes_on = -1, True
            else:
                before, goes_on = -2, entries[-1].keys["formula"] == str(value_at(formula, start))
            if goes_on and entries[before].keys == same:
                entries[before:] = [entries[before]._replace(end=end)]
                continue
        entries.append(_Entry(start, end, same))
    return entries
