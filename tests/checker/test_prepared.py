"""Checking in two stages gives the verdict of checking in one, and only about the prepared domain."""

import json
from contextlib import suppress
from unittest import mock

import pytest

from exactl1.checker import Prepared, Rejected, certificate, laps, maps, verify

from . import forgeries_v2
from .forgeries import CUP, OTHERS, SINGLE
from .forgeries_v2 import eccentricity
from .making import FROZEN, FROZEN_2, RECTANGLE, text


def prepared_for(document, **options):
    return Prepared(text(json.loads(text(document))["domain"]), **options)


@pytest.mark.parametrize("name", FROZEN)
def test_the_same_statement_again_and_again(name):
    document = text(json.loads(FROZEN[name]))
    prepared = prepared_for(document)
    assert prepared.verify(document) == prepared.verify(document) == verify(document)


def test_gmpy2_can_be_turned_off():
    document = text(json.loads(FROZEN["half"]))
    assert prepared_for(document, use_gmpy2=False).verify(document).arithmetic == "fractions"


def test_the_same_refusals():
    for document, reason in (SINGLE | OTHERS).values():
        with pytest.raises(Rejected) as caught:
            prepared_for(document).verify(text(document))
        assert str(caught.value) == reason


@pytest.mark.parametrize(
    "change",
    [{"holes": []}, {"outer": [[0, 0], [11, 0], [10, 10], [0, 10]]}, {"outer": [[False, 0]]}, {"note": 0}],
    ids=["a hole less", "a vertex moved", "junk", "a key more"],
)
def test_a_proof_for_the_prepared_domain_in_a_certificate_about_another(change):
    document = json.loads(FROZEN["moving"])
    prepared = prepared_for(document)
    document["domain"] |= change
    with pytest.raises(
        Rejected, match=r"^certificate: rule 'domain': it does not embed the text of the prepared domain$"
    ):
        prepared.verify(text(document))


def test_the_prepared_text_elsewhere_than_under_the_key_domain():
    document = json.loads(FROZEN["half"])
    prepared = prepared_for(document)
    for forged in document | {"radius": document["domain"], "domain": None}, document | {"domain": None}:
        with pytest.raises(Rejected, match="does not embed"):
            prepared.verify(text(forged))


@pytest.mark.parametrize("everywhere", [False, True])
def test_a_prepared_map_is_not_built_again(everywhere, monkeypatch):
    document = eccentricity(CUP, 21, [(0, 10), (1, 1), (2, 1), (3, 10)])
    prepared = prepared_for(document)
    prepared.prepare_map("0", "20/2", **({"everywhere": True} if everywhere else {}))
    monkeypatch.delattr(maps, "spread")
    with mock.patch.object(maps, "cross", wraps=maps.cross) as cross:
        assert prepared.verify(text(document)).eccentricity == 21
    assert cross.called != everywhere


def laps_of(document):
    facets = json.loads(text(document)).get("radius", {}).get("cover", {}).get("facets", [])
    steps = [step for entry in facets for step in entry["steps"] if step["rule"] == "lap"]
    return {(step["trapezoid"], str(step["bottom"]), str(step["top"])) for step in steps}


@pytest.mark.parametrize("room", [0, 10**6])
def test_a_prepared_lap_is_not_built_again_if_there_was_room_for_it(room, monkeypatch):
    document = json.loads(FROZEN_2["lap"])
    all_keys = laps_of(document)
    prepared = prepared_for(document)
    monkeypatch.setattr(certificate, "CACHED_TRAPEZOIDS", room)
    for keys in all_keys:
        prepared.prepare_lap(*keys)
    with mock.patch.object(laps, "cut_map", wraps=laps.cut_map) as cut_map:
        assert str(prepared.verify(text(document)).radius) == document["claims"]["radius"]
    assert cut_map.call_count == (0 if room else 2 * len(all_keys))


def test_prepared_laps_change_no_refusal():
    with_laps = [(document, reason) for document, reason in forgeries_v2.SINGLE.values() if laps_of(document)]
    assert with_laps
    for document, reason in with_laps:
        prepared = prepared_for(document)
        for keys in laps_of(document):
            with suppress(Rejected):
                prepared.prepare_lap(*keys)
        with pytest.raises(Rejected) as caught:
            prepared.verify(text(document))
        assert str(caught.value) == reason


@pytest.mark.parametrize("trapezoid", [-1, 1])
def test_a_lap_in_no_trapezoid_is_not_prepared(trapezoid):
    prepared = prepared_for(RECTANGLE)
    prepared.prepare_lap(0, "0", "0")
    with pytest.raises(Rejected, match=r": there is no such trapezoid$"):
        prepared.prepare_lap(trapezoid, "0", "0")


def test_a_map_that_was_interrupted_is_still_right():
    document = eccentricity(CUP, 21, [(0, 10), (1, 1), (2, 1), (3, 10)])
    prepared = prepared_for(document)
    with mock.patch.object(maps, "cross", side_effect=MemoryError), pytest.raises(MemoryError):
        prepared.prepare_map("0", "10", everywhere=True)
    assert prepared.verify(text(document)).eccentricity == 21


@pytest.mark.parametrize(
    ("domain", "reason"),
    [
        ('{"outer": []}', "domain: rule 'format': the key 'holes' is missing"),
        ('{"outer": [], "holes": []}', "domain.outer: rule 'domain': the ring has fewer than three points"),
    ],
)
def test_a_faulty_domain_is_refused_in_the_first_stage(domain, reason):
    with pytest.raises(Rejected) as caught:
        Prepared(domain)
    assert str(caught.value) == reason
