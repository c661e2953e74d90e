"""Locks on files, which the system lets go of however the program ends."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from app.files.errors import FileError

_PATIENCE_SECONDS = 2.0


def take_lock(file: BinaryIO) -> bool:
    """False if another has it. It is held until the file is closed."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:
        pass  # A disk without locks. To go on without one does less harm than to keep nothing.
    return True


@contextmanager
def changing(path: Path) -> Iterator[None]:
    """Keep other windows from changing a shared file between reading it and writing it. Raises FileError."""
    with ExitStack() as stack:
        with suppress(OSError):  # Where no lock can be made, the write that follows says why.
            file = stack.enter_context(path.with_suffix(".lock").open("ab"))
            deadline = time.monotonic() + _PATIENCE_SECONDS
            while not take_lock(file):
                if time.monotonic() > deadline:
                    raise FileError(f"Another Shearwright window is changing {path}. Try again.")
                time.sleep(0.005)
        yield
