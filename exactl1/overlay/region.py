"""The closed region where the winding number of some segments meets a rule, and the cycles that bound it.

A cycle follows the half-edges around one empty face, with the region on its left. So parts of the region that touch in
a point share their outer cycle, as they do in a `Domain`.
"""

from collections.abc import Callable, Iterable

from exactl1.errors import InputError
from exactl1.exact.point import Point
from exactl1.overlay.sweep import Edge, Node, WeightedSegment, sweep

MAX_CROSSINGS = 500_000


class TooManyCrossings(InputError):
    def __init__(self, node: Node) -> None:
        super().__init__(f"edges cross in more than the limit of {MAX_CROSSINGS:,} points")
        self.node = node


class HalfEdge:
    """An edge with the region on exactly one side, directed so that the region is on its left."""

    __slots__ = ("cycle", "edge", "neighbour", "rising", "successor")
    successor: "HalfEdge"
    cycle: "Cycle"

    def __init__(self, edge: Edge, rising: bool, neighbour: "HalfEdge | None") -> None:
        self.edge = edge
        self.rising = rising
        """Whether it runs from the edge's low end to its high end."""
        self.neighbour = neighbour
        """A half-edge, met earlier by the sweep, of the face on the left of the edge. None for the unbounded face."""

    @property
    def start(self) -> Point:
        return self.edge.low if self.rising else self.edge.high


class Cycle:
    """A closed walk along half-edges: the outer boundary of a connected part of the region, or that of a hole."""

    __slots__ = ("half_edges", "is_hole", "parent")

    def __init__(self, is_hole: bool, parent: "Cycle | None") -> None:
        self.half_edges: list[HalfEdge] = []
        self.is_hole = is_hole
        self.parent = parent
        """The innermost cycle around it."""


class Region:
    """The points whose winding number satisfies `is_inside`, which must be false for 0.

    `stops` are points to locate. The attribute of that name gives the sweep's node at each.
    """

    def __init__(
        self,
        segments: Iterable[WeightedSegment],
        is_inside: Callable[[int], bool],
        stops: Iterable[Point] = (),
        most_crossings: int = MAX_CROSSINGS,
    ) -> None:
        self.crossings = 0
        self.other_edges: list[Edge] = []
        """The edges that have the region on both sides, or on neither."""
        self.stops: dict[Point, Node] = {}
        self._is_inside = is_inside
        self._half_edges: dict[Edge, HalfEdge] = {}
        self._nearest: dict[Edge | None, HalfEdge | None] = {None: None}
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
        self.cycles = self._trace()
        """The cycles, in the order in which the sweep meets them."""

    def polygons(self) -> list[list[Cycle]]:
        """Each connected part: its outer cycle, and then its holes."""
        found: dict[Cycle | None, list[Cycle]] = {}
        for cycle in self.cycles:
            found.setdefault(cycle.parent if cycle.is_hole else cycle, []).append(cycle)
        return list(found.values())

    def half_edge_beside(self, node: Node) -> HalfEdge | None:
        """A half-edge of the face that holds a node without edges."""
        return self._nearest[node.neighbour]

    def _add_edges(self, node: Node) -> None:
        """Make half-edges of the edges that start at the node and bound the region.

        `_nearest` gives for each edge a half-edge of the face on its right: its own, if it has one.
        """
        nearest = self._nearest[node.neighbour]
        for edge in node.starting:
            on_left, on_right = self._is_inside(edge.left_winding), self._is_inside(edge.right_winding)
            if on_left == on_right:
                self.other_edges.append(edge)
            else:
                nearest = self._half_edges[edge] = HalfEdge(edge, on_left, nearest)
            self._nearest[edge] = nearest

    def _link(self, node: Node) -> None:
        """Link each half-edge that arrives at the node to the next one counter-clockwise, across an empty wedge."""
        around = [self._half_edges[edge] for edge in node.ending + node.starting[::-1] if edge in self._half_edges]
        for half_edge, following in zip(around, around[1:] + around[:1]):
            if half_edge.start != node.point:
                half_edge.successor = following

    def _trace(self) -> list[Cycle]:
        cycles = []
        traced: set[HalfEdge] = set()
        for first in self._half_edges.values():
            if first in traced:
                continue
            # The first edge of a cycle has the cycle's outside on its left. The outside of a hole is the region.
            is_hole = first.rising
            beside = first.neighbour.cycle if first.neighbour else None
            is_sibling = beside is not None and beside.is_hole == is_hole
            cycles.append(cycle := Cycle(is_hole, beside.parent if beside and is_sibling else beside))
            half_edge = first
            while half_edge not in traced:
                traced.add(half_edge)
                half_edge.cycle = cycle
                cycle.half_edges.append(half_edge)
                half_edge = half_edge.successor
        return cycles
