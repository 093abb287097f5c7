"""The certificate's key `centers`, as docs/centers.md specifies it."""

from exactl1.exact.convex import Linear
from exactl1.exact.point import strings
from exactl1.proof.document import CellList, Document, Json, cut_step
from exactl1.solvers.centers.steps import (
    CenterSet,
    CoverStep,
    FixedExclusion,
    Keep,
    PartStep,
    Pick,
    SieveStep,
    View,
)


def centers_evidence(found: CenterSet, document: Document) -> Json:
    """The sources that it names are added to the document."""
    cells = CellList()
    cover = [_cover_step(step, document) for step in found.cover]
    facets = [
        {"trapezoids": numbers, "steps": [_sieve_step(step, document, cells) for step in steps]}
        for steps, numbers in found.facets.items()
    ]
    return {
        "pieces": [list(map(strings, piece)) for piece in found.pieces],
        "parts": [list(map(_part_step, steps)) for steps in found.parts],
        "cover": cover,
        "cells": cells.entries(),
        "facets": facets,
    }


def _part_step(step: PartStep) -> Json:
    return cut_step(step) if isinstance(step, Linear) else {"rule": "place", "trapezoid": step.trapezoid.index}


def _cover_step(step: CoverStep, document: Document) -> Json:
    if isinstance(step, Pick):
        return {"rule": "pick", "parts": step.parts}
    if isinstance(step, View):
        return {"rule": "view"}
    return document.pair_step(step)


def _sieve_step(step: SieveStep, document: Document, cells: CellList) -> Json:
    if isinstance(step, Linear):
        return cut_step(step)
    if isinstance(step, Keep):
        return {"rule": "keep", "piece": step.piece}
    tight = list(map(strings, step.tight))
    if isinstance(step, FixedExclusion):
        return {"rule": "fixed", "source": document.source(step.source), "tight": tight}
    return {"rule": "moving", "cell": cells.index(step.cell), "points": list(map(strings, step.points)), "tight": tight}
