"""A member's first page: the verdict with what it rests on, the headline and the drawings."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from app.drawing.boxes import Box, Font, Part, Path, beside, framed, hung, padded, rectangle, stack, word
from app.drawing.paragraphs import paragraph
from app.engine.bases.registry import basis_title
from app.engine.check import headline
from app.engine.check.results import Result, StationResult
from app.engine.design.details import Detail
from app.engine.formula.tape import tape
from app.engine.formula.units import FORCE, Units, show, show_utilisation
from app.report import figures
from app.report.checks import grounds, label_of
from app.report.flow import Block, height, item, prose
from app.report.frame import verdict_tag
from app.report.look import BODY, GUTTER, SMALL
from app.report.tables import Cell, Column, Styled, table

_SHARES = (("Concrete", "concrete"), ("Stirrups", "stirrups"), ("Strengthening", "strengthening"))
_SECTION_SHARE = 0.42
_BAR = 11.0
_PAD = 7.0
_LABELS = 58.0
_NO_NEED = "The bare beam carries the shear, with no strengthening."


class Sizes(NamedTuple):
    """Of the text, and the heights of the three drawings."""

    text: float
    section: float
    elevation: float
    diagram: float


SIZES = (Sizes(7.8, 125, 170, 85), Sizes(7.4, 115, 150, 70), Sizes(7.0, 105, 135, 60), Sizes(6.6, 95, 125, 50))


def first_page(result: Result, lettered: Mapping[Detail, str], width: float, room: float) -> list[Block]:
    """As large as fits the page. Where even the smallest does not, the drawings follow on the next."""
    for sizes in SIZES:
        blocks = [*overview(result, lettered, width, sizes), elevation(result, width, sizes)]
        blocks += figures.crossing_key(result, width)
        if height(blocks) <= room:
            break
    return blocks


def elevation(result: Result, width: float, sizes: Sizes, more: float = 0.0) -> Block:
    return figures.elevation(result, width, sizes.elevation * (1.0 if result.diagram else 0.8) + more, sizes.diagram)


def overview(result: Result, lettered: Mapping[Detail, str], width: float, sizes: Sizes) -> list[Block]:
    """All that stands above the elevation."""
    font, room = Font(sizes.text), _SECTION_SHARE * width
    drawn = hung(figures.section(result, result.focus, room, sizes.section))
    return [
        _banner(result, width),
        *_grounds(result, width, font),
        *_needs(result, lettered, width, font),
        Block(beside((_outcome(result, width - room - GUTTER, font), drawn), GUTTER), 7.0),
    ]


def _banner(result: Result, width: float) -> Block:
    tag = hung(verdict_tag(result.verdict, 15.0))
    room = width - tag.width - 4 * _PAD
    rows = [
        paragraph(_reason(result), Font(9.5, "bold"), room),
        paragraph(f"{basis_title(result.member)}.", BODY, room),
    ]
    text = hung(stack(rows, 3.5))
    tallest = max(text.height, tag.height)
    body = beside((hung(padded(box, top=(tallest - box.height) / 2)) for box in (tag, text)), 2 * _PAD)
    return Block(framed(padded(body, _PAD, _PAD - 1, _PAD, _PAD - 1), None, fill="tint"), keep=True)


def _reason(result: Result) -> str:
    named, used = headline.governs(result), show_utilisation(result.utilisation)
    if result.verdict == "incomplete":
        return "An input must be given or mended. Until then, no capacity on this sheet can be relied on."
    if not result.failures:
        return f"Shear utilisation {used}, limited by {named}."
    return f"It fails on {named or 'the rule below'}. Shear utilisation {used}."


def _needs(result: Result, lettered: Mapping[Detail, str], width: float, font: Font) -> list[Block]:
    """What the member needed and whether it now has it, and then its worst station."""
    needs, worst, bold = headline.needs(result, lettered), result.governing, font._replace(face="bold")
    along = any(each.place for each in needs)
    rows: list[list[Cell]] = [
        [
            *[each.place] * along,
            each.demand,
            each.bare,
            each.strengthened or "–",
            Styled(each.utilisation, bold),
            each.build,
        ]
        for each in needs
    ]
    titles = (Column(title, "right") for title in ("Demand", "Bare", "Strengthened", "Utilisation"))
    columns = [*[Column("Stretch")] * along, *titles, Column("What to build")]
    first, *rest = table(columns, rows, width, font=font) if rows else prose(_NO_NEED, width, bold)
    blocks = [first._replace(space=7.0), *rest]
    if worst.x is None and rows:
        return blocks
    return blocks + prose(f"{headline.worst_station(worst, result.units)}.", width, font)


def _grounds(result: Result, width: float, font: Font) -> Iterator[Block]:
    for each in grounds(result):
        yield item(word(*label_of(each, font.size)), each.text, _LABELS, width, font)._replace(space=0.55 * font.size)


def _outcome(result: Result, width: float, font: Font) -> Box:
    """The bar at the station of the section, what governs there and what would help."""
    at, bold = result.focus, font._replace(face="bold")
    title = "Capacity of the section" if at.x is None else f"Capacity at x = {tape(at.x, result.units)}"
    rows = [paragraph(title, bold, width), padded(_capacity_bar(at, result.units, width), bottom=2.0)]
    said = {"Under": ", ".join(filter(None, (at.case, "hogging" if at.station.hogging else "sagging"))) * bool(at.case)}
    said |= {"Limited by": at.governs[:1].upper() + at.governs[1:], "What helps": at.advice * (at.utilisation > 1)}
    rows += [item(word(label, bold), text, _LABELS, width, font).box for label, text in said.items() if text]
    return hung(stack(rows, 4.0))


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
    named = list(zip(_SHARES, at.shares, strict=True))[: 2 + (at.station.strengthening is not None)]
    keys = [_key(name, ink, show(share, FORCE, units)) for (name, ink), share in named]
    caption = paragraph("Shares of the capacity, after every factor and cap. Utilisation is rounded up.", SMALL, width)
    key_row = beside(keys, min(max((width - sum(key.width for key in keys)) / 2, 4.0), 18.0))
    return stack((Box(width, 12.0, _BAR + 2.0, tuple(parts)), key_row, caption), 3.5)


def _key(name: str, ink: str, figure: str) -> Box:
    swatch = Box(9.0, 5.5, 0.5, ((0.0, -5.5, rectangle(6.0, 6.0, "text", 0.4, ink)),))
    return beside((swatch, word(f"{name} {figure}", BODY._replace(size=7.2))))
