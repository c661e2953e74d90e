"""Hands a file's permissions and tags on to the file that will replace it."""

import os
import stat
import sys
from contextlib import suppress
from pathlib import Path


def hand_on(old: Path, new: Path) -> None:
    """Some network and removable disks keep none of them; the save matters more."""
    with suppress(OSError):
        _copy_own(old, new)
    with suppress(OSError):
        new.chmod(stat.S_IMODE(old.stat().st_mode))


if sys.platform == "win32":
    _ACCESS_LIST = 4
    """DACL_SECURITY_INFORMATION"""

    def _copy_own(old: Path, new: Path) -> None:
        import ctypes

        security, size = ctypes.WinDLL("advapi32"), ctypes.c_ulong()
        security.GetFileSecurityW(str(old), _ACCESS_LIST, None, 0, ctypes.byref(size))
        found = ctypes.create_string_buffer(size.value)
        if size.value and security.GetFileSecurityW(str(old), _ACCESS_LIST, found, size, ctypes.byref(size)):
            security.SetFileSecurityW(str(new), _ACCESS_LIST, found)

else:
    _ACCESS_LIST_AND_TAGS = 1 | 4
    """COPYFILE_ACL and COPYFILE_XATTR"""

    def _copy_own(old: Path, new: Path) -> None:
        before = old.stat()
        for owner in (-1, before.st_uid):
            with suppress(OSError):
                os.chown(new, owner, before.st_gid)
        if sys.platform == "darwin":
            import ctypes

            ctypes.CDLL(None).copyfile(bytes(old), bytes(new), None, _ACCESS_LIST_AND_TAGS)
        else:
            for name in os.listxattr(old):
                with suppress(OSError):
                    os.setxattr(new, name, os.getxattr(old, name))
