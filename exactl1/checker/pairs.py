"""The cover of pairs, which bounds distances from above: for the diameter, for `centers` and for `tiling`.

Under `tiling`, each piece of S has a function. That is subtracted before any maximum is taken, and the limit is 0.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce
from operator import add

from .context import Context, run
from .convex import Line, cut, l1, less
from .domain import Located, Piece
from .maps import values
from .reader import Record, Step, index, list_of, position, record, step_of
from .refusal import Rejected, show
from .sweep import Trapezoid

S, T = 0, 1  # the two lists of a task, as the key `side` names them


@dataclass(slots=True)
class Task:
    """The claim that d(s, t), less the function at s, is at most the limit for all s in S and t in T."""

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
    """The heights of one list of pieces. Most are never computed, because near <= height <= near + span.

    With a function, its least value on the piece is subtracted from near. The first inequality then holds at the point
    that has this value, and the second at all points.
    """

    def __init__(
        self, pieces: list[Piece], height: Callable[[Piece], Fraction], near: Callable[[Trapezoid], Fraction]
    ) -> None:
        self.pieces, self.height = pieces, cache(height)
        self.nears = [near(piece.trapezoid) for piece in pieces]
        if pieces[0].function:
            self.nears = list(map(Piece.less_least, pieces, self.nears))
        reached = max(self.nears)
        for piece, least in zip(pieces, self.nears):
            if least + piece.trapezoid.span > reached:
                reached = max(reached, self.height(piece))
        self.largest = reached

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
    parts: list[Piece] | None = None  # S of the first task; None for the diameter, which has no `pick` and no `view`

    def read(self, evidence: object) -> list[Step]:
        numbers, source, which = self.context.numbers, index(self.context.sources), index([S, T])
        route = record(source=source, weight=numbers.rational, apexes=list_of(numbers.point, 2))
        rules = {
            "pivot": record(source=source),
            "average": record(sources=list_of(source, 2)),
            "split": record(side=which, trapezoids=list_of(index(self.context.domain.trapezoids))),
            "cut": record(side=which, line=numbers.line),
            "mixture": record(routes=list_of(route)),
            "done": record(),
        }
        if self.parts is not None:
            rules |= {"pick": record(parts=list_of(position(self.parts))), "view": record()}
        return list_of(step_of(**rules))(evidence)

    def prove(self, steps: list[Step]) -> None:
        whole = self.context.domain.pieces
        task = Task([whole, whole], True) if self.parts is None else Task([self.parts, whole], False)
        counted = self.context.progress.counted("step", steps)
        run(task, counted, lambda top, step: getattr(self, step.rule)(top, **step.keys), "task")

    def pivot(self, task: Task, source: Located) -> list[Task]:
        distances = self.context.map_from(source)
        return [self.drop(task, distances.far, distances.near)]

    def average(self, task: Task, sources: list[Located]) -> list[Task]:
        map_a, map_b = map(self.context.map_from, sources)

        def height(piece: Piece) -> Fraction:
            trapezoid, corners, function = piece.trapezoid, piece.corners, piece.function
            from_a = [less(values(cone, corners), function, corners) for cone in map_a.cones(trapezoid, corners)]
            from_b = [less(values(cone, corners), function, corners) for cone in map_b.cones(trapezoid, corners)]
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

    def pick(self, task: Task, parts: list[int]) -> list[Task]:
        listed = set(parts)
        x = [piece for piece in task.lists[S] if piece.part in listed]
        y = [piece for piece in task.lists[S] if piece.part not in listed]
        return task.divided(S, x, y)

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
                raise Rejected("mixture", f"the routes give {show(bound)}{self.too_much(task)}")
        return []

    def longest_mean(self, task: Task, which: int, routes: list[Record]) -> Fraction:
        """The largest F less the function at a corner of a piece of S, or the largest G at one of a piece of T."""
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
        return largest(means, pieces)

    def view(self, task: Task) -> list[Task]:
        if not task.has_pairs():
            return []
        if len({piece.trapezoid for pieces in task.lists for piece in pieces}) > 1:
            raise Rejected("view", "the shapes are not all in the same trapezoid")
        from_t = [corner for piece in task.lists[T] for corner in piece.corners]
        farthest = [max(l1(s, t) for t in from_t) for piece in task.lists[S] for s in piece.corners]
        distance = largest(farthest, task.lists[S])
        if distance > self.limit:
            raise Rejected("view", f"two corners are {show(distance)} apart{self.too_much(task)}")
        return []

    def too_much(self, task: Task) -> str:
        """The end of a sentence that refuses a bound."""
        subtracted = " after the function is subtracted" if task.lists[S][0].function else ""
        return f"{subtracted}, which is above {show(self.limit)}"

    def done(self, task: Task) -> list[Task]:
        if task.has_pairs():
            s, t = (pieces[0].trapezoid.number for pieces in task.lists)
            raise Rejected("done", f"a pair of pieces is still open, in the trapezoids {s} and {t}")
        return []


def largest(at_corners: list[Fraction], pieces: list[Piece]) -> Fraction:
    """The largest of the values at all corners of all pieces, each less the function of its piece."""
    if pieces[0].function is None:  # then no piece of the list has one
        return max(at_corners)
    remaining, found = iter(at_corners), []
    for piece in pieces:
        corners = piece.corners
        found += less([next(remaining) for _ in corners], piece.function, corners)
    return max(found)
