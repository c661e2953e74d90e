"""The job table's rows. Sorting and filtering change only the view, and an edit moves no row from under the mouse."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal

from app.engine.design.details import Detail, letters
from app.engine.formula.units import LENGTH
from app.ui.job.rows import ROOT, Index, MemberRows
from app.ui.job.summaries import UNKNOWN, Summaries, Summary
from app.ui.job.table.columns import COLUMNS, DETAIL, VERDICT, Column, Row
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import plain_tip
from app.ui.widgets.icons import Mark, mark_icon
from app.ui.widgets.theme import colour

_Role = Qt.ItemDataRole
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_ALIGNED = {
    True: Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter,
    False: Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter,
}


class JobModel(MemberRows):
    typed = Signal(int, int, str)
    """The row and the column of a cell, and the text that was typed in it."""
    counted = Signal()
    """`known` is up to date."""

    def __init__(self, document: Document, summaries: Summaries) -> None:
        super().__init__(document, summaries)
        self.live = False
        """Whether it is in view. Out of view it spends nothing on the members' results."""
        self.known: Sequence[Summary] = ()
        self.letters: dict[Detail, str] = {}
        self.sorting: tuple[Column, bool] | None = None
        """The column, and whether it falls."""
        self.words = ""
        self.marks: tuple[Mark, ...] = ()
        """With `words`, the filter. Empty for all."""
        self._waiting = False
        self._units = document.units

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(COLUMNS)

    def row(self, index: int, *, urgent: bool = True) -> Row:
        """By the member's index."""
        member = self.document.project.members[index]
        return Row(member, self.summaries.of(index, urgent=urgent), self.document.units, self.letters)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return section + 1 if role == _Role.DisplayRole else None
        column = COLUMNS[section]
        if role == _Role.DisplayRole:
            return column.title(self.document.units).replace(" [", "\n[")
        return column.tip if role == _Role.ToolTipRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        members, at = self.document.project.members, self.order[index.row()] if index.isValid() else -1
        editable = 0 <= at < len(members) and COLUMNS[index.column()].edits(members[at])
        return _FLAGS | Qt.ItemFlag.ItemIsEditable if editable else _FLAGS

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        column, at = COLUMNS[index.column()], self.order[index.row()]
        if at >= len(self.document.project.members):
            return None
        if role in (_Role.DisplayRole, _Role.EditRole):
            return column.text(self.row(at))
        if role == _Role.TextAlignmentRole:
            return _ALIGNED[column.numeric]
        if column is VERDICT and role in (_Role.DecorationRole, _Role.ForegroundRole):
            mark = self.summaries.of(at).verdict.mark
            return mark_icon(mark) if role == _Role.DecorationRole else None if mark == "bullet" else colour(mark)
        return plain_tip(self._tip(column, self.row(at))) if role == _Role.ToolTipRole else None

    def _tip(self, column: Column, row: Row) -> str:
        if column is DETAIL:
            return "\n".join(detail.describe(row.units) for detail in row.summary.details)
        return (
            "\n".join(row.summary.verdict.remarks) if column is VERDICT else "" if column.numeric else column.text(row)
        )

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        self.typed.emit(index.row(), index.column(), str(value))
        return True

    def follow(self) -> None:
        if self.live:
            self._count_up()
        if len(self.document.project.members) != self._count:
            self.arrange()
            return
        if self._waiting and self.live:
            self.arrange()
        super().follow()
        if self._units != self.document.units:
            self._units = self.document.units
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, len(COLUMNS) - 1)

    def _count_up(self) -> None:
        """Letters go by first appearance, so they are sure only as far as the members have been checked."""
        self.known, members, seen, firsts = self.summaries.all(), self.document.project.members, set(), []
        for member, summary in zip(members, self.known, strict=True):
            if summary is UNKNOWN:
                break
            if summary.details and summary.details not in seen:
                seen.add(summary.details)
                firsts.append(member)
        self.letters = letters(firsts)
        self.counted.emit()

    def arrange(self) -> None:
        """Filter and sort. Where that rests on results which are still to come, it is done again as they do."""
        count = len(self.document.project.members)
        order: Sequence[int] = range(count)
        self._waiting = False
        if self.sorting or self.words or self.marks:
            rows = {index: self.row(index, urgent=False) for index in order}
            needs_results = self.words or self.marks or (self.sorting and self.sorting[0].result)
            self._waiting = bool(needs_results) and any(row.summary is UNKNOWN for row in rows.values())
            order = [index for index, row in rows.items() if self._passes(row)]
            if self.sorting:
                column, falling = self.sorting
                keys = {index: column.sort_key(rows[index]) for index in order}
                blank = [index for index in order if keys[index] is None]
                order = sorted(
                    (index for index in order if keys[index] is not None), key=keys.__getitem__, reverse=falling
                )
                order += blank
        if order != self.order or count != self._count:
            self.show_rows(order)

    def _passes(self, row: Row) -> bool:
        if self.marks and row.summary.verdict.mark not in self.marks:
            return False
        if not self.words:
            return True
        section, size = row.member.section, LENGTH.shown(row.units).size
        products = " ".join(detail.product for detail in row.summary.details)
        parts = (
            row.member.name,
            f"{section.bw / size:.4g}x{section.h / size:.4g}",
            VERDICT.text(row),
            DETAIL.text(row),
            products,
        )
        text = " ".join(parts).casefold()
        return all(word in text for word in self.words.casefold().replace("×", "x").split())
