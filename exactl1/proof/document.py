"""The certificate's JSON text, as docs/certificate.md specifies it."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from gmpy2 import mpq

from exactl1.domain.cells import Cell
from exactl1.domain.domain import Domain
from exactl1.exact.convex import Linear
from exactl1.exact.point import XY, strings
from exactl1.proof.certificate import Certificate
from exactl1.proof.facets import FacetStep, FixedFacet
from exactl1.solvers.pruned.steps import Average, Cut, Mixture, Pivot, Split, Step

Json = dict[str, Any]


class Document:
    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._claims: Json = {}
        self._evidence: Json = {}
        self._sources: dict[XY, int] = {}
        self._cells: dict[tuple[int, mpq, mpq], int] = {}

    def claim_diameter(self, diameter: mpq, path: Sequence[XY], cover: Iterable[Step]) -> None:
        self._claims["diameter"] = str(diameter)
        self._evidence["diameter"] = {
            "pair": _points([path[0], path[-1]]),
            "path": _points(path),
            "cover": [self._pair_step(step) for step in cover],
        }

    def claim_radius(self, radius: mpq, path: Sequence[XY], cover: Json) -> None:
        """`cover` comes from `half`, `loop` or `envelope`."""
        self._claims["radius"] = str(radius)
        self._evidence["radius"] = {
            "center": strings(path[0]),
            "farthest": strings(path[-1]),
            "path": _points(path),
            "cover": cover,
        }

    def half(self, s: XY, t: XY) -> Json:
        return {"rule": "half", "pair": _points([s, t])}

    def loop(self, hole: int) -> Json:
        return {"rule": "loop", "hole": hole}

    def envelope(self, entries: Iterable[tuple[Sequence[FacetStep], list[int]]]) -> Json:
        """Each entry has steps, and the trapezoids that they cover."""
        facets = [{"trapezoids": numbers, "steps": list(map(self._facet_step, steps))} for steps, numbers in entries]
        cells = [{"trapezoid": number, "range": [str(x0), str(x1)]} for number, x0, x1 in self._cells]
        return {"rule": "envelope", "cells": cells, "facets": facets}

    def certificate(self) -> Certificate:
        """One line for each key, so that `head` and `grep` show the claims."""
        members = {
            "format": "exactl1-certificate",
            "version": 1,
            "claims": self._claims,
            "domain": self._domain.to_native(),
            "sources": _points(self._sources),
            **self._evidence,
        }
        lines = [f'"{key}": {json.dumps(value, separators=(",", ":"))}' for key, value in members.items()]
        return Certificate("{\n" + ",\n".join(lines) + "\n}\n")

    def _source(self, point: XY) -> int:
        return self._sources.setdefault(point, len(self._sources))

    def _cell(self, cell: Cell) -> int:
        return self._cells.setdefault((cell.trapezoid.index, cell.x0, cell.x1), len(self._cells))

    def _pair_step(self, step: Step) -> Json:
        match step:
            case Pivot(source):
                return {"rule": "pivot", "source": self._source(source)}
            case Average(first, second):
                return {"rule": "average", "sources": [self._source(first), self._source(second)]}
            case Split(side, trapezoids):
                return {"rule": "split", "side": side, "trapezoids": trapezoids}
            case Cut(side, line):
                return {"rule": "cut", "side": side, "line": list(map(str, line))}
            case Mixture(routes):
                listed = [{"source": self._source(c), "weight": str(w), "apexes": _points(ab)} for c, w, ab in routes]
                return {"rule": "mixture", "routes": listed}
            case _:
                return {"rule": "done"}

    def _facet_step(self, step: FacetStep) -> Json:
        if isinstance(step, Linear):
            return {"rule": "cut", "line": list(map(str, step))}
        if isinstance(step, FixedFacet):
            return {"rule": "fixed", "source": self._source(step.source)}
        return {"rule": "moving", "cell": self._cell(step.cell), "points": _points(step.points)}


def _points(points: Iterable[XY]) -> list[list[str]]:
    return [strings(p) for p in points]
