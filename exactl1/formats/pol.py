"""The .pol files of AGPLIB, the library of art gallery instances.

A ring is its number of vertices, followed by their coordinates. The outer ring comes first. If there are holes, their
number and their rings follow. Line breaks mean nothing.
"""

from collections.abc import Iterator
from functools import partial
from itertools import islice

from exactl1.errors import InputError
from exactl1.formats.limits import limit_vertices
from exactl1.formats.lines import Line, lines
from exactl1.formats.parts import RawPart, RawRing
from exactl1.formats.source import Source
from exactl1.messages import excerpt, ring_name


def read(source: Source) -> list[RawPart]:
    words = (Line(line.number, [word]) for line in lines(source.text) for word in line.words)
    rings = [_ring(words, 0)]
    if announcement := next(words, None):
        for k in range(announcement.whole(0, "the number of holes")):
            rings.append(_ring(words, k + 1))
    if rest := next(words, None):
        raise rest.error(f"{excerpt(rest.words[0])} follows the last ring; is a count too low?")
    return [RawPart(rings)]


def _ring(words: Iterator[Line], number: int) -> RawRing:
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


_pol_place.__module__ = "exactl1.formats.counted"  # the digests in resume files hash this path; moved.py resolves it
