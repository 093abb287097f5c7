"""One search for the diameter and the center, which share their distance maps."""

from functools import cached_property

from exactl1.geodesic.map_cache import MapCache
from exactl1.search.bounds import Bounds, Center, FarPair, SearchListener
from exactl1.search.center import Envelope
from exactl1.search.cover import cover_pairs
from exactl1.search.loops import LoopSearch
from exactl1.search.steps import CoverStep, Done, Pivot
from exactl1.search.wide import WideCells


class Search:
    """Finds the diameter and a center, and keeps what proves them."""

    def __init__(
        self, cache: MapCache, listener: SearchListener, pair: FarPair | None = None, center: Center | None = None
    ) -> None:
        """Start from a first few maps. A given pair or center is kept unless there is a better one."""
        self.bounds = Bounds(cache, listener)
        if pair is not None and pair.distance >= self.bounds.pair.distance:
            self.bounds.pair = pair
        if center is not None and center.radius <= self.bounds.center.radius:
            self.bounds.center = center
        self.bounds.hop()
        listener.expect_map(self.bounds.pair.s.point)
        self.wide = WideCells(cache, listener)
        self._fences_tried = 0

    def center(self) -> Center:
        """A center. Afterwards the best pair, `loops` or `envelope` holds the proof that no point is better."""
        bounds = self.bounds
        while not self._center_is_proved():
            self._step()
        bounds.listener.expect_map(bounds.center.location.point, everywhere=True)
        if not bounds.radius_is_half() and self.loops.lower_bound < bounds.center.radius:
            self.envelope.hint_at_fixed_witnesses()
        return bounds.center

    def _center_is_proved(self) -> bool:
        """Whether some lower bound has reached the best radius. The envelope goes last, as it is built on first use."""
        radius = self.bounds.center.radius
        return self.bounds.radius_is_half() or self.loops.lower_bound >= radius or self.envelope.lower_bound() >= radius

    def diameter(self) -> tuple[FarPair, list[CoverStep]]:
        """The farthest pair, with the cover of pairs."""
        steps = [] if self._find_center_at_half() else cover_pairs(self.bounds)
        if self._find_center_at_half():  # the cover may have found a longer pair, with a center at its half
            steps = [Pivot(self.bounds.center.location.point), Done()]
        return self.bounds.pair, steps

    def _find_center_at_half(self) -> bool:
        """Look for a center at half the best distance, which is the shortest proof, until there can be none."""
        bounds = self.bounds
        while not bounds.radius_is_half():
            if (
                2 * self.loops.lower_bound > bounds.pair.distance
                or 2 * self.envelope.lower_bound() > bounds.pair.distance
            ):
                return False
            self._step()
        return True

    def _step(self) -> None:
        """Raise the lower bound on the radius a little, or find a better center."""
        if self.envelope.rounds <= self._fences_tried:
            self.envelope.step()
            return
        self._fences_tried += 1
        self.loops.try_a_fence(self.envelope.lower_bound())
        self.envelope.raise_to(self.loops.lower_bound)

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope(self.bounds, self.wide, self.loops.lower_bound)

    @cached_property
    def loops(self) -> LoopSearch:
        return LoopSearch(self.bounds.cache)
