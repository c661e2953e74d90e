"""A finding as a message and as a line of the checks."""

from app.engine.check.results import Check, Message
from app.engine.formula.units import DISTANCE, Units, rounded, show
from app.engine.rules.rule import Finding


def message(finding: Finding, units: Units, x: float | None = None) -> Message:
    rule = finding.rule
    value, limit = _sides(finding, units) if "{value}" in rule.text or "{limit}" in rule.text else ("", "")
    text = rule.text.format(value=value, limit=limit, **dict(finding.words)).replace("in..", "in.")
    if rule.outcome == "condition":
        text = f"Provided that {text}"
    if x is not None and rule.outcome != "note":
        text = f"At x = {show(x, DISTANCE, units)}: {text}"
    return Message(rule.outcome, rule.code, text, finding.path, rule.acceptable, rule.research)


def comparison(finding: Finding, units: Units, x: float | None = None) -> Check:
    rule = finding.rule
    value, limit = _sides(finding, units)
    sign = {"≤": ">", "≥": "<"}[finding.relation] if finding.broken else finding.relation
    status = rule.outcome if finding.broken else "pass"
    return Check(rule.code, rule.title, status, f"{value} {sign} {limit}", rule.reference, x)


def _sides(finding: Finding, units: Units) -> tuple[str, str]:
    """Value and limit, with enough digits to differ where the rule is broken."""
    size, digits = finding.rule.dimension.shown(units).size, 4
    differ = finding.broken and finding.value != finding.limit
    while differ and digits < 9 and rounded(finding.value / size, digits) == rounded(finding.limit / size, digits):
        digits += 1
    value, limit = (show(side, finding.rule.dimension, units, digits) for side in (finding.value, finding.limit))
    return value, limit
