"""Writes a file whole or not at all."""

import errno
import os
import stat
import time
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from app.files.errors import FileError
from app.files.stored.attributes import hand_on

_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EDQUOT: "your share of the disk is full",
    errno.EFBIG: "the disk does not take a file of this size",
    errno.EROFS: "the disk is read-only",
    errno.EACCES: "the folder is read-only",
    errno.EPERM: "the folder is read-only",
    errno.ENOENT: "its folder does not exist",
    errno.ENOTDIR: "its folder does not exist",
    errno.ENAMETOOLONG: "its name is too long",
    errno.EINVAL: "its name is not allowed on this disk",
}
_LONGEST_PATH = 259
_TOO_LONG = f"its path is longer than the {_LONGEST_PATH} characters that Windows allows"
_GUARDED = (
    "the system would not make a file in its folder. Choose another, or on Windows allow Shearwright under "
    "Controlled folder access, in Windows Security"
)
_RETRY_PAUSES = (0.05, 0.1, 0.2, 0.0)


def write_bytes(path: Path | str, data: bytes) -> None:
    """Replace a file in one step. Its permissions and tags stay, and so does a link that leads to it."""
    try:
        target = Path(os.path.realpath(path))
        _write(target, data, _is_there(target))
    except FileError as error:
        cause = str(error)
    except OSError as error:
        cause = _cause(error, Path(path).absolute())
    except ValueError:
        cause = _CAUSES[errno.EINVAL]
    else:
        return
    raise FileError(f"Cannot write {path}: {cause}. Nothing was changed.")


def _is_there(target: Path) -> bool:
    """Raises FileError if it is, and must not be replaced."""
    try:
        old = target.stat()
    except FileNotFoundError:
        return False
    if not stat.S_ISREG(old.st_mode):
        raise FileError("it is a folder" if stat.S_ISDIR(old.st_mode) else "it is not an ordinary file")
    if not old.st_mode & _WRITABLE or not os.access(target, os.W_OK):
        raise FileError("the file is read-only")
    return True


def _write(target: Path, data: bytes, exists: bool) -> None:
    draft, file = _new_draft(target)
    try:
        with file:
            if exists:
                hand_on(target, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
    _flush_folder(target.parent)


def _new_draft(target: Path) -> tuple[Path, BinaryIO]:
    """Its name is no longer than the target's, whose path may be the longest that Windows allows."""
    while True:
        draft = target.with_name(f".{os.urandom(4).hex()}.tmp"[: max(len(target.name), 4)].rstrip("."))
        with suppress(FileExistsError):
            return draft, draft.open("xb")


def _cause(error: OSError, target: Path) -> str:
    """Windows reports a path that is too long, and a folder that it guards, as missing."""
    if error.errno in (errno.ENOENT, errno.EBADF) and os.path.isdir(target.parent):
        return _TOO_LONG if len(str(target)) > _LONGEST_PATH else _GUARDED
    return _CAUSES.get(error.errno or 0) or error.strerror or str(error)


def _replace(draft: Path, target: Path) -> None:
    """Windows refuses while another program holds the file, as a virus scanner does for a moment."""
    for pause in _RETRY_PAUSES:
        try:
            os.replace(draft, target)
        except PermissionError:
            time.sleep(pause)
        else:
            return
    raise FileError("it is locked or open in another program; close it there and try again")


def _flush_folder(folder: Path) -> None:
    """Make the new name outlast a power cut, on systems that can."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)
