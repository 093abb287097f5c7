"""floating.c, a program in real floating point with one fault of your choice, and the cases that catch each fault."""

import json
import subprocess
from functools import cache
from pathlib import Path

import exactl1
from exactl1.oracle.cases import DEFAULT_CASES, Request

_RTOL = 1e-9
"""The default of `stress`."""


def build(folder):
    program = Path(folder, "floating")
    source = Path(__file__).with_name("floating.c")
    subprocess.run(["cc", "-O2", "-ffp-contract=off", "-o", program, source, "-lm"], check=True)
    return program


def faults(program):
    return subprocess.run([program, "--list"], capture_output=True, text=True, check=True).stdout.split()


def catches(program, fault, seed):
    """The default cases on which it gives a wrong distance."""
    cases, texts, distances = zip(*_solved_cases(seed))
    run = subprocess.run([program, fault], input="".join(texts), capture_output=True, text=True, check=True)
    for case, line, right in zip(cases, run.stdout.splitlines(), distances, strict=True):
        given = [entry["distance"] for entry in json.loads(line)["distances"]]
        if any(value is None or abs(value - exact) > _RTOL * exact for value, exact in zip(given, right, strict=True)):
            yield case


@cache
def _solved_cases(seed):
    solved = []
    for case in map(Request(seed).selection().case, range(DEFAULT_CASES)):
        problem = case.problem()
        distances = [float(exactl1.distance(problem.domain, p, q).distance) for p, q in problem.queries]
        solved.append((case, problem.text(), distances))
    return solved
