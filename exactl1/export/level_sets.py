"""What pictures and GeoJSON read off a certified eccentricity function: the region of any level, and local minima.

Both are computed from the parts of the tiling. The checker lets the pieces of faces overlap, but parts cannot.
"""

from gmpy2 import mpq

from exactl1.domain.domain import Domain
from exactl1.exact.piecewise import LocalMinimum, Tile, at_most, local_minima
from exactl1.exact.point import Point
from exactl1.proof.claims import ClaimedRegion, Claims, tiling_parts


def with_region(domain: Domain, claims: Claims, level: mpq | None) -> Claims:
    """Return the claims with the region of this level, if one is given, in place of their own. They must have faces."""
    if level is None or (claims.region and claims.region.level == level):
        return claims
    shapes = at_most(_tiles(domain, claims), level)
    return claims._replace(region=ClaimedRegion(level, [[Point(*corner) for corner in shape] for shape in shapes]))


def local_minima_of(domain: Domain, claims: Claims) -> list[LocalMinimum]:
    """Return the local minima, the lowest first. The claims must have faces."""
    return local_minima(_tiles(domain, claims))


def _tiles(domain: Domain, claims: Claims) -> list[Tile]:
    return [Tile(part.surplus, part.shape) for part in tiling_parts(domain, claims.tiling) if part.surplus]
