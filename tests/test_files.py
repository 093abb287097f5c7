"""Writing files: nothing is lost, and nothing but the content changes."""

import errno
import os
import resource
import signal
import stat
import subprocess
import sys
from pathlib import Path

import pytest

from exactl1 import InputError, files
from exactl1.files import require_writable, write_atomically
from tests.oracle.helpers import wait_until


@pytest.fixture(autouse=True)
def old(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := Path("old")).write_text("old content\n")
    return path


@pytest.mark.parametrize(
    ("target", "redirection"),
    [
        ("/dev/stdout", ">> old"),
        ("/dev/stderr", "2>> old"),
        ("/dev/fd/5", "5>> old"),
        ("link", "5>> old"),
        ("old", ">> old"),
    ],
)
def test_a_log_is_continued(old, target, redirection):
    os.symlink("/dev/fd/5", "link")
    program = f"from exactl1.files import write_atomically as w; w({target!r}, 'one '); w({target!r}, 'two')"
    subprocess.run(["sh", "-c", f'"$0" -c "$1" {redirection}', sys.executable, program], check=True)
    assert old.read_text() == "old content\none two"


def test_standard_output_keeps_its_order(old):
    program = "from exactl1.files import write_atomically as w; print(1); w('/dev/stdout', '2'); print(3)"
    with old.open("w") as file:
        subprocess.run([sys.executable, "-E", "-c", program], stdout=file, check=True)
    assert old.read_text() == "1\n23\n"


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o755, 0o666])
def test_the_mode_is_kept_and_the_time_is_new(old, mode, monkeypatch):
    """A draft that has a name while it is written is private."""
    monkeypatch.setattr(files, "_nameless_file", lambda *_: None)

    def content():
        (draft,) = Path().glob(".exactl1-*")
        yield f"{stat.S_IMODE(draft.stat().st_mode):o}"

    old.chmod(mode)
    os.utime(old, (0, 0))
    write_atomically(old, content())
    assert (stat.S_IMODE(old.stat().st_mode), old.read_text()) == (mode, "600")
    assert old.stat().st_mtime > 0


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has files without a name")
def test_a_kill_leaves_neither_a_draft_nor_a_scratch_folder(old, tmp_path):
    program = (
        "import os, exactl1.files as f, exactl1.scratch as s\n"
        "with s.scratch_folder() as folder:\n"
        "    (folder / 'unpacked').touch(); print(folder.parent, flush=True)\n"
        "    f.write_atomically('old', (os.killpg(0, 9) for _ in 'a'))"
    )
    settings = {"env": os.environ | {"TMPDIR": str(tmp_path)}, "start_new_session": True, "capture_output": True}
    run = subprocess.run([sys.executable, "-c", program], text=True, **settings)
    assert (run.returncode, run.stdout) == (-signal.SIGKILL, f"{tmp_path}\n")
    wait_until(lambda: os.listdir() == ["old"])
    assert old.read_text() == "old content\n"


def test_a_draft_that_cannot_be_linked_is_copied(old, monkeypatch):
    def forbidden(*_, **__):
        raise PermissionError

    monkeypatch.setattr(os, "link", forbidden)
    old.chmod(0o640)
    write_atomically(old, ["two\n", "lines"])
    assert (old.read_text(), stat.S_IMODE(old.stat().st_mode), os.listdir()) == ("two\nlines", 0o640, ["old"])


def test_a_new_file_gets_the_usual_mode(old):
    write_atomically("new", "")
    assert os.stat("new").st_mode == old.stat().st_mode


@pytest.mark.skipif(os.geteuid() != 0, reason="only an administrator can give a file away")
def test_the_owner_is_kept(old):
    os.chown(old, 1234, 4321)
    write_atomically(old, "new")
    assert (old.stat().st_uid, old.stat().st_gid, old.read_text()) == (1234, 4321, "new")


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize("content", ["", "short", "longer than the old content"])
def test_links_stay_links(old, link, content):
    link(old, "link")
    write_atomically("link", content)
    assert (old.read_text(), old.samefile("link"), sorted(os.listdir())) == (content, True, ["link", "old"])


def test_a_link_to_nothing_gets_its_file():
    os.symlink("new", "link")
    write_atomically("link", "text")
    assert (Path("new").read_text(), os.readlink("link")) == ("text", "new")


def test_a_file_that_cannot_be_replaced_is_overwritten(old, monkeypatch):
    def busy(*_):
        raise OSError(errno.EBUSY, "mounted")

    monkeypatch.setattr(Path, "replace", busy)
    write_atomically(old, "new")
    assert (old.read_text(), os.listdir()) == ("new", ["old"])


def test_a_named_pipe_is_written_to():
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    write_atomically("pipe", ["a", b"b"])
    assert (os.read(reader, 9), Path("pipe").is_fifo()) == (b"ab", True)
    os.close(reader)


@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("old", "the file is read-only"),
        ("link", "the file is read-only"),
        ("loop", "symbolic links"),
        ("new/", "name a file"),
        (".", "name a file"),
        ("a\0b", "name a file"),
        ("nowhere/new", "there is no folder nowhere"),
        ("old/new", "Not a directory"),
        ("/dev/fd/987", "descriptor is closed"),
    ],
)
@pytest.mark.parametrize("attempt", [require_writable, lambda path: write_atomically(path, "new")])
def test_refusals(old, attempt, path, message):
    old.chmod(0o444)
    os.symlink("old", "link")
    os.symlink("loop", "loop")
    with pytest.raises(InputError, match=message):
        attempt(path)
    assert (old.read_text(), sorted(os.listdir())) == ("old content\n", ["link", "loop", "old"])


def test_content_that_fails_half_way_changes_nothing(old):
    with pytest.raises(ZeroDivisionError):
        write_atomically(old, (str(1 / k) for k in (2, 1, 0)))
    assert (old.read_text(), os.listdir()) == ("old content\n", ["old"])


@pytest.mark.parametrize("folder_is_writable", [True, False])
def test_lack_of_room_changes_nothing(old, folder_is_writable, monkeypatch):
    monkeypatch.setattr(files, "_folder_is_writable", lambda path: folder_is_writable)
    limits, handler = resource.getrlimit(resource.RLIMIT_FSIZE), signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        with pytest.raises(InputError, match="cannot write old: File too large"):
            write_atomically(old, "x" * 200)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        signal.signal(signal.SIGXFSZ, handler)
    assert (old.read_text(), os.listdir()) == ("old content\n", ["old"])
