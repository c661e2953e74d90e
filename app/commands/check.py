"""`shearwright check`: the factored design check of every member."""

from argparse import Namespace
from typing import Any

from app.commands.console import one_line, paragraph
from app.commands.job import open_job, print_members
from app.engine.check.member import check
from app.engine.check.results import Result
from app.engine.formula.units import DISTANCE, FORCE, Units, counted, show, show_utilisation
from app.engine.model import Member
from app.engine.model.basis import BASES

_MOST_NAMED = 20


def run(options: Namespace) -> int:
    failing: list[str] = []

    def checked(member: Member, units: Units) -> Result:
        result = check(member, units)
        if result.status == "fail":
            failing.append(one_line(member.name))
        return result

    # Each result is reduced at once: keeping thousands, with all their working, costs more than making them.
    job = open_job(options, vet=False)
    if options.json:
        print_members(job.each(lambda member, units: as_json(checked(member, units))))
    else:
        texts = job.each(lambda member, units: _as_text(checked(member, units)))
        print(*texts, _summary(len(texts), failing), sep="\n\n")
    return 1 if failing else 0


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
        "utilisation": result.utilisation,
        **{f"{name}_kN": value / FORCE.si.size for name, value in forces.items()},
        "x_m": None if at.x is None else at.x / DISTANCE.si.size,
        "governs": at.governs,
        "advice": at.advice,
        "messages": [{"level": item.level, "code": item.code, "text": item.text} for item in result.messages],
    }


def _as_text(result: Result) -> str:
    at, units = result.governing, result.units
    demand, capacity, Vc, Vs, Vf = (show(V, FORCE, units) for V in (at.demand, at.capacity, at.Vc, at.Vs, at.Vf))
    where = "" if at.x is None else f" at x = {show(at.x, DISTANCE, units)}"
    lines = [
        f"Demand {demand} {'≤' if at.utilisation <= 1 else '>'} capacity {capacity}{where}, "
        f"utilisation {show_utilisation(at.utilisation)}",
        f"Vc {Vc}, Vs {Vs}, Vf {Vf}",
        *([f"Governs: {at.governs}"] if at.governs else []),
        *([f"Advice: {at.advice}"] if at.advice else []),
        *(f"{item.level.capitalize()} [{item.code}]: {item.text}" for item in result.messages),
    ]
    title = f"{result.status.upper()}  {one_line(result.member.name)}  ({BASES[result.member.basis]})"
    title += "  BENDING GOVERNS" * result.bending_governs
    return "\n".join([title, *map(paragraph, lines)])


def _summary(count: int, failing: list[str]) -> str:
    names = ", ".join(failing[:_MOST_NAMED]) + (", …" if len(failing) > _MOST_NAMED else "")
    tally = f"{counted(count, 'member')} checked: {count - len(failing)} passed, {len(failing)} failed"
    return f"{tally} ({names})." if failing else f"{tally}."
