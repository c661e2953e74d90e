"""Blocks of typeset matter, and how they flow onto pages."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from app.drawing.boxes import Box, Font, Part, Path, Text, aligned, beside, hung, marks, padded, stack, underlined, word
from app.drawing.paragraphs import LEADING, lines, paragraph
from app.report.look import BODY, GUTTER, HEADING, SUBHEADING

_LEAST_COLUMN = 70.0
_LEAST_FILL = 0.3
"""The share of a last page that should be used."""


class Block(NamedTuple):
    """What a page break must not cut."""

    box: Box
    space: float = 0.0
    """Above it, except at the top of a page."""
    keep: bool = False
    """With the next block."""
    header: Box | None = None
    """Printed above it at the top of a page, as a table's column titles are."""
    bookmark: str = ""


class Page(NamedTuple):
    body: Box
    bookmarks: tuple[tuple[str, float], ...] = ()
    """Each with its distance from the top of the body."""


def heading(text: str, width: float) -> Block:
    box = underlined(padded(paragraph(text, HEADING, width), bottom=2.5), "text", 0.7)
    return Block(box, 11.0, keep=True, bookmark=text)


def subheading(text: str, width: float) -> Block:
    return Block(padded(paragraph(text, SUBHEADING, width), bottom=0.5), 7.0, keep=True)


def prose(text: str, width: float, font: Font = BODY, space: float = 4.0, *, keep: bool = False) -> list[Block]:
    """Text that may run over the end of a page."""
    boxes = lines(text, font, width)
    return [Block(box, LEADING * font.size if index else space, keep) for index, box in enumerate(boxes)]


def item(label: Box, text: str, indent: float, width: float, font: Font = BODY) -> Block:
    """A paragraph with a label in its margin."""
    return Block(beside((aligned(label, indent), paragraph(text, font, width - indent))), 3.2)


def bullets(texts: Sequence[str], width: float, font: Font = BODY) -> list[Block]:
    return [item(word("•", font), text, 1.2 * font.size, width, font)._replace(space=0.3 * font.size) for text in texts]


def unbroken(blocks: Sequence[Block]) -> list[Block]:
    """The same blocks, which no page break parts."""
    return [block._replace(keep=True) for block in blocks[:-1]] + list(blocks[-1:])


def run_in(boxes: Iterable[Box], width: float, gap: float) -> list[Box]:
    """Boxes side by side, on as many lines as they need."""
    rows: list[list[Box]] = []
    used = width
    for box in boxes:
        if used + box.width > width:
            rows.append([])
            used = 0.0
        rows[-1].append(box)
        used += box.width + gap
    return [beside(row, gap) for row in rows]


def height(blocks: Iterable[Block]) -> float:
    return sum(block.space + block.box.height for block in blocks)


def joined(blocks: Iterable[Block]) -> Box:
    """Blocks as one box that hangs from its top, without the space above the first."""
    parts: list[Part] = []
    y = width = 0.0
    for block in blocks:
        y += block.space if parts else 0.0
        parts.append((0.0, y + block.box.ascent, block.box))
        y, width = y + block.box.height, max(width, block.box.width)
    return Box(width, 0.0, y, tuple(parts))


def half(width: float) -> float:
    """The width of one of two columns."""
    return (width - GUTTER) / 2


def paginate(blocks: Iterable[Block], room: float, begun: Page | None = None) -> Iterator[Page]:
    """`begun` is a page to go on from."""
    runs = _runs(blocks, room)
    if begun is None:
        yield from map(_page, _filled(runs, room, room))
    else:
        first, *rest = _filled(runs, room - begun.body.height, room, below=True)
        yield from (_continued(begun, _page(first), first[0].space if first else 0.0), *map(_page, rest))


def in_columns(blocks: Iterable[Block], room: float, begun: Page) -> list[Page]:
    """Blocks of `half` the page's width, down one column and then the other, from where `begun` ends."""
    runs, space = list(_runs(blocks, room)), 7.0
    left = room - begun.body.height - space
    start = left if left >= _LEAST_COLUMN else 0.0
    columns = list(_filled(runs, start, room, 2))
    if (
        len(columns) > 2
        and height(block for column in _last_pair(columns) for block in column) < 2 * _LEAST_FILL * room
    ):
        columns = _evened(runs, columns, start, room)
    last = [block for column in _last_pair(columns) for block in column]
    columns[-len(_last_pair(columns)) :] = _halved(list(_runs(last, room)))
    first, *rest = (
        _abreast(columns[index], columns[index + 1], begun.body.width) for index in range(0, len(columns), 2)
    )
    return [_continued(begun, first, space), *rest]


def _last_pair(columns: list[list[Block]]) -> list[list[Block]]:
    return columns[(len(columns) - 1) // 2 * 2 :]


def _evened(runs: list[list[Block]], columns: list[list[Block]], start: float, room: float) -> list[list[Block]]:
    """The same pages, with the earlier ones a little shorter so that the last is not nearly empty."""
    pages, best = (len(columns) + 1) // 2, columns
    for cut in range(8, round(_LEAST_FILL * room), 8):
        shorter = list(_filled(runs, max(start - cut, 0.0), room - cut, 2))
        if (len(shorter) + 1) // 2 > pages:
            break
        best = shorter
        if sum(map(height, _last_pair(best))) >= 2 * _LEAST_FILL * room:
            break
    return best


def _halved(runs: list[list[Block]]) -> list[list[Block]]:
    def split(at: int) -> list[list[Block]]:
        return [[block for run in part for block in run] for part in (runs[:at], runs[at:])]

    def taller(pair: list[list[Block]]) -> float:
        return max(height(column) - column[0].space if column else 0.0 for column in pair)

    return min(map(split, range(len(runs), -1, -1)), key=taller)


def _abreast(left: list[Block], right: list[Block], width: float) -> Page:
    one, other = _page(left), _page(right)
    tallest, middle = max(one.body.height, other.body.height), width / 2
    rule = Path(((middle, 0.0), (middle, tallest)), "rule", 0.35)
    parts = ((0.0, 0.0, one.body), (0.0, 0.0, rule), (middle + GUTTER / 2, 0.0, other.body))
    return Page(Box(width, 0.0, tallest, parts), one.bookmarks + other.bookmarks)


def _continued(page: Page, more: Page, space: float) -> Page:
    if not more.body.height:
        return page
    top = page.body.height + space
    lowered = ((title, top + y) for title, y in more.bookmarks)
    return Page(stack((page.body, more.body), space), (*page.bookmarks, *lowered))


def _filled(
    runs: Iterable[list[Block]], first: float, room: float, short: int = 1, *, below: bool = False
) -> Iterator[list[Block]]:
    """The blocks of each page or column. The first `short` of them have the height `first`, and may stay empty."""
    blocks: list[Block] = []
    used, done = 0.0, 0
    for run in runs:
        lead = run[0]
        while True:
            fresh = not blocks and not (below and done == 0)
            top = (lead.header.height if lead.header else -lead.space) if fresh else used
            if top + height(run) <= (first if done < short else room) or (fresh and (done >= short or first >= room)):
                break
            yield blocks
            blocks, done = [], done + 1
        blocks += [Block(lead.header), *run] if fresh and lead.header else run
        used = top + height(run)
    if blocks or below:
        yield blocks


def _page(blocks: Sequence[Block]) -> Page:
    body = joined(blocks)
    places = zip(blocks, body.parts, strict=True)
    return Page(body, tuple((block.bookmark, y - block.box.ascent) for block, (_, y, _) in places if block.bookmark))


def _runs(blocks: Iterable[Block], room: float) -> Iterator[list[Block]]:
    """Blocks that stay together. Each run fits a page, under a repeated header."""
    run: list[Block] = []
    for whole in blocks:
        limit = room - whole.space - (whole.header.height if whole.header else 0.0)
        for block in (whole,) if whole.box.height <= limit else _lines_of(whole):
            if run and height(run) + block.box.height > limit:
                yield run
                run = []
            run.append(block)
            if not block.keep:
                yield run
                run = []
    if run:
        yield run


def _lines_of(block: Block) -> Iterator[Block]:
    """A block that is taller than a page, as a very long text makes it, cut between its lines of text."""
    found = sorted(marks(hung(block.box)), key=lambda mark: mark[1])
    top = bottom = 0.0
    parts: list[Part] = []
    for x, y, mark in found:
        size = mark.font.size if isinstance(mark, Text) else 0.0
        if parts and y - 0.8 * size > bottom:
            yield block._replace(box=Box(block.box.width, 0.0, bottom - top, tuple(parts)), keep=False)
            block, top, parts = block._replace(space=0.0, bookmark=""), bottom, []
        parts.append((x, y - top, mark))
        bottom = max(bottom, y + 0.25 * size)
    yield block._replace(box=Box(block.box.width, 0.0, bottom - top, tuple(parts)))
