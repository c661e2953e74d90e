"""`check` and `report`, each as a whole process, at one size and at ten times that."""

from collections.abc import Iterator
from pathlib import Path

from app.engine.model import Member, Project
from app.files.stored.project_file import write_project
from benchmarks import members
from benchmarks.measuring import Figure, growth, ratio, typical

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
    yield ratio("`check`, 1000 sections", usual.seconds, "1 section", one.seconds, 12)
    yield growth("`check`, 10 000 sections", large, usual)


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
    for name, run in (("one section", one), ("three spans", spans)):
        yield ratio(f"`report`, {name}", run.seconds, "importing numpy and reportlab", bare.seconds, 4)
    yield growth("`report`, 10 sections", ten, one)
