"""The diameter: at least D by the rule `pair`, and at most D by the cover of pairs."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from operator import add

from .context import Context, run
from .convex import Line, cut, l1
from .domain import Located, Piece
from .maps import values
from .reader import Record, Step, Term, index, list_of, record, step_of
from .refusal import Rejected, at, show
from .sweep import Trapezoid
from .witnesses import pair_with_path

S, T = 0, 1  # the two lists of a task, as the key `side` names them


def diameter(context: Context, claim: Fraction, evidence: object) -> Record:
    cover, point, pieces = PairCover(context, claim), context.numbers.point, context.domain.pieces
    found = record(pair=list_of(point, 2), path=list_of(point), cover=list_of(step_of(**cover.rules())))(evidence)
    pair = pair_with_path(context, "pair", claim, found)
    at("cover", cover.prove, Task([pieces, pieces], is_symmetric=True), found["cover"])
    return {"diameter": claim, "pair": pair}


@dataclass(slots=True)
class Task:
    """The claim that no point of a piece of S is farther than the limit from a point of a piece of T."""

    lists: list[list[Piece]]
    is_symmetric: bool

    def has_pairs(self) -> bool:
        return bool(self.lists[S] and self.lists[T])

    def divided(self, which: int, x: list[Piece], y: list[Piece]) -> list["Task"]:
        """The tasks that take its place, the top one first, when one of its lists is divided into X and Y."""
        with_x, with_y = list(self.lists), list(self.lists)
        with_x[which], with_y[which] = x, y
        return [Task(with_x, False), Task([y, y] if self.is_symmetric else with_y, self.is_symmetric)]


class Heights:
    """The heights of one list of pieces. Most are never computed, because near <= height <= near + span."""

    def __init__(
        self, pieces: list[Piece], height: Callable[[Piece], Fraction], near: Callable[[Trapezoid], Fraction]
    ) -> None:
        self.pieces, self.height = pieces, cache(height)
        self.nears = [near(piece.trapezoid) for piece in pieces]
        reached = max(self.nears)
        self.largest = max(
            self.height(piece) for piece, least in zip(pieces, self.nears) if least + piece.trapezoid.span > reached
        )

    def above(self, limit: Fraction) -> list[Piece]:
        return [
            piece
            for piece, least in zip(self.pieces, self.nears)
            if least > limit or (least + piece.trapezoid.span > limit and self.height(piece) > limit)
        ]


@dataclass(slots=True)
class PairCover:
    """Each rule is a method of its name, which takes a task and gives the tasks that take its place."""

    context: Context
    limit: Fraction

    def rules(self) -> dict[str, Term[Record]]:
        numbers, source, which = self.context.numbers, index(self.context.sources), index([S, T])
        route = record(source=source, weight=numbers.rational, apexes=list_of(numbers.point, 2))
        return {
            "pivot": record(source=source),
            "average": record(sources=list_of(source, 2)),
            "split": record(side=which, trapezoids=list_of(index(self.context.domain.trapezoids))),
            "cut": record(side=which, line=numbers.line),
            "mixture": record(routes=list_of(route)),
            "done": record(),
        }

    def prove(self, task: Task, steps: list[Step]) -> None:
        counted = self.context.progress.counted("step", steps)
        run(task, counted, lambda top, step: getattr(self, step.rule)(top, **step.keys), "task")

    def pivot(self, task: Task, source: Located) -> list[Task]:
        distances = self.context.map_from(source)
        return [self.drop(task, distances.far, distances.near)]

    def average(self, task: Task, sources: list[Located]) -> list[Task]:
        map_a, map_b = map(self.context.map_from, sources)

        def height(piece: Piece) -> Fraction:
            corners = piece.corners
            from_a = [values(cone, corners) for cone in map_a.cones(piece.trapezoid, corners)]
            from_b = [values(cone, corners) for cone in map_b.cones(piece.trapezoid, corners)]
            least_sum: Fraction = min(max(map(add, a, b)) for a in from_a for b in from_b)
            return least_sum / 2

        def near(trapezoid: Trapezoid) -> Fraction:
            return (map_a.near(trapezoid) + map_b.near(trapezoid)) / 2

        return [self.drop(task, height, near)]

    def drop(self, task: Task, height: Callable[[Piece], Fraction], near: Callable[[Trapezoid], Fraction]) -> Task:
        """What `pivot` and `average` leave of a task."""
        if not task.has_pairs():
            return task
        s = Heights(task.lists[S], height, near)
        if task.is_symmetric:
            kept = s.above(self.limit - s.largest)
            return Task([kept, kept], True)
        t = Heights(task.lists[T], height, near)
        return Task([s.above(self.limit - t.largest), t.above(self.limit - s.largest)], False)

    def split(self, task: Task, side: int, trapezoids: list[Trapezoid]) -> list[Task]:
        listed = set(trapezoids)
        x = [piece for piece in task.lists[side] if piece.trapezoid in listed]
        y = [piece for piece in task.lists[side] if piece.trapezoid not in listed]
        return task.divided(side, x, y)

    def cut(self, task: Task, side: int, line: Line) -> list[Task]:
        x, y = [], []
        for piece in task.lists[side]:
            lower, upper = cut(piece.corners, line)
            if lower:
                x.append(piece.reduced_to(lower))
            if upper:
                y.append(piece.reduced_to(upper))
        return task.divided(side, x, y)

    def mixture(self, task: Task, routes: list[Record]) -> list[Task]:
        if any(route["weight"] < 0 for route in routes):
            raise Rejected("mixture", "a weight is negative")
        if sum(route["weight"] for route in routes) != 1:
            raise Rejected("mixture", "the weights do not sum to 1")
        if task.has_pairs():
            bound = self.longest_mean(task, S, routes) + self.longest_mean(task, T, routes)
            if bound > self.limit:
                raise Rejected("mixture", f"the routes give {show(bound)}, which is above {show(self.limit)}")
        return []

    def longest_mean(self, task: Task, which: int, routes: list[Record]) -> Fraction:
        """The largest F at a corner of a piece of S, or the largest G at a corner of a piece of T."""
        pieces = task.lists[which]
        corners = [corner for piece in pieces for corner in piece.corners]
        terms: list[list[Fraction]] = []  # for each route, its term at each corner
        for route in routes:
            apex = route["apexes"][which]
            if not all(piece.trapezoid.holds(apex) for piece in pieces):
                raise Rejected("mixture", f"the apex {show(apex)} is not in each trapezoid of {'ST'[which]}")
            to_apex = self.context.map_from(route["source"]).distance(Located(pieces[0].trapezoid, apex))
            terms.append([route["weight"] * (to_apex + l1(corner, apex)) for corner in corners])
        means: list[Fraction] = [reduce(add, column) for column in zip(*terms)]
        return max(means)

    def done(self, task: Task) -> list[Task]:
        if task.has_pairs():
            s, t = (pieces[0].trapezoid.number for pieces in task.lists)
            raise Rejected("done", f"a pair of pieces is still open, in the trapezoids {s} and {t}")
        return []
