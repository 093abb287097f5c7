"""The extended corridor structure of a domain (section 3 of the paper; docs/paper.md)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import networkx as nx

from exactl1.corridors.hourglass import bay_beyond, divide
from exactl1.corridors.inlets import Inlet, Pocket
from exactl1.corridors.ocean import bends, coastal_cells, ocean_grid
from exactl1.corridors.reduction import reduce_graph
from exactl1.corridors.triangulation import Triangulation, sides
from exactl1.domain.domain import Domain, Ring, decomposition
from exactl1.domain.grid import Grid, GridCell
from exactl1.exact.convex import signed_area
from exactl1.exact.number import counted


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

    A junction has fewer than three corridors only if it is forced: where rings touch, or there are not two holes.
    """

    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        mesh = Triangulation(domain)
        self.triangles = tuple(map(mesh.ring, mesh.triangles))
        self.dual_graph = _dual_graph(mesh)
        self.reduced_graph = reduce_graph(self.dual_graph, _at_touching_points(domain, mesh))
        self.junctions = tuple(sorted(self.reduced_graph))
        chains = list(_number_chains(self.reduced_graph))
        divisions = [divide(mesh, chain) for chain in chains]
        self.corridors = tuple(division.corridor for division in divisions)
        self.bays = (*_bays_at_junctions(mesh, self.junctions, chains), *(b for d in divisions for b in d.bays))
        self.canals = tuple(canal for division in divisions for canal in division.canals)
        self._canal_pockets = [pocket for division in divisions for pocket in division.pockets]
        corners = [self.triangles[k] for k in self.junctions]
        self.ocean = (*corners, *(ring for c in self.corridors for ring in c.hourglass if signed_area(ring)))
        terminals = [c.path[:1] + c.path[-1:] for c in self.corridors]
        self.core_vertices = tuple(
            sorted({p for ring in (*corners, *terminals, *map(bends, self.ocean)) for p in ring})
        )

    @cached_property
    def ocean_cells(self) -> tuple[Ring, ...]:
        return tuple(cell.outline() for cell in self._combined.ocean.cells())

    @cached_property
    def combined_cells(self) -> tuple[Ring, ...]:
        return tuple(cell.outline() for cell in self._combined.cells())

    @cached_property
    def _combined(self) -> Combined:
        return Combined(self)

    def __repr__(self) -> str:
        counts = {"triangle": len(self.triangles), "bay": len(self.bays), "canal": len(self.canals)}
        return f"<Structure: {', '.join(counted(n, name) for name, n in counts.items())}>"


class Combined:
    """What the method `corridors` needs of a structure: the combined set of cells, and the pockets."""

    def __init__(self, structure: Structure) -> None:
        self.ocean: Grid = ocean_grid(structure._domain, structure.ocean, structure.core_vertices)
        self._structure = structure

    @cached_property
    def coastal(self) -> list[GridCell]:
        return coastal_cells(self._structure._domain, self.ocean)

    @cached_property
    def pockets(self) -> list[Pocket]:
        return [Pocket(bay.gates[0], bay.ring) for bay in self._structure.bays] + self._structure._canal_pockets

    def cells(self) -> list[GridCell]:
        return [*self.ocean.cells(), *self.coastal]

    def __len__(self) -> int:
        return len(self.ocean) + len(self.coastal)


def _dual_graph(mesh: Triangulation) -> nx.MultiGraph[int]:
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    graph.add_nodes_from(range(len(mesh.triangles)))
    for side, triangle in mesh.owner.items():
        if (other := mesh.beyond(side)) is not None and triangle < other:
            graph.add_edge(triangle, other, 0)
    return graph


def _at_touching_points(domain: Domain, mesh: Triangulation) -> list[int]:
    """One triangle in each wedge where rings touch. Paths pass through such a point, but the dual graph does not."""
    touches = decomposition(domain).touches
    return [k for side, k in mesh.owner.items() if mesh.beyond(side) is None and mesh.points[side[0]] in touches]


def _number_chains(reduced: nx.MultiGraph[int]) -> Iterator[tuple[int, ...]]:
    """Take each edge's chain, and leave its number."""
    for number, (_, _, attributes) in enumerate(reduced.edges(data=True)):
        attributes["corridor"] = number
        yield attributes.pop("chain").nodes


def _bays_at_junctions(mesh: Triangulation, junctions: tuple[int, ...], chains: list[tuple[int, ...]]) -> list[Inlet]:
    """The dead ends that open straight into a forced junction."""
    mouths = {(chain[0], chain[1]) for chain in chains} | {(chain[-1], chain[-2]) for chain in chains}
    shut = (side for k in junctions for side in sides(mesh.triangles[k]) if (k, mesh.beyond(side)) not in mouths)
    return [bay for side in shut for bay in bay_beyond(mesh.shore(side))]
