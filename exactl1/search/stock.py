"""The witnesses that are known against points which are no centers, and how more of them are found."""

from collections.abc import Iterable

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.exact.point import XY
from exactl1.exact.shapes import Shape
from exactl1.search.search import Search
from exactl1.search.witnesses import Witness, ranked, witness_at


class Stock:
    """The witnesses so far. Asking it about a point takes no new map."""

    def __init__(self, search: Search, trapezoids: Iterable[Trapezoid]) -> None:
        """It will be asked only about these trapezoids."""
        self._cache, self._wide = search.bounds.cache, search.wide
        self._radius = search.bounds.center.radius
        self._witnesses: dict[Trapezoid, list[Witness]] = {t: [] for t in trapezoids}
        """Those with maps of their own, wherever they may exceed the radius."""
        self._news = set(self._witnesses)

    def against(self, q: XY, t: Trapezoid, shape: Shape) -> Witness | None:
        """A witness whose bound is above the radius at a point of the shape.

        The wide cells are asked first, since their witnesses cost the checker no further map.
        """
        radius = self._radius
        if (found := self._wide.farthest(q, t, radius, shape)) and found.value > radius:
            return found.witness
        value, witness = next(ranked(self._witnesses[t], radius, q, t, shape), (radius, None))
        return witness if value > radius else None

    def rules_out(self, q: Location) -> bool:
        return self.against(q.point, q.trapezoid, [q.point]) is not None

    def learn(self, q: Location) -> bool:
        """Make the map from q. Whether q is no center; the stock then has a witness against it."""
        from_q = self._cache.map(q)
        eccentricity, farthest = from_q.farthest
        is_center = eccentricity == self._radius
        # A center that no wide cell holds at the radius asks for one too, as points near it may well be no centers.
        if not self._wide.farthest(q.point, q.trapezoid, eccentricity) and self._wide.open(from_q):
            self._news.update(self._witnesses)
        if not is_center and not self.rules_out(q):
            self.add(witness_at(self._cache, q, farthest))
        return not is_center

    def add(self, witness: Witness) -> None:
        for t in witness.distances.beyond(self._radius - witness.slack):
            if t in self._witnesses:
                self._witnesses[t].append(witness)
                self._news.add(t)

    def take_news(self) -> set[Trapezoid]:
        """The trapezoids that may have got a witness since the last call."""
        news, self._news = self._news, set()
        return news
