"""The upper bounds of a proof in words: which pivots a cover of pairs has, and which pairs of points each settles."""

from collections.abc import Iterator, Sequence
from itertools import cycle, groupby
from typing import Any

from gmpy2 import mpq

from exactl1.domain.domain import locate
from exactl1.domain.trapezoids import Trapezoid
from exactl1.exact.point import XY, Point
from exactl1.exact.shapes import holds
from exactl1.export.composition import outlined
from exactl1.export.narration import MAX_TOLD, Narrator, Step, series, shaded
from exactl1.export.scene import BLACK, GREEN, INDIGO, PLUM, SKY, VERMILION, YELLOW, Caption, Item, Marks
from exactl1.geodesic.paths import shortest_path
from exactl1.messages import counted
from exactl1.proof.pair_replay import SettledPairs, WeightedRoute, settled_pairs
from exactl1.search.heights import Piece, trapezoid_of
from exactl1.search.steps import Part

_MAX_CORNERS = 8
"""The most corners of a route that are listed."""
_ROUTE_COLOURS = (VERMILION, INDIGO, GREEN, PLUM)


class PairSteps:
    """A cover which shows that d(p, q) is at most `bound`, a formula. The replay compares heights with `limit`."""

    def __init__(
        self, narrator: Narrator, cover: list[Any], limit: mpq, bound: str, parts: Sequence[Part] | None = None
    ) -> None:
        self._narrator, self._limit, self._bound = narrator, limit, bound
        self._has_functions = bool(parts and parts[0].surplus)
        self._settled = list(settled_pairs(narrator.maps, narrator.claims.sources, cover, limit, parts))
        self._served: dict[Point, list[SettledPairs]] = {}
        for pairs in self._settled:
            for pivot in dict.fromkeys(route.pivot for route in pairs.routes):
                narrator.name(pivot, "v")
                self._served.setdefault(pivot, []).append(pairs)

    def sole_pivot(self) -> Point | None:
        """Return the pivot, if one settles everything in one step by its distances alone."""
        pairs, *others = self._settled
        return pairs.routes[0].pivot if not others and pairs.heights and len(pairs.routes) == 1 else None

    def way(self) -> str:
        """Return the words that say how the two points of any pair are joined."""
        ways = [f"through {self._narrator.one_of(list(self._served), 'v', 'pivot')}"] if self._served else []
        if not all(pairs.routes for pairs in self._settled):
            ways.append("straight across one trapezoid")
        return ", or ".join(ways)

    def pivots_shown(self) -> list[Item | Caption]:
        return self._narrator.marked(self._served, "v", BLACK, "pivots")

    def steps(self, opening: str, farthest_pair: tuple[XY, XY] | None = None) -> list[Step]:
        """Return every step of a short cover. A long one is summed up by its pivots and by its hardest part."""
        count, pivots = len(self._settled), len(self._served)
        every_step = map(self._step, self._settled)
        size = counted(count, "step") + (f" with {counted(pivots, 'pivot')}" if pivots else "")
        if count <= MAX_TOLD:
            tight = (
                [self._tight_step("The bound is tight at the farthest pair.", *farthest_pair)] if farthest_pair else []
            )
            return [Step(f"{opening} That takes {size}.", self.pivots_shown()), *every_step, *tight]
        busiest = set(sorted(self._served, key=lambda pivot: -len(self._served[pivot]))[:MAX_TOLD])
        which = f"the {MAX_TOLD} that serve most often" if pivots > MAX_TOLD else "the pivots"
        summary = Step(f"{opening} That takes {size}. Here are {which}.", self.pivots_shown(), every_step)
        if farthest_pair:
            hardest = self._tight_step(
                "The hardest part is the farthest pair, where there is no slack.", *farthest_pair
            )
        else:
            step = self._step(max(self._settled, key=lambda pairs: (len(pairs.routes), len(pairs.first))))
            hardest = step._replace(text=f"The hardest step is one that needs the most routes. {step.text}")
        return [summary, *(self._pivot_step(pivot) for pivot in self._served if pivot in busiest), hardest]

    def _step(self, pairs: SettledPairs) -> Step:
        routes, bound = pairs.routes, self._bound
        if pairs.heights and not self._has_functions:
            relation = "=" if sum(pairs.heights) == self._limit else "<"
            bound = f"{pairs.heights[0]} + {pairs.heights[1]} {relation} {bound}"
        through = [self._narrator.introduced(route.pivot, "v") for route in routes]
        if not routes:
            fact = rf"one trapezoid holds both points, and $d(p, q) = |p - q| \le {bound}$"
        elif len(routes) == 1:
            fact = f"the route through {through[0]} is at most ${bound}$ long"
        else:
            weights = series([f"${route.weight}$" for route in routes])
            weighted = f"the routes through {series(through)}, with the weights {weights},"
            fact = f"{weighted} are at most ${bound}$ long on average"
        pivots = [route.pivot for route in routes]
        return Step(
            f"For {self._where(pairs.first, pairs.second)}, {fact}.", self._shown(pairs.first, pairs.second, pivots)
        )

    def _pivot_step(self, pivot: Point) -> Step:
        served = self._served[pivot]
        first = list(dict.fromkeys(piece for pairs in served for piece in pairs.first))
        second = list(dict.fromkeys(piece for pairs in served for piece in pairs.second))
        alone = sum(all(route.pivot == pivot for route in pairs.routes) for pairs in served)
        shares = ("alone", alone), ("with other pivots", len(served) - alone)
        how = " and ".join(f"{company} in {counted(count, 'step')}" for company, count in shares if count)
        name = self._narrator.introduced(pivot, "v")
        text = f"The pivot {name} serves {how}, to settle pairs with {self._where(first, second)}."
        return Step(text, self._shown(first, second, [pivot]))

    def _tight_step(self, opening: str, s: XY, t: XY) -> Step:
        """No route from s to t is shorter than D, and their mean is at most D. So each with a weight is exactly D."""
        holding = [
            (pairs, ends)
            for pairs in self._settled
            for ends in ((s, t), (t, s))
            if _is_in(ends[0], pairs.first) and _is_in(ends[1], pairs.second)
        ]
        pairs, ends = max(holding, key=lambda found: len(found[0].routes))
        paths = [self._path(route, *ends)[:: 1 if ends[0] == s else -1] for route in pairs.routes]
        told = [self._route_told(route, path) for route, path in zip(pairs.routes, paths)]
        if len(told) == 1:
            text = f"{opening} The route {told[0]}. It is exactly $D$ long."
        else:
            text = (
                f"{opening} There {len(told)} routes are each exactly $D$ long. "
                + " ".join(f"The route {words}." for words in told)
                + " No move of $s$ and $t$ within their pieces lengthens all these routes, since their weighted mean "
                "cannot grow."
            )
        shown = self._shown(pairs.first, pairs.second, [route.pivot for route in pairs.routes])
        for route, path, colour in zip(pairs.routes, paths, cycle(_ROUTE_COLOURS)):
            shown += outlined([path], colour, f"route of weight {route.weight}")
        ends_shown: list[Item | Caption] = [
            Marks([s, t], VERMILION, "circle", 10),
            Narrator.caption(s, "s"),
            Narrator.caption(t, "t"),
        ]
        return Step(text, [*shown, *ends_shown])

    def _path(self, route: WeightedRoute, start: XY, end: XY) -> list[XY]:
        maps = self._narrator.maps
        from_pivot = maps.map(locate(maps.domain, route.pivot))
        back, on = (shortest_path(from_pivot, locate(maps.domain, p)) for p in route.apexes or (start, end))
        return [p for p, _ in groupby([start, *reversed(back), *on, end])]

    def _route_told(self, route: WeightedRoute, path: list[XY]) -> str:
        start = f"through {self._narrator.introduced(route.pivot, 'v')} has the weight ${route.weight}$"
        if len(path) > _MAX_CORNERS:
            return f"{start}, and {len(path) - 1} segments"
        return f"{start}, and runs {', '.join(['$s$', *map(self._narrator.by_name, path[1:-1]), '$t$'])}"

    def _where(self, first: list[Piece], second: list[Piece]) -> str:
        return ", and ".join(self._places(first, second))

    def _places(self, *sides: list[Piece]) -> Iterator[str]:
        for letter, pieces in zip("pq", sides):
            whole = sum(isinstance(piece, Trapezoid) for piece in pieces)
            if whole == len(self._narrator.maps.trapezoids):
                yield f"${letter}$ anywhere in $P$"
            else:
                yield f"${letter}$ in {self._narrator.described([piece.polygon() for piece in pieces], 'piece')}"

    def _shown(self, first: list[Piece], second: list[Piece], pivots: list[Point]) -> list[Item | Caption]:
        return [
            *shaded([piece.polygon() for piece in second], SKY, "pieces for $q$"),
            *shaded([piece.polygon() for piece in first], YELLOW, "pieces for $p$"),
            *self._narrator.marked(pivots, "v", BLACK, "pivots"),
        ]


def _is_in(p: XY, pieces: list[Piece]) -> bool:
    return any(trapezoid_of(piece).contains(p) and holds(piece.polygon(), p) for piece in pieces)
