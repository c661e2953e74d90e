"""Spans, supports, loads and combinations, for the program's own analysis."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from app.engine.bases.registry import usual_combinations
from app.engine.model import Beam, Combination, LineLoad, Member, PointLoad, trial
from app.engine.model.loads import MAX_SPANS
from app.engine.model.spec import FieldPath, replace_at, specs, value_at
from app.engine.model.starters import new_line_load, new_point_load, with_span_added, with_tension_steel
from app.ui.forms.field import Binding
from app.ui.forms.grid import Column, Grid, columns_of, list_grid
from app.ui.forms.group import Group
from app.ui.forms.parts import Bar, Hint, Part, button
from app.ui.forms.row import Row
from app.ui.forms.subject import Subject
from app.ui.forms.typed import NumberField

_SHORT = {"left end": "start", "right end": "end", "uniform": "same"}
"""Placeholders that fit a narrow cell."""
_BEAM = ("beam",)
_SPANS, _WIDTHS, _COMBINATIONS = (*_BEAM, "spans"), (*_BEAM, "support_widths"), (*_BEAM, "combinations")


def beam_form(subject: Subject) -> Part:
    form = Group(subject, Beam, _BEAM)
    _spans(form)
    lines = {"case": "Case", "w": "", "w_end": "", "start": "From", "end": "To"}
    _loads(form, "Line load", "line_loads", LineLoad, lines, lambda: new_line_load(form.node, subject.units))
    form.row("self_weight")
    form.row("unit_weight", lambda beam: beam.self_weight)
    points = {"case": "Case", "P": "", "x": "", "bearing": "Bearing"}
    _loads(form, "Point load", "point_loads", PointLoad, points, lambda: new_point_load(form.node, subject.units))
    _combinations(form)
    form.more("Axial force and torque").rows("N", "T")
    return form


def _width(member: Member, path: FieldPath) -> float | None:
    """None where a stored project has too few widths."""
    widths, index = member.beam.support_widths, int(path[-1])
    return widths[index] if index < len(widths) else None


def _with_width(member: Member, path: FieldPath, width: float) -> Member:
    count = len(member.beam.spans) + 1
    widths = (*member.beam.support_widths, *[width] * count)[:count]
    return replace_at(replace_at(member, _WIDTHS, widths), path, width)


def _spans(form: Group) -> None:
    subject, width = form.subject, specs(Beam)["support_widths"]

    def with_end(member: Member, path: FieldPath, end: str) -> Member:
        asked = replace_at(member, path, end)
        return trial.noting(asked, with_tension_steel(asked, subject.units))

    def without(index: int) -> Member:
        spans, widths = form.node.spans, form.node.support_widths
        member = replace_at(subject.root, _SPANS, spans[:index] + spans[index + 1 :])
        shorter: Member = replace_at(member, _WIDTHS, widths[: index + 1] + widths[index + 2 :])
        return shorter

    add = button(
        "Add",
        "Add a span at the right",
        lambda: grid.append(trial.noting(subject.root, with_span_added(subject.root, subject.units))),
    )
    form.add(Bar(subject, "Spans", add)).offer(add, lambda: len(form.node.spans) < MAX_SPANS)
    form.row("left", write=with_end)
    first = Binding(
        replace(width, label="Left support width", tip="Along the beam"), lambda: (*_WIDTHS, 0), _width, _with_width
    )
    form.add(Row(NumberField(subject, first)), lambda: form.node.left != "free" or subject.fault(first.path()))
    right = replace(width, label="Right support width", tip="Of the support at this span's right end, along the beam")
    columns = [
        Column(specs(Beam)["spans"], lambda index: (*_SPANS, index), "Span"),
        Column(
            right,
            lambda index: (*_WIDTHS, index + 1),
            "Next support width",
            read=_width,
            write=_with_width,
            enabled=lambda index: form.node.is_supported(index + 1),
        ),
    ]
    grid = form.add(Grid(subject, "Span", columns, lambda: form.node.spans, without, 2))
    grid.least = 1
    form.row("right", write=with_end)
    form.row("direct_supports")


def _loads(form: Group, noun: str, key: str, cls: type, titles: dict[str, str], new: Callable[[], object]) -> None:
    subject, path = form.subject, (*_BEAM, key)

    def add() -> None:
        grid.append(replace_at(subject.root, path, (*value_at(subject.root, path), new())), column=1)

    form.add(Bar(subject, f"{noun}s, unfactored", button("Add", f"Add a {noun.lower()}", add)))
    columns = columns_of(cls, path, **titles)
    columns = [
        replace(one, spec=replace(one.spec, blank=_SHORT.get(one.spec.blank, one.spec.blank))) for one in columns
    ]
    grid = form.add(list_grid(subject, noun, path, columns))


def _in_use(member: Member) -> tuple[Combination, ...]:
    return member.beam.combinations or usual_combinations(member.basis)


def _with_combinations(member: Member, combinations: tuple[Combination, ...]) -> Member:
    """The usual ones are stored as none, so that they follow a change of basis."""
    return replace_at(member, _COMBINATIONS, () if combinations == usual_combinations(member.basis) else combinations)


def _combinations(form: Group) -> None:
    subject = form.subject

    def read(member: Member, path: FieldPath) -> Any:
        return value_at(_in_use(member), path[2:])

    def write(member: Member, path: FieldPath, value: float) -> Member:
        return _with_combinations(member, replace_at(_in_use(member), path[2:], value))

    def without(index: int) -> Member:
        rows = _in_use(subject.root)
        return _with_combinations(subject.root, rows[:index] + rows[index + 1 :])

    def add() -> None:
        grid.append(_with_combinations(subject.root, (*_in_use(subject.root), Combination(dead=1.0, live=1.0))))

    def reset() -> None:
        grid.drop()
        subject.store(replace_at(subject.root, _COMBINATIONS, ()), "Reset combinations")

    usual = button("Reset", "Return to the usual combinations", reset)
    bar = form.add(Bar(subject, "Combinations", usual, button("Add", "Add a combination", add)))
    bar.offer(usual, lambda: form.node.combinations)
    columns = columns_of(Combination, _COMBINATIONS, dead="Dead factor", live="Live factor")
    columns = [replace(column, read=read, write=write) for column in columns]
    grid = form.add(Grid(subject, "Combination", columns, lambda: _in_use(subject.root), without, 2))
    grid.least = 1
    own, basis = "Your own: they stay if the design basis changes.", "The usual ones of the design basis."
    form.add(Hint(subject, lambda: f"{own if form.node.combinations else basis} Live load is patterned."))
