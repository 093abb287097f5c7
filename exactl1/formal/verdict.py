"""Having Coq check a claim, and reading what it answers."""

import re

from exactl1.errors import InternalError
from exactl1.files import write_atomically
from exactl1.formal.cache import compiled
from exactl1.formal.claim import Claim
from exactl1.formal.coq import Coq, Finished
from exactl1.formal.sources import NAME, Library
from exactl1.scratch import scratch_folder

# The tactic `by_checking` ends its refusal with a `verdict` of Checker.v.
_REFUSAL = re.compile(r"the verdict is \S*?(?P<part>Trapezoids|Source|Claim)Refused(?: (?P<conjunct>[0-9]+))?")


class Refused(Exception):
    """Coq has run the checker to its end, and the checker does not accept the claim."""


def axioms_of(coq: Coq, library: Library, claim: Claim, hints: str) -> tuple[str, ...]:
    """The axioms of the theorem, once Coq has accepted it."""
    with scratch_folder() as scratch:
        work = scratch / "theorem"
        work.mkdir()
        folders = [compiled(coq, library, scratch), work]
        steps = ("Hints.v", hints, "Coq reads the hints"), ("Claim.v", claim.text, "Coq checks the theorem")
        for file, text, activity in steps:
            write_atomically(work / file, text)
            run = coq.compile(work / file, NAME, folders, activity)
            if run.code != 0:
                raise _failure(run, file, claim)
    return allowed_axioms(run.output, library)


def allowed_axioms(output: str, library: Library) -> tuple[str, ...]:
    """The names in what `Print Assumptions` wrote. Each starts a line, and all other lines are indented."""
    heading, _, entries = output.partition("\n")
    axioms = sorted(re.findall(r"^\S+", entries, re.MULTILINE))
    if heading != "Axioms:" or not axioms:  # the reals have some
        raise InternalError(f"Coq did not list the axioms of the theorem, but wrote {output[:200]!r}")
    if others := sorted(set(axioms) - set(library.axioms)):
        raise InternalError(f"the theorem rests on axioms that are not allowed: {', '.join(others)}")
    return tuple(axioms)


def _failure(run: Finished, file: str, claim: Claim) -> Exception:
    refusal = _REFUSAL.search(run.complaint)
    if refusal is None:
        return InternalError(f"Coq gave no verdict on {file}: {run.complaint}")
    if refusal["conjunct"]:
        return Refused(f"Coq refuses `{claim.conjuncts[int(refusal['conjunct']) - 1][:200]}`")
    return Refused("Coq refuses the trapezoids" if refusal["part"] == "Trapezoids" else "Coq refuses a source")
