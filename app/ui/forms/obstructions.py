"""The table of a member's obstructions."""

from dataclasses import replace

from app.engine.design.candidates import spacing_step
from app.engine.model import Obstruction
from app.ui.forms.grid import columns_of, list_grid
from app.ui.forms.parts import Bar, Hint, Part, button
from app.ui.forms.subject import MemberSubject

_HINT = "Free depth is the height above the soffit that can still be bonded. Leave it blank where none can."


def obstructions_form(subject: MemberSubject) -> Part:
    def add() -> None:
        member = subject.root
        step, (first, last) = spacing_step(member.limits, subject.units), member.extent
        start = round((first + last) / 2 / step) * step
        added = Obstruction(name="Obstruction", start=start, end=start + 12 * step)
        grid.append(replace(member, obstructions=(*member.obstructions, added)))

    columns = columns_of(Obstruction, ("obstructions",), name="Name", start="From", end="To", free_depth="Free")
    form = Part(subject)
    form.add(Bar(subject, "Obstructions", button("Add", "Add a duct, a wall or a secondary beam", add)))
    grid = form.add(list_grid(subject, "Obstruction", ("obstructions",), columns))
    form.add(Hint(subject, lambda: _HINT if subject.root.obstructions else ""))
    return form
