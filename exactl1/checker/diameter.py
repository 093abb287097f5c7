"""The diameter: at least D by the rule `pair`, and at most D by the cover of pairs."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from .convex import Point, cut, l1
from .domain import Located, Piece
from .maps import Maps, values
from .reader import Node, show

Height = Callable[[Piece], Fraction]


@dataclass(slots=True)
class Task:
    """The claim that no point of a piece of side 0 is farther than D from a point of a piece of side 1."""

    sides: list[list[Piece]]
    symmetric: bool

    def has_empty_side(self) -> bool:
        return not all(self.sides)

    def divided(self, side: int, x: list[Piece], y: list[Piece]) -> list["Task"]:
        """The tasks that take its place, the top one last, when one side is divided into X and Y."""
        with_x, with_y = list(self.sides), list(self.sides)
        with_x[side], with_y[side] = x, y
        return [Task([y, y] if self.symmetric else with_y, self.symmetric), Task(with_x, False)]


@dataclass(slots=True)
class Diameter:
    maps: Maps
    claim: Fraction

    def check(self, node: Node) -> tuple[Point, Point]:
        pair, path, cover = node.fields("pair", "path", "cover")
        s, t = (self.maps.domain.locate(end) for end in pair.items(2))
        distance = self.maps.map(s).distance(t)
        if distance != self.claim:
            raise pair.refuse("pair", f"the distance is {show(distance)}, not {show(self.claim)}")
        self.maps.domain.path(path, s, t, self.claim)
        self.cover(cover)
        return s.point, t.point

    def cover(self, node: Node) -> None:
        rules = {
            rule.__name__: rule for rule in (self.pivot, self.average, self.split, self.cut, self.mixture, self.done)
        }
        stack = [Task([self.maps.domain.pieces] * 2, True)]
        for step in node.items():
            rule = rules[step.rule(*rules)]
            if not stack:
                raise step.refuse("cover", "no task is left for this step")
            stack += rule(step, stack.pop())
        if stack:
            raise node.refuse("cover", f"the steps end with {len(stack)} task(s) open")

    def pivot(self, step: Node, task: Task) -> list[Task]:
        source = self.maps.source(*step.arguments("source"))
        if task.has_empty_side():
            return [task]
        distances = self.maps.map(source)
        return [self.drop(task, distances.far, distances.rough)]

    def average(self, step: Node, task: Task) -> list[Task]:
        (node,) = step.arguments("sources")
        sources = [self.maps.source(item) for item in node.items(2)]
        if task.has_empty_side():
            return [task]
        both = [self.maps.map(source) for source in sources]

        def choices(piece: Piece) -> list[list[list[Fraction]]]:
            return [[values(c, piece.corners) for c in each.cones(piece.trapezoid, piece.corners)] for each in both]

        def height(piece: Piece) -> Fraction:
            from_a, from_b = choices(piece)
            return min(max(u + v for u, v in zip(a, b)) for a in from_a for b in from_b) / 2

        def rough(piece: Piece) -> Fraction:
            a, b = (min(options, key=max) for options in choices(piece))
            return max(u + v for u, v in zip(a, b)) / 2

        return [self.drop(task, height, rough)]

    def drop(self, task: Task, height: Height, rough: Height) -> Task:
        """What `pivot` and `average` leave. `rough` is never below `height`, and saves most calls of it."""
        height, rough = cache(height), cache(rough)
        tallest = []
        for side in task.sides:
            best = height(max(side, key=rough))
            for piece in side:
                if rough(piece) > best:
                    best = max(best, height(piece))
            tallest.append(best)
        limits = self.claim - tallest[1], self.claim - tallest[0]
        kept = [[p for p in side if rough(p) > limit and height(p) > limit] for side, limit in zip(task.sides, limits)]
        return Task(kept, task.symmetric)

    def split(self, step: Node, task: Task) -> list[Task]:
        which, trapezoids = step.arguments("side", "trapezoids")
        side = which.index(2)
        listed = {item.index(len(self.maps.domain.trapezoids)) for item in trapezoids.items()}
        x = [piece for piece in task.sides[side] if piece.trapezoid.number in listed]
        y = [piece for piece in task.sides[side] if piece.trapezoid.number not in listed]
        return task.divided(side, x, y)

    def cut(self, step: Node, task: Task) -> list[Task]:
        which, coefficients = step.arguments("side", "line")
        side, line = which.index(2), coefficients.line()
        parts = [(piece.trapezoid, *cut(piece.corners, line)) for piece in task.sides[side]]
        x = [Piece(trapezoid, lower) for trapezoid, lower, _ in parts if lower]
        y = [Piece(trapezoid, upper) for trapezoid, _, upper in parts if upper]
        return task.divided(side, x, y)

    def mixture(self, step: Node, task: Task) -> list[Task]:
        (node,) = step.arguments("routes")
        fields = [route.fields("source", "weight", "apexes") for route in node.items()]
        routes = [(self.maps.source(source), weight.rational(), ends.points(2)) for source, weight, ends in fields]
        if any(weight < 0 for _, weight, _ in routes):
            raise step.refuse("mixture", "a weight is negative")
        if sum(weight for _, weight, _ in routes) != 1:
            raise step.refuse("mixture", "the weights do not sum to 1")
        if task.has_empty_side():
            return []
        bound = self.maps.zero
        for side, pieces in enumerate(task.sides):
            for source, weight, apexes in routes:
                if not all(piece.trapezoid.holds(apexes[side]) for piece in pieces):
                    raise step.refuse(
                        "mixture", f"the apex {show(apexes[side])} is not in each trapezoid of side {side}"
                    )
                bound += weight * self.maps.map(source).distance(Located(pieces[0].trapezoid, apexes[side]))
            corners = [corner for piece in pieces for corner in piece.corners]
            bound += max(sum(weight * l1(corner, apexes[side]) for _, weight, apexes in routes) for corner in corners)
        if bound > self.claim:
            raise step.refuse("mixture", f"the routes give {show(bound)}, which is above {show(self.claim)}")
        return []

    def done(self, step: Node, task: Task) -> list[Task]:
        step.arguments()
        if not task.has_empty_side():
            s, t = (side[0].trapezoid.number for side in task.sides)
            raise step.refuse("done", f"a pair of pieces is still open, in the trapezoids {s} and {t}")
        return []
