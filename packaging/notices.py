"""The licence notices of whatever went into the frozen app, gathered from the installed packages."""

import os
import platform
import re
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

NAME = "THIRD-PARTY-NOTICES.txt"

_TEXTS = Path(__file__).parent / "licences"
_WITHIN = """\
Qt, Qt PDF and Python hold code from others, whose notices follow. Not every build has all of it.
This software is based in part on the work of the FreeType Team, and on the work of the Independent JPEG Group."""
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)
_QT = re.compile("pyside6|shiboken6", re.IGNORECASE)
_QT_TERMS = """\
Copyright (C) The Qt Company Ltd. and other contributors.

Qt and Qt for Python are used, unmodified, under the GNU Lesser General Public License, version 3. Its text follows,
with that of the GNU General Public License, version 3, which it extends. They are shared libraries, in the PySide6 and
shiboken6 folders of this program, and you may replace them with your own builds.

Source: https://download.qt.io/official_releases/qt/ and https://download.qt.io/official_releases/QtForPython/"""


def distributions(sources: Iterable[str | None]) -> list[metadata.Distribution]:
    """The installed packages that own any of these files, but for Shearwright itself."""
    wanted = {_canonical(source) for source in sources if source}
    owners = {
        package.name.lower(): package
        for package in metadata.distributions()
        if any(_canonical(str(file.locate())) in wanted for file in package.files or ())
    }
    return [owners[name] for name in sorted(owners) if name != "shearwright"]


def _canonical(path: str) -> str:
    return os.path.normcase(os.path.realpath(path))


def metadata_files(packages: Iterable[metadata.Distribution]) -> dict[str, Path]:
    """What `importlib.metadata.version` reads, by its place in the frozen app."""
    files = (file for package in packages for file in package.files or ())
    return {str(file): Path(file.locate()) for file in files if file.match("*.dist-info/METADATA")}


def compose(packages: Iterable[metadata.Distribution]) -> str:
    """Fails if any package's licence cannot be found: a build must not go out without it."""
    qt, sections = [], {f"Python {platform.python_version()}": _python_licence()}
    for package in packages:
        title = f"{package.name} {package.version}"
        if _QT.match(package.name):
            qt.append(title)
        else:
            sections[title] = _licences(package)
    # Qt's wheels carry no licence text.
    texts = [_read(_TEXTS / f"{name}-3.0.txt") for name in ("LGPL", "GPL")]
    sections = {f"Qt: {', '.join(qt)}": "\n\n".join((_QT_TERMS, *texts)), **sections}
    within = (f"--- {path.stem}\n\n{_read(path)}" for path in sorted((_TEXTS / "within").glob("*.txt")))
    sections["Within Qt and Python"] = "\n\n".join((_WITHIN, *within))
    rule = "=" * 60
    body = "".join(f"\n\n{rule}\n{title}\n{rule}\n\n{text}\n" for title, text in sections.items())
    return f"Shearwright includes the following software.{body}"


def _licences(package: metadata.Distribution) -> str:
    files = [file for file in package.files or () if _is_licence(file)]
    if not files:
        raise LookupError(f"{package.name} has no licence file. Exclude it in trimming.py, or add its terms here.")
    return "\n\n".join(f"--- {file}\n\n{_read(Path(file.locate()))}" for file in files)


def _is_licence(file: metadata.PackagePath) -> bool:
    return file.parts[0].endswith(".dist-info") and bool(_LICENCE_FILE.search("/".join(file.parts[1:])))


def _python_licence() -> str:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if (path := Path(folder, "LICENSE.txt")).is_file():
            return _read(path)
    raise LookupError("This Python has no LICENSE.txt. Build with one from python.org.")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace").strip("\n")
