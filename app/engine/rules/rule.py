"""What a rule is, and how it fared."""

from typing import Literal, NamedTuple

from app.engine.formula.steps import Reference
from app.engine.formula.terms import Value
from app.engine.formula.units import RATIO, Dimension
from app.engine.model.spec import FieldPath

Outcome = Literal["fail", "incomplete", "condition", "warning", "note"]
"""What breaking a rule does, the gravest first."""
Level = Literal["fail", "warning", "note"]
LEVELS: dict[Outcome, Level] = {
    "fail": "fail",
    "incomplete": "fail",
    "condition": "warning",
    "warning": "warning",
    "note": "note",
}
OWN = "This is Shearwright's own cautious choice, not a code rule."


class Rule(NamedTuple):
    """Something that a design must or should obey.

    `text` may hold {value}, {limit} and the names of a finding's words. A condition's text is a clause that follows
    "provided that", with no capital, and may go on with whole sentences.
    """

    outcome: Outcome
    code: str
    text: str
    title: str = ""
    """A rule with a title is listed among the checks, met or not."""
    dimension: Dimension = RATIO
    reference: Reference | None = None
    acceptable: bool = False
    """Whether the engineer can accept a breach as a departure. Its findings must then measure the breach."""
    advice: str = ""
    """What mends it."""
    research: bool = False
    """A remark on tests or methods, which a client's first page leaves out."""
    curable: bool = False
    """Whether the choice of layout bears on it. Automatic layout obeys such a rule, even one that only warns."""

    @property
    def level(self) -> Level:
        return LEVELS[self.outcome]


class Finding(NamedTuple):
    """How a rule fared. `value` and `limit` are in stored units; each may be an array."""

    rule: Rule
    broken: Value
    value: Value = 0.0
    limit: Value = 0.0
    relation: Literal["≤", "≥"] = "≤"
    words: tuple[tuple[str, str], ...] = ()
    """What fills the other names in the rule's text. Findings with other words make other messages."""
    path: FieldPath | None = None
    """The input to give or mend."""
    breach: Value = None
    """How badly the rule is broken, where value against limit does not say it all. Greater is worse."""
