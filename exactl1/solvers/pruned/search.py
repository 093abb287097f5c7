"""One search for the diameter and the center, which share their distance maps."""

from functools import cached_property

from exactl1.domain import announce
from exactl1.geodesic.atlas import Atlas
from exactl1.solvers.answers import Center, FarPair
from exactl1.solvers.pruned.bounds import Bounds
from exactl1.solvers.pruned.envelope import Envelope
from exactl1.solvers.pruned.floor import Floor
from exactl1.solvers.pruned.pairs import cover_pairs
from exactl1.solvers.pruned.steps import Done, Pivot, Step


class Search:
    def __init__(self, atlas: Atlas, pair: FarPair | None = None, center: Center | None = None) -> None:
        """A given pair or center is kept unless there is a better one."""
        self.bounds = Bounds(atlas)
        if pair is not None and pair.distance >= self.bounds.pair.distance:
            self.bounds.pair = pair
        if center is not None and center.radius <= self.bounds.center.radius:
            self.bounds.center = center
        self.bounds.hop()
        announce.source(self.bounds.pair.s.point)
        self._fences_tried = 0

    def center(self) -> Center:
        """Afterwards the best pair, `floor` or `envelope` proves that no point is better."""
        bounds = self.bounds
        while not self._center_is_proved():
            self._step()
        announce.source(bounds.center.location.point, everywhere=True)
        if not bounds.radius_is_half() and self.floor.bound < bounds.center.radius:
            self.envelope.announce_fixed_witnesses()
        return bounds.center

    def _center_is_proved(self) -> bool:
        """The cheap bounds go first, since the envelope is built on first use."""
        radius = self.bounds.center.radius
        return self.bounds.radius_is_half() or self.floor.bound >= radius or self.envelope.lower_bound() >= radius

    def diameter(self) -> tuple[FarPair, list[Step]]:
        """The farthest pair, with the cover of pairs."""
        steps = [] if self._find_center_at_half() else cover_pairs(self.bounds)
        if self._find_center_at_half():  # the cover may have found a longer pair, with a center at its half
            steps = [Pivot(self.bounds.center.location.point), Done()]
        return self.bounds.pair, steps

    def _find_center_at_half(self) -> bool:
        """Look for a center at half the best distance, which is the shortest proof, until there can be none."""
        bounds = self.bounds
        while not bounds.radius_is_half():
            if 2 * self.floor.bound > bounds.pair.distance or 2 * self.envelope.lower_bound() > bounds.pair.distance:
                return False
            self._step()
        return True

    def _step(self) -> None:
        """Raise the lower bound on the radius a little, or find a better center."""
        if self.envelope.rounds <= self._fences_tried:
            self.envelope.step()
            return
        self._fences_tried += 1
        self.floor.try_a_fence(self.envelope.lower_bound())
        self.envelope.raise_floor(self.floor.bound)

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope(self.bounds, self.floor.bound)

    @cached_property
    def floor(self) -> Floor:
        return Floor(self.bounds.atlas)
