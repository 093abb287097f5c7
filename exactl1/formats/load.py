"""From a file to a domain: decode it, recognise the format, read its polygons, and choose one."""

import os
from importlib import import_module
from pathlib import Path

from exactl1.domain.domain import Domain
from exactl1.errors import InputError
from exactl1.exact.number import excerpt
from exactl1.formats.detect import detect
from exactl1.formats.parts import Part, choose, to_domain
from exactl1.formats.source import Source, decode, read_bytes
from exactl1.memory import collector_paused

# The module and the function of each reader. Only the one that is needed gets imported.
_READERS = {
    "json": ("json_forms", "read_any"),
    "native": ("json_forms", "read_native"),
    "cgshop": ("json_forms", "read_cgshop"),
    "geojson": ("json_forms", "read_geojson"),
    "wkt": ("wkt", "read"),
    "poly": ("triangle", "read"),
    "pol": ("counted", "read_pol"),
    "line": ("counted", "read_line"),
    "csv": ("table", "read"),
    "tsv": ("table", "read"),
}
FORMATS = tuple(_READERS)


def load(
    path: str | os.PathLike[str], *, format: str | None = None, part: int | str | None = None, binary64: bool = False
) -> Domain:
    """Read a domain from a file. Every number is read exactly: 0.1 is 1/10.

    The format is recognised by content unless `format` names it. If the file has several polygons, `part` chooses one:
    by its number from 1, by its name, or "largest" for the one with the most area. With `binary64`, each number is read
    as the double that it rounds to. Raises `InputError`, which names the cause and the place.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"load takes the path of a file, not a value of type {type(path).__name__}")
    return read_domain(read_bytes(path), os.fspath(path), format=format, part=part, binary64=binary64, path=Path(path))


def read_domain(
    data: bytes,
    name: str,
    *,
    format: str | None = None,
    part: int | str | None = None,
    binary64: bool = False,
    path: Path | None = None,
) -> Domain:
    """As `load`, for bytes that have been read. `name` stands for them in messages; `path` is their file, if any."""
    if format is not None and str(format).lower() not in FORMATS:
        raise InputError(f"the format {excerpt(str(format))} is not one of {', '.join(FORMATS)}")
    try:
        with collector_paused():
            return to_domain(choose(_parts(Source(decode(data), path, binary64), format), part), binary64)
    except InputError as error:
        raise type(error)(f"{name}: {error}") from None
    except MemoryError:
        pass  # refuse below, when the memory is free again
    raise InputError(f"{name}: there is not enough memory to read it")


def _parts(source: Source, format: str | None) -> list[Part]:
    module, function = _READERS[format.lower() if format else detect(source)]
    parts: list[Part] = getattr(import_module(f"exactl1.formats.{module}"), function)(source)
    return parts
