"""The answer: pass or fail, what governs, the shares of the capacity, the checks and the messages."""

from collections.abc import Sequence

from app.drawing.boxes import Box, Font, Part, Path, beside, framed, hung, padded, rectangle, stack, word
from app.drawing.paragraphs import paragraph
from app.drawing.working import citation, place
from app.engine.check.results import Message, Result, StationResult
from app.engine.formula.steps import Reference
from app.engine.formula.units import DISTANCE, FORCE, Units, show, show_utilisation
from app.engine.model.basis import BASES
from app.report.figures import section
from app.report.flow import Block, item
from app.report.frame import verdict_tag
from app.report.look import BODY, GUTTER, SMALL, STRONG
from app.report.tables import Cell, Column, Styled, table

_SHARES = (("Concrete", "concrete"), ("Stirrups", "stirrups"), ("Strengthening", "strengthening"))
_WORDS = {"pass": "OK", "fail": "FAIL", "warning": "Warning", "note": "Note"}
_SECTION_SHARE = 0.42
_BAR = 11.0
_PAD = 7.0


def status_cell(status: str, size: float = 7.2) -> Styled:
    return Styled(_WORDS[status], Font(size, "regular" if status in ("pass", "note") else "bold", status))


def reference_cell(reference: Reference | None) -> Styled:
    doubtful = reference is not None and reference.evidence == "U"
    return Styled(citation(reference), SMALL._replace(ink="warning" if doubtful else "muted"))


def overview(result: Result, width: float, section_height: float, font: Font = BODY) -> list[Block]:
    """The verdict, over what makes it up and the governing section."""
    room = _SECTION_SHARE * width
    drawn = hung(section(result, result.governing, room, section_height))
    return [_banner(result, width), Block(beside((_outcome(result, width - room - GUTTER, font), drawn), GUTTER), 8.0)]


def _banner(result: Result, width: float) -> Block:
    at, units = result.governing, result.units
    tag = hung(verdict_tag(result.status, 15.0))
    room = width - tag.width - 4 * _PAD
    where = place(at, units) if at.x is None else f"Worst at {place(at, units)}"
    relation = "≤" if result.utilisation <= 1 else ">"
    forces = f"demand {show(at.demand, FORCE, units)} {relation} capacity {show(at.capacity, FORCE, units)}"
    rows = [paragraph(f"Utilisation {show_utilisation(result.utilisation)}: {forces}", Font(9.5, "bold"), room)]
    if result.status == "fail" and result.utilisation <= 1:
        rows.append(
            paragraph("The capacity is enough, but a rule is broken: see below.", STRONG._replace(ink="fail"), room)
        )
    if result.bending_governs:
        caution = "Bending governs: shear strengthening does not cure that."
        rows.append(paragraph(caution, STRONG._replace(ink="warning"), room))
    rows.append(paragraph(f"{BASES[result.member.basis]}. {where}.", BODY, room))
    text = hung(stack(rows, 3.5))
    body = beside((hung(padded(tag, top=(text.height - tag.height) / 2)), text), 2 * _PAD)
    return Block(framed(padded(body, _PAD, _PAD, _PAD, _PAD - 1), None, fill="tint"), 6.0, keep=True)


def _outcome(result: Result, width: float, font: Font) -> Box:
    """The bar, what governs and what would help."""
    at = result.governing
    rows = [_capacity_bar(at, result.units, width)]
    said = {
        "Bare beam": f"{show(at.bare_capacity, FORCE, result.units)} before strengthening"
        if at.station.strengthening
        else "",
        "Governs": at.governs[:1].upper() + at.governs[1:],
        "What helps": at.advice,
    }
    bold = font._replace(face="bold")
    rows += [item(word(label, bold), text, 58.0, width, font).box for label, text in said.items() if text]
    return hung(stack([padded(rows[0], bottom=4.0), *rows[1:]], 4.0))


def _capacity_bar(at: StationResult, units: Units, width: float) -> Box:
    """The three shares run from light to dark, and the demand is a line across them."""
    scale = (width - 1) / (max(at.capacity, at.demand) or 1.0)
    parts: list[Part] = []
    x, demand = 0.0, at.demand * scale
    for (_, ink), share in zip(_SHARES, at.shares, strict=True):
        if share > 0:
            parts.append((x, 0.0, rectangle(share * scale, _BAR, "text", 0.4, ink)))
        x += share * scale
    if demand > x:
        parts.append((x, 0.0, rectangle(demand - x, _BAR, "fail", 0.6)._replace(dash=(2.0, 1.5))))
    label = word(f"Demand {show(at.demand, FORCE, units)}", BODY._replace(size=7.2))
    parts.append((demand, 0.0, Path(((0.0, -3.5), (0.0, _BAR + 3.0)), "text", 1.4)))
    parts.append((min(max(demand - label.width / 2, 0.0), width - label.width), -6.0, label))
    keys = [_key(name, ink, show(share, FORCE, units)) for (name, ink), share in zip(_SHARES, at.shares, strict=True)]
    caption = paragraph("Shares of the capacity, after every factor and cap. Utilisation is rounded up.", SMALL, width)
    key_row = beside(keys, max((width - sum(key.width for key in keys)) / 2, 4.0))
    return stack((Box(width, 12.0, _BAR + 2.0, tuple(parts)), key_row, caption), 3.5)


def _key(name: str, ink: str, figure: str) -> Box:
    swatch = Box(9.0, 5.5, 0.5, ((0.0, -5.5, rectangle(6.0, 6.0, "text", 0.4, ink)),))
    return beside((swatch, word(f"{name} {figure}", BODY._replace(size=7.2))))


def checks(result: Result, width: float, font: Font = BODY) -> list[Block]:
    along = any(check.x is not None for check in result.checks)
    columns = [
        Column("Check"),
        Column("Comparison"),
        *[Column("At", "right")] * along,
        Column("Result"),
        Column("Reference"),
    ]
    rows: list[list[Cell]] = [
        [
            check.title,
            check.comparison,
            *["" if check.x is None else show(check.x, DISTANCE, result.units)] * along,
            status_cell(check.status, min(font.size, 7.2)),
            reference_cell(check.reference),
        ]
        for check in result.checks
    ]
    return table(columns, rows, width, font=font)


def messages(listed: Sequence[Message], width: float) -> list[Block]:
    return [item(word(*status_cell(message.level)), message.text, 42.0, width) for message in listed]
