"""A finding as a message and as a line of the checks."""

from app.engine.check.results import Check, Message
from app.engine.formula.tape import tape
from app.engine.formula.units import Units, rounded, show
from app.engine.rules.rule import Finding


def message(finding: Finding, units: Units, x: float | None = None, reason: str = "") -> Message:
    """With a `reason`, the engineer has accepted the breach."""
    rule = finding.rule
    value, limit = _sides(finding, units) if "{value}" in rule.text or "{limit}" in rule.text else ("", "")
    text = rule.text.format(value=value, limit=limit, **dict(finding.words)).replace("in..", "in.")
    place = "" if x is None or rule.outcome == "note" else f"x = {tape(x, units)}"
    if rule.outcome == "condition":
        text = f"Provided that, at {place}, {text}" if place else f"Provided that {text}"
    elif place:
        text = f"At {place}: {text}"
    if reason:
        text = f"Provided that this departure is justified. {text} The engineer's reason: “{reason}”"
    return Message(
        "condition" if reason else rule.outcome,
        rule.code,
        text,
        path=finding.path,
        acceptable=rule.acceptable and not reason,
        research=rule.research,
        departure=bool(reason),
        title=rule.title,
    )


def comparison(finding: Finding, units: Units, x: float | None = None, *, accepted: bool = False) -> Check:
    rule = finding.rule
    value, limit = _sides(finding, units)
    sign = {"≤": ">", "≥": "<"}[finding.relation] if finding.broken else finding.relation
    outcome = "condition" if accepted else rule.outcome
    return Check(
        rule.code, rule.title, outcome if finding.broken else "pass", f"{value} {sign} {limit}", rule.reference, x
    )


def _sides(finding: Finding, units: Units) -> tuple[str, str]:
    """Value and limit, with enough digits to differ where the rule is broken."""
    size, digits = finding.rule.dimension.shown(units).size, 4
    differ = finding.broken and finding.value != finding.limit
    while differ and digits < 9 and rounded(finding.value / size, digits) == rounded(finding.limit / size, digits):
        digits += 1
    value, limit = (show(side, finding.rule.dimension, units, digits) for side in (finding.value, finding.limit))
    return value, limit
