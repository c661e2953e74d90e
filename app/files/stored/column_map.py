"""The columns of a table of forces, as an engineer named them by hand."""

from collections.abc import Sequence
from dataclasses import dataclass

_MOST = 50


@dataclass(frozen=True, kw_only=True)
class ColumnMap:
    """It holds for any table with just these titles."""

    titles: tuple[str, ...]
    roles: tuple[str, ...]

    def added_to(self, others: Sequence["ColumnMap"]) -> tuple["ColumnMap", ...]:
        return (self, *(other for other in others if other.titles != self.titles))[:_MOST]
