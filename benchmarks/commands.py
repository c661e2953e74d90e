"""`check` and `report`, each as a whole process, at one size and at ten times that."""

from collections.abc import Iterator
from pathlib import Path

from app.engine.model import Member, Project
from app.files.stored.project_file import write_project
from benchmarks import members
from benchmarks.measuring import Figure, Run, ms, typical

_HEADER = "name,bw,h,hf,d,As,fy,Av,s,fyt,system,tf,wf,sf,Ef,efu,V,M,fc"
_ROW = "450,610,153,559,2500,420,100,270,420,sheet,0.1651,254,304.8,227530,0.017,200,100"


def figures(folder: Path) -> Iterator[Figure]:
    yield from _check(folder)
    yield from _report(folder)


def _check(folder: Path) -> Iterator[Figure]:
    def command(count: int) -> tuple[str | Path, ...]:
        table = folder / f"{count}.csv"
        rows = (f"B{index + 1},{_ROW},{21 + 20 * index / count}" for index in range(count))
        table.write_text("\n".join((_HEADER, *rows)), encoding="utf-8")
        return "-m", "app", "check", table, "--json"

    one, usual, large = typical(folder, *map(command, (1, 1000, 10_000)), times=3)
    yield Figure(
        "`check`, 1000 sections", ms(usual.seconds), f"1 section: {ms(one.seconds)}", "< 2 s", usual.seconds < 2
    )
    yield _growth("`check`, 10 000 sections", large, usual)


def _report(folder: Path) -> Iterator[Figure]:
    def command(name: str, *beams: Member) -> tuple[str | Path, ...]:
        write_project(Project(members=beams), project := folder / f"{name}.shear")
        return "-m", "app", "report", project, "-o", folder / f"{name}.pdf"

    bare, one, spans, ten = typical(
        folder,
        ("-c", "import numpy, reportlab.pdfgen.canvas"),
        command("one", members.section()),
        command("spans", members.three_spans()),
        command("ten", *members.sections(10)),
        times=7,
    )
    baseline = f"importing numpy and reportlab: {ms(bare.seconds)}"
    for name, run in (("one section", one), ("three spans", spans)):
        yield Figure(f"`report`, {name}", ms(run.seconds), baseline, "< 0.5 s", run.seconds < 0.5)
    yield _growth("`report`, 10 sections", ten, one)


def _growth(name: str, large: Run, small: Run) -> Figure:
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    measured, baseline = (f"{ms(run.seconds)}, {run.megabytes:.0f} MB" for run in (large, small))
    target = f"≤ 12 ×: {time:.1f} ×, {memory:.1f} ×"
    return Figure(name, measured, f"a tenth of it: {baseline}", target, max(time, memory) <= 12)
