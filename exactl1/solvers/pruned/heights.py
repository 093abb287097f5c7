"""Heights: functions h on trapezoids with d(s, t) <= h(A) + h(B) for all s in A and t in B."""

from gmpy2 import mpq

from exactl1.domain.trapezoids import Location, Trapezoid
from exactl1.geodesic.cones import farthest
from exactl1.geodesic.distance_map import DistanceMap
from exactl1.solvers.pruned.steps import Average, Pivot

Sides = tuple[list[Trapezoid], list[Trapezoid]]


class Height(dict[Trapezoid, mpq]):
    """The height of the rule `pivot` for one map, or of `average` for two. Each value is computed once."""

    def __init__(self, *maps: DistanceMap) -> None:
        self.maps = maps
        points = [distances.source.point for distances in maps]
        self.step = Pivot(*points) if len(maps) == 1 else Average(*points)

    def __missing__(self, t: Trapezoid) -> mpq:
        polygon = t.polygon()
        if len(self.maps) == 1:
            value = farthest(self.maps[0].cones(t), polygon).value
        else:
            first, second = ([cone.on(polygon) for cone in distances.cones(t)] for distances in self.maps)
            value = min([max([u + v for u, v in zip(us, vs)]) for us in first for vs in second]) / 2
        self[t] = value
        return value

    def top(self, side: list[Trapezoid]) -> Location:
        """A point of the highest trapezoid, as far from the first source as any there."""
        t = max(side, key=self.__getitem__)
        return Location(farthest(self.maps[0].cones(t), t.polygon()).point, t)

    def remaining(self, sides: Sides, limit: mpq) -> Sides:
        """The trapezoids that have a partner on the other side with which their heights exceed the limit."""
        s, t = sides
        s_limit, t_limit = (limit - max(map(self.__getitem__, side)) for side in (t, s))
        kept = [a for a in s if self[a] > s_limit]
        return kept, kept if s is t else [b for b in t if self[b] > t_limit]
