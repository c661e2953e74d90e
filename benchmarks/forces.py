"""`forces` on a building's export, as a whole process, at one size and at ten times that."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from openpyxl import Workbook

from app.engine.model import Project
from app.files.stored.project_file import write_project
from benchmarks import members
from benchmarks.measuring import Figure, growth, typical

_HEAD = (
    ("TABLE:  Element Forces - Beams",),
    ("Story", "Beam", "Unique Name", "Output Case", "Case Type", "Station", "P", "V2", "V3", "T", "M2", "M3"),
    ("", "", "", "", "", "m", "kN", "kN", "kN", "kN-m", "kN-m", "kN-m"),
)
_CASES, _STATIONS, _MOST_MEGABYTES = 10, 10, 500


def rows(count: int) -> Iterator[tuple[str | float, ...]]:
    """Fixed-ended spans, fifty to a storey."""
    yield from _HEAD
    for beam in range(count // (_CASES * _STATIONS)):
        length, names = 5 + beam % 7 / 2, (f"Level{beam // 50 + 1}", f"B{beam % 50 + 1}", beam + 1)
        for case in range(_CASES):
            w = 20 + 2 * case + beam % 97 / 10
            for x in (length * station / (_STATIONS - 1) for station in range(_STATIONS)):
                V, M = w * (x - length / 2), w * (x * (length - x) / 2 - length**2 / 12)
                yield *names, f"ULS{case + 1}", "Combination", round(x, 4), 0, round(V, 4), 0, 0, 0, round(M, 4)


def _write(path: Path, count: int) -> None:
    if path.suffix == ".csv":
        path.write_text("\n".join(",".join(map(str, row)) for row in rows(count)), encoding="utf-8")
        return
    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows(count):
        sheet.append(row)
    book.save(path)


def figures(folder: Path) -> Iterator[Figure]:
    beams = tuple(replace(members.three_spans(), name=f"Level1/B{number}") for number in range(1, 13))
    write_project(Project(members=beams), project := folder / "job.shear")
    for suffix in ("csv", "xlsx"):
        commands: list[tuple[str | Path, ...]] = []
        for count in (20_000, 200_000):
            _write(export := folder / f"{count}.{suffix}", count)
            commands.append(("-m", "app", "forces", project, export, "-o", folder / "fed.shear"))
        usual, large = typical(folder, *commands, times=1)
        figure = growth(f"`forces`, 200 000 rows of {suffix}", large, usual)
        yield figure._replace(
            target=f"< {_MOST_MEGABYTES} MB, {figure.target}", holds=figure.holds and large.megabytes < _MOST_MEGABYTES
        )
