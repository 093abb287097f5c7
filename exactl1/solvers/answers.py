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
