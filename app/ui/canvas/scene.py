"""What the views draw: the current member, or while it is impossible its last sound state."""

from dataclasses import dataclass, replace

from app.drawing.captions import IMPOSSIBLE
from app.engine.check.results import Result, StationResult
from app.engine.formula.units import Units
from app.engine.model import Member, problems
from app.ui.shell.document import Document


@dataclass(frozen=True)
class Scene:
    index: int
    member: Member
    units: Units
    result: Result | None
    at: StationResult | None
    stale: bool = False
    """It is an earlier state: to be greyed, and not edited."""


def next_scene(document: Document, last: Scene | None) -> Scene | None:
    """None where the member has never been sound."""
    member = document.member
    scene = Scene(document.index, member, document.units, document.result, document.station)
    if document.result is not None or document.checking:
        return scene
    sound = not problems(member)
    if sound and document.problems:
        return scene
    if last is not None and _is_earlier_state(last, document):
        return replace(last, stale=True)
    return replace(scene, stale=True) if sound else None


def _is_earlier_state(last: Scene, document: Document) -> bool:
    """An edit keeps the parts that it does not change, and a project that was just opened has none of them."""
    old, new = last.member, document.member
    edited = old.section is new.section or old.concrete is new.concrete or document.undo_stack.count() > 0
    return edited and (last.index, old.name) == (document.index, new.name)


def stale_notice(scene: Scene | None) -> str:
    if scene is None:
        return IMPOSSIBLE
    return "Out of date until the input is mended" if scene.stale else ""
