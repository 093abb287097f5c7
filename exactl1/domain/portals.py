"""Portals: the corners of a cell's bounding box that belong to the cell (docs/certificate.md, rule `cell`).

They are the same whichever way the cell is found: by `cells.py`, which walks along one strip and never meets the other
O(n²) cells, or by `grid.py`, which sweeps for all at once and can divide the ocean too.
"""

from collections.abc import Sequence

from exactl1.exact.convex import ONE, Linear, x_range, y_range
from exactl1.exact.point import XY


def portals_among(corners: Sequence[XY]) -> list[XY]:
    """The portals, in the order of a cell's corners. Corners that do not touch the box may be left out."""
    (x0, x1), (y0, y1) = x_range(corners), y_range(corners)
    return [p for p in corners if p[0] in (x0, x1) and p[1] in (y0, y1)]


def distance_to_portal(portal: XY, lower_left: XY) -> Linear:
    """|p - portal| for p in a cell whose box has that lower left corner. The cell is in one quadrant of the portal."""
    x, y = portal
    a = ONE if x == lower_left[0] else -ONE
    b = ONE if y == lower_left[1] else -ONE
    return Linear(a, b, -a * x - b * y)
