"""The largest input that is accepted."""

MAX_BYTES = 50 * 1024 * 1024
MAX_MEMBERS = 20_000
MAX_DEPTH = 32
MAX_EXPORT_BYTES = 100 * 1024 * 1024
"""Of an analysis program's forces."""
MAX_UNPACKED_EXPORT_BYTES = 500 * 1024 * 1024
MAX_FORCE_ROWS = 500_000
"""In an export, and as points of envelopes in a project."""

TOO_LARGE = f"larger than the limit of {MAX_BYTES // 1024**2} MB"
MAX_MEMBERS_TEXT = f"{MAX_MEMBERS:,}".replace(",", " ")
MAX_FORCE_ROWS_TEXT = f"{MAX_FORCE_ROWS:,}".replace(",", " ")


def too_large(limit: int) -> str:
    return f"larger than the limit of {limit // 1024**2} MB"
