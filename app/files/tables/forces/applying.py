"""Puts an export's forces on a project's members, and says whose verdict that changes."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from app.engine.check.member import check
from app.engine.formula.units import Units, show_utilisation
from app.engine.model import InputError, Member, Project, trial
from app.engine.statics.member import with_forces
from app.files.limits import check_size
from app.files.tables.forces.answers import Question
from app.files.tables.forces.matching import Match, new_name
from app.files.tables.forces.settling import Settler
from app.files.tables.grid import Progress, unwatched


@dataclass(frozen=True)
class Applied:
    project: Project
    members: dict[Match, int]
    """Where each match that could be settled is in the project."""
    questions: dict[Match, Question]


def apply_forces(
    project: Project, settler: Settler, matches: Sequence[Match], like: int = 0, progress: Progress = unwatched
) -> Applied:
    """A member that is made takes the section and steel of member `like`, as trial values. Raises FileError."""
    members, placed, questions = list(project.members), {}, {}
    taken = {member.name for member in members}
    counts = Counter(beam.label for beam in settler.export.beams.values())
    repeated = {label for label, count in counts.items() if count > 1}
    for done, match in enumerate(matches):
        progress(done, len(matches))
        try:
            forces, source = settler.forces(match.beams)
        except Question as question:
            questions[match] = question
            continue
        if (index := match.member) is None:
            taken.add(name := new_name(settler.export, match.beams, taken, repeated))
            index = len(members)
            members.append(_made(project.members[like], name))
        members[index], placed[match] = trial.tidied(with_forces(members[index], forces, source)), index
    applied = replace(project, members=tuple(members))
    check_size(applied)
    return Applied(applied, placed, questions)


def _made(like: Member, name: str) -> Member:
    """Bare, and with the first zone of each kind of steel along its whole length."""
    zones: dict[str, Any] = {
        kind: tuple(replace(zone, start=None, end=None) for zone in getattr(like, kind)[:1])
        for kind in ("bottom", "top", "stirrups")
    }
    kept = ("basis", "annex", "exposure", "section", "concrete", "limits", "overrides")
    return trial.with_trial_section(Member(name=name, **zones, **{key: getattr(like, key) for key in kept}))


class Standing(NamedTuple):
    verdict: str
    """A `VerdictId`, or nothing for a member that cannot be checked."""
    utilisation: float = 0.0
    why: str = ""
    """Of a member that does not pass."""

    def __str__(self) -> str:
        if not self.verdict:
            return "not checked"
        word = "PASS, with conditions" if self.verdict == "conditional" else self.verdict.upper()
        return f"{word} ({show_utilisation(self.utilisation)})"


def standing(member: Member, units: Units) -> Standing:
    try:
        result = check(member, units)
    except InputError as error:
        return Standing("", why=str(error.problems[0]))
    return Standing(result.verdict, result.utilisation, result.messages[0].text if result.status == "fail" else "")


class Change(NamedTuple):
    name: str
    before: Standing | None
    """None for a member that was made."""
    after: Standing

    @property
    def matters(self) -> bool:
        return self.before is not None and self.before.verdict not in ("", self.after.verdict)

    def __str__(self) -> str:
        return f"{self.name}: {self.before} → {self.after}"


def changes(old: Project, applied: Applied, progress: Progress = unwatched) -> dict[Match, Change]:
    found = {}
    for done, (match, index) in enumerate(applied.members.items()):
        progress(done, len(applied.members))
        member = applied.project.members[index]
        before = None if match.member is None else standing(old.members[index], old.units)
        same = before is not None and replace(old.members[index], source=member.source) == member
        found[match] = Change(member.name, before, before if before and same else standing(member, old.units))
    return found
