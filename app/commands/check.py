"""`shearwright check`: the factored design check of every member."""

from argparse import Namespace
from typing import Any

from app.commands.console import one_line, paragraph
from app.commands.job import open_job, print_members
from app.engine.bases.registry import basis_title
from app.engine.check.headline import governs
from app.engine.check.member import check
from app.engine.check.results import VERDICTS, Result, VerdictId
from app.engine.design.details import zone_entries
from app.engine.formula.units import DISTANCE, FORCE, Units, counted, show, show_utilisation
from app.engine.model import Member

_MOST_NAMED = 20


def run(options: Namespace) -> int:
    names: dict[VerdictId, list[str]] = {verdict: [] for verdict in VERDICTS}

    def checked(member: Member, units: Units) -> Result:
        result = check(member, units)
        names[result.verdict].append(one_line(member.name))
        return result

    # Each result is reduced at once: keeping thousands, with all their working, costs more than making them.
    job = open_job(options, vet=False)
    if options.json:
        print_members(job.each(lambda member, units: as_json(checked(member, units))))
    else:
        print(*job.each(lambda member, units: _as_text(checked(member, units))), _summary(names), sep="\n\n")
    return 1 if names["fail"] or names["incomplete"] else 0


def as_json(result: Result) -> dict[str, Any]:
    at = result.governing
    forces = {
        "demand": at.demand,
        "capacity": at.capacity,
        "bare_capacity": at.bare_capacity,
        "Vc": at.Vc,
        "Vs": at.Vs,
        "Vf": at.Vf,
    }
    return {
        "name": result.member.name,
        "status": result.status,
        "verdict": result.verdict,
        "conditions": list(dict.fromkeys(message.code for message in result.conditions)),
        "utilisation": result.utilisation,
        **{f"{name}_kN": value / FORCE.si.size for name, value in forces.items()},
        "x_m": None if at.x is None else at.x / DISTANCE.si.size,
        "case": at.case,
        "governs": at.governs,
        "advice": at.advice,
        "messages": [{"level": item.level, "code": item.code, "text": item.text} for item in result.messages],
        "zones": zone_entries(result.member),
    }


def _as_text(result: Result) -> str:
    at, units = result.governing, result.units
    demand, capacity, Vc, Vs, Vf = (show(V, FORCE, units) for V in (at.demand, at.capacity, at.Vc, at.Vs, at.Vf))
    where = "" if at.x is None else f" at x = {show(at.x, DISTANCE, units)}"
    lines = [
        f"Demand {demand} {'≤' if at.utilisation <= 1 else '>'} capacity {capacity}{where}, "
        f"utilisation {show_utilisation(at.utilisation)}",
        *([f"Under {at.case}"] if at.case else []),
        f"Vc {Vc}, Vs {Vs}, Vf {Vf}",
        *([f"Governs: {governs(result)}"] if governs(result) else []),
        *([f"Advice: {at.advice}"] if at.advice else []),
        *(f"{item.outcome.capitalize()} [{item.code}]: {item.text}" for item in result.messages),
    ]
    title = f"{VERDICTS[result.verdict]}  {one_line(result.member.name)}  ({basis_title(result.member)})"
    title += "  BENDING GOVERNS" * result.bending_governs
    return "\n".join([title, *map(paragraph, lines)])


def _summary(names: dict[VerdictId, list[str]]) -> str:
    passed, failed = names["pass"] + names["conditional"], names["fail"] + names["incomplete"]
    tally = f"{counted(len(passed + failed), 'member')} checked: {len(passed)} passed"
    tally += f" ({len(names['conditional'])} on conditions)" * bool(names["conditional"])
    tally += f", {len(names['fail'])} failed" + _named(names["fail"])
    return (
        tally
        + f", {len(names['incomplete'])} incomplete{_named(names['incomplete'])}" * bool(names["incomplete"])
        + "."
    )


def _named(names: list[str]) -> str:
    return f" ({', '.join(names[:_MOST_NAMED])}{', …' * (len(names) > _MOST_NAMED)})" if names else ""
