"""Zip archives of shapefiles, and KMZ. A member is never written under its own name."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath

from exactl1.errors import InputError
from exactl1.formats.source import Source
from exactl1.messages import excerpt


@contextmanager
def opened(source: Source) -> Iterator[zipfile.ZipFile]:
    try:
        with source.open() as file, zipfile.ZipFile(file) as archive:
            yield archive
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeDecodeError) as error:
        raise InputError(f"the zip archive is broken: {error}") from None


def members(archive: zipfile.ZipFile, suffix: str) -> list[zipfile.ZipInfo]:
    """The members with this suffix, without the files of attributes that macOS adds."""
    paths = ((member, PurePosixPath(member.filename)) for member in archive.infolist())
    return [member for member, path in paths if path.suffix.lower() == suffix and not path.name.startswith("._")]


def require_plain(member: zipfile.ZipInfo) -> None:
    is_encrypted = member.flag_bits & 1
    if is_encrypted or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{excerpt(member.filename)} is encrypted, or packed in an unusual way; unpack it first")
    if member.header_offset < 0:
        raise zipfile.BadZipFile("a member starts before the file")


def limit_unpacked(wanted: list[zipfile.ZipInfo], limit: int) -> None:
    """Refuse members that are too large when unpacked.

    Their declared sizes can be believed, since `zipfile` stops inflating at that size.
    """
    for member in wanted:
        require_plain(member)
    if sum(member.file_size for member in wanted) > limit:
        raise InputError(f"unpacked, the archive is larger than the limit of {limit >> 20} MiB")
