"""The Loads tab: one section's forces, an envelope, or spans and loads."""

from collections.abc import Callable
from dataclasses import replace

from app.engine.model import Member, SectionForces, trial
from app.engine.model.member import Demand
from app.engine.model.spec import FieldPath
from app.engine.model.starters import with_demand
from app.ui.forms.beam import beam_form
from app.ui.forms.envelope import EnvelopeForm
from app.ui.forms.group import Group
from app.ui.forms.parts import Bar, Hint, Later, Part, button
from app.ui.forms.subject import MemberSubject


def loads_form(subject: MemberSubject) -> Part:
    def switch(member: Member, _: FieldPath, demand: Demand) -> Member:
        if demand == member.demand:
            return member
        return trial.noting(replace(member, demand=demand), with_demand(member, demand, subject.units))

    def under(demand: Demand, path: FieldPath) -> Callable[[], object]:
        return lambda: subject.root.demand == demand or subject.fault(path)

    form = Part(subject)
    form.add(Group(subject, Member, ())).row("demand", write=switch, wide=True)
    form.add(Hint(subject, lambda: trial.advice(subject.root), "warning"))
    keep = button("They are right", "Keep the trial values as your own", subject.document.accept_trial)
    form.add(Bar(subject, "", keep), lambda: trial.advice(subject.root))
    form.add(_forces(subject), under("section", ("forces",)))
    form.add(Later(subject, lambda: EnvelopeForm(subject)), under("envelope", ("envelope",)))
    form.add(Later(subject, lambda: beam_form(subject)), under("beam", ("beam",)))
    return form


def _forces(subject: MemberSubject) -> Part:
    forces = Group(subject, SectionForces, ("forces",))
    forces.rows("V", "M", "V_dead", "V_live")
    forces.hint(_unchecked)
    forces.more("Deep beam and crack angle").rows("a", "plate_load", "plate_support", "d_top", "theta")
    return forces


def _unchecked(forces: SectionForces) -> str:
    given = forces.V_dead is not None and forces.V_live is not None
    return "" if given else "Give the dead- and live-load shears to check the beam without its strengthening."
