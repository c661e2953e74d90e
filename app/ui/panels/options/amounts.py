"""The quantities of the current layout."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from app.engine.design.quantities import Quantities, quantities
from app.engine.formula.units import DISTANCE, LENGTH, SURFACE, VOLUME, number, show
from app.engine.model import Project
from app.ui.panels.base import Panel
from app.ui.panels.entries import Entry, EntryList
from app.ui.shell.document import Document
from app.ui.widgets.wording import zone_in_words


class AmountList(Panel):
    follows_selection = False

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.list = EntryList("Quantities")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.list)

    def refresh(self) -> None:
        self.list.show_entries(self._entries())

    def _entries(self) -> list[Entry]:
        member, units = self.document.member, self.document.units
        if self.document.result is None:
            return [Entry("muted", "Mend the input to see quantities.")]
        entries = []
        for count, amount in enumerate(quantities(member, units), 1):
            start, end = (show(x, DISTANCE, units) for x in member.bounds(amount.zone))
            per = f"For each {show(amount.length, DISTANCE, units)} of beam"
            entries.append(Entry(None, per if member.demand == "section" else f"Zone {count}: {start} to {end}"))
            what = ": ".join(filter(None, (amount.zone.material.name, zone_in_words(amount.zone, units))))
            entries.append(Entry("bullet", what, _figures(amount, self.document.project)))
        return [*entries, Entry("note", "No allowance for laps or waste." if entries else "There is no strengthening.")]


def _figures(amount: Quantities, project: Project) -> str:
    units, cost = project.units, amount.cost(project.costs)
    lines = {
        "Pairs of grooves" if amount.zone.system == "nsm" else "Strips": amount.strips and number(amount.strips, 3),
        "Pieces to cut": amount.pieces and number(amount.pieces, 3),
        "Cut length": show(amount.cut_length, LENGTH, units),
        "Area": amount.area and show(amount.area, SURFACE, units, 3),
        "Groove length": amount.groove_length and show(amount.groove_length, DISTANCE, units, 3),
        "Mortar": amount.mortar_volume and show(amount.mortar_volume, VOLUME, units, 3),
        "Cost": cost and number(cost),
    }
    return "\n".join(f"{name}: {text}" for name, text in lines.items() if text)
