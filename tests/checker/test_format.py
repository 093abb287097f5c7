"""The rule `format`: broken and hostile files are refused, and by nothing but Rejected."""

import json
import pickle
import random
from fractions import Fraction

import pytest
from gmpy2 import mpq

from exactl1.checker import Rejected, certificate, read, reader, verify

from .forgeries import pivot
from .making import DONE, FROZEN, FROZEN_2, FROZEN_3, diameter, is_true, refusal, text
from .test_accepted import EXAMPLE
from .test_lying_prover import is_accepted, places
from .test_version_2 import ALLOWED

COMPACT = json.dumps(json.loads(EXAMPLE), separators=(",", ":"))
NO_RATIONAL = 'expected a rational such as 3 or "-7/2", with at most 50000 digits'
NO_INDEX = "expected an index, at least 0 and below 1"
NO_RULE = "the key 'rule' must be one of pivot, average, split, cut, mixture, done"
SMALL_CENTERS = text(ALLOWED["a piece in two parts"])
PIVOT, SOURCE = '{"rule":"pivot","source":0}', "diameter.cover[0].source"


@pytest.mark.parametrize(
    ("old", "new", "place", "reason"),
    [
        ('"diameter":"6"', '"diameter":"4","diameter":"6"', "certificate", "the key 'diameter' is repeated"),
        ('"version":1', '"version":1,"versio\\u006e":1', "certificate", "the key 'version' is repeated"),
        ("exactl1-certificate", "exactl1", "certificate", "this is not an exactl1-certificate"),
        *(
            ('"version":1', f'"version":{version}', "certificate", "this checker knows versions 1 to 3 only")
            for version in ("4", "0", "1.0", '"1"', "true", "[1]")
        ),
        ('"version":1', '"version":1,"note\\n":0', "certificate", "the key 'note\\n' does not belong here"),
        ('"version":1', f'"version":1,"{"k" * 198}":0', "certificate", f"the key '{'k' * 198}' does not belong here"),
        ('"version":1', f'"version":1,"{"k" * 199}":0', "certificate", f"the key '{'k' * 199}... does not belong here"),
        ('"radius":{', '"evidence":{', "certificate", "the key 'radius' is missing"),
        (',"radius":"3"', "", "certificate", "the key 'radius' does not belong here"),
        (
            '"diameter":"6","radius":"3"',
            "",
            "certificate",
            "none of diameter, radius, distance, eccentricity is claimed",
        ),
        ('"radius":"3"', '"radius":"3","area":"1"', "claims", "the key 'area' does not belong here"),
        ('{"diameter":"6","radius":"3"}', '["diameter"]', "claims", "expected an object"),
        ('"radius":"3"', '"radius":3', "claims.radius", "expected a string"),
        ('"holes":[]', '"holes":{}', "domain.holes", "expected a list"),
        ("[4,2]", "[4,2,0]", "domain.outer[2]", "expected a list of 2"),
        ("[4,2]", '"42"', "domain.outer[2]", "expected a list of 2"),
        *(
            ("[4,2]", f"[4,{y}]", "domain.outer[2]", NO_RATIONAL)
            for y in ("2.0", "2e0", "NaN", "null", "true", "[2]", '"2.0"')
        ),
        *(('"source":0', f'"source":{i}', SOURCE, NO_INDEX) for i in ("1", "-1", '"0"', "false", "0.0", "9" * 5000)),
        *((PIVOT, step, "diameter.cover[0]", NO_RULE) for step in ("{}", '{"rule":"check"}', '{"rule":[]}')),
        (PIVOT, '{"rule":"done","source":0}', "diameter.cover[0]", "the key 'source' does not belong here"),
        (PIVOT, '{"rule":"average","sources":[0]}', "diameter.cover[0].sources", "expected a list of 2"),
        (PIVOT, '{"rule":"cut","side":0,"line":[1,0]}', "diameter.cover[0].line", "expected a list of 3"),
        (PIVOT, '{"rule":"cut","side":0,"line":[0,0,1]}', "diameter.cover[0].line", "a and b of a line are both 0"),
        (
            PIVOT,
            '{"rule":"split","side":2,"trapezoids":[]}',
            "diameter.cover[0].side",
            "expected an index, at least 0 and below 2",
        ),
        (
            PIVOT,
            '{"rule":"mixture","routes":[{"source":0,"weight":1,"apexes":[[2,1]]}]}',
            "diameter.cover[0].routes[0].apexes",
            "expected a list of 2",
        ),
        ('{"pair":[', '{"pair":[[0,0],', "diameter.pair", "expected a list of 2"),
        ('"half","pair":[', '"half","pair":[[0,0],', "radius.cover.pair", "expected a list of 2"),
        ('"half"', '"trust"', "radius.cover", "the key 'rule' must be one of half, loop, circuit, envelope"),
        (COMPACT, "[]", "certificate", "expected an object"),
        (COMPACT, "", "certificate", "not JSON in UTF-8: Expecting value: line 1 column 1 (char 0)"),
        ('"holes":[]', '"holes":' + "[" * 17 + "]" * 17, "domain.holes[0][0]", "expected a list of 2"),
        (COMPACT, '["]",' * 100_000, "certificate", "lists and objects are nested too deep"),
    ],
    ids=lambda value: "".join(filter(str.isalnum, value[:30])),
)
def test_a_malformed_certificate(old, new, place, reason):
    assert old in COMPACT
    assert str(refusal(COMPACT.replace(old, new, 1))) == f"{place}: rule 'format': {reason}"


@pytest.mark.parametrize(
    "data",
    [EXAMPLE.encode("utf-16"), EXAMPLE.encode("utf-8-sig"), EXAMPLE + "{}", EXAMPLE[:-9], "\ud800", b"\xff"],
    ids=range(6),
)
def test_what_is_not_json_in_utf_8(data):
    assert refusal(data).reason.startswith("not JSON in UTF-8")


@pytest.mark.parametrize("number", [mpq, reader.fraction])
def test_the_number_grammar_on_random_text(number):
    """Both number types would take much that the grammar does not: spaces, underscores, exponents, other scripts."""
    rng, read_count = random.Random(0), 0
    for _ in range(5000):
        word = "".join(rng.choices("0001279--//+. _ex\n\u0663\0", k=rng.randint(0, 6)))
        top, slash, bottom = word.partition("/")
        parts = [top.removeprefix("-"), bottom if slash else "1"]
        if all(part.isascii() and part.isdigit() for part in parts) and int(parts[1]):
            assert reader.Numbers(number).rational(word) == number(str(Fraction(int(top), int(parts[1]))))
            assert str(reader.Numbers(number).rational(word)) == str(Fraction(word))
            read_count += 1
        else:
            with pytest.raises(Rejected):
                reader.Numbers(number).rational(word)
    assert read_count > 100


@pytest.mark.parametrize("use_gmpy2", [True, False])
def test_numbers_beyond_pythons_own_limit_are_read_and_printed_in_full(use_gmpy2):
    box = diameter([[(0, 0), ("W", 0), ("W", 2), (0, 2)]], "D", [(0, 0), ("W", 2)], [pivot(0), DONE], [("C", 1)])
    wide = text(box).replace('"W"', "2" + "0" * 5000).replace('"C"', f'"2{"0" * 5000}/2"')
    claim = "2" + "0" * 4999 + "2"
    assert f"diameter is {claim}." in str(verify(wide.replace('"D"', f'"{claim}"'), use_gmpy2=use_gmpy2))


@pytest.mark.parametrize("form", ['"{}2"', '"2/{}1"'])
def test_the_limit_on_digits(form):
    assert verify(COMPACT.replace("[4,2]", f"[4,{form.format('0' * 49_999)}]"))
    assert refusal(COMPACT.replace("[4,2]", f"[4,{form.format('0' * 50_000)}]")).reason == NO_RATIONAL


def test_minus_zero_is_the_index_0():
    assert verify(COMPACT.replace('"source":0', '"source":-0')) == verify(COMPACT)


def test_the_limit_on_bytes(monkeypatch, tmp_path):
    path = tmp_path / "certificate.json"
    monkeypatch.setattr(reader, "MAX_BYTES", len(COMPACT))
    path.write_text(COMPACT)
    assert verify(read(path))
    path.write_text(COMPACT + " " * 99)
    assert len(read(path)) == len(COMPACT) + 1
    assert refusal(read(path)).reason == f"the file is larger than {len(COMPACT)} bytes"


def test_the_limit_on_values(monkeypatch):
    monkeypatch.setattr(reader, "MAX_VALUES", 4)
    assert refusal('[{"X":0},0,0]').reason == "expected an object"
    assert refusal("[{},0,[]]").reason == "the file holds more than 4 values"


def test_lack_of_memory_is_no_verdict(monkeypatch):
    monkeypatch.setattr(certificate, "parse", lambda _: bytearray(2**60))
    with pytest.raises(MemoryError):
        verify(COMPACT)


def test_a_refusal_survives_the_way_between_processes():
    rejection = refusal(COMPACT.replace("[4,2]", "[]"))
    assert str(pickle.loads(pickle.dumps(rejection))) == str(rejection)


@pytest.mark.parametrize(
    "name", ["cut", "moving", "half", "loop", "circuit", "distance", "eccentricity", "centers-small", "wide-touching"]
)
def test_junk_in_place_of_any_value(name):
    rng, document = (
        random.Random(name),
        json.loads((FROZEN | FROZEN_2 | FROZEN_3 | {"centers-small": SMALL_CENTERS})[name]),
    )
    for owner, key in list(places(document)):
        kept, owner[key] = owner[key], rng.choice([None, True, False, 1.0, "", "x", "1/0", {}, [[[[]]]], {"rule": 0}])
        assert refusal(document).rule == "format"
        owner[key] = kept


@pytest.mark.parametrize("name", ["cut", "moving", "half", "loop"])
def test_damaged_bytes(name):
    rng = random.Random(name)
    for _ in range(400):
        data = bytearray(FROZEN[name].encode())
        for _ in range(rng.randint(1, 2)):
            start = rng.randrange(len(data))
            data[start : start + rng.choice([0, 1, 1, 9])] = rng.choices(
                b'[]{}",:-/.e 0123456789\\\0\xff', k=rng.randint(0, 2)
            )
        assert not is_accepted(bytes(data)) or is_true(bytes(data)), data
