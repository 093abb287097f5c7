"""The formats that give each ring as a count and then its points: AGPLIB's .pol and Salzburg's .line."""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from exactl1.domain.faults import ring_name
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.formats.limits import limit_vertices
from exactl1.formats.parts import RawPart, RawRing, on_lines
from exactl1.formats.source import Source
from exactl1.formats.words import Line, lines
from exactl1.progress import notice


def read_pol(source: Source) -> list[RawPart]:
    """The outer ring and then, if there are holes, their number and their rings. Line breaks mean nothing."""
    words = (Line(line.number, [word]) for line in lines(source.text) for word in line.words)
    rings = [_pol_ring(words, 0)]
    if announcement := next(words, None):
        for k in range(announcement.whole(0, "the number of holes")):
            rings.append(_pol_ring(words, k + 1))
    if rest := next(words, None):
        raise rest.error(f"{excerpt(rest.words[0])} follows the last ring; is a count too low?")
    return [RawPart(rings)]


def _pol_ring(words: Iterator[Line], number: int) -> RawRing:
    name = ring_name(number)
    if (head := next(words, None)) is None:
        raise InputError(f"the file ends before {name}")
    count = head.whole(0, f"the number of vertices of {name}")
    limit_vertices(count)
    coordinates, numbers = [], []
    for word in islice(words, 2 * count):
        coordinates += word.words
        numbers.append(word.number)
    if len(coordinates) < 2 * count:
        raise head.error(f"{name} should have {count} vertices, but the file ends after {len(coordinates) // 2}")
    return RawRing(coordinates, partial(_pol_place, numbers[::2], name))


def _pol_place(numbers: list[int], name: str, index: int) -> str:
    return f"line {numbers[index]}, {name}, point {index + 1}"


def read_line(source: Source) -> list[RawPart]:
    """Blocks of a count and that many lines `x y`. The first block is the outer ring."""
    rows = lines(source.text)
    rings = [_block(head, rows) for head in rows]
    if unclosed := sum(not ring.is_closed() for ring in rings):
        notice(f"{unclosed} of {len(rings)} chains do not repeat their first point; they were closed")
    return [RawPart(rings)] if rings else []


def _block(head: Line, rows: Iterator[Line]) -> RawRing:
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
    return on_lines(words, numbers)
