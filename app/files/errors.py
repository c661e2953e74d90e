"""The one error that reading and writing raise, and the wording that its messages share."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path

_MOST_LISTED = 1000


class FileError(Exception):
    """A file cannot be read or written. `str()` says why, in words for the user."""


class UnitsQuestion(FileError):
    """A table's bare numbers could be SI or inch-pound. Read it again with the answer."""


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name before any FileError raised within."""
    try:
        yield
    except FileError as error:
        raise type(error)(f"{path.name or path}: {error}") from None


def listed(faults: Sequence[str], notes: Sequence[str] = ()) -> FileError:
    """One error for many faults, each on its own line, then any notes that may explain them."""
    lines = [f"{len(faults)} problems", *faults[:_MOST_LISTED]] if len(faults) > 1 else [*faults]
    if len(faults) > _MOST_LISTED:
        lines.append(f"and {len(faults) - _MOST_LISTED} more")
    return FileError("\n  ".join([*lines, *notes]))


def quoted(text: object) -> str:
    """The user's text on one short line, in quotation marks."""
    line = "".join(letter if letter.isprintable() else " " for letter in str(text)[:61])
    return f"“{line[:59]}…”" if len(line) > 60 else f"“{line}”"


def nearest(word: str, known: Iterable[str]) -> str:
    """The known word that is most like this one, whatever the letter case."""
    by_lower = {name.lower(): name for name in known}
    return by_lower[get_close_matches(word[:60].lower(), by_lower, n=1, cutoff=0)[0]]


def some(items: Sequence[str], most: int = 5) -> str:
    """The first few, as in `a, b and 3 more`."""
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if len(items) > most else "")
