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


@pytest.fixture
def refusing(monkeypatch):
    """Fails to open some paths as Windows does, by saying that they are missing."""

    def refuse(which):
        def opening(path, *args, real=Path.open):
            if which(path):
                raise FileNotFoundError(errno.ENOENT, "No such file or directory")
            return real(path, *args)

        monkeypatch.setattr(Path, "open", opening)

    return refuse


@pytest.mark.parametrize("name", ["a.pdf", "beams.csv", "beams1.csv", "a long name.shear"])
def test_the_draft_of_the_longest_legal_path_is_legal(tmp_path, refusing, name):
    refusing(lambda path: len(path.name) > len(name) or path.name.endswith("."))
    write_bytes(tmp_path / name, b"new")
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize(("length", "words"), [(5, "Controlled folder access"), (240, "259 characters")])
def test_a_folder_that_is_there_is_not_called_missing(tmp_path, refusing, length, words):
    refusing(lambda path: True)
    with pytest.raises(FileError, match=words):
        write_bytes(tmp_path / f"{'a' * length}.pdf", b"new")


@pytest.mark.skipif(sys.platform == "win32", reason="needs extended attributes")
def test_tags_are_kept(old):
    if sys.platform == "darwin":
        subprocess.run(["xattr", "-w", "user.tag", "red", old], check=True)
        write_bytes(old, b"new")
        assert subprocess.check_output(["xattr", "-p", "user.tag", old]).strip() == b"red"
        return
    try:
        os.setxattr(old, "user.tag", b"red")
    except OSError:
        pytest.skip("this disk has no extended attributes")
    write_bytes(old, b"new")
    assert os.getxattr(old, "user.tag") == b"red"
