"""`shearwright design`: the leanest passing layout for every member."""

from argparse import Namespace
from dataclasses import replace

from app.commands.console import one_line, paragraph
from app.commands.job import open_job, output_path
from app.drawing import captions
from app.engine.design.search import Proposal, design
from app.engine.formula.units import DISTANCE, Units, counted, show, show_utilisation
from app.engine.model import Member, Strengthening
from app.engine.model.strengthening import SYSTEMS
from app.files.stored.project_file import SUFFIX, write_project


def run(options: Namespace) -> int:
    output = output_path(options, SUFFIX)
    job = open_job(options)
    designed, texts = zip(*job.each(_designed), strict=True)
    members = tuple(new or old for new, old in zip(designed, job.project.members, strict=True))
    write_project(replace(job.project, members=members), output)
    print(*texts, sep="\n")
    unsolved = designed.count(None)
    left = f" With no passing layout, and left unchanged: {unsolved}." if unsolved else ""
    print(f"\nWrote {output}, with {counted(len(members), 'member')}.{left}")
    return 1 if unsolved else 0


def _designed(member: Member, units: Units) -> tuple[Member | None, str]:
    proposal = design(member, units)
    return proposal.member, _as_text(member, proposal, units)


def _as_text(old: Member, proposal: Proposal, units: Units) -> str:
    member, result = proposal.member, proposal.result
    if member is None or result is None:
        return f"NO LAYOUT  {one_line(old.name)}\n{paragraph(proposal.reason)}"
    zones = [_zone(member, zone, units) for zone in member.strengthening] or ["It needs no strengthening."]
    cautions = [f"Warning [{item.code}]: {item.text}" for item in result.messages if item.level == "warning"]
    title = f"PASS  {one_line(member.name)}  (utilisation {show_utilisation(result.utilisation)})"
    return "\n".join([title, *map(paragraph, zones + cautions)])


def _zone(member: Member, zone: Strengthening, units: Units) -> str:
    text = ", ".join([zone.material.name or SYSTEMS[zone.system], *captions.strengthening(zone, units)])
    if member.demand == "section":
        return text
    start, end = (show(x, DISTANCE, units, 5) for x in member.bounds(zone))
    return f"{start} to {end}: {text}"
