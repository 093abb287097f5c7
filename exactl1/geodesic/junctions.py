"""The junctions of the chord graph: those of its 3-regular reduction, and more where a block would be too large."""

from exactl1.domain.trapezoids import Decomposition


def find_junctions(decomposition: Decomposition, size: int) -> set[int]:
    """Chords that cut the chord graph into trees with one or two doors, and fewer than 2 · `size` chords each."""
    peeling = _Peeling(decomposition, size)
    on_loops = [t for t in decomposition.trapezoids if peeling.degrees[t.bottom] and peeling.degrees[t.top]]
    if not on_loops:
        return peeling.junctions

    import networkx as nx  # it is slow to load, and so is the reduction, which imports it

    from exactl1.geodesic.reduction import reduce_graph

    graph: nx.MultiGraph[int] = nx.MultiGraph()
    for t in on_loops:
        graph.add_edge(t.bottom, t.top, t.index)
    # A third door would come with a dead end that leads to a junction, and too many chords with a heavy one.
    forced = [chord for chord in graph if peeling.ways[chord] or peeling.loads[chord] >= size]
    reduced = reduce_graph(graph, forced)
    junctions = peeling.junctions | set(reduced)
    for _, _, edge in reduced.edges(data=True):  # divide the long corridors
        load = 0
        for chord in edge["chain"].nodes[1:-1]:
            load += peeling.loads[chord]
            if load >= size:
                junctions.add(chord)
                load = 0
    graph.clear()  # it is part of a reference cycle, and the collector may be paused
    return junctions


def rough_junctions(decomposition: Decomposition, size: int) -> set[int]:
    """As `find_junctions`, but without the reduction, whose networkx takes longer to load than a small search takes.

    The long corridors are divided by the heights of their chords, so their blocks have this size only on average.
    """
    peeling = _Peeling(decomposition, size)
    on_loops = [chord for chord, degree in enumerate(peeling.degrees) if degree]
    branching = [chord for chord in on_loops if peeling.degrees[chord] > 2 or peeling.ways[chord]]
    stride = size | 1  # odd, since the two sides of a symmetric loop take turns
    return peeling.junctions.union(branching, on_loops[::stride])


class _Peeling:
    """Takes the dead ends off the chord graph, leaf by leaf, and finds the junctions in them on the way.

    Most of a large domain is usually dead ends, so most chords never enter the graph that `reduce_graph` is given.
    """

    def __init__(self, decomposition: Decomposition, size: int) -> None:
        self.degrees = degrees = [len(chord.below) + len(chord.above) for chord in decomposition.chords]
        """How many trapezoids each chord has left; none if it is in a dead end."""
        self.loads = loads = [1] * len(degrees)
        """Each chord counts itself and the chords peeled off behind it, up to junctions."""
        self.ways = ways = [0] * len(degrees)
        """For each chord, how many of the dead ends behind it lead to a junction."""
        self.junctions: set[int] = set()
        neighbour_sums = [0] * len(degrees)  # for a leaf, that is its one neighbour
        for t in decomposition.trapezoids:
            neighbour_sums[t.bottom] += t.top
            neighbour_sums[t.top] += t.bottom
        leaves = [chord for chord, degree in enumerate(degrees) if degree == 1]
        for leaf in leaves:  # the list grows as the peeling goes on
            if not degrees[leaf]:  # the last chord of a domain without loops
                self.junctions.add(leaf)
                continue
            stem = neighbour_sums[leaf]
            neighbour_sums[stem] -= leaf
            degrees[leaf] = 0
            degrees[stem] -= 1
            if degrees[stem] == 1:
                leaves.append(stem)
            if loads[leaf] >= size or ways[leaf] > 1:
                self.junctions.add(leaf)
                ways[stem] += 1
            else:
                loads[stem] += loads[leaf]
                ways[stem] += ways[leaf]
