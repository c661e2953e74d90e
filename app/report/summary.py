"""The one-page summary: the first page of a sheet, then the checks, cautions and inputs in brief."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from app.drawing.boxes import Font, Text, marks
from app.drawing.paragraphs import lines
from app.engine.check.results import Result
from app.report import checks, provisions, verdict
from app.report.facts import listings
from app.report.flow import Block, Page, height, paginate
from app.report.inputs import as_lines, beside_titles, factor_listing, inputs, titled
from app.report.job import Job
from app.report.load_cases import source
from app.report.verdict import SIZES, Sizes

_SMALLEST_LABEL = 6.0
_SMALLEST = Sizes(6.4, 88, 115, 42)
_MAIN_INPUTS = ("Concrete", "Product", "Demand")


class _Plan(NamedTuple):
    sizes: Sizes
    without: tuple[str, ...] = ()
    """What is left to the standard sheet, in the words that say so."""


_INPUTS, _MET, _ASSUMED, _NOTES = (
    "the other inputs",
    "the checks that are met",
    "the assumptions",
    "the program's notes",
)
_USES = "what each provision is used for"
_PLANS = (
    *map(_Plan, SIZES[1:]),
    _Plan(SIZES[3], (_ASSUMED,)),
    _Plan(SIZES[3], (_ASSUMED, _USES)),
    _Plan(SIZES[3], (_ASSUMED, _USES, _MET)),
    _Plan(SIZES[3], (_ASSUMED, _USES, _MET, _INPUTS)),
    _Plan(_SMALLEST, (_ASSUMED, _USES, _MET, _INPUTS, _NOTES)),
)
"""Tried in turn. The last has the smallest type that stays easy to read."""


def summary_pages(result: Result, job: Job, width: float, room: float) -> list[Page]:
    """What fits one page on no plan runs on, on the first."""
    chosen: list[Block] = []
    for plan in _PLANS:
        above, below = verdict.overview(result, job.lettered, width, plan.sizes), list(_text(result, job, width, plan))
        left = room - height([*above, *below])
        if left > 0 and height([elevation := _elevation(result, width, plan.sizes, left)]) <= left:
            chosen = [*above, elevation, *below]
            if _is_legible(elevation):
                break
    whole = chosen or [*verdict.first_page(result, job.lettered, width, room), *_text(result, job, width, _PLANS[0])]
    return list(paginate(whole, room))


def _elevation(result: Result, width: float, sizes: Sizes, room: float) -> Block:
    """A short, deep beam needs more than the usual height for its labels, and takes it from what room is left."""
    block = verdict.elevation(result, width, sizes)._replace(space=3.0)
    spare = room - height([block])
    if spare <= 0 or _is_legible(block):
        return block
    return verdict.elevation(result, width, sizes, min(spare, sizes.elevation) - 1.0)._replace(space=3.0)


def _is_legible(block: Block) -> bool:
    words = (mark for *_, mark in marks(block.box) if isinstance(mark, Text) and " " in mark.text)
    return all(each.font.size >= _SMALLEST_LABEL for each in words)


def _text(result: Result, job: Job, width: float, plan: _Plan) -> Iterator[Block]:
    member, font, without = result.member, Font(plan.sizes.text), plan.without

    def said(title: str, text: str, ink: str = "text") -> Iterator[Block]:
        return titled(
            title, as_lines(lines(text.strip("\n"), font, beside_titles(width, font)), font), width, font, ink
        )

    listed = [each for each in result.checks if _MET not in without or each.outcome != "pass"]
    yield from checks.check_table(result, listed, job.confirmed, width, font)
    remarks = checks.remarks(result, research=False)
    for each in remarks:
        yield from said("Warning", each.text * (each.outcome == "warning"), "warning")
    yield from said(
        "Notes", _listed([each.text for each in remarks if each.outcome == "note" and _NOTES not in without])
    )
    yield from said("Engineer", member.notes)
    yield from said("Assumptions", _listed(result.assumptions * (_ASSUMED not in without)))
    found = listings(member, result.units)
    yield from inputs(
        (each for each in found if _INPUTS not in without or each.title.startswith(_MAIN_INPUTS)),
        width,
        font,
        brief=True,
    )
    yield from source(member, width, font)
    if overridden := [each for each in result.factors if each.value != each.default]:
        yield from inputs([factor_listing(overridden)], width, font)
    if without:
        yield from said(
            "Not shown", f"The standard sheet has {', '.join(without[:-1])}{' and ' * (len(without) > 1)}{without[-1]}."
        )
    if not job.scheduled and (used := provisions.uses(result)):
        yield from provisions.provision_table(used, job.confirmed, width, font, brief=_USES in without)


def _listed(texts: Sequence[str]) -> str:
    return " ".join(f"•\u00a0{text}" for text in texts)
