"""Seeded domains for the lemmas, each with its structure and its brute-force distances."""

import random
from functools import cache, cached_property

import pytest
from gmpy2 import mpq

from exactl1.domain.domain import Domain, derived, locate
from exactl1.exact.convex import blend
from exactl1.geodesic.map_cache import MapCache
from exactl1.oracle.families import FAMILIES, generate
from exactl1.paper.cells import domain_grid
from exactl1.paper.methods import METHODS, combined_set
from exactl1.paper.patches import patch_between
from exactl1.paper.structure import Structure
from exactl1.paper.work import Work
from tests.brute import Brute, exact
from tests.shapes import random_domain

_FAMILIES_USED = 21
"""The first so many, so that a new family changes no sample."""


def seeded_domain(seed, vertices=16):
    """Even seeds give ties and touching rings on a coarse grid; odd seeds go through the generator's families."""
    if seed % 2 == 0:
        return random_domain(seed // 2)
    return generate(list(FAMILIES)[seed // 2 % _FAMILIES_USED], seed=seed, vertices=vertices)


def plate():
    """A square with a round hole. The eccentricity is level on whole areas, as a farthest point moves along a wall."""
    slopes = [mpq(k, 12) for k in range(-12, 12)]
    half = [(6 * (1 - t * t) / (1 + t * t), 12 * t / (1 + t * t)) for t in slopes]
    return Domain([(-10, -10), (10, -10), (10, 10), (-10, 10)], [half + [(-x, -y) for x, y in half]])


class Sample:
    def __init__(self, domain):
        self.domain = domain
        self.cache = MapCache(domain)
        self.grid = derived(domain, domain_grid)
        self.cells = list(self.grid.cells())
        self.structure = Structure(domain)
        self.combined = derived(domain, combined_set)
        self.ocean_cells = list(self.combined.ocean.cells())

    @cached_property
    def brute(self):
        return Brute(self.domain.outer, self.domain.holes)

    @cached_property
    def methods(self):
        return {name: method(self.domain, Work()) for name, method in METHODS.items()}

    @property
    def table(self):
        return self.methods["corridors"].table

    def place(self, p):
        return self.table.place(locate(self.domain, p))

    def patch(self, first, second):
        return patch_between(first, second, self.table.distance)

    def combined_patches(self, first, second):
        return self.methods["corridors"].patches(first, second, self.table.distance)

    def true_distance(self, p, q):
        return mpq(self.brute.distance(p, q))

    def map(self, p):
        return self.cache.map(locate(self.domain, p))

    def mapped_distance(self, p, q):
        """Far quicker than brute force, against which the tests of the maps hold it."""
        return self.map(p).at(locate(self.domain, q))


@cache
def sample(seed):
    return Sample(seeded_domain(seed))


def point_in(rng: random.Random, polygons):
    """Often a corner or a point on a side."""
    corners = rng.choice(polygons)
    weights = [rng.choice([0, 0, 1, 2, 5]) for _ in corners]
    weights[rng.randrange(len(corners))] += 1
    return blend(corners, [mpq(w, sum(weights)) for w in weights])


def area(*rings):
    return sum(exact(p[0] * q[1] - p[1] * q[0]) for ring in rings for p, q in zip(ring, [*ring[1:], ring[0]])) / 2


few = pytest.mark.parametrize("seed", range(16))


def widest(p, rng):
    """Of some random pairs of cells, the patch with the most routes."""
    return max((p.patch(*rng.choices(p.cells, k=2)) for _ in range(40)), key=lambda patch: len(patch.routes))


GOALS = "diameter", "center"


def work_of(domain, method, goal, filters=False):
    work = Work()
    getattr(METHODS[method](domain, work, filters), goal)()
    return work


def bound(domain, method, goal):
    """The formulas of docs/explanation/paper.md, without their O."""
    n, h = domain.vertex_count, len(domain.holes)
    for_diameter = n**4 if method == "cells" else n**2 + h**4
    return for_diameter if goal == "diameter" else n**2 * for_diameter
