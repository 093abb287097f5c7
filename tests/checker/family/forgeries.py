"""Certificates of families that must be refused, each with the beginning of its refusal.

Each of `FALSE` also has a value at which its statement is false. Those of `FLAWED` state nothing false.
"""

from copy import deepcopy
from fractions import Fraction

import sympy

from ..making import DONE, TINY
from .examples import (
    IRRATIONAL_KINK,
    KINK,
    LEFT,
    MIDDLE,
    RIGHT,
    SQRT_2,
    THIRD,
    TOUCHING,
    always_left,
    leaning_left,
    leaning_right,
    roof,
    tower,
    wedge,
)
from .making import T, entry, family, root

SHORT = always_left("0", "2", T)
BEFORE, AT_ONE, AFTER = TOUCHING["proofs"]
C_RING = [TOUCHING["domain"]["outer"]]
EPSILON = sympy.Rational(1, 10**40)
ONE_THIRD = Fraction(1, 3)


def changed(document, path, value):
    """A copy with another value at a path such as "proofs 0 to"."""
    document = owner = deepcopy(document)
    *keys, last = (int(key) if key.isdigit() else key for key in path.split())
    for key in keys:
        owner = owner[key]
    owner[last] = value
    return document


def between(proof, start, end):
    return proof | {"from": start, "to": end}


def diameters(*entries):
    return {"diameter": [entry(start, end, formula=formula) for start, end, formula in entries]}


def kink(proofs, *entries):
    return family("0", "4", roof(T), proofs, diameters(*entries) if entries else None)


def meeting_at(end):
    """The C with no entry for the value at which it closes."""
    return family("0", "2", C_RING, [between(BEFORE, "0", end), between(AFTER, end, "2")])


def irrational_kink(end, start):
    return family("0", "2", roof(T**2), [leaning_left("0", end, T**2), leaning_right(start, "2", T**2)])


def with_formula(stated, proved):
    return changed(changed(KINK, "claims diameter 0 formula", stated), "proofs 0 claims diameter", proved)


ALWAYS_26 = family("0", "2", C_RING, [between(BEFORE, "0", "2")])
WITH_POLE = tower("0", "2", 2 + 1 / (T - 1) ** 2)
LATE_SQRT_2 = root(f"t**2-2-{TINY}", 1, 2)

FALSE = {
    "only the range is stretched upwards": (
        changed(SHORT, "range 1", "4"),
        3,
        "claims.diameter: rule 'range': the last entry is not an interval to 4",
    ),
    "only the range is stretched downwards": (
        changed(family("2", "4", roof(T), [RIGHT]), "range 0", "0"),
        1,
        "claims.diameter: rule 'range': the first entry is not an interval from 0",
    ),
    "the range and the claims are stretched": (
        kink([LEFT], ("0", "4", "6-t")),
        3,
        "proofs: rule 'range': the last entry is not an interval to 4",
    ),
    "all ends are stretched": (
        always_left("0", "4", T),
        3,
        "proofs[0].diameter.cover[1]: rule 'done': for 2 < t < ",
    ),
    "all ends are stretched downwards": (
        family("0", "4", roof(T), [between(RIGHT, "0", "4")]),
        1,
        "proofs[0].diameter.cover[1]: rule 'done': for 0 < t < ",
    ),
    "all ends are stretched a little": (
        always_left("0", str(2 + TINY), T),
        2 + TINY / 2,
        f"proofs[0].diameter.cover[1]: rule 'done': for 2 < t < {2 + TINY}: ",
    ),
    "an irrational end is moved a little": (
        irrational_kink(LATE_SQRT_2, LATE_SQRT_2),
        Fraction(str(sympy.sqrt(2).n(60))) + TINY / 10,
        "proofs[0].diameter.cover[1]: rule 'done': for (the root of t**2-2 between ",
    ),
    "the range is stretched over an invalid domain": (
        wedge("-1", "1", T),
        0,
        "proofs[0].diameter.pair: rule 'pair': for -1 < t < 0: the distance is -t+2, not t+2",
    ),
    "an interval is missing": (
        family(
            "0",
            "4",
            roof(T),
            [LEFT, MIDDLE, between(RIGHT, "3", "4")],
            diameters(("0", "3", "6-t"), ("3", "3", "5"), ("3", "4", "t+2")),
        ),
        Fraction(5, 2),
        "proofs[2]: rule 'range': it begins at 3, but the one before ends at 2",
    ),
    "the first interval is missing": (
        kink([MIDDLE, RIGHT], ("0", "4", "t+2")),
        1,
        "proofs: rule 'range': the first entry is not an interval from 0",
    ),
    "a tiny interval is missing at an irrational end": (
        irrational_kink(SQRT_2, LATE_SQRT_2) | {"claims": irrational_kink(LATE_SQRT_2, LATE_SQRT_2)["claims"]},
        Fraction(str(sympy.sqrt(2).n(60))) + TINY / 10,
        "proofs[1]: rule 'range': it begins at (the root of ",
    ),
    "there is no proof": (kink([], ("0", "4", "7")), 1, "proofs: rule 'range': the list is empty"),
    "a break point is missing where the value jumps": (
        meeting_at("1") | {"claims": ALWAYS_26["claims"]},
        1,
        "proofs[1]: rule 'range': the break point at 1 is missing",
    ),
    "one interval passes over a jump": (
        ALWAYS_26,
        1,
        "proofs[0].diameter.pair: rule 'pair': for t = 1: the distance is 12, not 26",
    ),
    "a break point repeats the proof of its neighbours": (
        family("0", "2", C_RING, [BEFORE, between(BEFORE, "1", "1"), AFTER]),
        1,
        "proofs[1].diameter.pair: rule 'pair': for t = 1: the distance is 12, not 26",
    ),
    "the formula passes over a jump that the proofs have": (
        TOUCHING | {"claims": ALWAYS_26["claims"]},
        1,
        "proofs[1]: rule 'formula': for t = 1: its diameter 20 does not agree with the formula 26",
    ),
    "only the radius is wrong, at a break point": (
        changed(TOUCHING, "claims radius 1 formula", "10"),
        1,
        "proofs[1]: rule 'formula': for t = 1: its radius 13 does not agree with the formula 10",
    ),
    "a false break point hides within a proof's interval": (
        family("0", "2", roof(T), [LEFT], diameters(("0", "1", "6-t"), ("1", "1", "9"), ("1", "2", "6-t"))),
        1,
        "proofs[0]: rule 'formula': for 0 < t < 2: no one entry of claims.diameter holds all these values",
    ),
    "a false break point between formulas that agree with its proof": (
        changed(KINK, "claims diameter 1 formula", "5"),
        2,
        "proofs[1]: rule 'formula': for t = 2: its diameter -t+6 does not agree with the formula 5",
    ),
    "the formulas change later than the proofs": (
        kink(KINK["proofs"], ("0", "3", "6-t"), ("3", "3", "5"), ("3", "4", "t+2")),
        Fraction(5, 2),
        "proofs[2]: rule 'formula': for 2 < t < 4: no one entry",
    ),
    "the formula of a break point has a pole there": (
        changed(KINK, "claims diameter 1 formula", "(1)/(t-2)"),
        2,
        "proofs[1]: rule 'formula': for t = 2: its diameter -t+6 does not agree with the formula (1)/(t-2)",
    ),
    "both claims of a break point have a pole there": (
        changed(changed(KINK, "claims diameter 1 formula", "(1)/(t-2)"), "proofs 1 claims diameter", "(1)/(t-2)"),
        2,
        "proofs[1]: rule 'formula': for t = 2: its diameter (1)/(t-2) does not agree",
    ),
    "a formula that is right at the ends and in the middle": (
        with_formula("t**3-3*t**2+t+6", "t**3-3*t**2+t+6"),
        Fraction(1, 2),
        "proofs[0].diameter.pair: rule 'pair': for 0 < t < 1: the distance is -t+6, not t**3-3*t**2+t+6",
    ),
    "wrong on a tiny interval with rational ends": (
        always_left("0", "1", 2 + EPSILON - (T - THIRD) ** 2),
        ONE_THIRD,
        f"proofs[0].diameter.cover[1]: rule 'done': for {ONE_THIRD - Fraction(1, 10**20)} < t < ",
    ),
    "wrong on a tiny interval with irrational ends": (
        always_left("0", "1", 2 + 2 * EPSILON - (T - THIRD) ** 2),
        ONE_THIRD,
        "proofs[0].diameter.cover[1]: rule 'done': for (the root of ",
    ),
    "wrong at one value, a double root": (
        wedge("0", "1", (T - THIRD) ** 2),
        ONE_THIRD,
        "domain.outer: rule 'domain': for t = 1/3: the ring has fewer than three points",
    ),
    "wrong at one value, a double root among irrational ones": (
        wedge("0", "1", ((T - THIRD) * (2 * T**2 - 1) * (10 * T**2 - 1)) ** 2 / 100),
        ONE_THIRD,
        "domain.outer: rule 'domain': for t = 1/3: the ring has fewer than three points",
    ),
    "a pole": (WITH_POLE, 1, "domain.outer[2]: rule 'member': for t = 1: (2*t**2-4*t+3)/(t**2-2*t+1) is not defined"),
    "a pole at a break point": (
        changed(
            changed(
                WITH_POLE,
                "claims",
                diameters(
                    ("0", "1", WITH_POLE["proofs"][0]["claims"]["diameter"]),
                    ("1", "1", "4"),
                    ("1", "2", WITH_POLE["proofs"][0]["claims"]["diameter"]),
                ),
            ),
            "proofs",
            [
                between(WITH_POLE["proofs"][0], "0", "1"),
                between(MIDDLE, "1", "1") | {"claims": {"diameter": "4"}},
                between(WITH_POLE["proofs"][0], "1", "2"),
            ],
        ),
        1,
        "domain.outer[2]: rule 'member': for t = 1: ",
    ),
    "entries overlap": (
        kink([LEFT, MIDDLE, RIGHT], ("0", "3", "6-t"), ("2", "2", "4"), ("2", "4", "t+2")),
        Fraction(5, 2),
        "claims.diameter[1]: rule 'range': it begins at 2, but the one before ends at 3",
    ),
    "a reversed entry leads back": (
        kink([LEFT, MIDDLE, RIGHT], ("0", "4", "6-t"), ("4", "2", "0"), ("2", "4", "t+2")),
        3,
        "claims.diameter[1]: rule 'range': it runs backwards, from 4 to 2",
    ),
    "a break point is repeated with another value": (
        kink([LEFT, MIDDLE, RIGHT], ("0", "2", "6-t"), ("2", "2", "4"), ("2", "2", "5"), ("2", "4", "t+2")),
        2,
        "claims.diameter[2]: rule 'range': the break point at 2 is repeated",
    ),
}
FALSE |= {
    f"the formula is changed {where}, by {amount}": (with_formula(*formulas), 1, reason)
    for amount, wrong in (("1", "7-t"), ("a little", f"6-t+{TINY}"), ("a little less", f"6-t-{TINY}*t"))
    for where, formulas, reason in (
        ("in claims", (wrong, "6-t"), "proofs[0]: rule 'formula': for 0 < t < 2: its diameter -t+6 does not agree"),
        ("in both", (wrong, wrong), "proofs[0].diameter.pair: rule 'pair': for 0 < t < 2: the distance is -t+6, not "),
    )
}
FALSE |= {
    f"in place of a break point, {name}": (
        meeting_at(end) | {"claims": ALWAYS_26["claims"]},
        1,
        f"proofs[0].to: rule 'root': {reason}",
    )
    for name, end, reason in (
        ("a linear root", root("t-1", 0, 2), "the root is the rational 1"),
        ("a rational root in the middle", root("t**2-1", 0, 2), "the root is the rational 1"),
        ("a rational root off the middle", root("7*t**3-7*t**2-14*t+14", "1/3", "9/7"), "the root is the rational 1"),
        ("a rational double root", root("t**4-2*t**2+1", "1/3", "9/7"), "the root is the rational 1"),
        ("two roots", root("t**3-t**2-2*t+2", 0, 2), "the polynomial has 2 roots between 0 and 2"),
        ("two close roots", root(f"t**2-2*t+1-{2 * TINY}", 0, 2), "the polynomial has 2 roots between 0 and 2"),
        ("no root", root(f"t**2-2*t+1+{TINY}", 0, 2), "the polynomial has 0 roots between 0 and 2"),
        ("a root at the end of its interval", root("t**2-1", 1, 2), "the polynomial has 0 roots between 1 and 2"),
        ("a constant", root("5", 0, 2), "the polynomial has 0 roots between 0 and 2"),
        ("the zero polynomial", root("t-t", 0, 2), "the polynomial is 0"),
        ("an empty interval", root("t-1", 1, 1), "the first number of 'between' is not the smaller"),
        ("a reversed interval", root("t**2-2", 2, 1), "the first number of 'between' is not the smaller"),
    )
}

IDLE_CUT = [{"rule": "pivot", "source": 0}, {"rule": "cut", "side": 0, "line": [1, 0, "(1)/(t-1)"]}, DONE, DONE]
FLAWED = {
    "the formula is changed in the proof": (
        with_formula("6-t", "7-t"),
        "proofs[0]: rule 'formula': for 0 < t < 2: its diameter -t+7 does not agree with the formula -t+6",
    ),
    "the formula is changed a little in the proof": (with_formula("6-t", f"6-t+{TINY}"), "proofs[0]: rule 'formula'"),
    "a break point is missing in the proofs": (
        kink([LEFT, RIGHT]) | {"claims": KINK["claims"]},
        "proofs[1]: rule 'range': the break point at 2 is missing",
    ),
    "a break point is missing in the claims": (
        kink([LEFT, MIDDLE, RIGHT], ("0", "2", "6-t"), ("2", "4", "t+2")),
        "claims.diameter[1]: rule 'range': the break point at 2 is missing",
    ),
    "a break point at the lower end": (
        kink([between(LEFT, "0", "0"), LEFT, MIDDLE, RIGHT]),
        "claims.diameter: rule 'range': the first entry is not an interval from 0",
    ),
    "a break point at the upper end": (
        kink([LEFT, MIDDLE, RIGHT, between(RIGHT, "4", "4")]),
        "claims.diameter: rule 'range': the last entry is not an interval to 4",
    ),
    "a break point at an irrational value": (
        changed(IRRATIONAL_KINK, "proofs 0 from", root("t**4-4", 0, 3)),
        "proofs[0]: rule 'range': it is a break point at an irrational value, (the root of t**4-4 between 0 and 3)",
    ),
    "a pole in a number that no step uses": (
        changed(SHORT, "proofs 0 diameter cover", IDLE_CUT),
        "proofs[0].diameter.cover[1].line[2]: rule 'member': for t = 1: (1)/(t-1) is not defined",
    ),
    "a line that vanishes at one value": (
        changed(changed(SHORT, "proofs 0 diameter cover", IDLE_CUT), "proofs 0 diameter cover 1 line", ["t-1", 0, 0]),
        "proofs[0].diameter.cover[1].line: rule 'format': for t = 1: a and b of a line are both 0",
    ),
    "no formula": (changed(KINK, "claims diameter", []), "claims.diameter: rule 'range': the list is empty"),
    "an empty range": (always_left("1", "1", T), "range: rule 'range': 1 is not below 1"),
    "a reversed range": (always_left("2", "0", T), "range: rule 'range': 2 is not below 0"),
}
