"""The table's load cases, and what is done with each."""

from collections.abc import Mapping

from PySide6.QtCore import Signal

from app.files.tables.forces.export import Export
from app.files.tables.forces.head import family
from app.files.tables.forces.kinds import KIND_WORDS
from app.ui.importing.listing import Listing, Picker

_USES = {"factored": "Factored", "dead": "Dead, unfactored", "live": "Live, unfactored", "skip": "Left out"}
_COMPRESSION = {None: "Not known: take it as tension", 1: "Positive", -1: "Negative"}
_MOST_SHOWN = 5000


class CasesPage(Listing):
    kinds_given = Signal(object)
    """A use for each of some load cases."""
    compression_given = Signal(object)

    def __init__(self) -> None:
        super().__init__("Load cases", ("Load case", "Taken as", "It seems to be"))
        self._uses: list[tuple[str, str]] = []
        self.use = Picker("Take as", self._give, _USES)
        self.compression = Picker("Compression is", self.compression_given.emit, _COMPRESSION)
        self.compression.setCurrentIndex(0)
        self.add_controls(("&Take as", self.use))
        self._axial = self.add_controls(("Com&pression is", self.compression))
        self.selected.connect(self._follow)
        self.show_cases(None, {})

    def show_cases(self, export: Export | None, uses: Mapping[str, str]) -> None:
        self._uses, kinds = list(uses.items())[:_MOST_SHOWN], export.cases if export else {}
        asked = [row for row, (_, use) in enumerate(self._uses) if not use]
        cells = [
            (name or "The forces", _USES.get(use, "Not known"), KIND_WORDS.get(kinds[name], ""))
            for name, use in self._uses
        ]
        self.fill(cells, set(asked))
        self.select(asked[:1] if asked and not set(asked) & set(self.rows) else self.rows or [0])
        axial = export is not None and any(family(column.role) == "N" for column in export.columns)
        self._axial.setVisible(axial and export is not None and export.layout.compression is None)

    def _give(self, use: str) -> None:
        self.kinds_given.emit({self._uses[row][0]: use for row in self.rows})

    def _follow(self) -> None:
        self.use.show_common([self._uses[row][1] for row in self.rows])
