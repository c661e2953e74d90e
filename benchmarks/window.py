"""The window's start, edits and memory. Each is measured in a process of its own, by `in_window`."""

import json
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

from app.engine.model import Project
from app.files.stored.project_file import write_project
from benchmarks import members
from benchmarks.measuring import Figure, python, ratio, timed, typical

_CHILD = ("-m", "benchmarks.in_window")
_PLOT = "bare plot repainted"


def figures(folder: Path) -> Iterator[Figure]:
    def measured(task: str) -> Any:
        return json.loads(python(folder, *_CHILD, task).output)

    ours, bare = typical(folder, (*_CHILD, "start"), (*_CHILD, "bare-start"), times=21)
    yield ratio("Start to the first painted result", ours.seconds, "bare window with a plot", bare.seconds, 1.3)

    plots, edits = zip(*((measured("bare-edit"), measured("edit")) for _ in range(7)), strict=True)
    plot, found = median(plots), {key: median(each[key] for each in edits) for key in edits[0]}
    yield ratio("Edit to repaint, a section", found["section"], _PLOT, plot, 6)
    yield ratio("Edit to repaint, three spans", found["spans"], _PLOT, plot, 12)
    before, after = measured("memory")
    baseline = f"before them: {before:.0f} MB; bare window: {bare.megabytes:.0f} MB"
    holds = after < min(250, 1.02 * before)
    yield Figure("Memory after 1000 further edits", f"{after:.0f} MB", baseline, "< 250 MB, within 2 %", holds)

    slow = measured("slow")
    name = "Ten spans with 200 loads"
    yield ratio(f"{name}: edit to repaint", slow["edit"], "waiting for the check", slow["waited"], 0.5)
    yield Figure(f"{name}: edits that left an earlier verdict in view", str(slow["stale"]), "", "0", not slow["stale"])

    project = Project(members=members.sections(10_000))
    many = {"write": timed(lambda: write_project(project, folder / "many.shear")), **measured("many")}
    yield ratio("10 000 members: edit to repaint", many["edit"], _PLOT, plot, 12)
    yield ratio("10 000 members: pick another", many["pick"], _PLOT, plot, 24)
    yield ratio("10 000 members: longest pause while saving", many["save"], "writing them", many["write"], 0.25)
    yield ratio("10 000 members: longest pause in autosave", many["autosave"], "writing them", many["write"], 0.25)
    yield ratio("10 000 members: sort the job table", many["sort"], "writing them", many["write"], 0.25)
    yield ratio("10 000 members: set a column", many["set"], "writing them", many["write"], 2)
    yield Figure("10 000 members: memory", f"{many['megabytes']:.0f} MB", "", "< 250 MB", many["megabytes"] < 250)
