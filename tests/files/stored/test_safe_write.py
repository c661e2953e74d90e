import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from app.files.errors import FileError
from app.files.stored.safe_write import write_bytes

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions, links or limits")


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "job.shear"
    path.write_bytes(b"old")
    return path


def is_untouched(path):
    return path.read_bytes() == b"old" and list(path.parent.iterdir()) == [path]


def write_in_a_process(path, before):
    script = (
        "import os, resource, signal, sys\n"
        "from app.files.stored.safe_write import FileError, write_bytes\n"
        f"{before}\n"
        "try: write_bytes(sys.argv[1], bytes(100_000))\n"
        "except FileError as error: print(error)"
    )
    command = [sys.executable, "-c", script, path]
    return subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[3])


def test_replaces_a_file_and_leaves_nothing_else(old):
    write_bytes(old, b"new")
    assert old.read_bytes() == b"new"
    assert list(old.parent.iterdir()) == [old]


@posix
def test_keeps_permissions_and_links(old):
    old.chmod(0o640)
    link = old.with_name("link.shear")
    link.symlink_to(old.name)
    write_bytes(link, b"new")
    assert link.is_symlink()
    assert (old.read_bytes(), old.stat().st_mode & 0o777) == (b"new", 0o640)


def test_refuses_a_read_only_file(old):
    old.chmod(0o444)
    with pytest.raises(FileError, match="the file is read-only"):
        write_bytes(old, b"new")
    assert is_untouched(old)


@posix
def test_a_write_that_really_runs_out_of_room(old):
    done = write_in_a_process(old, "resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))")
    assert "does not take a file of this size" in done.stdout
    assert is_untouched(old)


@posix
def test_a_kill_in_the_middle_leaves_the_old_file(old):
    done = write_in_a_process(old, "os.fsync = lambda _: os.kill(os.getpid(), signal.SIGKILL)")
    assert done.returncode == -9
    assert old.read_bytes() == b"old"


@posix
def test_a_read_only_folder():
    with tempfile.TemporaryDirectory() as folder:  # pytest's own folders are closed to other users
        old = Path(folder, "job.shear")
        old.write_bytes(b"old")
        old.chmod(0o666)
        old.parent.chmod(0o555)
        done = write_in_a_process(old, "os.geteuid() or os.setuid(65534)")  # root may write in any folder
        assert "the folder is read-only" in done.stdout
        assert is_untouched(old)


@pytest.mark.parametrize(
    ("call", "code", "words"),
    [("fsync", errno.ENOSPC, "the disk is full"), ("replace", errno.EACCES, "open in another program")],
)
def test_failures_in_plain_words(old, monkeypatch, call, code, words):
    def fail(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, call, fail)
    with pytest.raises(FileError, match=words):
        write_bytes(old, b"new")
    assert is_untouched(old)


@pytest.mark.skipif(os.name != "nt", reason="only Windows locks an open file")
def test_a_file_that_is_open_elsewhere(old):
    with old.open("rb"), pytest.raises(FileError, match="open in another program"):
        write_bytes(old, b"new")
    assert is_untouched(old)


def test_a_folder_or_a_missing_one(tmp_path):
    with pytest.raises(FileError, match="it is a folder"):
        write_bytes(tmp_path, b"new")
    with pytest.raises(FileError, match="its folder does not exist"):
        write_bytes(tmp_path / "gone" / "a.pdf", b"new")
