"""With the Python checker bypassed, nothing false becomes a theorem."""

import copy
import json
from fractions import Fraction

import pytest

from exactl1.checker.cells import Cell
from exactl1.checker.wide_cells import behind_gates
from exactl1.formal import steps
from tests.checker import forgeries_v3
from tests.checker.making import FROZEN, FROZEN_2, FROZEN_3, TINY, is_center_set
from tests.checker.test_forgeries import FORGERIES

from .batch import not_refused


@pytest.mark.slow
def test_no_forgery(library, monkeypatch):
    monkeypatch.setattr(Cell, "forbid_corners", lambda *_: None)  # so that it is Coq that refuses a bad strip
    rest = not_refused(library, {name: document for name, (document, _) in FORGERIES.items()})
    # An invalid domain, an empty cell, a wrong index or a path with other ends cannot even be written down for Coq.
    assert set(rest.values()) <= {f"no hints: {rule}" for rule in ("domain", "cell", "format", "path")}
    assert len(rest) < len(FORGERIES) / 4


@pytest.mark.slow
def test_no_leaky_cell_whose_hint_hides_the_leak(library, monkeypatch):
    def without_the_left_wall(domain, listed, gates):
        """The leaky cells are witnesses for that trapezoid. The hints of the other cells stay true."""
        found = behind_gates(domain, listed, gates)
        return found - {domain.trapezoids[1]} if len(found) == len(domain.trapezoids) else found

    monkeypatch.setattr(steps, "behind_gates", without_the_left_wall)
    names = "a cell without its upper gate", "a cell without its lower gate", "centers ruled out by a leaky cell"
    leaky = {name: forgeries_v3.SINGLE[name][0] for name in names}
    assert not_refused(library, leaky) == {}


@pytest.mark.slow
def test_no_moved_claim(library):
    moved = {}
    for name, given in [*list(FROZEN.items())[::3], *FROZEN_2.items(), *FROZEN_3.items()]:
        document = json.loads(given)
        for claim, value in document["claims"].items():
            for shift in TINY, -TINY:
                claims = document["claims"] | {claim: str(Fraction(value) + shift)}
                moved[name, claim, shift] = document | {"claims": claims}
    assert not_refused(library, moved) == {}


@pytest.mark.slow
def test_no_changed_set_of_centers(library):
    changed = {}
    for name, given in (FROZEN_2 | FROZEN_3).items():
        document = json.loads(given)
        for number, piece in enumerate(document.get("centers", {}).get("pieces", [])[:2]):
            for axis, shift in (0, TINY), (0, -TINY), (1, TINY), (1, -TINY):
                other = changed[name, number, axis, shift] = copy.deepcopy(document)
                other["centers"]["pieces"][number][0][axis] = str(Fraction(piece[0][axis]) + shift)
            without = changed[name, number] = copy.deepcopy(document)
            del without["centers"]["pieces"][number], without["centers"]["parts"][number]
    # A piece may grow into its neighbour, and the set stay the same.
    false = {name: document for name, document in changed.items() if not is_center_set(document)}
    assert len(false) >= 20
    assert not_refused(library, false) == {}
