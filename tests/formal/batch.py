"""Many certificates in one run of Coq, without the Python checker. Starting Coq costs more than a small theorem."""

import re
import tempfile
from pathlib import Path

from exactl1.checker import Rejected
from exactl1.formal.claim import Claim, ParsedCertificate
from exactl1.formal.coq import Coq
from exactl1.formal.coq_library import NAME
from exactl1.formal.hints import hints_text
from tests.checker.making import text

PATIENCE = 3600

# An import takes longer than a small case, so the batch has one for all.
IMPORT = re.compile(r"^From \w+ Require Import .*$", re.MULTILINE)
HEADER = f"From Coq Require Import QArith Reals List.\nFrom {NAME} Require Import Checker.\n"
CASE = """\
Module Case{number}.
{claim}
Module Hints.
{hints}
End Hints.
Goal claim \\/ True.
  first [ left; {attempt}; idtac "case {number}: proved"
        | right; let verdict := Checker.verdict_on claim rings Hints.all in idtac "case {number}:" verdict; exact I ].
Qed.
End Case{number}.
"""


def verdicts(library, documents, attempt="fail"):
    """For each name the verdict of Checker.v, or why there are no hints. `attempt` is a tactic to prove the claim."""
    found, cases = {}, []
    for number, (name, given) in enumerate(documents.items()):
        document = ParsedCertificate(text(given))
        try:
            claim, _ = Claim(document).text.split("(* The claim is now fixed.")
            hints = hints_text(document)
        except Rejected as rejection:
            found[name] = f"no hints: {rejection.rule}"
            continue
        cases.append(CASE.format(number=number, claim=claim, hints=hints, attempt=attempt))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "Batch.v"
        file.write_text(HEADER + IMPORT.sub("", "".join(cases)))
        run = Coq(PATIENCE).compile(file, NAME, [library, file.parent], "checking a batch")
    assert run.code == 0, run.complaint
    names = list(documents)
    found |= {names[int(number)]: said for number, said in re.findall(r"^case (\d+):\s(.*)", run.output, re.MULTILINE)}
    assert found.keys() == documents.keys()
    return found


def refused(library, documents):
    """Those that do not become a theorem, by the proof that Claim.v has."""
    found = verdicts(library, documents, "Checker.by_checking rings Hints.all")
    return {name: verdict for name, verdict in found.items() if verdict != "proved"}


def not_refused(library, documents):
    """Those for which Checker.v gives no refusal."""
    return {name: verdict for name, verdict in verdicts(library, documents).items() if "Refused" not in verdict}
