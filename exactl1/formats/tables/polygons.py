"""The polygons of a table: its geometries if it has any with area, or else the rings of its vertices."""

from collections.abc import Iterable

from exactl1.errors import InputError
from exactl1.formats.parts import Found
from exactl1.formats.source import Source
from exactl1.formats.tables import geometries, vertices
from exactl1.formats.tables.coordinates import read_table


def read(source: Source) -> Iterable[Found]:
    if column := geometries.find_column(source, with_area=True):
        return geometries.read(source, column)
    if table := read_table(source):
        return vertices.parts(table)
    raise InputError(
        "the format is not recognised, and as a table it has no columns x and y and no cell with a polygon"
    )
