"""The rules `range` and `formula`: each list of entries covers the range (Lemma 8), and the lists agree."""

from fractions import Fraction
from itertools import pairwise

from ..refusal import Rejected, at, show
from .functions import Function, evaluated
from .reader import Entry, Family
from .roots import Root, compare
from .wording import function_text, shortened


def break_point(entry: Entry) -> Fraction | None:
    """The value of a break point at a rational, or None for any other entry."""
    if isinstance(entry.start, Root) or compare(entry.start, entry.end) != 0:
        return None
    return entry.start


def is_interval(entry: Entry) -> bool:
    return compare(entry.start, entry.end) < 0


def require_rising(family: Family) -> None:
    low, high = family.range
    if low >= high:
        raise Rejected("range", f"{show(low)} is not below {show(high)}")


def require_range(family: Family, entries: list[Entry]) -> None:
    """The rule `range` for one list."""
    if not entries:
        raise Rejected("range", "the list is empty")
    for number, entry in enumerate(entries):
        at(number, require_entry, family, entry)
    low, high = family.range
    if not (is_interval(entries[0]) and compare(entries[0].start, low) == 0):
        raise Rejected("range", f"the first entry is not an interval from {show(low)}")
    if not (is_interval(entries[-1]) and compare(entries[-1].end, high) == 0):
        raise Rejected("range", f"the last entry is not an interval to {show(high)}")
    for number, (before, entry) in enumerate(pairwise(entries), 1):
        at(number, require_neighbours, family, before, entry)


def require_entry(family: Family, entry: Entry) -> None:
    if compare(entry.start, entry.end) > 0:
        raise Rejected("range", f"it runs backwards, from {family.shown(entry.start)} to {family.shown(entry.end)}")
    if not is_interval(entry) and break_point(entry) is None:
        raise Rejected("range", f"it is a break point at an irrational value, {family.shown(entry.start)}")


def require_neighbours(family: Family, before: Entry, entry: Entry) -> None:
    if compare(before.end, entry.start) != 0:
        reason = f"it begins at {family.shown(entry.start)}, but the one before ends at {family.shown(before.end)}"
        raise Rejected("range", reason)
    if not is_interval(before) and not is_interval(entry):
        raise Rejected("range", f"the break point at {family.shown(entry.start)} is repeated")
    if is_interval(before) and is_interval(entry) and not isinstance(entry.start, Root):
        raise Rejected("range", f"the break point at {family.shown(entry.start)} is missing")


def formula(family: Family, claim: str, formulas: list[Entry], proofs: list[Entry]) -> None:
    """The rule `formula` for one claim. Both lists meet the rule `range`, so one pass pairs their entries."""
    position = 0
    for number, proof in enumerate(proofs):
        while position < len(formulas) and not lies_within(proof, formulas[position]):
            position += 1
        holder = formulas[position] if position < len(formulas) else None
        at(number, require_agreement, family, claim, proof, holder)


def lies_within(inner: Entry, outer: Entry) -> bool:
    if is_interval(outer) and not is_interval(inner):
        return compare(outer.start, inner.start) < 0 and compare(inner.end, outer.end) < 0
    return compare(outer.start, inner.start) <= 0 and compare(inner.end, outer.end) <= 0


def require_agreement(family: Family, claim: str, proof: Entry, holder: Entry | None) -> None:
    if holder is None:
        reason = f"no one entry of claims.{claim} holds all these values"
        raise family.refusal("formula", reason, proof.start, proof.end)
    proved, stated = family.function(proof.keys["claims"][claim]), holder.keys["formula"]
    if not agree(proved, stated, break_point(proof)):
        proved_text, stated_text = (shortened(function_text(f, family.parameter)) for f in (proved, stated))
        reason = f"its {claim} {proved_text} does not agree with the formula {stated_text}"
        raise family.refusal("formula", reason, proof.start, proof.end)


def agree(f: Function, g: Function, t: Fraction | None) -> bool:
    """Whether they are the same function or, with a t, are defined there and have the same value."""
    if t is None:
        return f == g
    value = evaluated(f, t)
    return value is not None and value == evaluated(g, t)
