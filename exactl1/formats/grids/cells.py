"""From the values of cells to polygons."""

from collections.abc import Callable, Sequence
from itertools import repeat
from operator import eq, ge

from gmpy2 import mpq

from exactl1.errors import InputError
from exactl1.formats.grids.outline import outlines
from exactl1.formats.limits import limit_vertices
from exactl1.formats.parts import RawPart, numbered_ring
from exactl1.progress import notice

ROS_UNKNOWN = 205
"""The shade in which ROS saves the cells that were never seen."""
_SWAP = bytes.maketrans(b"\x00\x01", b"\x01\x00")


def at_least(values: Sequence[float], least: float | mpq) -> bytes:
    """1 for each value that reaches the threshold, and 0 for the others."""
    if isinstance(values, bytes):
        return values.translate(bytes(least <= value for value in range(256)))
    return bytes(map(ge, values, repeat(least)))


def equal_to(values: Sequence[float], wanted: float) -> bytes:
    """1 for each value that is the wanted one, and 0 for the others."""
    if isinstance(values, bytes):
        return values.translate(bytes(value == wanted for value in range(256)))
    return bytes(map(eq, values, repeat(wanted)))


def note_dark_mask(value: float, white: int) -> None:
    """Note that the only value besides 0 counts as free although it is dark. For the value 1 that needs no note."""
    if value != 1 and value < white / 2:
        notice(f"the mask has one value besides 0, so the cells of {value:.10g} count as light; see --invert")


def inverted(free: bytes) -> bytes:
    return free.translate(_SWAP)


def both(first: bytes, second: bytes) -> bytes:
    """1 where both have 1."""
    return (int.from_bytes(first) & int.from_bytes(second)).to_bytes(len(first))


def free_parts(free: bytes, width: int, hint: str = "") -> list[RawPart]:
    """The polygons of the cells that are 1. `hint` may help where there is none."""
    if 1 not in free:
        raise InputError(f"no cell is free{hint}")
    if 0 not in free:
        notice("every cell is free, so the domain is the whole frame")
    limit_vertices(_least_corners(free, width), "the outline of the cells")
    return [_part(outline.rings, ()) for outline in outlines(free, width)]


def labelled_parts(labels: Sequence[float], width: int, name: Callable[[int], str] = str) -> list[RawPart]:
    """The polygons of each value but 0, by rising value.

    Each is also named "label N", since `--part N` would be taken for a polygon's number.
    """
    if not isinstance(labels, bytes) and not all(float(value).is_integer() for value in set(labels)):
        row, column = divmod(next(k for k, value in enumerate(labels) if not float(value).is_integer()), width)
        value = labels[row * width + column]
        raise InputError(f"the label {value} in column {column}, row {row} is not a whole number")
    found = []
    for value, rings in sorted(outlines(labels, width), key=lambda outline: outline.value):
        found.append(_part(rings, (name(int(value)), f"label {name(int(value))}")))
    if not found:
        raise InputError("every cell has the label 0")
    return found


def refuse_inverted_labels(invert: bool) -> None:
    if invert:
        raise InputError("--invert and --labels exclude each other")


def _least_corners(free: bytes, width: int) -> int:
    """A quick lower bound on the number of vertices, by which noise is refused before it is traced.

    A grid point with one or three free cells around it is a vertex.
    """
    cells = int.from_bytes(free)
    changes = cells ^ (cells << 8)  # between each cell and the next; a cell is a byte
    return (changes ^ (changes << 8 * width)).bit_count()


def _part(rings: list[list[int]], names: tuple[str, ...]) -> RawPart:
    return RawPart([numbered_ring(ring, "an outline") for ring in rings], names, from_grid=True)
