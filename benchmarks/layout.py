"""`design` of a real job, as a whole process."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from app.engine.model import Bars, Beam, LineLoad, Member, Project
from app.files.stored.project_file import write_project
from benchmarks import members
from benchmarks.measuring import Figure, ratio, typical


def beams(count: int) -> tuple[Member, ...]:
    """Of one, two and three spans. No two are alike, and all need strengthening."""
    first, found = members.three_spans(), []
    steel = (Bars(count=8, layers=2, size="Ø25", fy=500),)
    for index in range(count):
        spans = (6000.0 + 5 * index,) * (1 + index % 3)
        loads = (LineLoad(w=14), LineLoad(case="live", w=(38 if len(spans) == 1 else 30) + index % 5))
        beam = Beam(spans=spans, support_widths=(400.0,) * (len(spans) + 1), line_loads=loads)
        zone = replace(first.strengthening[0], start=None, end=None)
        found.append(replace(first, name=f"B{index + 1}", beam=beam, bottom=steel, top=steel, strengthening=(zone,)))
    return tuple(found)


def figures(folder: Path) -> Iterator[Figure]:
    write_project(Project(members=(members.section(),)), section := folder / "section.shear")
    write_project(Project(members=beams(100)), job := folder / "job.shear")
    design: tuple[str | Path, ...] = ("-m", "app", "design", job, "-o", folder / "designed.shear")
    one, free, three = typical(folder, ("-m", "app", "check", section), design, (*design, "--details", "3"), times=3)
    for name, run in (("`design`, 100 whole beams", free), ("The same in three details", three)):
        yield ratio(name, run.seconds, "`check`, 1 section", one.seconds, 50)
