"""The certificate's JSON text, as docs/reference/certificate.md and the pages beside it specify it."""

import json
from collections.abc import Hashable, Iterable, Sequence
from typing import Any

from gmpy2 import mpq

from exactl1.domain.domain import Domain, native_text
from exactl1.exact.convex import Linear
from exactl1.exact.piecewise import Face
from exactl1.exact.point import XY, strings
from exactl1.exact.shapes import Shape
from exactl1.proof.certificate import Certificate
from exactl1.proof.limits import require_fit
from exactl1.search.steps import (
    Average,
    Ceiling,
    CenterSet,
    CoverStep,
    Cut,
    Done,
    FacetStep,
    FenceEntry,
    FixedExclusion,
    FixedFacet,
    Gate,
    Keep,
    Mixture,
    NamedCell,
    PartStep,
    Pick,
    Pivot,
    Route,
    SieveStep,
    Split,
    Tiling,
    TilingStep,
    View,
    WideShape,
)

Json = dict[str, Any]


class _CellList:
    """The key `cells` of an `envelope`, of `centers` or of `tiling`."""

    def __init__(self) -> None:
        self.entries: list[Json] = []
        self._indexes: dict[Hashable, int] = {}
        self._shape_keys: dict[WideShape, Json] = {}

    @property
    def version(self) -> int:
        """The lowest version that has these cells."""
        return 3 if self._shape_keys else 1

    def keys(self, cell: NamedCell) -> Json:
        """The keys by which a `moving` step names the cell. It is listed when it is first named."""
        if isinstance(cell, WideShape):
            return self._keys_of_shape(cell)
        number, x0, x1 = cell.trapezoid.index, cell.column.low, cell.column.high
        return {"cell": self._index((number, x0, x1), {"trapezoid": number, "range": [str(x0), str(x1)]})}

    def _keys_of_shape(self, shape: WideShape) -> Json:
        if shape not in self._shape_keys:
            index = self._index(shape.cell, {"gates": list(map(_gate, shape.cell.gates)), "shapes": []})
            shapes = self.entries[index]["shapes"]
            self._shape_keys[shape] = {"cell": index, "shape": len(shapes)}
            shapes.append(_wide_shape(shape))
        return self._shape_keys[shape]

    def _index(self, identity: Hashable, entry: Json) -> int:
        if identity not in self._indexes:
            self._indexes[identity] = len(self.entries)
            self.entries.append(entry)
        return self._indexes[identity]


class Document:
    """Collects claims with their evidence, and writes the certificate."""

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._version = 1
        """The lowest version that has all the rules used, so that older checkers keep working where they can."""
        self._claims: Json = {}
        self._evidence: Json = {}
        self._sources: dict[XY, int] = {}

    def claim_diameter(self, diameter: mpq, path: Sequence[XY], cover: Iterable[CoverStep]) -> None:
        self._claims["diameter"] = str(diameter)
        self._evidence["diameter"] = {
            "pair": _points([path[0], path[-1]]),
            "path": _points(path),
            "cover": [self._pair_step(step) for step in cover],
        }

    def claim_radius(self, radius: mpq, path: Sequence[XY], cover: Json) -> None:
        """Add the radius. `cover` comes from `half`, `loop`, `circuit` or `envelope`."""
        self._claims["radius"] = str(radius)
        self._evidence["radius"] = {
            "center": strings(path[0]),
            "farthest": strings(path[-1]),
            "path": _points(path),
            "cover": cover,
        }

    def claim_distance(self, distance: mpq, path: Sequence[XY]) -> None:
        self._need(2)
        self._claims["distance"] = str(distance)
        self._evidence["distance"] = {"pair": _points([path[0], path[-1]]), "path": _points(path)}

    def claim_eccentricity(self, eccentricity: mpq, path: Sequence[XY]) -> None:
        self._need(2)
        self._claims["eccentricity"] = str(eccentricity)
        self._evidence["eccentricity"] = {
            "point": strings(path[0]),
            "farthest": strings(path[-1]),
            "path": _points(path),
        }

    def claim_centers(self, found: CenterSet) -> None:
        """The radius must be claimed too."""
        self._need(2)
        cells = _CellList()
        cover = list(map(self._pair_step, found.cover))
        facets = [
            {"trapezoids": numbers, "steps": [self._sieve_step(step, cells) for step in steps]}
            for steps, numbers in found.facets.items()
        ]
        self._evidence["centers"] = {
            "pieces": _pieces(found.pieces),
            "parts": [list(map(_part_step, steps)) for steps in found.parts],
            "cover": cover,
            "cells": cells.entries,
            "facets": facets,
        }
        self._need(cells.version)

    def claim_tiling(self, tiling: Tiling) -> None:
        """Add the proof that `claim_faces` and `claim_periphery` rest on."""
        self._need(3)
        cells = _CellList()
        facets = [
            {"trapezoids": numbers, "steps": [self._tiling_step(step, cells) for step in steps]}
            for steps, numbers in tiling.facets.items()
        ]
        cover = list(map(self._pair_step, tiling.cover))
        self._evidence["tiling"] = {"cells": cells.entries, "facets": facets, "cover": cover}

    def claim_faces(self, faces: Iterable[Face], centers: Iterable[Shape]) -> None:
        """The radius must be claimed too."""
        self._evidence["faces"] = [{"function": _numbers(f), "pieces": _pieces(pieces)} for f, pieces in faces]
        self._evidence["centers"] = {"pieces": _pieces(centers)}

    def claim_periphery(self, pieces: Iterable[Shape]) -> None:
        """The diameter must be claimed too."""
        self._evidence["periphery"] = _pieces(pieces)

    def claim_region(self, level: mpq, pieces: Iterable[Shape]) -> None:
        """The faces must be claimed too."""
        self._evidence["region"] = {"level": str(level), "pieces": _pieces(pieces)}

    def half(self, s: XY, t: XY) -> Json:
        return {"rule": "half", "pair": _points([s, t])}

    def loop(self, hole: int) -> Json:
        return {"rule": "loop", "hole": hole}

    def circuit(self, fence: Iterable[FenceEntry]) -> Json:
        self._need(2)
        entries = [
            {"trapezoid": t.index, "starts": _numbers(starts), "borders": _numbers(borders)}
            for t, starts, borders in fence
        ]
        return {"rule": "circuit", "fence": entries}

    def envelope(self, entries: Iterable[tuple[Sequence[FacetStep], list[int]]]) -> Json:
        """The cover by facets. Each entry has steps, and the trapezoids that they cover."""
        cells = _CellList()
        facets = [
            {"trapezoids": numbers, "steps": [self._facet_step(step, cells) for step in steps]}
            for steps, numbers in entries
        ]
        self._need(cells.version)
        return {"rule": "envelope", "cells": cells.entries, "facets": facets}

    def certificate(self) -> Certificate:
        members = {
            "version": self._version,
            "claims": self._claims,
            "domain": None,
            "sources": _points(self._sources),
            **self._evidence,
        }
        return Certificate(certificate_text(members, domain=native_text(self._domain)))

    def _need(self, version: int) -> None:
        self._version = max(self._version, version)

    def _source(self, point: XY) -> int:
        """The point's index in `sources`."""
        return self._sources.setdefault(point, len(self._sources))

    def _pair_step(self, step: CoverStep) -> Json:
        match step:
            case Pivot(source):
                return {"rule": "pivot", "source": self._source(source)}
            case Average(first, second):
                return {"rule": "average", "sources": [self._source(first), self._source(second)]}
            case Split(side, trapezoids):
                return {"rule": "split", "side": side, "trapezoids": trapezoids}
            case Cut(side, line):
                return {"rule": "cut", "side": side, "line": _numbers(line)}
            case Mixture(routes):
                return {"rule": "mixture", "routes": list(map(self._route, routes))}
            case Pick(parts):
                return {"rule": "pick", "parts": parts}
            case View():
                return {"rule": "view"}
            case Done():
                return {"rule": "done"}

    def _route(self, route: Route) -> Json:
        return {"source": self._source(route.source), "weight": str(route.weight), "apexes": _points(route.apexes)}

    def _facet_step(self, step: FacetStep, cells: _CellList) -> Json:
        if isinstance(step, Linear):
            return _cut_step(step)
        if isinstance(step, FixedFacet):
            return {"rule": "fixed", "source": self._source(step.source)}
        return {"rule": "moving", **cells.keys(step.cell), "points": _points(step.points)}

    def _tiling_step(self, step: TilingStep, cells: _CellList) -> Json:
        if isinstance(step, Linear):
            return _cut_step(step)
        if isinstance(step, Ceiling):
            return {"rule": "ceiling", "function": _numbers(step.function)}
        steps = [self._facet_step(inner, cells) for inner in step.steps]
        return {"rule": "exact", "function": _numbers(step.function), "steps": steps}

    def _sieve_step(self, step: SieveStep, cells: _CellList) -> Json:
        if isinstance(step, Linear):
            return _cut_step(step)
        if isinstance(step, Keep):
            return {"rule": "keep", "piece": step.piece}
        tight = _points(step.tight)
        if isinstance(step, FixedExclusion):
            return {"rule": "fixed", "source": self._source(step.source), "tight": tight}
        return {"rule": "moving", **cells.keys(step.cell), "points": _points(step.points), "tight": tight}


def certificate_text(members: Json, **written: str) -> str:
    """The text with these top-level keys, and `format`. `written` has the finished text for some of them.

    Each key starts a line, so that `head` and `grep` show the claims.
    """
    members = {"format": "exactl1-certificate", **members}
    texts = {key: json.dumps(value, separators=(",", ":"), default=int) for key, value in members.items()} | written
    text = "{\n" + ",\n".join(f'"{key}": {value}' for key, value in texts.items()) + "\n}\n"
    require_fit(text)
    return text


def _gate(gate: Gate) -> Json:
    side, portal = "top" if gate.is_top else "bottom", "left" if gate.portal_is_left else "right"
    return {"trapezoid": gate.trapezoid.index, "side": side, "portal": portal}


def _wide_shape(shape: WideShape) -> Json:
    legs = list(map(_numbers, shape.legs))
    return {"points": _points(shape.points), "trapezoids": shape.trapezoids, "legs": legs}


def _cut_step(line: Linear) -> Json:
    return {"rule": "cut", "line": _numbers(line)}


def _numbers(numbers: Iterable[mpq]) -> list[str]:
    return list(map(str, numbers))


def _pieces(pieces: Iterable[Iterable[XY]]) -> list[list[list[str]]]:
    return list(map(_points, pieces))


def _points(points: Iterable[XY]) -> list[list[str]]:
    return [strings(p) for p in points]


def _part_step(step: PartStep) -> Json:
    return _cut_step(step) if isinstance(step, Linear) else {"rule": "place", "trapezoid": step.trapezoid.index}
