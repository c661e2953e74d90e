"""`shearwright drawings`: the contractor's drawings, with a stamp on members that do not pass."""

from argparse import Namespace
from dataclasses import replace

from app.commands.console import progress
from app.commands.job import open_job, output_path, warn
from app.engine.check.member import check
from app.engine.model import InputError
from app.engine.model.project import Paper
from app.files.opening import open_file
from app.report.drawings.sheets import drawing_set
from app.report.drawings.writing import summary, write_set

_PAPERS: dict[str, Paper] = {"a3": "a4", "tabloid": "letter"}


def run(options: Namespace) -> int:
    output = output_path(options, ".pdf", ".dxf")
    job = open_job(options, vet=False)
    project = replace(job.project, paper=_PAPERS.get(options.paper, job.project.paper))
    whole = (
        open_file(options.file, options.units, options.encoding, vet=False).project.members if options.member else ()
    )
    try:
        with progress("Drawing") as report:
            drawings = drawing_set(project, whole, report)
    except InputError:
        job.each(check)  # It raises the same faults, with their places in the file.
        raise
    warn(write_set(drawings, output))
    print(f"Wrote {output}: {summary(drawings)}")
    return 0
