"""Quantities in words, for the window and the command line alike."""

from app.engine.design.job import Choice
from app.engine.design.quantities import Totals
from app.engine.formula.tape import tape
from app.engine.formula.units import DISTANCE, SURFACE, Units, counted, number, show

CHOICE_TITLES = ("Details", "Roll", "Area", "Strips", "Grooves", "Cost", "Against one fewer")


def amounts(totals: Totals, units: Units) -> tuple[str, str, str, str, str]:
    """Roll, area, strips, grooves and cost, each empty where there is none. Only named rolls have a length."""
    sold = all(each.material.rolls for each in totals.purchases if each.area)
    return (
        show(totals.roll_length, DISTANCE, units, 3) if totals.roll_length and sold else "",
        show(totals.area, SURFACE, units, 3) if totals.area else "",
        number(totals.strips, 3) if totals.strips else "",
        show(totals.groove_length, DISTANCE, units, 3) if totals.groove_length else "",
        "" if totals.cost is None else number(totals.cost),
    )


def amounts_in_words(totals: Totals, units: Units) -> list[str]:
    texts, widths = list(amounts(totals, units)), {each.roll for each in totals.purchases if each.area}
    forms = ["{} of roll", "{}", "1 strip" if totals.strips == 1 else "{} strips", "{} of groove", "cost {}"]
    if len(widths) == 1 and (width := widths.pop()):
        texts[0] = show(totals.roll_length, DISTANCE, units, 3)
        forms[0] = f"{{}} of {tape(width, units, feet=False)} roll"
    return [form.format(text) for form, text in zip(forms, texts, strict=True) if text]


def choice_cells(choice: Choice, units: Units) -> tuple[str, ...]:
    """A row under `CHOICE_TITLES`."""
    remarks = [] if choice.saving is None else [f"saves {number(100 * choice.saving, 2)} % of material"]
    remarks += [f"leaves out {counted(choice.unserved, 'member')}"] * bool(choice.unserved)
    return str(choice.most), *amounts(choice.totals, units), ", ".join(remarks)
