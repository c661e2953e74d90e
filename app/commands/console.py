"""Output that survives a closed pipe, a narrow code page and a windowed build with no streams."""

import errno
import io
import os
import re
import sys
import textwrap
import time
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from typing import TextIO

_WIDTH = 110
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_PLAIN = {"−": "-", "–": "-", "—": "-", "≤": "<=", "≥": ">=", "√": "sqrt ", "′": "'", "×": "x", "·": "-", "°": " deg"}
_PLAIN |= {"“": '"', "”": '"', "’": "'", "‰": "per mille", "→": "->"}


class Console(io.TextIOBase):
    """Stands for a standard stream. A reader that has gone changes neither the work nor the exit status."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream
        self.failure = ""
        """Why output was lost, other than to a closed pipe."""

    def write(self, text: str) -> int:
        if self._stream is not None:
            try:
                self._stream.write(_encodable(text, getattr(self._stream, "encoding", None) or "utf-8"))
            except OSError as error:
                self._give_up(error)
        return len(text)

    def isatty(self) -> bool:
        return self._stream is not None and self._stream.isatty()

    def flush(self) -> None:
        if self._stream is not None and not self._stream.closed:
            try:
                self._stream.flush()
            except OSError as error:
                self._give_up(error)

    def _give_up(self, error: OSError) -> None:
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows reports a closed pipe as EINVAL
            self.failure = error.strerror or str(error)
        # Python flushes the stream again as it exits, and would complain then.
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            assert self._stream is not None
            os.dup2(nowhere.fileno(), self._stream.fileno())
        self._stream = None


def _encodable(text: str, encoding: str) -> str:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return "".join(letter if letter.encode(encoding, "ignore") else _spelt(letter) for letter in text)
    return text


def _spelt(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK SMALL LETTER"):
        return name.split()[-1].lower().replace("lamda", "lambda")
    return _PLAIN.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"


def complain(level: str, text: str) -> None:
    print(f"shearwright: {level}: {text}", file=sys.stderr)


@contextmanager
def progress(doing: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function of (done, total) that keeps a count on a terminal once the work has taken half a second."""
    due, shown = time.monotonic() + 0.5, ""

    def report(done: int, total: int) -> None:
        nonlocal due, shown
        if time.monotonic() >= due and sys.stderr.isatty():
            due, shown = time.monotonic() + 0.1, f"{doing}: {done} of {total}".ljust(len(shown))
            print(f"\r{shown}", end="", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if shown:
            print(f"\r{' ' * len(shown)}\r", end="", file=sys.stderr, flush=True)


def one_line(text: str) -> str:
    """A user's text with no line breaks or terminal codes."""
    return _CONTROLS.sub(" ", text)


@lru_cache(maxsize=256)
def paragraph(text: str, indent: int = 2) -> str:
    line = " " * indent + one_line(text)
    hanging = " " * (indent + 2)
    return (
        line if len(line) <= _WIDTH else textwrap.fill(line, _WIDTH, subsequent_indent=hanging, break_on_hyphens=False)
    )


def aligned(rows: Sequence[Sequence[str]], right: range) -> str:
    """Rows as columns, with those in `right` aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = (
        "  ".join(cell.rjust(widths[at]) if at in right else cell.ljust(widths[at]) for at, cell in enumerate(row))
        for row in rows
    )
    return "\n".join(f"  {line}".rstrip() for line in lines)
