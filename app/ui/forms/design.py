"""The Design tab: the basis and its options, fire, its factors, notes, and what a laboratory test measured."""

from dataclasses import replace

from app.engine.bases.registry import BASES, by_region
from app.engine.model import Member, Options, Specimen
from app.engine.model.judgement import Fire
from app.engine.model.spec import Spec, specs
from app.ui.forms.factors import FactorsForm
from app.ui.forms.field import Binding
from app.ui.forms.group import Fold, Group
from app.ui.forms.limits import limits_group
from app.ui.forms.parts import Bar, Later, Part
from app.ui.forms.picked import ChoiceField
from app.ui.forms.row import Row
from app.ui.forms.subject import MemberSubject
from app.ui.forms.typed import NotesField

_TESTED = Spec("This beam was tested to failure", tip="Record what was measured, to compare the methods with it")


def design_form(subject: MemberSubject) -> Part:
    form = Group(subject, Member, ())
    _basis(form)
    form.row("exposure", wide=True)
    options = form.add(Group(subject, Options, ("options",)))
    options.row("ec2_method", lambda _: "ec2_method" in BASES[subject.root.basis].options, wide=True)
    options.row("sustained_live")
    options.row("strengthened_strut", lambda node: node.strengthened_strut or _may_be_deep(subject.root))
    fire = form.add(Fold("Fire", Group(subject, Fire, ("fire",)))).content
    fire.row("rating", spec=replace(specs(Fire)["rating"], label="Fire rating, minutes"))
    for key in ("concrete", "steel", "psi"):
        fire.row(key, lambda node: node.rating)
    form.add(FactorsForm(subject))
    form.add(Bar(subject, "Notes"))
    form.add(Row(NotesField(subject, Binding(specs(Member)["notes"], lambda: ("notes",)))))
    test = form.more("Laboratory test")
    test.switch(_TESTED, lambda member: member.specimen is not None, _with_test)
    test.add(Later(subject, lambda: _test_record(subject)), lambda: subject.root.specimen)
    form.add(Later(subject, lambda: _faulty_limits(subject)), lambda: subject.fault(("limits",)))
    return form


def _basis(form: Group) -> None:
    field, regions = form.row("basis", wide=True).field, by_region()
    assert isinstance(field, ChoiceField)
    field.headings = regions
    field.allowed = lambda: [key for region, bases in regions.items() for key in (region, *(one.id for one in bases))]
    form.hint(lambda member: f"{BASES[member.basis].editions}.")
    form.row("annex", lambda member: BASES[member.basis].annexes, wide=True)


def _may_be_deep(member: Member) -> bool:
    if member.demand == "beam":
        return bool(member.beam.point_loads)
    return bool(member.supports) if member.demand == "envelope" else member.forces.a is not None


def _with_test(member: Member, tested: bool) -> Member:
    return replace(member, specimen=Specimen() if tested else None)


def _test_record(subject: MemberSubject) -> Part:
    record = Group(subject, Specimen, ("specimen",))
    record.hint(lambda node: node.source and f"Source: {node.source}")
    record.rows(*specs(Specimen))
    record.hint(_stand_ins, "warning")
    return record


def _stand_ins(specimen: Specimen) -> str:
    if not specimen.unknown:
        return ""
    return (
        f"⚠ The source does not give {', '.join(specimen.unknown)}, so the member holds stand-ins. "
        "Once you have entered your own values, untick the box above."
    )


def _faulty_limits(subject: MemberSubject) -> Part:
    """The limits have their own form, but a fault in them stops the check and must be reachable from here."""
    part = Part(subject)
    part.add(Bar(subject, "Limits of automatic layout"))
    part.add(limits_group(subject))
    return part
