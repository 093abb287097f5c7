"""The limits on what is read. docs/reference/formats.md lists them."""

from exactl1.errors import InputError

MAX_BYTES = 128 * 2**20
"""The largest file that is held in memory, or the largest piece of one that is read in blocks."""
MAX_UNPACKED = 512 * 2**20
MAX_TOKENS = 20_000_000
"""The most words, punctuation marks and line ends in a text. Each costs memory, however few bytes it has."""
MAX_NESTING = 64
MAX_VERTICES = 2_000_000
MAX_SHARED_VERTICES = 10_000_000
"""The most vertices of all polygons of a TopoJSON object, which may use one long arc any number of times."""
MAX_CELLS = 64_000_000

_KIND_OF_BYTE = bytes(ord(" " if c in b" \t" else "," if c in b',;|:"()[]{}\n' else "w") for c in range(256))
"""A translation into "w" for the bytes of a word, " " for a space and "," for a mark."""


def limit_bytes(count: int, what: str = "the file") -> None:
    if count > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_BYTES >> 20} MiB")


def limit_tokens(data: bytes) -> None:
    if len(data) > MAX_TOKENS:
        kinds = data.translate(_KIND_OF_BYTE)
        marks = kinds.count(b",")
        if marks > MAX_TOKENS or marks + kinds.count(b" w") + kinds.count(b",w") > MAX_TOKENS:
            raise too_many_tokens()


def too_many_tokens() -> InputError:
    return InputError(f"the file has more than the limit of {MAX_TOKENS:,} words, marks and line ends")


def too_deep() -> InputError:
    return InputError(f"brackets are nested deeper than the limit of {MAX_NESTING}")


def limit_vertices(count: int, what: str = "the polygon") -> None:
    if count > MAX_VERTICES:
        raise InputError(f"{what} has more than the limit of {MAX_VERTICES:,} vertices")


def limit_cells(width: int, height: int) -> None:
    if max(width, 1) * height > MAX_CELLS:
        raise InputError(f"the grid of {width} by {height} has more than the limit of {MAX_CELLS:,} cells")
