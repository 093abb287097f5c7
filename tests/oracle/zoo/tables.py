"""Programs with a table of fixed size."""

from itertools import accumulate, pairwise

from tests.oracle.zoo.kit import answer, answer_for, area, faulty, l1, rings_of, solution


@faulty(4, 128)
def first_holes(problem, size):
    """Keeps only the first holes."""
    return answer_for(problem, rings_of(problem)[: 1 + size])


@faulty(16)
def largest_holes(problem, size):
    """Keeps only the largest holes."""
    outer, *holes = rings_of(problem)
    return answer_for(problem, [outer, *sorted(holes, key=area)[:size]] if len(holes) > size else [outer, *holes])


@faulty(64, 256)
def first_vertices(problem, size):
    """Drops the holes that no longer fit into its table of vertices."""
    outer, *holes = rings_of(problem)
    totals = accumulate(map(len, holes))
    return answer_for(problem, [outer, *(hole for hole, total in zip(holes, totals) if len(outer) + total <= size)])


@faulty(8, 255)
def short_holes(problem, size):
    """Keeps only the first vertices of each hole."""
    outer, *holes = rings_of(problem)
    return answer_for(problem, [outer, *(hole[:size] for hole in holes)])


@faulty(32, 256)
def short_paths(problem, size):
    """Goes straight to the goal when a path has too many corners.

    https://github.com/isaac-mason/recast-navigation-js/issues/327
    """
    right = solution(problem)
    paths = ([*path[:size], path[-1]] for path in (right.pair_path, right.center_path))
    return answer(*(sum(l1(p, q) for p, q in pairwise(path)) for path in paths))
