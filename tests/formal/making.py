"""Running the referee's Makefile."""

import os
import shutil
import subprocess

from .batch import PATIENCE

ACCEPTANCE = "Coq accepts the theorem of Claim.v, and all axioms are allowed."


def make(folder, *words, **variables):
    """The exit code and all output. The variables are added to the environment."""
    command = [shutil.which("make"), "-s", "-C", folder, *words]
    run = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=PATIENCE)
    return run.returncode, run.stdout + run.stderr
