"""CSV and TSV, with a geometry or a vertex in each row.

`sheet.py` splits the text into rows and cells. `geometries.py` reads a column of WKT, WKB or GeoJSON. `coordinates.py`
reads the columns x and y, with the help of `header.py` and `decimal_mark.py`. `vertices.py` makes rings of those
points, and `ambiguity.py` refuses a table that could mean other rings.
"""

from collections.abc import Iterable

from exactl1.errors import InputError
from exactl1.formats.parts import OptionalPart
from exactl1.formats.source import Source
from exactl1.formats.tables.coordinates import read_table
from exactl1.formats.tables.geometries import find_column, geometries_in
from exactl1.formats.tables.vertices import vertex_parts


def read(source: Source) -> Iterable[OptionalPart]:
    """The table's geometries if any has area, and otherwise the polygons that its vertices make."""
    if column := find_column(source, with_area=True):
        return geometries_in(source, column)
    if table := read_table(source):
        return vertex_parts(table)
    raise InputError(
        "the format is not recognised, and as a table it has no columns x and y and no cell with a polygon"
    )
