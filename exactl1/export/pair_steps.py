"""The upper bounds of a proof in words: which pivots a cover of pairs has, and which pairs of points each settles."""

from collections.abc import Sequence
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
from exactl1.proof.pair_replay import SettledPairs, WeightedRoute, merged, settled_pairs
from exactl1.search.heights import Piece, trapezoid_of
from exactl1.search.steps import Part

_BENDS_AT_AN_END = 2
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
        """Return the pivot, if one settles everything at once by its distances alone."""
        pairs, *others = self._settled
        return pairs.routes[0].pivot if not others and pairs.heights and len(pairs.routes) == 1 else None

    def way(self) -> str:
        """Return the words that say how the two points of any pair are joined."""
        ways = [f"through {self._narrator.one_of(list(self._served), 'v')}"] if self._served else []
        if not all(pairs.routes for pairs in self._settled):
            ways.append("straight across one trapezoid")
        return ", or ".join(ways)

    def pivots_shown(self) -> list[Item | Caption]:
        return self._narrator.marked(self._served, "v", BLACK, "pivots")

    def steps(self, opening: str, farthest_pair: tuple[XY, XY] | None = None) -> list[Step]:
        """Return a step for each case of a short cover. A long one is summed up by its pivots and its hardest part."""
        count, pivots = len(self._settled), len(self._served)
        cases = map(self._case, self._settled)
        size = counted(count, "case") + (f" with {counted(pivots, 'pivot')}" if pivots else "")
        text = f"{opening} That takes {size}."
        if count <= MAX_TOLD:
            steps = [Step(text, self.pivots_shown()), *cases]
            if farthest_pair:
                steps.append(self._tight_step("The bound is tight at the farthest pair.", *farthest_pair))
            return steps
        if pivots > MAX_TOLD:
            text += f" Here are the {MAX_TOLD} that serve most often."
        busiest = set(sorted(self._served, key=lambda pivot: -len(self._served[pivot]))[:MAX_TOLD])
        steps = [Step(text, self.pivots_shown(), cases)]
        steps += [self._pivot_step(pivot) for pivot in self._served if pivot in busiest]
        if farthest_pair:
            opening = "The hardest part is the farthest pair, where there is no slack."
            return [*steps, self._tight_step(opening, *farthest_pair)]
        hardest = self._case(max(self._settled, key=self._difficulty))
        return [*steps, hardest._replace(text=f"Of the cases that use the most routes, this is one. {hardest.text}")]

    def _difficulty(self, pairs: SettledPairs) -> tuple[int, bool]:
        """More routes are harder, and so is a bound that is not known to have slack."""
        return len(pairs.routes), pairs.heights is None or sum(pairs.heights) == self._limit

    def _case(self, pairs: SettledPairs) -> Step:
        routes, bound = pairs.routes, self._bound
        pivots = [route.pivot for route in routes]
        through = [self._through(route, is_ambiguous=pivots.count(route.pivot) > 1) for route in routes]
        if not routes:
            fact = rf"one trapezoid holds both points, and $d(p, q) = |p - q| \le {bound}$"
        elif len(routes) == 1:
            fact = f"the route {through[0]} is at most ${bound}$ long"
        else:
            weights = series([f"${route.weight}$" for route in routes])
            fact = f"the routes {series(through)}, with the weights {weights}, are at most ${bound}$ long on average"
        if pairs.heights and not self._has_functions:
            before, after = pairs.heights
            total = f"{before} + {after} {'=' if before + after == self._limit else '<'} {bound}"
            fact += f": at most ${before}$ up to the pivot and ${after}$ from there, and ${total}$"
        text = f"For {self._where(pairs.first, pairs.second)}, {fact}."
        return Step(text, self._shown(pairs.first, pairs.second, pivots))

    def _through(self, route: WeightedRoute, *, is_ambiguous: bool) -> str:
        """Two routes through one pivot are told apart by their first and their last bend."""
        words = f"through {self._narrator.introduced(route.pivot, 'v')}"
        return f"{words} by way of {' then '.join(map(self._narrator.by_name, route.via))}" if is_ambiguous else words

    def _pivot_step(self, pivot: Point) -> Step:
        served = self._served[pivot]
        first = list(dict.fromkeys(piece for pairs in served for piece in pairs.first))
        second = list(dict.fromkeys(piece for pairs in served for piece in pairs.second))
        alone = sum(all(route.pivot == pivot for route in pairs.routes) for pairs in served)
        shares = ("alone", alone), ("with other pivots", len(served) - alone)
        how = " and ".join(f"{company} in {counted(count, 'case')}" for company, count in shares if count)
        name = self._narrator.introduced(pivot, "v")
        text = f"The pivot {name} serves {how}. It settles some of the pairs with {self._where(first, second)}."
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
        direction = 1 if ends[0] == s else -1
        routes = merged(route._replace(via=self._corners(route, *ends)[::direction]) for route in pairs.routes)
        sentences = [opening, *map(self._route_told, routes)]
        if len(routes) == 1:
            sentences.append("It is exactly $D$ long.")
        else:
            sentences.append(
                f"Each of these {len(routes)} routes is exactly $D$ long. No move of $s$ and $t$ within their pieces "
                "lengthens them all, since their weighted mean cannot grow."
            )
        shown = self._shown(pairs.first, pairs.second, [route.pivot for route in routes])
        for route, colour in zip(routes, cycle(_ROUTE_COLOURS)):
            shown += outlined([route.via], colour, f"route of weight {route.weight}")
        shown += [Marks([s, t], VERMILION, "circle", 10), Narrator.caption(s, "s"), Narrator.caption(t, "t")]
        return Step(" ".join(sentences), shown)

    def _corners(self, route: WeightedRoute, start: XY, end: XY) -> tuple[XY, ...]:
        maps = self._narrator.maps
        from_pivot = maps.map(locate(maps.domain, route.pivot))
        back, on = (shortest_path(from_pivot, locate(maps.domain, p)) for p in route.via or (start, end))
        return tuple(p for p, _ in groupby([start, *reversed(back), *on, end]))

    def _route_told(self, route: WeightedRoute) -> str:
        """Word a route from s to t that lists all its corners. Of many bends, only those near its ends are told."""
        bends = route.via[1:-1]
        if len(bends) <= 2 * _BENDS_AT_AN_END + 2:
            told = list(map(self._narrator.by_name, bends))
        else:
            told = list(map(self._narrator.by_name, (*bends[:_BENDS_AT_AN_END], *bends[-_BENDS_AT_AN_END:])))
            told.insert(_BENDS_AT_AN_END, f"{len(bends) - len(told)} more points")
        start = f"A route through {self._narrator.introduced(route.pivot, 'v')} has the weight ${route.weight}$"
        return f"{start}, and runs {', '.join(['$s$', *told, '$t$'])}."

    def _where(self, first: list[Piece], second: list[Piece]) -> str:
        return f"{self._place('p', first)}, and {self._place('q', second)}"

    def _place(self, letter: str, pieces: list[Piece]) -> str:
        if sum(isinstance(piece, Trapezoid) for piece in pieces) == len(self._narrator.maps.trapezoids):
            return f"${letter}$ anywhere in $P$"
        return self._narrator.placed(letter, [piece.polygon() for piece in pieces], "piece")

    def _shown(self, first: list[Piece], second: list[Piece], pivots: list[Point]) -> list[Item | Caption]:
        return [
            *shaded([piece.polygon() for piece in second], SKY, "pieces for $q$"),
            *shaded([piece.polygon() for piece in first], YELLOW, "pieces for $p$"),
            *self._narrator.marked(pivots, "v", BLACK, "pivots"),
        ]


def _is_in(p: XY, pieces: list[Piece]) -> bool:
    return any(trapezoid_of(piece).contains(p) and holds(piece.polygon(), p) for piece in pieces)
