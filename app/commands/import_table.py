"""`shearwright import`: a beam table as a project."""

from argparse import Namespace

from app.commands.job import open_job, output_path
from app.engine.formula.units import counted
from app.files.stored.project_file import SUFFIX, write_project


def run(options: Namespace) -> int:
    output = output_path(options, SUFFIX)
    project = open_job(options).project
    write_project(project, output)
    print(f"Wrote {output}, with {counted(len(project.members), 'member')}.")
    return 0
