"""`shearwright export`: results and quantities as a spreadsheet, or one member's layout as a drawing."""

from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from app.commands.job import Job, open_job, output_path, warn
from app.engine.check.member import check
from app.engine.model import Member, trial
from app.files.errors import FileError, quoted
from app.files.tables.exports import write_results


def run(options: Namespace) -> int:
    output = output_path(options, ".csv", ".tsv", ".xlsx", ".dxf", ".svg")
    job = open_job(options, vet=False)
    job.each(lambda member, units: check(member, units).status, "Checking")
    if output.suffix.lower() in (".dxf", ".svg"):
        _write_drawing(job, output)
    else:
        write_results(job.project, output)
    warn(trial_warnings(job.project.members))
    print(f"Wrote {output}.")
    return 0


def trial_warnings(members: Iterable[Member]) -> list[str]:
    return [f"{quoted(member.name)}: {caution}" for member in members if (caution := trial.caution(member))]


def _write_drawing(job: Job, output: Path) -> None:
    members, units = job.project.members, job.project.units
    if len(members) > 1:
        raise FileError(f"a drawing shows one member, and there are {len(members)}; choose one with --member NAME")
    if output.suffix.lower() == ".dxf":
        from app.report.dxf import write_dxf

        write_dxf(members[0], units, output, job.project)
    else:
        from app.report.svg import write_svg

        write_svg(members[0], units, output, job.project)
