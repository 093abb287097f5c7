"""The one linear program of the project: how far apart two convex pieces can be, given some routes between them.

Each route has a length f(s) + g(t), known at the corners of the two pieces. One player picks s and t as convex
combinations of corners, the other picks a route. Where f and g are linear, the value of this game is the largest
distance; where they are convex, it is an upper bound. The dual solution is a mixture of routes that proves the value.

sympy's simplex gives wrong optima and can hang, hence these few lines of the textbook method with Bland's rule.
"""

from collections.abc import Sequence
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.exact.convex import ONE, ZERO

Lengths = Sequence[Sequence[mpq]]
"""For each route, its part of the length at each corner of one piece."""


class Equilibrium(NamedTuple):
    """The value of a game, and for each player the weights of an optimal strategy."""

    value: mpq
    first: list[mpq]
    """Weights of the corners of the first piece; `second` is the same for the other."""
    second: list[mpq]
    routes: list[mpq]
    """Weights of the routes."""


def solve_game(first: Lengths, second: Lengths) -> Equilibrium:
    """Maximise v, where v <= Σ λ·f + Σ μ·g for each route (f, g), and the weights λ and μ each sum to 1.

    The variables are numbered: v, the λ, the μ, and then one slack for each row. The tableau has a row for each basic
    variable and a column for each free one; its last column holds the constants, and its last row the objective.
    """
    m, n, routes = len(first[0]), len(second[0]), len(first)
    # With all entries positive, "weights sum to at most 1" is as good as equality, and the origin is feasible.
    lift = ONE - min(min(row) for row in (*first, *second))
    tableau = [[ONE, *(-lift - v for v in (*f, *g)), ZERO] for f, g in zip(first, second)]
    tableau.append([ZERO, *[ONE] * m, *[ZERO] * n, ONE])
    tableau.append([ZERO, *[ZERO] * m, *[ONE] * n, ONE])
    tableau.append([-ONE, *[ZERO] * (m + n + 1)])
    slack = 1 + m + n
    free, basic = list(range(slack)), list(range(slack, slack + routes + 2))
    while improving := [(name, j) for j, name in enumerate(free) if tableau[-1][j] < 0]:
        _, j = min(improving)  # Bland's rule: the lowest number enters, and of the tightest rows the lowest leaves
        _, _, i = min((row[-1] / row[j], name, i) for i, (name, row) in enumerate(zip(basic, tableau)) if row[j] > 0)
        _pivot(tableau, i, j)
        free[j], basic[i] = basic[i], free[j]
    primal = {name: row[-1] for name, row in zip(basic, tableau)}
    dual = dict(zip(free, tableau[-1]))
    weights = [primal.get(name, ZERO) for name in range(1, slack)]
    mixture = [dual.get(slack + i, ZERO) for i in range(routes)]
    return Equilibrium(tableau[-1][-1] - 2 * lift, weights[:m], weights[m:], mixture)


def _pivot(tableau: list[list[mpq]], i: int, j: int) -> None:
    inverse = ONE / tableau[i][j]
    pivot_row = [v * inverse for v in tableau[i]]
    pivot_row[j] = inverse
    for k, row in enumerate(tableau):
        if k != i and (factor := row[j]):
            row[j] = ZERO
            tableau[k] = [v - factor * p for v, p in zip(row, pivot_row)]
    tableau[i] = pivot_row
