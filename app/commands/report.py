"""`shearwright report`: the calculation sheets, for failing members too."""

from argparse import Namespace
from dataclasses import replace

from app.commands.job import open_job, output_path, warn
from app.engine.check.member import check
from app.engine.formula.units import counted
from app.report.pdf import write_pdf


def run(options: Namespace) -> int:
    output = output_path(options, ".pdf")
    job = open_job(options, vet=False)
    statuses = job.each(lambda member, units: check(member, units).status)
    project = replace(job.project, level=options.level or job.project.level, paper=options.paper or job.project.paper)
    warn(write_pdf(project, output))
    tally = f"{statuses.count('pass')} passed, {statuses.count('fail')} failed"
    print(f"Wrote {output}, with {counted(len(statuses), 'member')}: {tally}.")
    return 0
