"""Panels, and how they are packed onto sheets. Lengths are in points."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from app.drawing.boxes import Box, Font
from app.drawing.site.view import View
from app.engine.formula.units import INCH
from app.report.figures import figure
from app.report.flow import Block, paginate

MM = 72 / INCH
GAP = 7 * MM
TITLE = Font(11.0, "bold")


class Figure(Box):
    """A view as a box. A CAD file takes the view itself, at full size."""

    view: View

    @staticmethod
    def of(view: View) -> "Figure":
        made = Figure(*figure(view.flat(), MM / view.scale))
        made.view = view
        return made


class Panel(NamedTuple):
    """What stays together on a sheet, with all its views at one scale."""

    box: Box
    scale: float | None
    """None where it holds only text."""
    kind: str
    """For the title block to name."""
    title: str = ""
    """For a bookmark."""


class Placed(NamedTuple):
    panel: Panel
    x: float
    top: float


def panels(blocks: Iterable[Block], room: tuple[float, float], scale: float | None, kind: str) -> Iterator[Panel]:
    """As many as the blocks need, each of the full width of `room`."""
    for page in paginate(blocks, room[1]):
        yield Panel(page.body._replace(width=room[0]), scale, kind, page.bookmarks[0][0] if page.bookmarks else "")


class Packer:
    """Fills rows from left to right, and sheets from the top down."""

    def __init__(self, room: tuple[float, float]) -> None:
        self._width, self._height = room
        self.sheets: list[list[Placed]] = [[]]
        self._x = self._top = self._bottom = 0.0

    def add(self, panel: Panel) -> int:
        """Gives the number of the sheet that it goes on."""
        box = panel.box
        if self._x and self._x + box.width > self._width + 0.01:
            self.new_row()
        if self._top and self._top + box.height > self._height:
            self._x = self._top = self._bottom = 0.0
            self.sheets.append([])
        self.sheets[-1].append(Placed(panel, self._x, self._top))
        self._x, self._bottom = self._x + box.width + GAP, max(self._bottom, self._top + box.height)
        return len(self.sheets)

    def new_row(self, height: float = 0.0) -> None:
        """On a new sheet, if this one has less than `height` left."""
        if self._x:
            self._x, self._top = 0.0, self._bottom + GAP
        if self._top and self._top + height > self._height:
            self._top = self._bottom = 0.0
            self.sheets.append([])
