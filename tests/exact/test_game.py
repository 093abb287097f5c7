import random

import pytest
from gmpy2 import mpq

from exactl1.exact.game import solve_game


def dot(weights, values):
    return sum(w * v for w, v in zip(weights, values))


@pytest.mark.parametrize("seed", range(60))
def test_both_strategies_attain_the_value(seed):
    """By weak duality, that proves both optimal. Small entries make the programs degenerate."""
    rng = random.Random(seed)
    routes = rng.randint(1, 7)
    tables = [
        [[mpq(rng.randint(-3, 3)) for _ in range(corners)] for _ in range(routes)]
        for corners in (rng.randint(1, 5), rng.randint(1, 5))
    ]
    game = solve_game(*tables)
    assert all(sum(weights) == 1 and min(weights) >= 0 for weights in (game.first, game.second, game.routes))
    assert min(dot(game.first, f) + dot(game.second, g) for f, g in zip(*tables)) == game.value
    assert sum(max(dot(game.routes, column) for column in zip(*table)) for table in tables) == game.value
