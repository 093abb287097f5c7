"""A seeded random generator whose choices are the same on every platform and Python version.

The module `random` does not promise that, and stored runs rely on getting their cases again.
"""

from collections.abc import Sequence
from hashlib import sha256
from typing import TypeVar

T = TypeVar("T")

_MASK = 2**64 - 1


class SeededRandom:
    """Steele, Lea and Flood's SplitMix64 generator, started from a hash of the keys.

    `turn` has no effect on the random choices. It only says where `in_turn` starts.
    """

    def __init__(self, *keys: str | int, turn: int = 0) -> None:
        self._turn = turn
        self._state = int.from_bytes(sha256(" ".join(map(str, keys)).encode()).digest()[:8])

    def between(self, low: int, high: int) -> int:
        """An integer from `low` to `high`, both included."""
        count = high - low + 1
        return low + count * self._next_64_bits() // 2**64

    def flip(self) -> bool:
        return self.between(0, 1) == 1

    def one_in(self, count: int) -> bool:
        return self.between(1, count) == 1

    def choose(self, items: Sequence[T]) -> T:
        return items[self.between(0, len(items) - 1)]

    def in_turn(self, items: Sequence[T], count: int) -> list[T]:
        """Return `count` consecutive items, cyclically. The next turn gets those that follow, so none is missed."""
        return [items[(self._turn * count + k) % len(items)] for k in range(count)]

    def sample(self, items: Sequence[T], count: int) -> list[T]:
        pool = list(items)
        for k in range(count):
            other = self.between(k, len(pool) - 1)
            pool[k], pool[other] = pool[other], pool[k]
        return pool[:count]

    def shuffled(self, items: Sequence[T]) -> list[T]:
        return self.sample(items, len(items))

    def _next_64_bits(self) -> int:
        self._state = (self._state + 0x9E3779B97F4A7C15) & _MASK
        z = self._state
        z = ((z ^ (z >> 30)) * 0xBF58476D1CE4E5B9) & _MASK
        z = ((z ^ (z >> 27)) * 0x94D049BB133111EB) & _MASK
        return z ^ (z >> 31)
