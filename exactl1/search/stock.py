"""The witnesses that are known so far, and how more of them are found."""

from collections.abc import Iterable
from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.point import XY
from exactl1.exact.shapes import Shape
from exactl1.search.search import Search
from exactl1.search.witnesses import Fixed, Witness, ranked, witness_at


class Extent(NamedTuple):
    """How much the stock holds for one trapezoid."""

    witnesses: int = 0
    wide_cells: int = 0


class Stock:
    """The witnesses so far, beginning with the ends of the best pair. Asking it about a point takes no new map."""

    def __init__(self, search: Search, trapezoids: Iterable[Trapezoid], level: mpq) -> None:
        """It will be asked only about these trapezoids, and about bounds of at least this level."""
        self._cache, self._wide, self._level = search.bounds.cache, search.wide, level
        self._witnesses: dict[Trapezoid, list[Witness]] = {t: [] for t in trapezoids}
        """Those with maps of their own, wherever they may reach the level."""
        self._news = set(self._witnesses)
        for end in search.bounds.pair.s, search.bounds.pair.t:
            self._add(Fixed(self._cache.map(end)))

    def extent(self, t: Trapezoid) -> Extent:
        return Extent(len(self._witnesses[t]), len(self._wide))

    def best(self, q: XY, t: Trapezoid, shape: Shape) -> tuple[mpq, Witness] | None:
        """The highest bound at a point of the shape, with its witness. None if no bound reaches the level.

        Of two that are equal, that of a wide cell is taken, since it costs the checker no further map.
        """
        found = self._wide.farthest(q, t, self._level, shape)
        narrow = next(ranked(self._witnesses[t], found.value if found else self._level, q, t, shape), None)
        return narrow if narrow and (found is None or narrow[0] > found.value) else found

    def against(
        self, q: XY, t: Trapezoid, shape: Shape, limit: mpq, *, nearby: Shape | None = None, since: Extent | None = None
    ) -> Witness | None:
        """A witness whose bound is above the limit at a point of the shape. The wide cells are asked first.

        If it can, it stays above the limit on the way to the nearby points. With `since`, older ones may be missed.
        """
        known, wide_cells = since or Extent()
        if wide_cells < len(self._wide):
            found = self._wide.farthest(q, t, limit, nearby or ())
            if found and found.value > limit:
                return found.witness
        value, witness = next(ranked(self._witnesses[t][known:], limit, q, t, shape), (limit, None))
        return witness if value > limit else None

    def exceeds(self, q: Location, limit: mpq) -> bool:
        """Whether it has a witness that is above the limit at q."""
        return self.against(q.point, q.trapezoid, [q.point], limit, nearby=[q.point]) is not None

    def learn(self, q: Location, limit: mpq) -> bool:
        """Make the map from q. Whether its eccentricity is above the limit; the stock then has a witness for that."""
        from_q = self._cache.map(q)
        eccentricity, farthest = from_q.farthest
        # A point at the limit that no wide cell holds there asks for one too, as points near it may well exceed it.
        if not self._wide.farthest(q.point, q.trapezoid, eccentricity) and self._wide.open(from_q):
            self._news.update(self._witnesses)
        if eccentricity > limit and not self.exceeds(q, limit):
            self._add(witness_at(self._cache, q, farthest))
        return eccentricity > limit

    def take_news(self) -> set[Trapezoid]:
        """The trapezoids that may have got a witness since the last call."""
        news, self._news = self._news, set()
        return news

    def _add(self, witness: Witness) -> None:
        for t in witness.distances.beyond(self._level - witness.slack):
            if t in self._witnesses:
                self._witnesses[t].append(witness)
                self._news.add(t)


def scattered(count: int) -> list[int]:
    """The numbers below the count, by their bits in reverse. Each beginning of that order is spread evenly."""
    return sorted(range(count), key=lambda k: f"{k:b}"[::-1])
