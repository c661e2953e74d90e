"""Reads a file's bytes, within the size limit, and turns them into text."""

import codecs
import locale
import re
import sys
from pathlib import Path

from app.files.errors import FileError, quoted
from app.files.limits import MAX_BYTES, too_large

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Not charset-normalizer: a table has few letters, and it reads the Ø of a bar as Japanese, even among a few code pages.
# A code page is likely if the text's letters all belong to one of its languages. Ø stands for a bar's diameter.
_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúü", "áâãàçéêíóôõú", "àèéìòù", "åäöæé", "áðéíóúýþæö", "àçèéíïòóúü")
_ALPHABETS = {
    "cp1252": tuple(f"{letters}øµºª" for letters in _WESTERN),
    "cp1250": ("áčďéěíňóřšťúůýžäôĺľŕ", "ąćęłńóśźż", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1251": ("абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґў",),
    "cp1254": ("çğıi̇öşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
}
_STRAY = re.compile("[\udc80-\udcff]")
_LETTER = r"[^\W\d_\x00-\x7f²³¹¼½¾]"


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    try:
        if path.is_dir():
            raise FileError("this is a folder, not a file")
        if path.stat().st_size > limit:
            raise FileError(f"the file is {too_large(limit)}")
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise FileError(f"there is no such file in {path.absolute().parent}") from None
    except PermissionError:
        raise FileError("you have no permission to read it, or another program has locked it") from None
    except OSError as error:
        raise FileError(f"the file cannot be read: {error.strerror or error}") from None
    if len(data) > limit:
        raise FileError(f"the file is {too_large(limit)}")
    return data


def unicode_text(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 text, with or without a byte-order mark."""
    return _decode(data, _marked_encoding(data) or "utf-8")


def any_text(data: bytes, encoding: str | None = None) -> tuple[str, tuple[str, ...]]:
    """Unicode text or that of a Windows code page, with a warning where the code page is a guess."""
    if encoding := _marked_encoding(data) or encoding:
        return _decode(data, encoding), ()
    try:
        return data.decode("utf-8"), ()
    except UnicodeDecodeError:
        text = data.decode("utf-8", errors="surrogateescape")
    if len(re.findall("[\x80-\ud7ff]", text[:200_000])) > len(_STRAY.findall(text[:200_000])):
        encoding = "UTF-8 with some cp1252"
        text = _STRAY.sub(lambda byte: byte[0].encode(errors="surrogateescape").decode("cp1252", "replace"), text)
    else:
        encoding = _likely_code_page(data[:200_000])
        text = data.decode(encoding, errors="replace")
    sample = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    return text, (
        f"The file does not say its encoding, and was read as {encoding}, as in {quoted(sample[0] if sample else '')}. "
        "If letters look wrong, save it as CSV UTF-8.",
    )


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:400]
    for zeros, others, encoding in ((head[1::2], head[::2], "utf-16-le"), (head[::2], head[1::2], "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and not others.count(0):
            return encoding
    return None


def _decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except LookupError:
        raise FileError(f"{quoted(encoding)} is not a known text encoding") from None
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = "the file is damaged, or was saved in another encoding; save it as UTF-8"
        raise FileError(f"line {line} is not {encoding.upper()} text: {cause}") from None


def _likely_code_page(data: bytes) -> str:
    own = locale.getencoding() if sys.platform == "win32" else "cp1252"
    own = own if own.startswith("cp") and own != "cp65001" else "cp1252"
    if own not in _ALPHABETS:
        return own
    return next((page for page in (own, *_ALPHABETS) if _reads_well(data, page)), own)


def _reads_well(data: bytes, page: str) -> bool:
    text = data.decode(page, errors="replace").lower()
    odd = rf"[a-z]{_LETTER}|{_LETTER}[a-z]" if page == "cp1251" else rf"{_LETTER}{{5}}|[a-z][³¹¿¡£¥¾]\w"
    letters = set(re.findall(_LETTER, text))
    return not re.search(f"\ufffd|{odd}", text) and any(letters <= set(known) for known in _ALPHABETS[page])
