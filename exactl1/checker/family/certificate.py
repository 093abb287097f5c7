"""From a family's certificate to the statement that it proves."""

import gc
from functools import partial

from ..progress import Report
from ..reader import Numbers, Record, later, list_of, record, require_form
from ..refusal import at
from .entries import formula, require_range, require_rising
from .reader import Entry, Family, claimed_in
from .statement import FamilyStatement
from .sweep import HEADER, Sweep
from .wording import end_in_words, function_text

KEYS = "format", "version", "parameter", "range", "claims", "domain", "proofs"


def verify_family(document: Record, rationals: Numbers, report: Report | None) -> FamilyStatement:
    require_form(document.get("format") == HEADER["format"], "this is not an exactl1-certificate")
    require_form(document.get("version") == HEADER["version"], "the key 'range' needs version 3")
    top = record(**dict.fromkeys(KEYS, later))(document)
    family, claimed = Family(top), claimed_in(top)
    claims = at("claims", record(**dict.fromkeys(claimed, list_of(family.claim_entry))), top["claims"])
    proofs = at("proofs", list_of(partial(family.proof_entry, claimed=claimed)), top["proofs"])

    at("range", require_rising, family)
    for claim, formulas in claims.items():
        at(f"claims.{claim}", require_range, family, formulas)
    at("proofs", require_range, family, proofs)
    for claim, formulas in claims.items():
        at("proofs", formula, family, claim, formulas, proofs)
    for number, proof in enumerate(proofs):
        subject = f"proof {number + 1:,} of {len(proofs):,}"
        member(Sweep(family, proof, f"proofs[{number}]", rationals, report and partial(report_on, report, subject)))
    return statement(family, claims, rationals.arithmetic)


def member(sweep: Sweep) -> None:
    for outcome in sweep.outcomes():
        if outcome.rejection is not None:
            raise outcome.rejection
        gc.collect(0)  # `verify` pauses the collector, but each run leaves a few cycles, and there may be many runs


def report_on(report: Report, subject: str, text: str) -> None:
    report(f"{subject}, {text}")


def statement(family: Family, claims: dict[str, list[Entry]], arithmetic: str) -> FamilyStatement:
    parameter, holes = family.parameter, family.rings["holes"]

    def texts(entry: Entry) -> tuple[str, str, str]:
        start, end = end_in_words(entry.start, parameter), end_in_words(entry.end, parameter)
        return start, end, function_text(entry.keys["formula"], parameter)

    return FamilyStatement(
        vertices=len(family.rings["outer"]) + sum(map(len, holes)),
        holes=len(holes),
        arithmetic=arithmetic,
        parameter=parameter,
        range=family.range,
        formulas={claim: tuple(map(texts, entries)) for claim, entries in claims.items()},
    )
