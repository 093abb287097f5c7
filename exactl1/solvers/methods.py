"""The methods by name."""

from importlib import import_module

from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.geodesic.atlas import Atlas
from exactl1.solvers.answers import Answers

METHODS = {"pruned": (), "cells": ("cells",), "corridors": ("corridors",), "all": ("cells", "corridors")}
"""For each name, the paper's methods that it runs."""


def paper_answers(domain: Domain, method: str, *, diameter: bool, radius: bool) -> dict[str, Answers]:
    """What the paper's methods find, each on its own."""
    if method not in METHODS:
        raise InputError(f"there is no method {excerpt(method)}: choose from {', '.join(METHODS)}")
    answers = {}
    for name in METHODS[method]:
        module = import_module(f"exactl1.solvers.{name}")  # `corridors` brings networkx, which is slow to load
        atlas = Atlas(domain)
        answers[name] = Answers(
            pair=module.diameter(atlas) if diameter else None,
            center=module.center(atlas) if radius else None,
        )
    return answers
