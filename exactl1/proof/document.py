"""The certificate's JSON text, as docs/certificate.md specifies it."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from gmpy2 import mpq

from exactl1.domain import announce
from exactl1.domain.cells import Cell
from exactl1.domain.domain import Domain, native_text
from exactl1.exact.convex import Linear
from exactl1.exact.point import XY, strings
from exactl1.proof.certificate import Certificate
from exactl1.proof.facets import FacetStep, FixedFacet
from exactl1.proof.limits import require_fit
from exactl1.solvers.circuit import FenceEntry
from exactl1.solvers.pruned.lap import Passage
from exactl1.solvers.pruned.steps import Average, Cut, Done, Mixture, Pivot, Route, Split, Step

Json = dict[str, Any]


class CellList:
    """The key `cells` of an `envelope` or of `centers`."""

    def __init__(self) -> None:
        self._indexes: dict[tuple[int, mpq, mpq], int] = {}

    def index(self, cell: Cell) -> int:
        return self._indexes.setdefault((cell.trapezoid.index, cell.x0, cell.x1), len(self._indexes))

    def entries(self) -> list[Json]:
        return [{"trapezoid": number, "range": [str(x0), str(x1)]} for number, x0, x1 in self._indexes]


class Document:
    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._version = 1
        """The lowest that has all the rules used, so that older checkers keep working where they can."""
        self._claims: Json = {}
        self._evidence: Json = {}
        self._sources: dict[XY, int] = {}
        self._cells = CellList()

    def claim_diameter(self, diameter: mpq, path: Sequence[XY], cover: Iterable[Step]) -> None:
        self._claims["diameter"] = str(diameter)
        self._evidence["diameter"] = {
            "pair": _points([path[0], path[-1]]),
            "path": _points(path),
            "cover": [self.pair_step(step) for step in cover],
        }

    def claim_radius(self, radius: mpq, path: Sequence[XY], cover: Json) -> None:
        """`cover` comes from `half`, `loop`, `circuit` or `envelope`."""
        self._claims["radius"] = str(radius)
        self._evidence["radius"] = {
            "center": strings(path[0]),
            "farthest": strings(path[-1]),
            "path": _points(path),
            "cover": cover,
        }

    def claim_distance(self, distance: mpq, path: Sequence[XY]) -> None:
        self._version = 2
        self._claims["distance"] = str(distance)
        self._evidence["distance"] = {"pair": _points([path[0], path[-1]]), "path": _points(path)}

    def claim_eccentricity(self, eccentricity: mpq, path: Sequence[XY]) -> None:
        self._version = 2
        self._claims["eccentricity"] = str(eccentricity)
        self._evidence["eccentricity"] = {
            "point": strings(path[0]),
            "farthest": strings(path[-1]),
            "path": _points(path),
        }

    def claim_centers(self, evidence: Json) -> None:
        """The radius must be claimed too. `evidence` comes from `centers.py`."""
        self._version = 2
        self._evidence["centers"] = evidence

    def half(self, s: XY, t: XY) -> Json:
        return {"rule": "half", "pair": _points([s, t])}

    def loop(self, hole: int) -> Json:
        return {"rule": "loop", "hole": hole}

    def circuit(self, fence: Iterable[FenceEntry]) -> Json:
        self._version = 2
        entries = [
            {"trapezoid": t.index, "starts": list(map(str, starts)), "borders": list(map(str, borders))}
            for t, starts, borders in fence
        ]
        return {"rule": "circuit", "fence": entries}

    def envelope(self, entries: Iterable[tuple[Sequence[FacetStep], list[int]]]) -> Json:
        """Each entry has steps, and the trapezoids that they cover."""
        facets = [{"trapezoids": numbers, "steps": list(map(self._facet_step, steps))} for steps, numbers in entries]
        return {"rule": "envelope", "cells": self._cells.entries(), "facets": facets}

    def certificate(self) -> Certificate:
        """One line for each key, so that `head` and `grep` show the claims."""
        members = {
            "format": "exactl1-certificate",
            "version": self._version,
            "claims": self._claims,
            "domain": None,  # its text is at hand, and goes in below
            "sources": _points(self._sources),
            **self._evidence,
        }
        texts = {key: json.dumps(value, separators=(",", ":")) for key, value in members.items()}
        texts["domain"] = native_text(self._domain)
        text = "{\n" + ",\n".join(f'"{key}": {value}' for key, value in texts.items()) + "\n}\n"
        require_fit(text)
        announce.certificate(text)  # now, so that the check need not wait until the search's memory is freed
        return Certificate(text)

    def source(self, point: XY) -> int:
        """The point's index in `sources`."""
        return self._sources.setdefault(point, len(self._sources))

    def pair_step(self, step: Step) -> Json:
        match step:
            case Pivot(source):
                return {"rule": "pivot", "source": self.source(source)}
            case Average(first, second):
                return {"rule": "average", "sources": [self.source(first), self.source(second)]}
            case Split(side, trapezoids):
                return {"rule": "split", "side": side, "trapezoids": trapezoids}
            case Cut(side, line):
                return {"rule": "cut", "side": side, "line": list(map(str, line))}
            case Mixture(routes):
                return {"rule": "mixture", "routes": list(map(self._route, routes))}
            case Done():
                return {"rule": "done"}

    def _route(self, route: Route) -> Json:
        return {"source": self.source(route.source), "weight": str(route.weight), "apexes": _points(route.apexes)}

    def _facet_step(self, step: FacetStep) -> Json:
        if isinstance(step, Linear):
            return cut_step(step)
        if isinstance(step, FixedFacet):
            return {"rule": "fixed", "source": self.source(step.source)}
        if isinstance(step, Passage):
            self._version = 2
            return {"rule": "lap", "trapezoid": step.trapezoid.index, "bottom": str(step.bottom), "top": str(step.top)}
        return {"rule": "moving", "cell": self._cells.index(step.cell), "points": _points(step.points)}


def cut_step(line: Linear) -> Json:
    return {"rule": "cut", "line": list(map(str, line))}


def _points(points: Iterable[XY]) -> list[list[str]]:
    return [strings(p) for p in points]
