"""Section 3.1: the extended corridor structure of a domain, put together from its parts."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

import networkx as nx

from exactl1.domain.domain import Domain, Ring, decomposition, derived, require_domain
from exactl1.exact.convex import signed_area
from exactl1.exact.point import Point
from exactl1.geodesic.reduction import reduce_graph
from exactl1.messages import counted
from exactl1.paper.cells import domain_grid, outline
from exactl1.paper.corridors import Corridor, Inlet, Pocket, bays_along, divide
from exactl1.paper.ocean import CombinedSet, extreme_vertices, ocean_grid
from exactl1.paper.triangulation import Triangulation, half_edges


class Structure:
    """The extended corridor structure of a domain (section 3 of the paper), as `structure` returns it.

    A ring is a counter-clockwise tuple of points. A junction has fewer than three corridors only where that is forced:
    where rings touch, or when there are fewer than two holes.

    Args:
        domain: The domain.

    Attributes:
        triangles: The rings of a triangulation. A triangle's number is its place in this tuple.
        dual_graph: A networkx `MultiGraph` on those numbers, with an edge for each diagonal.
        reduced_graph: Its 3-regular reduction. The attribute `"corridor"` of an edge is a place in `corridors`.
        junctions: The numbers of the junction triangles, which are the nodes of `reduced_graph`.
        corridors: The corridors. Each has the numbers of its `triangles`, the two `sides` of its hourglass, the
            corridor `path`, which is empty if the hourglass is open, and the rings of the `hourglass` or its funnels.
        bays: The bays. Each has its `ring`, and one segment in `gates`.
        canals: The canals. Each has its `ring`, and two segments in `gates`.
        ocean: The rings of the junction triangles, of the open hourglasses and of the funnels that have area.
        core_vertices: The points from which the ocean is cut into cells.
    """

    def __init__(self, domain: Domain) -> None:
        self._domain = require_domain(domain)
        mesh = Triangulation(domain)
        self.triangles = tuple(map(mesh.ring, mesh.triangles))
        self.dual_graph = _dual_graph(mesh)
        self.reduced_graph = reduce_graph(self.dual_graph, _at_touching_points(domain, mesh))
        self.junctions = tuple(sorted(self.reduced_graph))
        chains = _number_chains(self.reduced_graph)

        divisions = [divide(mesh, chain) for chain in chains]
        self.corridors = tuple(division.corridor for division in divisions)
        bays_in_corridors = [bay for division in divisions for bay in division.bays]
        self.bays = (*_bays_at_junctions(mesh, self.junctions, chains), *bays_in_corridors)
        self.canals = tuple(canal for division in divisions for canal in division.canals)
        self._canal_pockets = [pocket for division in divisions for pocket in division.pockets]

        junction_rings = [self.triangles[k] for k in self.junctions]
        hourglasses = [ring for corridor in self.corridors for ring in corridor.hourglass if signed_area(ring) != 0]
        self.ocean = (*junction_rings, *hourglasses)
        self.core_vertices = _core_vertices(junction_rings, hourglasses, self.corridors)

    @cached_property
    def cells(self) -> tuple[Ring, ...]:
        """The rings of the cells of the whole domain: the basic decomposition. They are found on first use."""
        return tuple(outline(cell) for cell in derived(self._domain, domain_grid).cells())

    @cached_property
    def ocean_cells(self) -> tuple[Ring, ...]:
        """The rings of the cells of the ocean. They are found on first use."""
        return tuple(outline(cell) for cell in self._combined.ocean.cells())

    @cached_property
    def combined_cells(self) -> tuple[Ring, ...]:
        """The rings of the ocean cells, followed by those of the coastal cells. They are found on first use."""
        return tuple(outline(cell) for cell in self._combined.cells())

    @cached_property
    def _combined(self) -> CombinedSet:
        ocean = ocean_grid(self._domain, self.ocean, self.core_vertices)
        bay_pockets = [Pocket(bay.gates[0], bay.ring) for bay in self.bays]
        return CombinedSet(self._domain, ocean, bay_pockets + self._canal_pockets)

    def __getstate__(self) -> dict[str, object]:
        """A pickle leaves out the combined set, whose classes are internal. It is built again when it is needed."""
        return {name: value for name, value in vars(self).items() if name != "_combined"}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        vars(self).pop("_combined", None)  # version 0.1.0 stored it

    def __repr__(self) -> str:
        counts = {"triangle": len(self.triangles), "bay": len(self.bays), "canal": len(self.canals)}
        return f"<Structure: {', '.join(counted(n, name) for name, n in counts.items())}>"


def combined_set_of(structure: Structure) -> CombinedSet:
    """The cells that the method `corridors` works on. It is not a method, since `Structure` is public."""
    return structure._combined


def _dual_graph(mesh: Triangulation) -> nx.MultiGraph[int]:
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    graph.add_nodes_from(range(len(mesh.triangles)))
    for edge, triangle in mesh.owner.items():
        if (other := mesh.beyond(edge)) is not None and triangle < other:
            graph.add_edge(triangle, other, 0)
    return graph


def _at_touching_points(domain: Domain, mesh: Triangulation) -> list[int]:
    """One triangle in each wedge where rings touch. Paths pass through such a point, but the dual graph does not."""
    touches = decomposition(domain).touches
    boundary = (edge for edge in mesh.owner if mesh.beyond(edge) is None)
    return [mesh.owner[start, end] for start, end in boundary if mesh.points[start] in touches]


def _number_chains(reduced: nx.MultiGraph[int]) -> list[tuple[int, ...]]:
    """Take the chain of triangles from each edge, and leave its place in the list as the attribute "corridor"."""
    chains = []
    for number, (_, _, attributes) in enumerate(reduced.edges(data=True)):
        attributes["corridor"] = number
        chains.append(attributes.pop("chain").nodes)
    return chains


def _bays_at_junctions(mesh: Triangulation, junctions: tuple[int, ...], chains: list[tuple[int, ...]]) -> list[Inlet]:
    """The dead ends that open straight into a forced junction."""
    steps_into_corridors = {(chain[0], chain[1]) for chain in chains} | {(chain[-1], chain[-2]) for chain in chains}
    return bays_along(
        mesh.shore(edge)
        for junction in junctions
        for edge in half_edges(mesh.triangles[junction])
        if (junction, mesh.beyond(edge)) not in steps_into_corridors
    )


def _core_vertices(
    junctions: Iterable[Ring], hourglasses: Iterable[Ring], corridors: Iterable[Corridor]
) -> tuple[Point, ...]:
    corners = {p for ring in junctions for p in ring}
    terminals = {p for corridor in corridors if corridor.path for p in (corridor.path[0], corridor.path[-1])}
    extremes = {p for ring in hourglasses for p in extreme_vertices(ring)}
    return tuple(sorted(corners | terminals | extremes))
