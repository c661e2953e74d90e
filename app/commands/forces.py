"""`shearwright forces`: an analysis program's forces on a project's members."""

import os
from argparse import Namespace
from collections.abc import Collection, Mapping, Sequence

from app.commands.console import one_line, paragraph, progress
from app.commands.job import output_path, warn
from app.engine.formula.units import Units, counted
from app.engine.model import Member, Project, trial
from app.engine.statics.signs import Signs
from app.files.errors import FileError, listed, naming, nearest, quoted, some
from app.files.opening import open_file
from app.files.stored.project_file import SUFFIX, write_project
from app.files.tables.forces.answers import Answers, Question, parse_length
from app.files.tables.forces.applying import Applied, Change, apply_forces, changes
from app.files.tables.forces.export import Export, read_export
from app.files.tables.forces.head import DIMENSIONS, Setting
from app.files.tables.forces.layouts import ROLES
from app.files.tables.forces.matching import Match, Names, by_name
from app.files.tables.forces.settling import Settler
from app.files.tables.quantity import QuantityError
from app.files.tables.unit_names import find_unit, not_a_unit

_SIGNS = {"as-written": (1, 1), "reverse-shear": (-1, 1), "reverse-moment": (1, -1), "reverse-both": (-1, -1)}
_OPTIONS = {
    "column": "Say what a column is with --column TITLE=ROLE, such as x, V, M, N, T, beam, case or skip.",
    "unit": "Give the units, as in --unit x=m --unit V=kN --unit M=kNm. If they are right, add --signs to say so.",
    "length": "Give the length with --length.",
    "label": "Pick a beam with --label, and its member with --member.",
    "member": "Name its member with --member, or make one with --new.",
    "case": "Pick load cases with --case.",
    "kind": "Say what it is with --kind NAME=factored, dead, live or skip, or pick load cases with --case.",
    "signs": "Give the signs with --signs as-written, reverse-shear, reverse-moment or reverse-both.",
}


def run(options: Namespace) -> int:
    output = output_path(options, SUFFIX)
    if os.path.exists(output) and os.path.exists(options.export) and os.path.samefile(output, options.export):
        raise FileError(f"Cannot write {output}: it is the table of forces. Give the output another name.")
    opened = open_file(options.file, options.units, options.encoding, vet=False)
    warn(opened.warnings)
    project = opened.project
    answers = _answers(options, project.units)
    chosen = [_member(project.members, name) for name in options.member]
    with naming(options.export):
        try:
            export, applied = _imported(project, chosen, answers, options)
        except Question as question:
            raise _asking([question]) from None
        if applied.questions:
            raise _asking(list(applied.questions.values()))
    with progress("Checking") as report:
        found = changes(project, applied, report)
    write_project(applied.project, output)
    print(_report(project, export, applied, found, whole=not (options.label or chosen)))
    print(f"Wrote {output}, with {counted(len(applied.project.members), 'member')}.")
    return 0


def _imported(project: Project, chosen: list[int], answers: Answers, options: Namespace) -> tuple[Export, Applied]:
    setting = Setting(project.units, answers)
    with progress("Reading") as report:
        export = read_export(options.export, setting, options.encoding, lambda done, of: report(100 * done // of, 100))
    warn(export.warnings)
    matches = _matches(export, project.members, chosen, options.label, new=options.new)
    with progress("Settling") as report:
        return export, apply_forces(project, Settler(export, answers, project.units), matches, progress=report)


def _asking(questions: Sequence[Question]) -> FileError:
    hints = [_OPTIONS[about] for about in dict.fromkeys(each.about for each in questions) if about]
    return listed([str(question) for question in questions], hints)


def _member(members: Sequence[Member], name: str) -> int:
    names = [member.name for member in members]
    if name not in names:
        raise FileError(f"no member is named {quoted(name)}; the nearest is {quoted(nearest(name, names))}")
    if names.count(name) > 1:
        raise FileError(f"{names.count(name)} members are named {quoted(name)}; rename them")
    return names.index(name)


def _pairs(option: str, texts: Sequence[str], allowed: Collection[str] | None) -> dict[str, str]:
    pairs = {}
    for text in texts:
        name, found, value = (part.strip() for part in text.rpartition("="))
        value = next((each for each in allowed or () if each.lower() == value.lower()), value)
        if not found or (allowed and value not in allowed):
            ending = f"one of {', '.join(allowed)}" if allowed else "a unit"
            raise FileError(f"{option} {quoted(text)}: give a name, then =, then {ending}")
        pairs[name] = value
    return pairs


def _answers(options: Namespace, units: Units) -> Answers:
    named = {name.upper().replace("X", "x"): unit for name, unit in _pairs("--unit", options.unit, None).items()}
    for name, unit in named.items():
        if name not in ("x", "V", "M"):
            raise FileError(f"--unit: {quoted(name)} is not x, V or M")
        if not find_unit(unit, DIMENSIONS[name]):
            raise FileError(f"--unit: {quoted(unit)} {not_a_unit(DIMENSIONS[name])}")
    try:
        length = None if options.length is None else parse_length(options.length, units)
    except QuantityError as error:
        raise FileError(f"--length: {error}") from None
    return Answers(
        columns=_pairs("--column", options.column, ROLES),
        units=named,
        cases=options.case or None,
        kinds=_pairs("--kind", options.kind, ("factored", "dead", "live", "skip")),
        length=length,
        signs=options.signs and Signs(*_SIGNS[options.signs]),
        compression={"positive": 1, "negative": -1}.get(options.compression),
    )


def _matches(
    export: Export, members: Sequence[Member], chosen: list[int], labels: list[str], *, new: bool
) -> list[Match]:
    lines = list(map(Names(export).line, labels))
    if lines and chosen:
        if len(lines) == 1:
            lines *= len(chosen)
        if len(lines) != len(chosen) or len(set(chosen)) < len(chosen):
            raise FileError("give a different --member for each --label. To join elements, write --label B1+B2")
        return [Match(line, index) for line, index in zip(lines, chosen, strict=True)]
    if lines:
        return [match for line in dict.fromkeys(lines) for match in _for_line(export, members, line, len(lines), new)]
    matches, doubts = by_name(export, members, list(dict.fromkeys(chosen)) or range(len(members)), lone=not new)
    if doubts:
        raise Question("label", "; ".join(doubts[:5]))
    if new and not chosen:
        used = {name for match in matches for name in match.beams}
        matches += [Match((name,), None) for name in export.beams if name not in used]
    lacking = set(chosen) - {match.member for match in matches}
    if lacking or not matches:
        wanted = some([quoted(members[index].name) for index in sorted(lacking) or range(len(members))])
        if not any(export.beams):
            raise Question("member", "its beam has no name")
        raise Question("label", f"no beam is named {wanted}. Its beams are {some([*map(quoted, export.beams)])}")
    return matches


def _for_line(export: Export, members: Sequence[Member], line: tuple[str, ...], lines: int, new: bool) -> list[Match]:
    names = Names(export)
    found = [at for at, member in enumerate(members) if line in (each := names.for_member(member)) or line[:1] in each]
    if not found and len(members) == lines == 1 and not new:
        found = [0]
    if not found and not new:
        raise Question("member", f"no member is named like the beam {quoted('+'.join(line))}")
    return [Match(line, index) for index in found] or [Match(line, None)]


def _report(old: Project, export: Export, applied: Applied, found: Mapping[Match, Change], *, whole: bool) -> str:
    read = f"Read {counted(export.rows, 'row')} of {counted(len(export.beams), 'beam')}"
    lines = [f"{read}, {export.described}." if export.described else f"{read}."]
    members = {match: applied.project.members[index] for match, index in applied.members.items()}
    notes = [member.source.notes if member.source else () for member in members.values()]
    shared = [note for note in notes[0] if all(note in each for each in notes)]
    lines += map(paragraph, shared)
    for (match, member), own in zip(members.items(), notes, strict=True):
        after = found[match].after
        source = f" from {one_line('+'.join(match.beams))}" if any(match.beams) else ""
        made = ", a new member" * (match.member is None)
        lines.append(f"{one_line(member.name)}{made}: {counted(len(member.cases), 'load case')}{source}. {after}")
        remarks = [*(note for note in own if note not in shared), after.why, trial.caution(member)]
        lines += map(paragraph, filter(None, remarks))
    fed, used = set(applied.members.values()), {name for match in members for name in match.beams}
    for title, names in (
        ("Members that keep their old forces", [each.name for at, each in enumerate(old.members) if at not in fed]),
        ("Beams with no member, which --new would make", [name for name in export.beams if name not in used]),
    ):
        lines += [paragraph(f"{title}: {some(names, 20)}.", 0)] * (whole and bool(names))
    changed = [change for change in found.values() if change.matters]
    if changed or any(change.before and change.before.verdict for change in found.values()):
        lines.append(f"{counted(len(changed), 'verdict')} changed:" if changed else "No verdict changed.")
    return "\n".join([*lines, *(paragraph(str(change)) for change in changed)])
