"""The .line files of the Salzburg database of polygons.

A ring is a line with its number of points, followed by that many lines `x y`. The outer ring comes first.
"""

from collections.abc import Iterator
from itertools import islice

from exactl1.formats.limits import limit_vertices
from exactl1.formats.lines import Line, lines
from exactl1.formats.parts import RawPart, RawRing, ring_on_lines
from exactl1.formats.source import Source
from exactl1.messages import excerpt
from exactl1.progress import notice


def read(source: Source) -> list[RawPart]:
    rows = lines(source.text)
    rings = [_ring(head, rows) for head in rows]
    if unclosed := sum(not ring.is_closed() for ring in rings):
        notice(f"{unclosed} of {len(rings)} chains do not repeat their first point; they were closed")
    return [RawPart(rings)] if rings else []


def _ring(head: Line, rows: Iterator[Line]) -> RawRing:
    if len(head.words) != 1:
        raise head.error(f"expected the number of points of a ring, found {excerpt(' '.join(head.words))}")
    count = head.whole(0, "the number of points of a ring")
    limit_vertices(count - 1)
    words, numbers = [], []
    for row in islice(rows, count):
        if len(row.words) != 2:
            found = excerpt(" ".join(row.words))
            raise row.error(f"expected x and y of one of the {count} points of line {head.number}, found {found}")
        words += row.words
        numbers.append(row.number)
    if len(numbers) < count:
        raise head.error(f"the ring should have {count} points, but the file ends after {len(numbers)}")
    return ring_on_lines(words, numbers)
