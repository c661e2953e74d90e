"""`shearwright report`: the calculation sheets, for failing members too."""

from argparse import Namespace
from dataclasses import replace

from app.commands.console import progress
from app.commands.export import trial_warnings
from app.commands.job import open_job, output_path, warn
from app.engine.check.member import check
from app.engine.formula.units import counted
from app.files.stored.safe_write import write_bytes
from app.report.pdf import render_pdf


def run(options: Namespace) -> int:
    output = output_path(options, ".pdf")
    job = open_job(options, vet=False)
    verdicts = job.each(lambda member, units: check(member, units).verdict, "Checking")
    project = job.project
    project = replace(
        project,
        level=options.level or project.level,
        paper=options.paper or project.paper,
        worked="governing" if options.governing else project.worked,
    )
    with progress("Setting out") as report:
        rendered = render_pdf(project, lambda done, total: report(done * len(verdicts) // total, len(verdicts)))
    write_bytes(output, rendered.data)
    warn([*trial_warnings(project.members), *rendered.warnings])
    conditional, incomplete = verdicts.count("conditional"), verdicts.count("incomplete")
    passed = verdicts.count("pass") + conditional
    tally = f"{passed} passed{f' ({conditional} on conditions)' * bool(conditional)}, {len(verdicts) - passed} failed"
    tally += f" ({incomplete} incomplete)" * bool(incomplete)
    print(f"Wrote {output}, with {counted(len(verdicts), 'member')}: {tally}.")
    return 0
