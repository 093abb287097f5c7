"""How far a proof holds: the sweep for a prover, in JSON terms. No verdict of `verify` depends on this file."""

from collections.abc import Iterator
from typing import NamedTuple

from ..reader import Numbers, later, members, parse, record, within_limits
from ..refusal import Rejected, at
from .entries import require_entry, require_rising
from .reader import Entry, Family, claimed_in
from .roots import compare
from .sweep import Sweep
from .wording import End, end_as_json


class Verdict(NamedTuple):
    """The verdict on each rational value strictly between two ends or, if they are equal, on that one value.

    Attributes:
        start: The lower end, as a JSON value of the specification: a string, or a dict with `root` and `between`.
        end: The upper end, likewise.
        rejection: Why each of these instances fails, or None if all are accepted.
    """

    start: End
    end: End
    rejection: Rejected | None


class Trial:
    """A family of domains on which entries of `proofs` can be tried.

    Args:
        text: A JSON object with exactly the keys `parameter`, `range` and `domain` of a certificate.
        use_gmpy2: Whether to check single values with gmpy2, if that is installed.

    Raises:
        Rejected: If the text is malformed.
    """

    def __init__(self, text: bytes | str, *, use_gmpy2: bool = True) -> None:
        self._family = Family(record(parameter=later, range=later, domain=later)(parse(within_limits(text))))
        at("range", require_rising, self._family)
        self._rationals = Numbers.choose(use_gmpy2)

    def verdicts(self, entry_text: bytes | str) -> Iterator[Verdict]:
        """Sweep over an entry, only as far as the caller iterates. A rejection does not end the sweep.

        Args:
            entry_text: The JSON of an entry of `proofs`. If it has only `from` and `to`, only the domain is tested.

        Returns:
            In rising order, a verdict for each run and for each rational horizon strictly inside the entry. A break
            point has one verdict.

        Raises:
            Rejected: At once, if the entry's ends, keys or claims are malformed, or it does not lie in the range.
        """
        entry = at("entry", self._read, parse(within_limits(entry_text)))
        parameter = self._family.parameter
        return (
            Verdict(end_as_json(start, parameter), end_as_json(end, parameter), rejection)
            for start, end, rejection in Sweep(self._family, entry, "entry", self._rationals).outcomes()
        )

    def _read(self, value: object) -> Entry:
        family = self._family
        has_only_ends = members(value).keys() <= {"from", "to"}
        entry = family.entry(value) if has_only_ends else family.proof_entry(value, claimed_in(value))
        require_entry(family, entry)
        low, high = family.range
        if compare(entry.start, low) < 0 or compare(entry.end, high) > 0:
            raise Rejected("range", "it does not lie in the range")
        return entry
