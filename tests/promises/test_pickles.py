"""What a release has pickled still loads.

Each file of frozen/ was written by the commit or the release that it is named after. It holds a dict of pickles of
public classes, which are about the square ring below. In the family, its hole has the corner (t, t).
"""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import sympy

import exactl1
import exactl1.oracle

RING = exactl1.Domain([(0, 0), (4, 0), (4, 4), (0, 4)], [[(1, 1), (3, 1), (3, 3), (1, 3)]])
FROZEN = sorted((Path(__file__).parent / "frozen").glob("*.pickle"))
PICKLES = {(file.stem, name): data for file in FROZEN for name, data in pickle.loads(file.read_bytes()).items()}


def area(rings):
    return sum(p.x * q.y - q.x * p.y for ring in rings for p, q in zip(ring, ring[1:] + ring[:1])) / 2


def checked(result):
    return exactl1.check(result.certificate, domain=RING)


def is_the_structure(s):
    tiles = area([*s.ocean, *(inlet.ring for inlet in s.bays + s.canals)]) == area(s.triangles) == 12
    has_cells = area(s.ocean_cells) == area(s.ocean) and len(s.combined_cells) > len(s.ocean_cells)
    return tiles and has_cells and len(s.corridors[0].hourglass) == 2 and len(s.dual_graph) == 8


IS_WHOLE = {
    "Domain": lambda domain: domain == RING and exactl1.diameter(domain).diameter == 8,
    "Point": lambda p: (p.x, p.y) == (4, 0),
    "DistanceResult": lambda result: (result.distance, result.path[0], len(result.path)) == (6, (0, 2), 4),
    "EccentricityResult": lambda result: (result.eccentricity, result.farthest) == (8, (4, 4)),
    "DiameterResult": lambda result: result.diameter == checked(result).diameter == 8,
    "CenterResult": lambda result: result.radius == checked(result).radius == 5,
    "CentersResult": lambda result: len(result.centers) == len(checked(result).centers) > 1 and not result.unique,
    "Solution": lambda result: (result.diameter, result.radius, checked(result).radius) == (8, 5, 5),
    "SolutionWithCenters": lambda result: result.diameter == 8 and len(result.centers) == len(checked(result).centers),
    "Certificate": lambda certificate: exactl1.check(certificate).diameter == 8,
    "Statement": lambda statement: statement.radius == 5 and statement.centers is None and "8" in str(statement),
    "Structure": is_the_structure,
    "Structure with cells": is_the_structure,
    "DistanceFunction": lambda f: f.expression.subs(dict(zip(f.symbols, (2, 0, 2, 4)))) == sympy.Integer(6),
    "DomainError": lambda error: "fewer than three" in str(error),
    "StressReport": lambda report: report.failed == 1 and "diameter too small" in str(report),
    "Finding": lambda finding: finding.kind == "wrong" and "exactl1.Domain(" in str(finding),
    "PeripheryResult": lambda result: len(result.periphery) == len(checked(result).periphery) == 4,
    "EnvelopeResult": lambda result: (result((2, 0)), result.at_most, checked(result).at_most) == (6, 6, 6),
    "Face": lambda face: face.function == (-1, -1, 8) and area(face.pieces) == 3,
    "LocalMinimum": lambda minimum: minimum == (5, (((1, 2),),)),
    "Statement with faces": lambda statement: statement.at_most == 6 and len(statement.faces) > 1,
    "FamilyResult": lambda family: family.radius.subs(family.parameter, 1) == 5 and family.member(1) == RING,
    "FamilyStatement": lambda statement: "8 for 1/2 < t < 3/2" in str(statement),
    "StressReport with an edition": lambda report: (report.edition, report.failed) == (2, 1),
    "Finding with others joined": lambda finding: finding.joined == ("radius too small",),
    "Theorem": lambda theorem: "diameter P (Q2R 8)" in theorem.statement,
}


@pytest.mark.parametrize(("release", "name"), PICKLES)
def test_a_stored_value_loads_whole_and_can_be_stored_again(release, name):
    value = pickle.loads(PICKLES[release, name])
    public_class = getattr(exactl1, name.split()[0], None) or getattr(exactl1.oracle, name.split()[0], type(value))
    assert type(value) is public_class
    assert IS_WHOLE[name](value)
    assert IS_WHOLE[name](pickle.loads(pickle.dumps(value)))


@pytest.mark.parametrize("name", ["Structure with cells", "StressReport"])
def test_loading_needs_no_import_first(name):
    program = "import pickle, sys; print(type(pickle.load(sys.stdin.buffer)).__name__)"
    run = subprocess.run([sys.executable, "-c", program], input=PICKLES["a663dd6", name], capture_output=True)
    assert run.stdout.decode().strip() == name.split()[0], run.stderr
