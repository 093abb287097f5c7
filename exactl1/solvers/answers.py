"""What every method returns: a value and the points that attain it, not yet proved."""

from typing import NamedTuple

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location


class FarPair(NamedTuple):
    distance: mpq
    s: Location
    t: Location


class Center(NamedTuple):
    radius: mpq
    location: Location


class Answers(NamedTuple):
    """What one method was asked to find."""

    pair: FarPair | None = None
    center: Center | None = None

    def values(self) -> dict[str, mpq]:
        """By the name of the claim."""
        found = {}
        if self.pair is not None:
            found["diameter"] = self.pair.distance
        if self.center is not None:
            found["radius"] = self.center.radius
        return found
