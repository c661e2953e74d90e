"""An office's confirmations of provisions, and the file that passes them to colleagues."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from app.engine.model.project import Confirmation
from app.files.errors import FileError, naming, quoted
from app.files.reading import read_bytes
from app.files.stored.format import Format
from app.files.stored.safe_write import write_bytes


@dataclass(frozen=True, kw_only=True)
class _Shared:
    confirmations: tuple[Confirmation, ...] = ()


_FORMAT = Format("confirmations", _Shared, entries="confirmations", has_quantities=False)
_NEEDED = {"by": "who confirmed it", "date": "the date", "clause": "the clause number"}


def _current(provision: str) -> str | None:
    from app.files.stored.provisions import fingerprints

    return fingerprints().get(provision)


def confirm(provision: str, by: str, date: str, clause: str) -> Confirmation:
    """Of the provision as this version works it. Raises ValueError, which says what is missing."""
    by, date, clause = (" ".join(text.split()) for text in (by, date, clause))
    made = Confirmation(provision=provision, by=by, date=date, clause=clause, fingerprint=_current(provision) or "")
    if blank := _blank(made):
        raise ValueError(f"Give {blank}.")
    if not made.fingerprint:
        raise ValueError("This version cannot tell when that provision changes, so initial it on the sheet.")
    return made


def _blank(confirmation: Confirmation) -> str:
    return " and ".join(words for name, words in _NEEDED.items() if not getattr(confirmation, name).strip())


def stands(confirmation: Confirmation) -> bool:
    return not _blank(confirmation) and confirmation.fingerprint == _current(confirmation.provision)


def standing(confirmations: Iterable[Confirmation]) -> dict[str, Confirmation]:
    """Those that have not lapsed, by their provisions."""
    return {each.provision: each for each in confirmations if stands(each)}


def merged(held: Iterable[Confirmation], more: Iterable[Confirmation]) -> tuple[Confirmation, ...]:
    """One for each provision. One that is held gives way only if it has lapsed and the other has not."""
    found = {each.provision: each for each in held}
    for each in more:
        old = found.setdefault(each.provision, each)
        if old != each and not stands(old) and stands(each):
            found[each.provision] = each
    return tuple(found.values())


def read_confirmations(path: Path) -> tuple[Confirmation, ...]:
    with naming(path):
        found = _FORMAT.decode(read_bytes(path)).confirmations
        for each in found:
            if blank := _blank(each):
                raise FileError(f"the confirmation of {quoted(each.provision)} lacks {blank}")
    return found


def write_confirmations(confirmations: Iterable[Confirmation], path: Path) -> None:
    write_bytes(path, _FORMAT.encode(_Shared(confirmations=tuple(confirmations))))
