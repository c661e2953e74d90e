"""File names to offer, made from users' text."""

import re

_FORBIDDEN = re.compile(r'[\\/:*?"<>|\x00-\x1f\x7f\ud800-\udfff]')
# Windows takes these for devices, whatever follows the first dot.
_DEVICE = re.compile(r"(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(?=\.|$)", re.IGNORECASE)
_LONGEST, _MOST_BYTES = 100, 200


def file_name(wanted: str) -> str:
    """The nearest name that Windows, macOS and Linux all allow. `wanted` ends in its suffix."""
    stem, dot, suffix = _FORBIDDEN.sub("_", wanted).rpartition(".")
    if not dot or not suffix.isalnum():
        stem, dot, suffix = stem + dot + suffix, "", ""
    stem = stem[:_LONGEST].encode()[:_MOST_BYTES].decode(errors="ignore").strip(" .") or "Untitled"
    if device := _DEVICE.match(stem):
        stem = f"{device[1]}_{stem[device.end() :]}"
    return stem + dot + suffix
