"""What the formal tests share: a certificate, Coq's usual answers, and a way to run the referee's Makefile."""

import os
import shutil
import subprocess
from pathlib import Path

from .batch import PATIENCE

ROOT = Path(__file__).parents[2]
COURTYARD = ROOT / "certificates" / "courtyard.cert.json"
AXIOMS_OF_THE_REALS = [
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
]
LISTS_AXIOMS = f"echo Axioms:; echo '{AXIOMS_OF_THE_REALS[0]} : Prop'"
ACCEPTANCE = "Coq accepts the theorem of Claim.v, and all axioms are allowed."


def make(folder, *words, **variables):
    """The exit code and all output. The variables are added to the environment."""
    command = [shutil.which("make"), "-s", "-C", folder, *words]
    run = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=PATIENCE)
    return run.returncode, run.stdout + run.stderr
