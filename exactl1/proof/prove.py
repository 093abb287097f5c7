"""From a domain to its proved diameter and center, and from one distance or eccentricity to its certificate.

The covers always come from the bounds of `pruned`. Another method's answer is handed to that search as the one to
beat: the certificate then has that method's value and witness points, and any disagreement is an error.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.domain import Domain, locate
from exactl1.errors import InputError, InternalError
from exactl1.exact.piecewise import Face, at_least, at_most, faces_of, tiles_of
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import Shape
from exactl1.geodesic.map_cache import MapCache
from exactl1.geodesic.paths import shortest_path
from exactl1.messages import excerpt
from exactl1.paper.work import Work
from exactl1.proof.certificate import Certificate
from exactl1.proof.document import Document, Json
from exactl1.proof.limits import require_room, require_short
from exactl1.proof.second_process import SecondProcess
from exactl1.proof.verify import verify_own
from exactl1.search.bounds import Center, FarPair
from exactl1.search.loops import Circuit
from exactl1.search.search import Search

METHODS = {"pruned": (), "cells": ("cells",), "corridors": ("corridors",), "all": ("cells", "corridors")}
"""For each method that a user can name, the paper's methods that it runs."""


class Attained(NamedTuple):
    """A value, and a shortest path of that length: between the pair, or from the center to a farthest point."""

    value: mpq
    path: tuple[Point, ...]


class Wanted(NamedTuple):
    """What is to be found and proved."""

    diameter: bool
    radius: bool
    centers: bool
    """It needs `radius`."""
    periphery: bool
    """It needs `diameter`."""
    faces: bool
    """It needs all of the above."""
    at_most: mpq | None
    """The level of a region. It needs `faces`."""


class Sets(NamedTuple):
    """The sets that a certificate proves. What was not asked for is None."""

    centers: list[Shape] | None = None
    periphery: list[Shape] | None = None
    faces: list[Face] | None = None
    region: list[Shape] | None = None


class Proved(NamedTuple):
    """What `prove` has found, with the certificate. What was not asked for is None."""

    diameter: Attained | None
    radius: Attained | None
    sets: Sets
    certificate: Certificate


class _Found(NamedTuple):
    """What one of the paper's methods has found. It is not proved, and what was not asked for is None."""

    pair: FarPair | None = None
    center: Center | None = None

    def values(self) -> dict[str, mpq]:
        """The values, by the name of the claim."""
        values = {}
        if self.pair is not None:
            values["diameter"] = self.pair.distance
        if self.center is not None:
            values["radius"] = self.center.radius
        return values


def prove(domain: Domain, method: str, second: SecondProcess, wanted: Wanted, work: Work) -> Proved:
    """Find what is asked for, and make its certificate, which is not checked yet. The paper's methods add to `work`."""
    diameter, radius = wanted.diameter, wanted.radius
    if wanted.faces:
        second.expect_faces(domain)
    second.expect_domain(domain)
    require_room(domain)
    if method not in METHODS:
        raise InputError(f"there is no method {excerpt(method)}: choose from {', '.join(METHODS)}")
    others = {name: _by_the_paper(domain, name, wanted, work) for name in METHODS[method]}
    to_beat = others.get(method, _Found())
    search = Search(MapCache(domain), second, to_beat.pair, to_beat.center)
    require_short(search.bounds.pair.distance)
    document, values = Document(domain), {}
    if radius:
        search.center()  # first, since the center is the best pivot for the diameter
    if diameter:
        pair, steps = search.diameter()
        values["diameter"] = _pair_path(search.bounds.cache, pair)
        document.claim_diameter(*values["diameter"], steps)
    if radius:
        values["radius"] = _center_path(search.bounds.cache, search.bounds.center)
        document.claim_radius(*values["radius"], _radius_cover(search, document))
    for name, found in others.items():
        _require_agreement(name, found, values)
    sets = _claim_sets(search, document, wanted)
    certificate = document.certificate()
    second.begin_check(certificate.text)  # now, so that the check need not wait until the search's memory is freed
    return Proved(values.get("diameter"), values.get("radius"), sets, certificate)


def _by_the_paper(domain: Domain, name: str, wanted: Wanted, work: Work) -> _Found:
    from exactl1.paper import methods  # it takes 5 ms to load, and the default method does not need it

    method, pair, center = methods.METHODS[name](domain, work), None, None
    if wanted.diameter:
        distance, s, t = method.diameter()
        pair = FarPair(distance, locate(domain, s), locate(domain, t))
    if wanted.radius:
        radius, point = method.center()
        center = Center(radius, locate(domain, point))
    return _Found(pair, center)


def _claim_sets(search: Search, document: Document, wanted: Wanted) -> Sets:
    """Each of these searches takes about 5 ms to load, and most runs need neither."""
    if wanted.periphery:
        return _claim_tiling(search, document, wanted)
    if not wanted.centers:
        return Sets()
    from exactl1.search.all_centers import all_centers

    document.claim_centers(found := all_centers(search))
    return Sets(centers=found.pieces)


def _claim_tiling(search: Search, document: Document, wanted: Wanted) -> Sets:
    from exactl1.search.tiling import tile_everywhere, tile_periphery

    document.claim_tiling(tiling := tile_everywhere(search) if wanted.faces else tile_periphery(search))
    document.claim_periphery(periphery := at_least(tiling.tiles, search.bounds.pair.distance))
    if not wanted.faces:
        return Sets(periphery=periphery)
    progress.status("envelope: joining the faces")
    faces = faces_of(tiling.tiles)
    tiles = tiles_of(faces)  # they are fewer than the parts
    document.claim_faces(faces, centers := at_most(tiles, search.bounds.center.radius))
    if wanted.at_most is None:
        return Sets(centers, periphery, faces)
    document.claim_region(wanted.at_most, region := at_most(tiles, wanted.at_most))
    return Sets(centers, periphery, faces, region)


def _require_agreement(method: str, found: _Found, proved: dict[str, Attained]) -> None:
    for claim, value in found.values().items():
        if value != proved[claim].value:
            raise InternalError(f"the {claim} is {value} by {method}, but {proved[claim].value} by pruned")


def _pair_path(cache: MapCache, pair: FarPair) -> Attained:
    distances = cache.map(pair.s)
    return Attained(distances.at(pair.t), shortest_path(distances, pair.t))


def _center_path(cache: MapCache, center: Center) -> Attained:
    distances = cache.map(center.location)
    return Attained(distances.farthest.distance, shortest_path(distances, distances.farthest.location))


def _radius_cover(search: Search, document: Document) -> Json:
    bounds = search.bounds
    radius = bounds.center.radius
    if bounds.radius_is_half():
        return document.half(bounds.pair.s.point, bounds.pair.t.point)
    if search.loops.lower_bound == radius:
        proof = search.loops.proof
        return document.circuit(proof.fence) if isinstance(proof, Circuit) else document.loop(proof.hole)
    return document.envelope(search.envelope.facets())


def certify_distance(domain: Domain, distance: mpq, path: Sequence[XY]) -> Certificate:
    """The checked certificate. It needs no search, since the checker's own distance map is the proof."""
    document = Document(domain)
    document.claim_distance(distance, path)
    return _checked(document)


def certify_eccentricity(domain: Domain, eccentricity: mpq, path: Sequence[XY]) -> Certificate:
    document = Document(domain)
    document.claim_eccentricity(eccentricity, path)
    return _checked(document)


def _checked(document: Document) -> Certificate:
    certificate = document.certificate()
    verify_own(certificate)
    return certificate
