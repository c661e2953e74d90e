"""Writes a file whole or not at all."""

import errno
import os
import stat
import sys
import time
from contextlib import suppress
from pathlib import Path

from app.files.errors import FileError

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
_RETRY_PAUSES = (0.05, 0.1, 0.2, 0.0)


def write_bytes(path: Path | str, data: bytes) -> None:
    """Replace a file in one step. Its permissions stay, and so does a link that leads to it."""
    try:
        target = Path(os.path.realpath(path))
        _write(target, data, _existing(target))
    except FileError as error:
        cause = str(error)
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0) or error.strerror or str(error)
    except ValueError:
        cause = _CAUSES[errno.EINVAL]
    else:
        return
    raise FileError(f"Cannot write {path}: {cause}. Nothing was changed.")


def _existing(target: Path) -> os.stat_result | None:
    try:
        old = target.stat()
    except FileNotFoundError:
        return None
    if not stat.S_ISREG(old.st_mode):
        raise FileError("it is a folder" if stat.S_ISDIR(old.st_mode) else "it is not an ordinary file")
    if not old.st_mode & _WRITABLE or not os.access(target, os.W_OK):
        raise FileError("the file is read-only")
    return old


def _write(target: Path, data: bytes, old: os.stat_result | None) -> None:
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(4).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            if old is not None:
                _copy_permissions(old, draft)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        _replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink(missing_ok=True)
    _flush_folder(target.parent)


def _copy_permissions(old: os.stat_result, draft: Path) -> None:
    """Some network and removable disks keep neither owners nor modes; the save matters more."""
    if sys.platform != "win32":
        for owner in (-1, old.st_uid):
            with suppress(OSError):
                os.chown(draft, owner, old.st_gid)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))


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
