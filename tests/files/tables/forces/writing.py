"""Beams worked out by hand statics, and written as each program would export them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from app.engine.model import Project
from app.files.tables.forces.answers import Answers
from app.files.tables.forces.applying import apply_forces
from app.files.tables.forces.export import read_export
from app.files.tables.forces.head import Setting
from app.files.tables.forces.matching import by_name
from app.files.tables.forces.settling import Settler
from tests.beams import T_BEAM

MEMBER = replace(T_BEAM, name="B7", top=T_BEAM.bottom)


def imported(source, member=MEMBER, project_units="si", **answers):
    """The member with a table's forces. Raises what the import would ask."""
    project, answers = Project(units=project_units, members=(member,)), Answers(**answers)
    export = read_export(source, Setting(project_units, answers))
    matches, doubts = by_name(export, project.members, [0])
    assert matches and not doubts, list(export.beams)
    applied = apply_forces(project, Settler(export, answers, project_units), matches)
    for question in applied.questions.values():
        raise question
    return applied.project.members[0]


def rows_of(case):
    """In m, kN and kN·m."""
    return np.array([(point.x / 1e3, point.V / 1e3, point.M / 1e6) for point in case.points])


def span(length, w, left=0.0, right=0.0, loads=(), stations=5, sides=True):
    """Rows of x, V and M under an even load and point loads (a, P), with these end moments. Sagging is positive."""
    reaction = w * length / 2 + sum(P * (1 - a / length) for a, P in loads) + (right - left) / length
    places = [(x, 0) for x in np.linspace(0, length, stations)]
    places += [(a, side) for a, _ in loads for side in (0, 1)] if sides else []
    rows = []
    for x, side in sorted(set(places)):
        passed = [(a, P) for a, P in loads if a < x or (a == x and side)]
        V = reaction - w * x - sum(P for _, P in passed)
        rows.append((x, V, left + reaction * x - w * x * x / 2 - sum(P * (x - a) for a, P in passed)))
    return np.array(rows)


def random_beam(random):
    """A span, a cantilever either way round, or two spans."""
    length, stations = round(random.uniform(2, 9), 1), random.choice((3, 4, 5, 7, 9, 11, 21))
    w = random.choice((3, random.uniform(15, 60), random.uniform(15, 60)))
    count = random.choice((0, 0, 1, 2))
    loads = [(round(random.uniform(0.1, 0.9) * length, 2) + 0.003, random.uniform(20, 150)) for _ in range(count)]
    usual, sides = w * length**2 / 12 + sum(P for _, P in loads) * length / 10, random.random() < 0.7
    left, right = (-usual * random.choice((0, 1, random.uniform(0.2, 1.5))) for _ in "lr")
    shape = random.choice(("span", "span", "span", "cantilever", "turned", "two"))
    if shape in ("cantilever", "turned"):
        rows = span(length, w, -w * length**2 / 2 - sum(a * P for a, P in loads), 0, loads, stations, sides)
        return rows if shape == "cantilever" else np.add(rows * (-1, -1, 1), (length, 0, 0))[::-1]
    if shape == "two":
        second = np.add(span(length, w * random.uniform(0.4, 1), -1.4 * usual, 0, (), stations), (length, 0, 0))
        return np.vstack([span(length, w, left, -1.4 * usual, loads, stations, sides), second])
    return span(length, w, left, right, loads, stations, sides)


class System(NamedTuple):
    """Names, and sizes in m, kN and kN·m."""

    x: str
    V: str
    M: str
    sizes: tuple[float, float, float]


SYSTEMS = (
    System("m", "kN", "kN-m", (1, 1, 1)),
    System("mm", "N", "N-mm", (1e-3, 1e-3, 1e-6)),
    System("mm", "kN", "kNm", (1e-3, 1, 1)),
    System("ft", "kip", "kip-ft", (0.3048, 4.448222, 1.355818)),
    System("in", "kip", "kip-in", (0.0254, 4.448222, 0.1129848)),
    System("m", "tonf", "tonf-m", (1, 9.80665, 9.80665)),
    System("cm", "kgf", "kgf-cm", (0.01, 0.00980665, 0.0000980665)),
    System("m", "MN", "MNm", (1, 1000, 1000)),
)


@dataclass(frozen=True)
class Form:
    head: str
    row: str
    later: str = ""
    """Of a group's rows after the first, where that differs."""


FORMS = {
    "ETABS": Form(
        "TABLE:  Element Forces - Beams\nStory|Beam|Unique Name|Output Case|Case Type|Step Type|Station|P|V2|V3|T|M2|"
        "M3|Element|Elem Station|Location\n||||||{x}|{V}|{V}|{V}|{M}|{M}|{M}||{x}|",
        "Level3|{beam}|41|{case}|Combination||{x}|0|{V}|0|0|0|{M}|41-1|0|",
    ),
    "SAP2000": Form(
        "TABLE:  Element Forces - Frames\nFrame|Station|OutputCase|CaseType|P|V2|V3|T|M2|M3|FrameElem|ElemStation\n"
        "Text|{x}|Text|Text|{V}|{V}|{V}|{M}|{M}|{M}|Text|{x}",
        "{beam}|{x}|{case}|Combination|0|{V}|0|0|0|{M}|7-1|{x}",
    ),
    "STAAD.Pro": Form(
        "Beam|L/C|Dist {x}|Fx {V}|Fy {V}|Fz {V}|Mx {M}|My {M}|Mz {M}",
        "{beam}|3 {case}|{x}|0|{V}|0|0|0|{M}",
        "||{x}|0|{V}|0|0|0|{M}",
    ),
    "Robot": Form(
        "Bar/Point/Case|FX ({V})|FY ({V})|FZ ({V})|MX ({M})|MY ({M})|MZ ({M})",
        " {beam}/ {share}/ {case} (C)|0|0|{V}|0|{M}|0",
    ),
    "RFEM or RSTAB": Form(
        "Member|Node|Location|Forces [{V}]|||Moments [{M}]||\nNo.|No.|x [{x}]|N|Vy|Vz|MT|My|Mz",
        "{beam}|4|{x}|0|0|{V}|0|{M}|0",
        "||{x}|0|0|{V}|0|{M}|0",
    ),
    "midas": Form(
        "Elem|Load|Part|Axial ({V})|Shear-y ({V})|Shear-z ({V})|Torsion ({M})|Moment-y ({M})|Moment-z ({M})",
        "{beam}|{case}|{part}|0|0|{V}|0|{M}|0",
    ),
    "SCIA or SAF": Form(
        "Result on|Member|Load case|Load combination|Section at [{x}]|N [{V}]|Vy [{V}]|Vz [{V}]|"
        "Mx [{M}]|My [{M}]|Mz [{M}]",
        "On beam|{beam}||{case}|{x}|0|0|{V}|0|{M}|0",
    ),
    "": Form("x [{x}]|V [{V}]|M [{M}]", "{x}|{V}|{M}"),
}


def written(layout, groups, system=SYSTEMS[0], digits=6, delimiter="\t"):
    """`groups` holds the rows of each (beam, case). With `;` between cells, the decimal mark is a comma."""
    form = FORMS[layout]
    lines = [form.head.format(**system._asdict())]
    for (beam, case), rows in groups.items():
        peaks = np.abs(rows / system.sizes).max(axis=0)
        places = [
            max(max(digits, 4 * (at == 0)) - len(str(int(peak))) + 2 * (peak < 1), 0) for at, peak in enumerate(peaks)
        ]
        for at, row in enumerate(rows):
            x, V, M = (f"{value:.{count}f}" for value, count in zip(row / system.sizes, places, strict=True))
            share = f"{row[0] / rows[:, 0].max():.4f}"
            part = {0: "I[4]", 1: "J[5]"}.get(float(share), f"{share}L")
            cells = {"x": x, "V": V, "M": M, "share": share, "part": part}
            cells = {key: text.replace(".", ",") if delimiter == ";" else text for key, text in cells.items()}
            lines.append((form.later if at and form.later else form.row).format(beam=beam, case=case, **cells))
    return "\n".join(lines).replace("|", delimiter) + "\n"
