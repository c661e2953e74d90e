"""Chooses a beam's load cases, and has statics settle them."""

from collections.abc import Sequence
from functools import cached_property
from itertools import islice

import numpy as np

from app.engine.formula.units import Units
from app.engine.model import ForcesSource
from app.engine.model.envelope import MAX_CASES, MAX_POINTS, CaseKind
from app.engine.statics.element import Element, Exported, Known, gravity_traces, settle
from app.engine.statics.member import Forces, forces_of
from app.engine.statics.signs import Signs, shown_signs
from app.engine.statics.trace import Doubt
from app.files.errors import nearest, quoted, some
from app.files.tables.forces.answers import Answers, Question
from app.files.tables.forces.export import Export
from app.files.tables.forces.groups import Beam
from app.files.tables.forces.kinds import KIND_WORDS, may_lift
from app.files.tables.forces.titles import spelling

_TAKEN: dict[str, CaseKind] = {"factored": "factored", "dead": "dead", "live": "live"}
_GRAVITY = {"dead": 0, "live": 1, "factored": 2, "sum": 2, "service": 2}
_NEIGHBOURS = 30


class Settler:
    """The beams of one export, under one set of answers."""

    def __init__(self, export: Export, answers: Answers, units: Units) -> None:
        """Raises Question."""
        self.export, self._answers, self._units = export, answers, units
        self._told = {self._case(name): kind for name, kind in answers.kinds.items()}
        self._picked = None if answers.cases is None else {self._case(name) for name in answers.cases}

    def forces(self, names: Sequence[str]) -> tuple[Forces, ForcesSource]:
        """Of a beam, or of a line of them from left to right. Raises Question."""
        elements, notes, layout = dict[str, Element](), list[str](), self.export.layout
        about = names
        try:
            for name in names:
                about = (name,)
                elements[name] = self._element(self.export.beams[name], notes)
            about, as_given = names, any(self._own(name).signs for name in names)
            forces = forces_of(elements, from_faces=layout.from_faces, as_given=as_given)
            if len(forces.cases) > MAX_CASES or sum(len(case.points) for case in forces.cases) > MAX_POINTS:
                raise Doubt("case", f"one member holds at most {MAX_CASES} load cases and {MAX_POINTS} points")
        except Doubt as doubt:
            who = f"beam {quoted('+'.join(about))}" if any(about) else "the beam"
            raise Question(doubt.about, f"{who}: {doubt}") from None
        labels, said = tuple(filter(None, names)), tuple(dict.fromkeys(notes))
        return forces, ForcesSource(file=self.export.file, layout=self.export.described, labels=labels, notes=said)

    def uses(self, names: Sequence[str]) -> dict[str, str]:
        """What is done with each of these load cases: a `CaseKind`, `skip`, or nothing where that must be asked."""
        kinds = {name: self._kind(name) for name in names}
        combined = "factored" in kinds.values()
        usual = {"mode": "skip"} | ({"sum": "factored", "service": "skip", "other": "skip"} if combined else {})
        return {name: kind if kind in (*_TAKEN, "skip") else usual.get(kind, "") for name, kind in kinds.items()}

    def _own(self, beam: str) -> Answers:
        return self._answers.own.get(beam, self._answers)

    def _case(self, name: str) -> str:
        cases = self.export.cases
        found = [name] if name in cases else [each for each in cases if spelling(each) == spelling(name)]
        # STAAD and Robot put a case's number before its name.
        found = found or [each for each in cases if name in each.split(" ", 1)]
        if len(found) != 1:
            hint = f"the nearest is {quoted(nearest(name, cases))}" if any(cases) else "the table names none"
            raise Question("", f"no load case is named {quoted(name)}; {hint}")
        return found[0]

    def _kind(self, name: str) -> str:
        if name in self._told or self._picked is None:
            return self._told.get(name, self.export.cases[name])
        return self.export.cases[name] if name in self._picked else "skip"

    def _element(self, beam: Beam, notes: list[str]) -> Element:
        uses = self.uses(list(beam.cases))
        self._check(beam, uses)
        if left := [name for name, use in uses.items() if use == "skip"]:
            notes.append(f"Load cases left out: {some(left, 8)}.")
        told = [
            name
            for name, use in uses.items()
            if use != "skip" and self._told.get(name, "") not in ("", self.export.cases[name])
        ]
        notes += [f"The engineer gave {name or 'the forces'} as {uses[name]}." for name in told[:8]]
        answers, layout = self._answers, self.export.layout
        known = Known(
            units=self._units,
            assumed=self.export.assumed,
            relative=beam.relative,
            length=self._own(beam.name).length,
            signs=self._own(beam.name).signs,
            program=None if self.export.by_hand else layout.signs,
            compression=answers.compression or layout.compression,
            neighbours=lambda: self._usual_signs,
        )
        return settle(self._exported(beam, uses), known)

    def _check(self, beam: Beam, uses: dict[str, str]) -> None:
        def words(name: str) -> str:
            return f"the load case {quoted(name)} is {KIND_WORDS[self.export.cases[name]]}"

        for name in (name for name, use in uses.items() if not use):
            lacking = "" if self.export.cases[name] == "unclear" else ", and no factored combination is taken"
            raise Doubt("kind", words(name) + lacking)
        taken = {name: use for name, use in uses.items() if use != "skip"}
        if not taken:
            raise Doubt("case", "none of its load cases is taken")
        if len(kinds := set(taken.values())) == 1 and kinds != {"factored"} and not taken.keys() & self._told.keys():
            has, lacks = ("dead", "live") if "dead" in kinds else ("live", "dead")
            raise Doubt(
                "kind", f"it has the {has} load {quoted(next(iter(taken)))}, but no {lacks} load and no combination"
            )
        left = [name for name, use in uses.items() if use == "skip" and self._kind(name) in ("service", "other")]
        most = max(_peak(beam, name) for name in taken) if left else 0
        for name in (name for name in left if _peak(beam, name) > 1.001 * most):
            raise Doubt("kind", f"{words(name)}, yet its shear is greater than any combination's")

    def _exported(self, beam: Beam, uses: dict[str, str]) -> list[Exported]:
        cases = []
        for name, steps in beam.cases.items():
            kind = _TAKEN.get(uses.get(name, ""))
            rank = _GRAVITY.get(kind or self.export.cases[name])
            if kind or rank is not None:
                cases.append(Exported(name, kind, steps, 3 if rank == 2 and may_lift(name) else rank))
        return cases

    @cached_property
    def _usual_signs(self) -> Signs | None:
        beams = islice(self.export.beams.values(), _NEIGHBOURS)
        traces = (gravity_traces(self._exported(beam, {})) for beam in beams)
        shown = {shown_signs(each) for each in traces if each} - {None}
        return shown.pop() if len(shown) == 1 else None


def _peak(beam: Beam, case: str) -> float:
    return max(float(np.abs(rows[:, 1]).max()) for rows in beam.cases[case].values())
