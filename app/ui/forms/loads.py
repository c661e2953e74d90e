"""The Loads tab: one section's forces, an envelope, or spans and loads."""

from collections.abc import Callable
from dataclasses import replace

from app.engine.model import Member, Options, SectionForces, trial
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
    form.add(Group(subject, Options, ("options",))).row("compression_acts", lambda _: _is_compressed(subject.root))
    return form


def _is_compressed(member: Member) -> bool:
    if member.demand == "envelope":
        return any(point.N > 0 for case in member.load_cases for point in case.points)
    return (member.beam.N if member.demand == "beam" else member.forces.N) > 0


def _forces(subject: MemberSubject) -> Part:
    forces = Group(subject, SectionForces, ("forces",))
    forces.rows("V", "M", "V_dead", "V_live")
    forces.hint(_unchecked)
    forces.more("Axial force, torque, reversal").rows("N", "T", "M_other")
    forces.more("Deep beam").rows("a", "plate_load", "plate_support", "d_top")
    forces.row("theta", lambda node: subject.root.specimen or node.theta is not None)
    return forces


def _unchecked(forces: SectionForces) -> str:
    given = forces.V_dead is not None and forces.V_live is not None
    return "" if given else "Give the dead- and live-load shears to check the beam without its strengthening."
