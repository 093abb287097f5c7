"""How close can the radius come to the diameter? Find the largest ratio of some domains, and a small one above 9/10."""

import exactl1
from exactl1.oracle import generate, shrink


def ratio(domain):
    result = exactl1.solve(domain)
    return result.radius / result.diameter


tried = [generate(family, seed=seed, vertices=12) for family in ("islands", "ring", "atoll") for seed in range(5)]
best = max(tried, key=ratio)
print(f"the largest ratio is {float(ratio(best)):.4f}, on {best}")
small = shrink(best, lambda domain: 10 * ratio(domain) > 9)
print(f"it is {ratio(small)} on {small.to_native()}")
