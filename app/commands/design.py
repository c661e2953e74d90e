"""`shearwright design`: a layout that can be built for every member, in as few details as are asked for."""

import json
from argparse import Namespace
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from app.commands.check import as_json
from app.commands.console import aligned, complain, one_line, paragraph, progress
from app.commands.job import open_job, output_path
from app.engine.check.member import check
from app.engine.design.details import Detail, details_of, letters, what_to_build
from app.engine.design.job import Choice, Job, at_most, tally
from app.engine.design.search import Proposal, Search
from app.engine.design.wording import CHOICE_TITLES, choice_cells
from app.engine.formula.units import Units, counted, show_utilisation
from app.engine.model import InputError, Member
from app.files.stored.project_file import SUFFIX, write_project

_LOOK_AHEAD = 3


def run(options: Namespace) -> int:
    output = output_path(options, SUFFIX)
    opened = open_job(options)
    project, job = opened.project, Job(opened.each(_searched, "Laying out"))
    choices = job.choices(options.details + _LOOK_AHEAD, project.costs) if options.details else []
    chosen = at_most(choices, options.details) if choices else None
    with progress("Checking") as report:
        proposals = job.proposals(chosen, report)
    members = tuple(new.member or old for new, old in zip(proposals, project.members, strict=True))
    write_project(replace(project, members=members), output)
    if chosen and chosen.most > options.details:
        complain("warning", f"the locked zones alone have {counted(chosen.most, 'detail')}")
    lettered, pairs = letters(members), list(zip(members, proposals, strict=True))
    if options.json:
        entries = [_as_json(member, proposal, project.units, lettered) for member, proposal in pairs]
        details = [{"letter": letter, "text": detail.describe(project.units)} for detail, letter in lettered.items()]
        lines = ",\n".join(json.dumps(entry, allow_nan=False) for entry in entries)
        rest = json.dumps({"details": details, "choices": [_choice_as_json(choice) for choice in choices]})
        print(f'{{"members": [\n{lines}\n], {rest[1:]}')
    else:
        print(*(_as_text(member, proposal, project.units, lettered) for member, proposal in pairs), sep="\n")
        if len(members) > 1 and lettered:
            print(_details(lettered, choices, chosen, project.units))
        print(f"\n{tally(each.outcome for each in proposals)}\nWrote {output}, with {counted(len(members), 'member')}.")
    return 1 if any(proposal.member is None for proposal in proposals) else 0


def _searched(member: Member, units: Units) -> Search:
    search = Search(member, units)
    search.best  # noqa: B018 - worked out here, where the members are counted and bad ones are named
    return search


def _as_json(member: Member, proposal: Proposal, units: Units, lettered: Mapping[Detail, str]) -> dict[str, Any]:
    """The check of the member as it is written, which is unchanged where there is no layout."""
    try:
        result = proposal.result or check(member, units)
    except InputError:
        result = check(replace(member, strengthening=()), units)
    return {
        **as_json(result),
        "outcome": proposal.outcome,
        "reason": proposal.reason,
        "tight": proposal.tight,
        "departures": [message.code for message in proposal.pending.failures] if proposal.pending else [],
        "details": [lettered[detail] for detail in details_of(member)],
    }


def _choice_as_json(choice: Choice) -> dict[str, Any]:
    totals = choice.totals
    return {
        "details": choice.most,
        "area_m2": totals.area / 1e6,
        "groove_m": totals.groove_length / 1e3,
        "strips": totals.strips,
        "cost": totals.cost,
        "saving": choice.saving,
        "unserved": choice.unserved,
    }


def _as_text(member: Member, proposal: Proposal, units: Units, lettered: Mapping[Detail, str]) -> str:
    name, result = one_line(member.name), proposal.result
    if result is None:
        lines = [proposal.reason, "The member is left as it was."]
        if proposal.pending:
            codes = ", ".join(dict.fromkeys(message.code for message in proposal.pending.failures))
            lines[1:1] = [f"It would pass with a departure accepted for {codes}: lay it out in the window to do that."]
        return "\n".join([f"NO LAYOUT  {name}", *map(paragraph, lines)])
    lines = [what_to_build(member, zone, units, lettered) for zone in range(len(member.strengthening))]
    lines += [proposal.reason] * proposal.tight if lines else ["It needs no strengthening."]
    cautions = (item for item in result.messages if item.level == "warning")
    lines += [f"{item.outcome.capitalize()} [{item.code}]: {item.text}" for item in cautions]
    verdict = "PASS, with conditions" if result.conditions else "PASS"
    return "\n".join(
        [f"{verdict}  {name}  (utilisation {show_utilisation(result.utilisation)})", *map(paragraph, lines)]
    )


def _details(lettered: Mapping[Detail, str], choices: Sequence[Choice], chosen: Choice | None, units: Units) -> str:
    lines = ["", "Details", *(paragraph(f"{letter}  {each.describe(units)}") for each, letter in lettered.items())]
    if not choices:
        return "\n".join(lines + ["  For fewer, give --details N."] * (len(lettered) > 2))
    rows = [["", *CHOICE_TITLES], *([">" * (each is chosen), *choice_cells(each, units)] for each in choices)]
    columns = [column for column in zip(*rows, strict=True) if any(column[1:])]
    return "\n".join([*lines, "", aligned(list(zip(*columns, strict=True)), range(1, len(columns) - 1))])
