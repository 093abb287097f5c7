"""The eccentricity function R above a *ceiling*, as a tiling of the domain by parts on which it is linear.

The witnesses in the stock give a lower bound on R. Each trapezoid is cut into parts on which the greater of that bound
and the ceiling is linear, and the cover of pairs tries to prove that R is no higher. Where it finds a longer pair, the
stock gains a witness, and the parts that this witness raises are cut again. There are finitely many witnesses, so the
search ends. A ceiling just below the radius gives all of R, and one just below the diameter gives the periphery.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from gmpy2 import mpq

from exactl1 import progress
from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.errors import InternalError
from exactl1.exact.convex import ZERO, Linear, Polygon, constant, inner_point, split
from exactl1.exact.piecewise import Tile
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import holds
from exactl1.search.bounds import FixedLimit
from exactl1.search.cover import cover_parts
from exactl1.search.facets import facet_of, limit_of
from exactl1.search.heights import Height
from exactl1.search.search import Search
from exactl1.search.steps import Ceiling, CoverStep, Exact, Part, Pick, Tiling, TilingStep
from exactl1.search.stock import Extent, Stock, scattered
from exactl1.search.witnesses import Fixed, Witness

_JUST_BELOW = 1 - mpq(1, 2**30)
"""The ceiling as a share of the radius or the diameter. Any share below 1 is right, and a large one saves work."""
_PATIENCE = 8
"""How many points of the sample may in a row bring no new witness."""
_MANY_SLOW_PARTS = 5000
"""At this number of parts with a fractional slope, the user is warned."""


def tile_everywhere(search: Search) -> Tiling:
    """R on all of the domain. The search must have found a center."""
    radius = search.bounds.center.radius
    tiler = _Tiler(search, search.bounds.cache.trapezoids, _JUST_BELOW * radius, least=radius)
    tiler.sample()
    return tiler.run("envelope")


def tile_periphery(search: Search) -> Tiling:
    """R where it is close to the diameter, which the search must have found."""
    bounds = search.bounds
    ceiling = _JUST_BELOW * bounds.pair.distance
    radius, center = bounds.center
    rim = Height(bounds.cache.map(center)).trapezoids_above(ceiling - radius)  # R(q) <= d(q, center) + radius
    return _Tiler(search, rim, ceiling, least=ZERO).run("periphery")


class _Best(NamedTuple):
    """The linear function that the bound has at an inner point of a polygon."""

    point: XY
    function: Linear
    witness: Witness | None
    """None where no witness is above the ceiling."""


@dataclass(slots=True, eq=False)
class _Node:
    """A part, or what has become of it."""

    part: Part
    step: Exact | Ceiling
    extent: Extent
    """So much of the stock has been asked about its corners."""
    cutting: "_Cutting" = field(default_factory=list)
    """What has taken its place since a witness raised it."""


_Cutting = list[Linear | _Node]
"""Cuts and parts, in the order of a run."""


class _Tiler:
    def __init__(self, search: Search, trapezoids: list[Trapezoid], ceiling: mpq, least: mpq) -> None:
        """R is at most the ceiling outside the given trapezoids, and nowhere below `least`."""
        self._bounds, self._trapezoids = search.bounds, trapezoids
        self._ceiling, self._least = ceiling, constant(least)
        self._is_everywhere = len(trapezoids) == len(search.bounds.cache.trapezoids)
        self._stock = Stock(search, trapezoids, ceiling)
        self._nodes: list[_Node] = []
        """By the numbers of their parts. The parts of the certificate are numbered only at the end."""
        self._slow_parts = count(1)
        self._passed: set[tuple[XY, mpq]] = set()
        """Points, each with a value that no witness in the stock exceeds there."""

    def sample(self) -> None:
        """Test points all over the domain for as long as that brings witnesses. Cutting a part again wastes work."""
        in_vain = 0
        for number in progress.counted("envelope: testing point", scattered(len(self._trapezoids))):
            t = self._trapezoids[number]
            q = Location(inner_point(t.polygon()), t)
            value, _ = self._stock.best(q.point, t, [q.point]) or (self._ceiling, None)
            if self._bounds.cache.map(q).farthest.distance > value:
                self._learn(q, value)
                in_vain = 0
            elif (in_vain := in_vain + 1) == _PATIENCE:
                return

    def run(self, name: str) -> Tiling:
        counted = progress.counted(f"{name}: cutting trapezoid", self._trapezoids)
        cuttings = {t: self._cut(t, t.polygon(), self._least) for t in counted}
        parts = [node.part for cutting in cuttings.values() for node in _leaves(cutting)]
        cover = cover_parts(name, FixedLimit(self._bounds, self._ceiling), self, parts, self._bounds.center.location)
        return self._tiling(cuttings, cover)

    def refute(self, part: Part, point: Location) -> None:
        node = self._nodes[part.number]
        self._learn(point, node.step.function.at(point.point))
        self._cut_again(node, point.point)
        if all(new.step.function == node.step.function for new in _leaves(node.cutting)):
            raise InternalError(f"no witness raises the bound at {Point(*point.point)}")

    def renewed(self, part: Part) -> list[Part]:
        node, t = self._nodes[part.number], part.trapezoid
        if not node.cutting and node.extent != (extent := self._stock.extent(t)):
            polygon, function = part.shape, node.step.function
            if any(self._stock.against(q, t, polygon, function.at(q), since=node.extent) for q in polygon):
                self._cut_again(node)
            node.extent = extent
        return [new.part for new in _leaves(node.cutting)] if node.cutting else [part]

    def _learn(self, q: Location, value: mpq) -> None:
        """See to it that the stock has a witness above the value at q, whose eccentricity is known to be higher."""
        if not self._stock.exceeds(q, value):
            self._stock.learn(q, value)
            self._passed.clear()

    def _cut_again(self, node: _Node, suspect: XY | None = None) -> None:
        """The new functions are nowhere below the old one, so the steps that the cover has taken stay right."""
        least = node.step.function if isinstance(node.step, Exact) else self._least
        node.cutting = self._cut(node.part.trapezoid, node.part.shape, least, suspect)

    def _cut(self, t: Trapezoid, whole: Polygon, least: Linear, suspect: XY | None = None) -> _Cutting:
        """Cut a polygon until one witness serves each facet, and no other is higher at its corners or the suspect.

        `least` is a known lower bound on R in the polygon. No part gets a function that falls below it.
        """
        extent, steps = self._stock.extent(t), list[tuple[TilingStep, Polygon]]()
        stack: list[tuple[Polygon, _Best | None]] = [(whole, None)]
        while stack:
            polygon, known = stack.pop()
            best = known or self._best(t, polygon, least)
            tested = [*polygon, suspect] if suspect and holds(polygon, suspect) else polygon
            if (step := self._step(t, polygon, best, least, tested)) is None:
                stack.append((polygon, None))
                continue
            steps.append((step, polygon))
            if isinstance(step, Linear):
                lower, upper = split(polygon, step)
                side = step.at(best.point)
                stack += (upper, best if side > 0 else None), (lower, best if side < 0 else None)
            else:
                _join_halves(steps)
        return [step if isinstance(step, Linear) else self._node(t, polygon, step, extent) for step, polygon in steps]

    def _best(self, t: Trapezoid, polygon: Polygon, least: Linear) -> _Best:
        q = inner_point(polygon)
        value, witness = self._stock.best(q, t, polygon) or (self._ceiling, None)
        if witness and value > self._ceiling:
            return _Best(q, min(witness.linears(t, [q]), key=lambda linear: linear.at(q)), witness)
        if self._ceiling < least.at(q):
            self._learn(Location(q, t), self._ceiling)
            return self._best(t, polygon, least)
        return _Best(q, constant(self._ceiling), None)

    def _step(self, t: Trapezoid, polygon: Polygon, best: _Best, least: Linear, tested: list[XY]) -> TilingStep | None:
        """A cut of the polygon, or the rule that takes it. None if a newer witness has overtaken the best one."""
        q, function, witness = best
        step: TilingStep = Ceiling(function)
        if witness:
            if (facet := facet_of(t, polygon, function, [witness])) is None:
                return witness.crease(t, polygon) or limit_of(witness.linears(t, polygon), q, polygon, function)
            if isinstance(witness, Fixed):
                self._bounds.listener.expect_map(witness.distances.source.point, everywhere=self._is_everywhere)
            step = Exact(function, (facet.step(),))
        for p in tested:
            value = function.at(p)
            if (limit := max(value, self._ceiling)) < least.at(p):
                self._learn(Location(p, t), limit)
            elif (p, value) in self._passed:
                continue
            if rival := self._stock.against(p, t, polygon, limit):
                leads = [linear.minus(function) for linear in rival.linears(t, polygon)]
                return _overtaking(leads, q, p) if all(lead.at(p) > 0 for lead in leads) else rival.crease(t, polygon)
            if value < self._ceiling:
                return constant(self._ceiling).minus(function)
            self._passed.add((p, value))
        return step

    def _node(self, t: Trapezoid, polygon: Polygon, step: Exact | Ceiling, extent: Extent) -> _Node:
        surplus = step.function.plus(-self._ceiling) if isinstance(step, Exact) else None
        part = Part(t, polygon, len(self._nodes), surplus)
        self._nodes.append(_Node(part, step, extent))
        if part.has_fractional_slope and next(self._slow_parts) == _MANY_SLOW_PARTS:
            progress.notice(
                f"at least {_MANY_SLOW_PARTS:,} parts of the domain need a proof of their own, as on a long loop, "
                "so this may take many minutes, and the certificate may exceed its limits; "
                "the diameter, the periphery and the centers alone are much quicker"
            )
        return self._nodes[-1]

    def _tiling(self, cuttings: dict[Trapezoid, _Cutting], cover: list[CoverStep]) -> Tiling:
        """Number the parts as the certificate does, and let each `pick` name the parts that have become of its own."""
        everywhere_else = (Ceiling(constant(self._ceiling)),)
        entries: defaultdict[tuple[TilingStep, ...], list[int]] = defaultdict(list)
        for t in self._bounds.cache.trapezoids:
            run = (item if isinstance(item, Linear) else item.step for item in _flattened(cuttings.get(t, [])))
            entries[tuple(run) if t in cuttings else everywhere_else].append(t.index)
        numbers: dict[_Node, int] = {}
        first = 0
        for listed in entries.values():
            for t in map(self._bounds.cache.trapezoids.__getitem__, listed):
                nodes = _leaves(cuttings[t]) if t in cuttings else []
                numbers.update(zip(nodes, count(first)))
                first += len(nodes) or 1

        def renumbered(pick: Pick) -> Pick:
            return Pick(sorted(numbers[node] for node in _leaves([self._nodes[number] for number in pick.parts])))

        tiles = [Tile(node.step.function, node.part.shape) for node in numbers if isinstance(node.step, Exact)]
        return Tiling(tiles, entries, [renumbered(step) if isinstance(step, Pick) else step for step in cover])


def _overtaking(leads: list[Linear], q: XY, p: XY) -> Linear | None:
    """Of functions that are all positive at p, the last to become so on the way from q. None if all are at q too."""
    crossings = [(at_q / (at_q - lead.at(p)), lead) for lead in leads if (at_q := lead.at(q)) <= 0]
    return max(crossings)[1] if crossings else None


def _join_halves(steps: list[tuple[TilingStep, Polygon]]) -> None:
    """While the steps end in a cut whose halves have the same function, make one part of the polygon that it cuts."""
    while len(steps) >= 3:
        (cut, whole), (lower, _), (upper, _) = steps[-3:]
        if isinstance(cut, Linear) and isinstance(lower, Ceiling) and isinstance(upper, Ceiling):
            steps[-3:] = [(lower, whole)]
        elif (
            isinstance(cut, Linear)
            and isinstance(lower, Exact)
            and isinstance(upper, Exact)
            and lower.function == upper.function
        ):
            steps[-3:] = [(Exact(lower.function, (cut, *lower.steps, *upper.steps)), whole)]
        else:
            return


def _flattened(cutting: _Cutting) -> Iterator[Linear | _Node]:
    """The cutting, with each part that was cut again replaced by what has become of it."""
    stack = cutting[::-1]
    while stack:
        item = stack.pop()
        if isinstance(item, _Node) and item.cutting:
            stack += reversed(item.cutting)
        else:
            yield item


def _leaves(cutting: _Cutting) -> list[_Node]:
    return [item for item in _flattened(cutting) if isinstance(item, _Node)]
