"""The rule `format` for families: broken files are refused, and by nothing but Rejected."""

import json
import random
from contextlib import suppress
from fractions import Fraction

import pytest

from exactl1.checker import Rejected, verify
from exactl1.checker.family.functions import evaluated
from exactl1.checker.family.reader import Family

from ..making import refusal, text
from ..test_lying_prover import places
from .examples import IRRATIONAL_KINK, TOUCHING
from .forgeries import changed
from .making import EXAMPLE, FROZEN_FAMILIES, value

NO_NAME = "expected a name of at most 20 characters, such as t"
NO_MONOMIALS = "expected monomials such as 3, t or 7/2*t**2, joined by + or -"
NO_FUNCTION = "expected a function, as an integer or a string"
NO_RATIONAL = 'expected a rational such as 3 or "-7/2", with at most 50000 digits'
BAD_FUNCTIONS = [
    *("", "-", "+t", "t+", "--t", "t+-1", "t t", " t", "t\n", "1 + t", "s", "T", "tt", "2t", "t*2", "t*t", "2*3", "*t"),
    *(
        "t^2",
        "t**",
        "t**-1",
        "t**1000",
        "t**1/2",
        "t**2**2",
        "2**2",
        "2**t",
        "2*",
        "t/2",
        "1/t",
        "1/0",
        "1/0*t",
        "1/2/3",
    ),
    *(
        "0.5",
        "1e3",
        "1_0",
        "\u0663",
        "t**\u0663",
        "(t)",
        "(t)/2",
        "1/(t)",
        "-(t)/(1)",
        "(t)/(1)+1",
        "((t))/(1)",
        "()/(1)",
    ),
    *("(1)/()", "(t)/(1)/(1)", "(t)/(1)\n", "1" * 50_001, f"1/{'1' * 50_001}*t"),
]
MALFORMED = [
    ("format", "exactl1", "certificate", "this is not an exactl1-certificate"),
    *(("version", version, "certificate", "the key 'range' needs version 3") for version in (1, 2, 4, "3", 3.0, [3])),
    *((key, [], "certificate", f"the key '{key}' does not belong here") for key in ("sources", "diameter", "centers")),
    *(("parameter", name, "parameter", NO_NAME) for name in ("", "1", "_t", "t t", "t\n", "t" * 21, 1, ["t"])),
    *(("parameter", name, "parameter", NO_NAME) for name in ("t\u03b8", "\u0398", "\u03bf", "\u03c2", "\xe9")),
    *(("range", ends, "range", "expected a list of 2") for ends in (None, "04", ["0"], ["0", "1", "2"])),
    *(("range 1", end, "range[1]", NO_RATIONAL) for end in ("t", 2.0, IRRATIONAL_KINK["proofs"][0]["to"])),
    ("claims", [], "claims", "expected an object"),
    ("claims", {}, "certificate", "none of diameter, radius is claimed"),
    ("claims", {"distance": []}, "certificate", "none of diameter, radius is claimed"),
    ("claims distance", [], "claims", "the key 'distance' does not belong here"),
    ("claims radius", [], "proofs[0]", "the key 'radius' is missing"),
    ("claims diameter", "4", "claims.diameter", "expected a list"),
    ("claims diameter 0", "4", "claims.diameter[0]", "expected an object"),
    ("claims diameter 0 note", "", "claims.diameter[0]", "the key 'note' does not belong here"),
    ("claims diameter 0 formula", 4, "claims.diameter[0].formula", "expected a string"),
    ("claims diameter 0 formula", "6-x", "claims.diameter[0].formula", NO_MONOMIALS),
    ("claims diameter 0 from", "t", "claims.diameter[0].from", NO_RATIONAL),
    ("domain holes", {}, "domain.holes", "expected a list"),
    *(("domain outer 0 0", number, "domain.outer[0]", NO_FUNCTION) for number in (0.0, None, False, [0])),
    *(("domain outer 0 0", function, "domain.outer[0]", NO_MONOMIALS) for function in BAD_FUNCTIONS),
    *(
        ("domain outer 0 0", f, "domain.outer[0]", "the denominator is the zero polynomial")
        for f in ("(0)/(0)", "(1)/(t-t)")
    ),
    ("proofs", {}, "proofs", "expected a list"),
    ("proofs 0", {"from": "0", "to": "2"}, "proofs[0]", "the key 'claims' is missing"),
    *(
        (f"proofs 0 {key}", {}, "proofs[0]", f"the key '{key}' does not belong here")
        for key in ("radius", "domain", "version", "format", "distance", "centers", "tiling", "range")
    ),
    ("proofs 0 claims", {}, "proofs[0].claims", "the key 'diameter' is missing"),
    ("proofs 0 claims radius", "1", "proofs[0].claims", "the key 'radius' does not belong here"),
    ("proofs 0 claims diameter", 6, "proofs[0].claims.diameter", "expected a string"),
    ("proofs 0 to", {"root": "t**2-2"}, "proofs[0].to", "the key 'between' is missing"),
    ("proofs 0 to index", 0, "proofs[0].to", "the key 'index' does not belong here"),
    ("proofs 0 to root", 2, "proofs[0].to.root", "expected a string"),
    ("proofs 0 to root", "(t**2-2)/(1)", "proofs[0].to.root", NO_MONOMIALS),
    ("proofs 0 to between", ["1"], "proofs[0].to.between", "expected a list of 2"),
    ("proofs 0 to between 0", "t", "proofs[0].to.between[0]", NO_RATIONAL),
    ("proofs 1 sources 0 0", "x", "proofs[1].sources[0]", NO_MONOMIALS),
    ("proofs 1 diameter cover 0 source", "0", "proofs[1].diameter.cover[0].source", "at least 0 and below 1"),
]


@pytest.mark.parametrize(("path", "new", "place", "reason"), MALFORMED, ids=range(len(MALFORMED)))
def test_a_malformed_certificate(path, new, place, reason):
    found = str(refusal(changed(json.loads(text(IRRATIONAL_KINK)), path, new)))
    assert found.startswith(f"{place}: rule 'format': ")
    assert found.endswith(reason)


@pytest.mark.parametrize("key", EXAMPLE)
def test_a_missing_key(key):
    assert refusal({other: each for other, each in EXAMPLE.items() if other != key}).rule == "format"


def test_a_repeated_key():
    assert "the key 'to' is repeated" in str(refusal(text(EXAMPLE).replace('"to"', '"to": "9", "to"')))


def reader_for(name):
    return Family({"parameter": name, "range": ["0", "1"], "domain": {"outer": [], "holes": []}})


@pytest.mark.parametrize("name", ["e", "E1", "x_1", "Z" * 20, "\u03b1", "\u03c9_0"])
def test_a_name(name):
    assert reader_for(name).function(f"3*{name}**2-{name}") == ((0, -1, 3), (1,))


def test_what_the_grammar_takes_of_random_text_has_pythons_value():
    rng, reader, t, taken = random.Random(1), reader_for("t"), Fraction(5, 7), 0
    words = ["t", "t", "0", "1", "23", "1/2", "3*t", "**2", "+", "+", "-", "-", "*", "/"]
    for _ in range(4000):
        above, below = ("".join(rng.choices(words, k=rng.randint(1, 5))) for _ in range(2))
        written = rng.choice([above, above, f"({above})/({below})"])
        with suppress(Rejected):
            assert evaluated(reader.function(written), t) == value(written, t), written
            taken += 1
    assert taken > 400


@pytest.mark.parametrize("document", [IRRATIONAL_KINK, TOUCHING], ids=["irrational end", "touching"])
def test_junk_in_place_of_any_value(document):
    rng, document = random.Random(2), json.loads(text(document))
    every = list(places(document))
    for owner, key in rng.sample(every, min(len(every), 120)):
        kept, owner[key] = owner[key], rng.choice([None, True, False, 1.0, "", "?", "1/0", {}, [[[[]]]], {"rule": 0}])
        assert refusal(document).rule == "format"
        owner[key] = kept


def test_damaged_bytes_prove_nothing_else():
    rng, source = random.Random(3), FROZEN_FAMILIES["irrational-end"]
    formulas = [formula for _, _, formula in verify(source).formulas["diameter"]]
    for _ in range(1000):
        data = bytearray(source.encode())
        start = rng.randrange(len(data))
        data[start : start + rng.choice([0, 1, 1, 9])] = rng.choices(b'[]{}",:+-*/()t 0123\\\xff', k=rng.randint(0, 2))
        with suppress(Rejected):
            assert [formula for _, _, formula in verify(bytes(data)).formulas["diameter"]] == formulas, data
