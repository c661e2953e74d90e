"""The quantities of the current layout."""

from PySide6.QtWidgets import QVBoxLayout, QWidget

from app.engine.design.details import what_to_build
from app.engine.design.quantities import ALLOWANCE_NOTE, Purchase, Quantities, quantities, totals
from app.engine.formula.tape import tape
from app.engine.formula.units import DISTANCE, SURFACE, VOLUME, Units, number, show
from app.engine.model import Project
from app.ui.panels.base import Panel
from app.ui.panels.entries import Entry, EntryList
from app.ui.shell.document import Document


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
        entries, zones = [], quantities(member, units)
        for index, amount in enumerate(zones):
            start, end = (tape(x, units) for x in member.bounds(amount.zone))
            per = f"For each {show(amount.length, DISTANCE, units)} of beam"
            entries.append(Entry(None, per if member.demand == "section" else f"Zone {index + 1}: {start} to {end}"))
            entries.append(
                Entry("bullet", what_to_build(member, index, units), _figures(amount, self.document.project))
            )
        if not zones:
            return [Entry("note", "There is no strengthening.")]
        bought = totals(zones).purchases
        entries += [Entry(None, "To buy"), *(_purchase(each, units) for each in bought)] * bool(bought)
        return [*entries, Entry("note", ALLOWANCE_NOTE)]


def _purchase(purchase: Purchase, units: Units) -> Entry:
    length, area = show(purchase.length, DISTANCE, units, 3), show(purchase.area, SURFACE, units, 3)
    text = f"{length} of roll, {tape(purchase.roll, units, feet=False)} wide ({area})" if purchase.roll else area
    return Entry("bullet", purchase.material.name or "Unnamed product", text if purchase.area else length)


def _figures(amount: Quantities, project: Project) -> str:
    units, cost = project.units, amount.cost(project.costs)
    lines = {
        "Pairs of grooves" if amount.zone.system == "nsm" else "Strips": amount.strips and number(amount.strips, 3),
        "Pieces to cut": amount.pieces and number(amount.pieces, 3),
        "Cut length": amount.cut_length and tape(amount.cut_length, units),
        "Area": amount.area and show(amount.area, SURFACE, units, 3),
        "Groove length": amount.groove_length and show(amount.groove_length, DISTANCE, units, 3),
        "Mortar": amount.mortar_volume and show(amount.mortar_volume, VOLUME, units, 3),
        "Cost": cost and number(cost),
    }
    return "\n".join(f"{name}: {text}" for name, text in lines.items() if text)
