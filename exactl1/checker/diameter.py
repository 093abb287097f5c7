"""The diameter: at least D by the rule `pair`, and at most D by the cover of pairs."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial, reduce
from operator import add

from .convex import Line, cut, l1
from .domain import Located, Piece
from .maps import Maps, values
from .reader import Numbers, Record, Rejected, at, index, list_of, record, show, step
from .sweep import Trapezoid

Height = Callable[[Piece], Fraction]


@dataclass(slots=True)
class Task:
    """The claim that no point of a piece of side 0 is farther than D from a point of a piece of side 1."""

    sides: list[list[Piece]]
    symmetric: bool

    def divided(self, side: int, x: list[Piece], y: list[Piece]) -> list["Task"]:
        """The tasks that take its place, the top one last, when one side is divided into X and Y."""
        with_x, with_y = list(self.sides), list(self.sides)
        with_x[side], with_y[side] = x, y
        return [Task([y, y] if self.symmetric else with_y, self.symmetric), Task(with_x, False)]


@dataclass(slots=True)
class Diameter:
    """Each rule of the cover takes a task and gives the tasks that take its place."""

    maps: Maps
    numbers: Numbers
    claim: Fraction

    def check(self, evidence: object) -> Record:
        found = self.read(evidence)
        s, t = at("pair", list_of(self.maps.domain.locate), found["pair"])
        at("pair", self.pair, s, t)
        at("path", self.maps.domain.path, found["path"], s, t, self.claim)
        at("cover", self.cover, found["cover"])
        return {"diameter": self.claim, "pair": (s.point, t.point)}

    def read(self, evidence: object) -> Record:
        point, source, side = self.numbers.point, index(self.maps.sources), index([0, 1])
        rules = step(
            pivot=record(source=source),
            average=record(sources=list_of(source, 2)),
            split=record(side=side, trapezoids=list_of(index(self.maps.domain.trapezoids))),
            cut=record(side=side, line=self.numbers.line),
            mixture=record(
                routes=list_of(record(source=source, weight=self.numbers.rational, apexes=list_of(point, 2)))
            ),
            done=record(),
        )
        return record(pair=list_of(point, 2), path=list_of(point), cover=list_of(rules))(evidence)

    def pair(self, s: Located, t: Located) -> None:
        distance = self.maps.map(s).distance(t)
        if distance != self.claim:
            raise Rejected("pair", f"the distance is {show(distance)}, not {show(self.claim)}")

    def cover(self, steps: list[tuple[str, Record]]) -> None:
        stack = [Task([self.maps.domain.pieces] * 2, True)]
        for number, (rule, arguments) in enumerate(steps):
            if not stack:
                raise Rejected("cover", f"no task is left for step {number}")
            stack += at(number, partial(getattr(self, rule), **arguments), stack.pop())
        if stack:
            raise Rejected("cover", f"the steps end with {len(stack)} task(s) open")

    def pivot(self, task: Task, source: Located) -> list[Task]:
        distances = self.maps.map(source)
        return [self.drop(task, distances.far, distances.near)]

    def average(self, task: Task, sources: list[Located]) -> list[Task]:
        both = [self.maps.map(source) for source in sources]

        def height(piece: Piece) -> Fraction:
            corners = piece.corners
            from_a, from_b = ([values(cone, corners) for cone in one.cones(piece.trapezoid, corners)] for one in both)
            return min([max(map(add, a, b)) for a in from_a for b in from_b]) / 2  # type: ignore[no-any-return]

        return [self.drop(task, height, cache(lambda piece: (both[0].near(piece) + both[1].near(piece)) / 2))]

    def drop(self, task: Task, height: Height, near: Height) -> Task:
        """What `pivot` and `average` leave. Most heights are never computed: near <= height <= near + span."""
        if not all(task.sides):
            return task
        height, spans = cache(height), self.maps.domain.spans

        def tallest(side: list[Piece]) -> Fraction:
            least = max(map(near, side))
            return max(height(piece) for piece in side if near(piece) + spans[piece.trapezoid.number] > least)

        def above(side: list[Piece], limit: Fraction) -> list[Piece]:
            return [
                piece
                for piece in side
                if near(piece) > limit
                or (near(piece) + spans[piece.trapezoid.number] > limit and height(piece) > limit)
            ]

        s, t = task.sides
        kept = above(s, self.claim - tallest(t))
        return Task([kept, kept if task.symmetric else above(t, self.claim - tallest(s))], task.symmetric)

    def split(self, task: Task, side: int, trapezoids: list[Trapezoid]) -> list[Task]:
        listed = set(trapezoids)
        x = [piece for piece in task.sides[side] if piece.trapezoid in listed]
        y = [piece for piece in task.sides[side] if piece.trapezoid not in listed]
        return task.divided(side, x, y)

    def cut(self, task: Task, side: int, line: Line) -> list[Task]:
        parts = [(piece.trapezoid, *cut(piece.corners, line)) for piece in task.sides[side]]
        x = [Piece(trapezoid, lower) for trapezoid, lower, _ in parts if lower]
        y = [Piece(trapezoid, upper) for trapezoid, _, upper in parts if upper]
        return task.divided(side, x, y)

    def mixture(self, task: Task, routes: list[Record]) -> list[Task]:
        if any(route["weight"] < 0 for route in routes):
            raise Rejected("mixture", "a weight is negative")
        if sum(route["weight"] for route in routes) != 1:
            raise Rejected("mixture", "the weights do not sum to 1")
        if all(task.sides):
            bound = self.largest(task, 0, routes) + self.largest(task, 1, routes)
            if bound > self.claim:
                raise Rejected("mixture", f"the routes give {show(bound)}, which is above {show(self.claim)}")
        return []

    def largest(self, task: Task, side: int, routes: list[Record]) -> Fraction:
        """The largest F, or G, at a corner of a piece of the side."""
        pieces = task.sides[side]
        corners = [corner for piece in pieces for corner in piece.corners]
        terms = []
        for route in routes:
            apex = route["apexes"][side]
            if not all(piece.trapezoid.holds(apex) for piece in pieces):
                raise Rejected("mixture", f"the apex {show(apex)} is not in each trapezoid of side {side}")
            distance = self.maps.map(route["source"]).distance(Located(pieces[0].trapezoid, apex))
            terms.append([route["weight"] * (distance + l1(corner, apex)) for corner in corners])
        return max(reduce(add, column) for column in zip(*terms))  # type: ignore[no-any-return]

    def done(self, task: Task) -> list[Task]:
        if all(task.sides):
            s, t = (side[0].trapezoid.number for side in task.sides)
            raise Rejected("done", f"a pair of pieces is still open, in the trapezoids {s} and {t}")
        return []
