"""Threads may share a domain, with all that it builds on demand."""

import gc
import random
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import exactl1
from exactl1.geodesic import map_cache as cache
from exactl1.oracle import generate
from tests.shapes import random_point

THREADS = 4


@pytest.fixture(autouse=True)
def frequent_switches():
    """A thread pauses now and then in the midst of its calls, so that the others see what it has half done."""
    rng = random.Random(0)
    threading.setprofile(lambda frame, event, value: event == "call" and rng.random() < 0.02 and time.sleep(1e-5))
    yield
    threading.setprofile(None)
    assert gc.isenabled()


def in_threads(work, domain):
    with ThreadPoolExecutor(THREADS) as pool:
        return list(pool.map(work, [domain] * THREADS))


@pytest.mark.parametrize("family", ["atoll", "maze"])
@pytest.mark.parametrize("skeleton", [False, True])
@pytest.mark.parametrize("kept_entries", [0, 10**6])
def test_queries(monkeypatch, family, skeleton, kept_entries):
    monkeypatch.setattr(cache.MapCache, "_skeleton_pays", lambda self: skeleton)
    monkeypatch.setattr(cache, "_KEPT_ENTRIES", kept_entries)
    rng, own = random.Random(0), generate(family, vertices=100)
    points = [random_point(rng, own) for _ in range(6)]

    def work(domain):
        results = [exactl1.distance(domain, p, q) for p in points[:4] for q in points]
        return [(r.distance, r.path) for r in results], [exactl1.eccentricity(domain, p).eccentricity for p in points]

    assert in_threads(work, generate(family, vertices=100)) == [work(own)] * THREADS


@pytest.mark.parametrize("method", ["pruned", "cells", "corridors"])
def test_solving(method):
    def work(domain):
        return exactl1.solve(domain, method=method, check=False).certificate, hash(domain)

    assert in_threads(work, generate("ring", vertices=12)) == [work(generate("ring", vertices=12))] * THREADS
