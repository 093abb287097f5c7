"""Writing a file so that it is either complete or untouched, and so that nothing but its content changes.

A file is written as a draft beside it, which then takes its place. It keeps its mode, its owner and its links, and a
read-only file is refused. A pipe, a device or an open descriptor such as /dev/stdout is written to, never replaced.
"""

import errno
import os
import re
import shutil
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from exactl1.errors import InputError

_DESCRIPTOR_PATH = re.compile(r"(?:/dev|/proc/(?P<process>[0-9]+)(?:/task/[0-9]+)?)/fd/(?P<number>[0-9]{1,9})")
_STANDARD_OUTPUTS = (1, 2)
_ANY_WRITE_PERMISSION = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


class _Destination(NamedTuple):
    path: str
    status: os.stat_result | None
    """None if there is no such file yet."""
    stream: int | str | None
    """What to open, a descriptor or a path, if the content is to be sent on and not to replace anything."""


def write_atomically(path: str | os.PathLike[str], content: str | bytes | Iterable[str | bytes]) -> None:
    """Give the file this content. Text is written as UTF-8, with its line ends as they are.

    Content in chunks is written as it comes, and need not fit in memory. If a chunk fails, a file stays untouched.
    """
    chunks = [content] if isinstance(content, str | bytes) else content
    data = (chunk.encode() if isinstance(chunk, str) else chunk for chunk in chunks)
    with _naming(path):
        target = _examine(os.fspath(path))
        if target.stream is not None:
            _send(target.stream, data)
        elif target.status is not None and not _folder_is_writable(target.path):
            _overwrite(target.path, b"".join(data))
        else:
            _replace(target, data)


def require_writable(path: str | os.PathLike[str]) -> None:
    """Refuse now what `write_atomically` is sure to refuse after the long work. Nothing is written."""
    with _naming(path):
        _examine(os.fspath(path))


@contextmanager
def _naming(path: str | os.PathLike[str]) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from error


def _examine(path: str) -> _Destination:
    if "\0" in path or not os.path.basename(path) or os.path.isdir(path):
        raise InputError(f"cannot write {path!r}: name a file")
    try:
        status = os.stat(path)
    except FileNotFoundError:
        return _new_file(path)
    if (stream := _stream(path, status)) is not None:
        return _Destination(path, status, stream)
    # The system lets an administrator write to any file, but a read-only one is meant to stay.
    if not (status.st_mode & _ANY_WRITE_PERMISSION and os.access(path, os.W_OK)):
        raise OSError(errno.EACCES, "the file is read-only")
    return _Destination(os.path.realpath(path), status, None)


def _new_file(path: str) -> _Destination:
    real = os.path.realpath(path)  # a link may name a file that is still to be made
    if _DESCRIPTOR_PATH.fullmatch(real):
        raise OSError(errno.EBADF, "that descriptor is closed")
    for folder in (os.path.dirname(path) or ".", os.path.dirname(real)):
        if not os.path.isdir(folder):
            raise OSError(errno.ENOENT, f"there is no folder {folder}")
    if not _folder_is_writable(real):
        raise OSError(errno.EACCES, "its folder is read-only")
    return _Destination(real, None, None)


def _folder_is_writable(path: str) -> bool:
    return os.access(os.path.dirname(path), os.W_OK | os.X_OK)


def _stream(path: str, status: os.stat_result) -> int | str | None:
    """A descriptor of this process is used as it is. Opened anew, it would not go on where its last output ended."""
    for name in _names(path):
        if match := _DESCRIPTOR_PATH.fullmatch(name):
            is_ours = match["process"] in (None, str(os.getpid()))
            return int(match["number"]) if is_ours else path
    for descriptor in _STANDARD_OUTPUTS:
        with suppress(OSError):  # it may be closed
            if os.path.samestat(status, os.fstat(descriptor)):
                return descriptor
    return None if stat.S_ISREG(status.st_mode) else path


def _names(path: str) -> Iterator[str]:
    """The absolute path, and then that of each link on the way to the file."""
    while True:
        folder = os.path.realpath(os.path.dirname(path))
        yield os.path.join(folder, os.path.basename(path))
        if not os.path.islink(path):
            return
        path = os.path.join(folder, os.readlink(path))


def _send(stream: int | str, data: Iterable[bytes]) -> None:
    is_descriptor = isinstance(stream, int)
    if is_descriptor and sys.stdout is not None:
        sys.stdout.flush()  # what has been printed comes first
    with open(stream, "wb" if is_descriptor else "ab", closefd=not is_descriptor) as file:
        file.writelines(data)


def _replace(target: _Destination, data: Iterable[bytes]) -> None:
    draft = Path(target.path).with_name(f".exactl1-{os.urandom(8).hex()}.tmp")
    mode = 0o666 if target.status is None else 0o600  # the old file may be private
    try:
        _write_draft(draft, mode, data)
        if target.status is None:
            draft.replace(target.path)
        elif not _take_place(draft, target.path, target.status):
            _overwrite(target.path, draft.read_bytes())
    finally:
        draft.unlink(missing_ok=True)


def _write_draft(draft: Path, mode: int, data: Iterable[bytes]) -> None:
    """Write the content to a new file, which can then take the place of the target.

    Where Linux allows it, the draft gets its name only when it is complete, so that a kill leaves nothing behind.
    """
    with ExitStack() as stack:
        if (descriptor := _nameless_file(draft.parent, mode)) is not None:
            nameless = stack.enter_context(open(descriptor, "r+b"))
            _write_to_disk(nameless, data)
            with suppress(OSError):  # without /proc, or in a sandbox that forbids links, it is copied instead
                # With any `src_dir_fd`, Python makes the system call that follows the link in /proc.
                os.link(f"/proc/self/fd/{descriptor}", draft, src_dir_fd=descriptor)
                return
            nameless.seek(0)
            data = nameless
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            _write_to_disk(file, data)


def _nameless_file(folder: Path, mode: int) -> int | None:
    if sys.platform == "linux":
        with suppress(OSError):  # not every file system has them
            return os.open(folder, os.O_TMPFILE | os.O_RDWR, mode)
    return None


def _write_to_disk(file: BinaryIO, data: Iterable[bytes]) -> None:
    file.writelines(data)
    file.flush()
    os.fsync(file.fileno())


def _take_place(draft: Path, path: str, old: os.stat_result) -> bool:
    """Put the draft in the old file's place, unless it cannot be all that the old file is."""
    if old.st_nlink > 1:  # its other names would keep the old content
        return False
    try:
        new = draft.stat()
        if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            os.chown(draft, old.st_uid, old.st_gid)
        shutil.copystat(path, draft)  # the mode and the access lists, but the times too
        os.utime(draft)
        draft.replace(path)
    except OSError:  # it is another user's file, or it is mounted on its own
        return False
    return True


def _overwrite(path: str, data: bytes) -> None:
    """Write into the file itself. What makes it longer goes first, so a full disk leaves the old content whole."""
    old_size = os.path.getsize(path)
    try:
        with open(path, "ab") as file:
            file.write(data[old_size:])
    except BaseException:
        os.truncate(path, old_size)
        raise
    with open(path, "r+b") as file:
        try:
            file.write(data[:old_size])
        finally:  # Ctrl-C takes effect only after the write, and must not leave the old end behind
            file.truncate(len(data))
