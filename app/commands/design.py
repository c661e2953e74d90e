"""`shearwright design`: a layout that can be built for every member, in as few details as are asked for."""

import json
from argparse import Namespace
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from app.commands import workers
from app.commands.check import as_json
from app.commands.console import aligned, complain, one_line, paragraph, progress
from app.commands.job import open_job, output_path
from app.engine.check.member import check
from app.engine.design.details import Detail, details_of, letters, what_to_build
from app.engine.design.job import Choice, Job, at_most, tally
from app.engine.design.search import Outcome, Proposal, Search
from app.engine.design.wording import CHOICE_TITLES, choice_cells
from app.engine.formula.units import Units, counted, show_utilisation
from app.engine.model import InputError, Member
from app.files.stored.project_file import SUFFIX, write_project

_LOOK_AHEAD = 3


class _Told(NamedTuple):
    """What is printed of a proposal. Unlike its check, this is small, and can come from another process."""

    member: Member
    """As it is written: unchanged where there is no layout."""
    outcome: Outcome
    entry: dict[str, Any]
    heading: str
    remarks: list[str]


def run(options: Namespace) -> int:
    output = output_path(options, SUFFIX)
    opened = open_job(options)
    # A worker would run a calling script again from its top.
    project, mapped = opened.project, workers.mapped if options.own_process else map
    found = opened.each(partial(_searched, keep=bool(options.details)), "Laying out", mapped)
    told, choices, chosen = [each for each, _ in found], list[Choice](), None
    if options.details:
        choices = Job([search for _, search in found if search]).choices(options.details + _LOOK_AHEAD, project.costs)
        chosen = at_most(choices, options.details)
        with progress("Checking") as report:
            for index, each in enumerate(mapped(partial(_within, chosen.details), found)):
                told[index] = each
                report(index + 1, len(told))
    members = tuple(each.member for each in told)
    write_project(replace(project, members=members), output)
    if chosen and chosen.most > options.details:
        complain("warning", f"the locked zones alone have {counted(chosen.most, 'detail')}")
    lettered = letters(members)
    if options.json:
        entries = [each.entry | {"details": [lettered[one] for one in details_of(each.member)]} for each in told]
        details = [{"letter": letter, "text": detail.describe(project.units)} for detail, letter in lettered.items()]
        lines = ",\n".join(json.dumps(entry, allow_nan=False) for entry in entries)
        rest = json.dumps({"details": details, "choices": [_choice_as_json(choice) for choice in choices]})
        print(f'{{"members": [\n{lines}\n], {rest[1:]}')
    else:
        print(*(_as_text(each, project.units, lettered) for each in told), sep="\n")
        if len(members) > 1 and lettered:
            print(_details(lettered, choices, chosen, project.units))
        print(f"\n{tally(each.outcome for each in told)}\nWrote {output}, with {counted(len(members), 'member')}.")
    return 1 if any(each.outcome == "no-layout" for each in told) else 0


def _searched(member: Member, units: Units, keep: bool) -> tuple[_Told, Search | None]:
    search = Search(member, units)
    told = _told(search, search.best)
    search.lighten()
    return told, search if keep else None


def _within(details: Collection[Detail], found: tuple[_Told, Search | None]) -> _Told:
    told, search = found
    if search is None or told.outcome == "no-layout" or search.layout(details) == told.member:
        return told
    told = _told(search, search.propose(details))
    search.lighten()
    return told


def _told(search: Search, proposal: Proposal) -> _Told:
    member, name = proposal.member or search.member, one_line(search.member.name)
    departures = list(dict.fromkeys(each.code for each in proposal.pending.failures)) if proposal.pending else []
    if result := proposal.result:
        verdict = "PASS, with conditions" if result.conditions else "PASS"
        heading = f"{verdict}  {name}  (utilisation {show_utilisation(result.utilisation)})"
        remarks = [proposal.reason] * proposal.tight if member.strengthening else ["It needs no strengthening."]
        cautions = (item for item in result.messages if item.level == "warning")
        remarks += [f"{item.outcome.capitalize()} [{item.code}]: {item.text}" for item in cautions]
    else:
        heading, remarks = f"NO LAYOUT  {name}", [proposal.reason, "The member is left as it was."]
        if codes := ", ".join(departures):
            remarks[1:1] = [f"It would pass with a departure accepted for {codes}: lay it out in the window for that."]
        try:
            result = check(member, search.units)
        except InputError:
            result = check(replace(member, strengthening=()), search.units)
    entry = {"outcome": proposal.outcome, "reason": proposal.reason, "tight": proposal.tight, "departures": departures}
    return _Told(member, proposal.outcome, as_json(result) | entry, heading, remarks)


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


def _as_text(told: _Told, units: Units, lettered: Mapping[Detail, str]) -> str:
    zones = range(len(told.member.strengthening) * (told.outcome == "strengthened"))
    lines = [what_to_build(told.member, zone, units, lettered) for zone in zones]
    return "\n".join([told.heading, *map(paragraph, lines + told.remarks)])


def _details(lettered: Mapping[Detail, str], choices: Sequence[Choice], chosen: Choice | None, units: Units) -> str:
    lines = ["", "Details", *(paragraph(f"{letter}  {each.describe(units)}") for each, letter in lettered.items())]
    if not choices:
        return "\n".join(lines + ["  For fewer, give --details N."] * (len(lettered) > 2))
    rows = [["", *CHOICE_TITLES], *([">" * (each is chosen), *choice_cells(each, units)] for each in choices)]
    columns = [column for column in zip(*rows, strict=True) if any(column[1:])]
    return "\n".join([*lines, "", aligned(list(zip(*columns, strict=True)), range(1, len(columns) - 1))])
