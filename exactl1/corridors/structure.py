"""The extended corridor structure of a domain (section 3 of the paper; docs/paper.md)."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

import networkx as nx

from exactl1.corridors.hourglass import Corridor, bays_along, divide
from exactl1.corridors.inlets import Inlet, Pocket
from exactl1.corridors.ocean import CombinedSet, extreme_vertices, ocean_grid
from exactl1.corridors.reduction import reduce_graph
from exactl1.corridors.triangulation import Triangulation, half_edges
from exactl1.domain.domain import Domain, Ring, decomposition
from exactl1.exact.convex import signed_area
from exactl1.exact.number import counted
from exactl1.exact.point import Point


class Structure:
    """The extended corridor structure of a domain. A ring is a counter-clockwise tuple of points.

    triangles       the rings of a triangulation; a triangle's number is its place here
    dual_graph      a networkx MultiGraph on those numbers, with an edge for each diagonal
    reduced_graph   its 3-regular reduction; an edge's attribute "corridor" is a place in `corridors`
    junctions       the numbers of the junction triangles, the nodes of `reduced_graph`
    corridors       each with `triangles`, `sides`, `path` and `hourglass`
    bays, canals    each with `ring` and `gates`
    ocean           the rings of the junction triangles, the open hourglasses and the funnels that have area
    core_vertices   the points from which the ocean is cut into cells
    ocean_cells     the rings of those cells
    combined_cells  these, and then the rings of the coastal cells

    A junction has fewer than three corridors only if it is forced: where rings touch, or with fewer than two holes.
    """

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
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
    def ocean_cells(self) -> tuple[Ring, ...]:
        return tuple(cell.outline() for cell in self._combined.ocean.cells())

    @cached_property
    def combined_cells(self) -> tuple[Ring, ...]:
        return tuple(cell.outline() for cell in self._combined.cells())

    @cached_property
    def _combined(self) -> CombinedSet:
        return combined_set_of(self)

    def __repr__(self) -> str:
        counts = {"triangle": len(self.triangles), "bay": len(self.bays), "canal": len(self.canals)}
        return f"<Structure: {', '.join(counted(n, name) for name, n in counts.items())}>"


def combined_set_of(structure: Structure) -> CombinedSet:
    """A function and no method, which keeps the public class small."""
    ocean = ocean_grid(structure._domain, structure.ocean, structure.core_vertices)
    bay_pockets = [Pocket(bay.gates[0], bay.ring) for bay in structure.bays]
    return CombinedSet(structure._domain, ocean, bay_pockets + structure._canal_pockets)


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
