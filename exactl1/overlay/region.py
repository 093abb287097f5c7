"""The closed region where the winding number of some segments meets a rule, and the rims that bound it.

A border is an edge with the region on exactly one side. A rim is a closed walk along borders. It follows those of one
empty face, with the region on its left. So parts that touch in a point share their outer rim, as in a `Domain`.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from exactl1.errors import InputError
from exactl1.exact.point import Point
from exactl1.overlay.sweep import Edge, Node, WeightedSegment, sweep

MAX_CROSSINGS = 500_000


class TooManyCrossings(InputError):
    def __init__(self, node: Node) -> None:
        super().__init__(f"edges cross in more than the limit of {MAX_CROSSINGS:,} points")
        self.node = node


@dataclass(eq=False, slots=True)
class Border:
    edge: Edge
    rising: bool
    """Whether the region is on the left of the edge, so that a rim takes it from low to high."""
    neighbour: "Border | None"
    """A border of the face on the left of the edge, which the sweep met earlier. None for the unbounded face."""
    sequel: "Border" = field(init=False)
    rim: "Rim" = field(init=False)

    @property
    def start(self) -> Point:
        return self.edge.low if self.rising else self.edge.high


@dataclass(eq=False, slots=True)
class Rim:
    borders: list[Border]
    is_hole: bool
    parent: "Rim | None"
    """The rim right around it."""


class Region:
    """`is_inside` takes a winding number, and is false for 0. `stops` are points to locate."""

    def __init__(
        self,
        segments: Iterable[WeightedSegment],
        is_inside: Callable[[int], bool],
        stops: Iterable[Point] = (),
        most_crossings: int = MAX_CROSSINGS,
    ) -> None:
        self.crossings = 0
        self.idle: list[Edge] = []
        """The edges that are no borders."""
        self.stops: dict[Point, Node] = {}
        self._is_inside = is_inside
        self._borders: dict[Edge, Border] = {}
        self._nearest: dict[Edge | None, Border | None] = {None: None}
        wanted = set(stops)
        for node in sweep(segments, wanted):
            if len(node.cut) > 1:
                self.crossings += 1
                if self.crossings > most_crossings:
                    raise TooManyCrossings(node)
            if wanted and node.point in wanted:
                self.stops[node.point] = node
            self._add_edges(node)
            self._link(node)
        self.rims = self._trace()
        """In the order in which the sweep meets them."""

    def polygons(self) -> list[list[Rim]]:
        """Each connected part: its outer rim, and then its holes."""
        found: dict[Rim | None, list[Rim]] = {}
        for rim in self.rims:
            found.setdefault(rim.parent if rim.is_hole else rim, []).append(rim)
        return list(found.values())

    def border_beside(self, node: Node) -> Border | None:
        """A border of the face that holds a node without edges."""
        return self._nearest[node.neighbour]

    def _add_edges(self, node: Node) -> None:
        """`_nearest` gives for each edge a border of the face on its right: itself, if it is a border."""
        nearest = self._nearest[node.neighbour]
        for edge in node.starting:
            on_left, on_right = self._is_inside(edge.left_winding), self._is_inside(edge.right_winding)
            if on_left == on_right:
                self.idle.append(edge)
            else:
                nearest = self._borders[edge] = Border(edge, on_left, nearest)
            self._nearest[edge] = nearest

    def _link(self, node: Node) -> None:
        """A border that arrives at the node goes on with the next one counter-clockwise, across an empty wedge."""
        around = [self._borders[edge] for edge in node.ending + node.starting[::-1] if edge in self._borders]
        for border, following in zip(around, around[1:] + around[:1]):
            if border.start != node.point:
                border.sequel = following

    def _trace(self) -> list[Rim]:
        rims = []
        traced: set[Border] = set()
        for first in self._borders.values():
            if first in traced:
                continue
            # The first border of a rim has the rim's outside on its left. The outside of a hole is the region.
            is_hole = first.rising
            beside = first.neighbour.rim if first.neighbour else None
            is_sibling = beside is not None and beside.is_hole == is_hole
            rims.append(rim := Rim([], is_hole, beside.parent if beside and is_sibling else beside))
            border = first
            while border not in traced:
                traced.add(border)
                border.rim = rim
                rim.borders.append(border)
                border = border.sequel
        return rims
