"""`shearwright compare`: every method's prediction for every member."""

from argparse import Namespace
from typing import Any

from app.commands.console import aligned, one_line, paragraph
from app.commands.job import open_job, print_members
from app.engine.check.compare import Comparison, compare
from app.engine.formula.steps import EVIDENCE
from app.engine.formula.units import FORCE, Units
from app.engine.model import Member

_CAUTION = "These are predictions with all factors 1 and no design caps or rules. They are not design capacities."


def run(options: Namespace) -> int:
    job = open_job(options, vet=False)
    if options.json:
        print_members(job.each(_member_json))
    else:
        print(_CAUTION, *job.each(_as_text), sep="\n\n")
    return 0


def _forces(item: Comparison) -> dict[str, float | None]:
    return {"Vc": item.Vc, "Vs": item.Vs, "Vf": item.Vf, "V": item.V}


def _member_json(member: Member, units: Units) -> dict[str, Any]:
    return {"name": member.name, "methods": {item.method.id: _as_json(item) for item in compare(member, units)}}


def _as_json(item: Comparison) -> dict[str, Any]:
    if item.not_applicable:
        return {"not_applicable": item.not_applicable}
    return {
        **{f"{name}_kN": value / FORCE.si.size for name, value in _forces(item).items() if value is not None},
        **({} if item.theta is None else {"theta_deg": item.theta}),
    }


def _as_text(member: Member, units: Units) -> str:
    items, unit = compare(member, units), FORCE.shown(units)
    rows = [["method", *(f"{force} {unit.label}" for force in _forces(items[0])), "θ°", "kind", "evidence"]]
    reasons: dict[tuple[str, str], list[str]] = {}
    for item in items:
        if reason := item.not_applicable or item.note:
            reasons.setdefault(("Not applicable" if item.not_applicable else "Note", reason), []).append(item.method.id)
        if not item.not_applicable:
            forces = ("" if value is None else f"{value / unit.size:.1f}" for value in _forces(item).values())
            theta = "" if item.theta is None else f"{item.theta:.1f}"
            kind = "research" if item.method.research else "code or guide"
            rows.append([item.method.id, *forces, theta, kind, EVIDENCE[item.evidence]])
    notes = (paragraph(f"{label} ({', '.join(ids)}): {reason}") for (label, reason), ids in reasons.items())
    return "\n".join([one_line(member.name), aligned(rows, right=range(1, 6)), *notes])
