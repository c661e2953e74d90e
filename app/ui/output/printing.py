"""Sends finished pages to a printer, as text and lines."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPen, QTransform
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QProgressDialog, QWidget

from app.drawing.boxes import Box, Disc, Ink, Mark, Path, Picture, Text, marks
from app.engine.model.project import Paper
from app.report.look import INKS, PAPERS
from app.ui.widgets.box_painter import face_font
from app.ui.widgets.dialogs import run, warn

Page = Sequence[tuple[Box, float, float]]
_PAGES: dict[Paper, QPageSize.PageSizeId] = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}


def print_pages(pages: Sequence[Page], paper: Paper, name: str, parent: QWidget | None) -> bool:
    """Ask in the system's dialog, then print. False after Cancel or a failure, of which the engineer is told."""
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(name)
    printer.setPageSize(QPageSize(_PAGES[paper]))
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(pages))
    return run(dialog) and _send(pages, PAPERS[paper], printer, parent)


def _chosen_pages(printer: QPrinter, count: int) -> Sequence[int]:
    ranges = printer.pageRanges()
    some = printer.printRange() == QPrinter.PrintRange.PageRange and not ranges.isEmpty()
    pages = [page for page in range(count) if not some or ranges.contains(page + 1)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return pages * copies if printer.collateCopies() else [page for page in pages for _ in range(copies)]


def _send(pages: Sequence[Page], size: tuple[float, float], printer: QPrinter, parent: QWidget | None) -> bool:
    chosen = _chosen_pages(printer, len(pages))
    printer.setFullPage(True)
    painter = QPainter()
    if not chosen or not painter.begin(printer):
        cause = "The printer did not accept the job." if chosen else f"The sheets have {len(pages)} pages."
        warn(parent, "Nothing was printed.", cause)
        return False
    # On macOS, Open in Preview opens the file at the next turn of the event loop, which a progress dialog would give.
    progress = None if printer.outputFileName() else _progress(len(chosen), parent)
    sent = 0
    try:
        for page in chosen:
            if progress is not None:
                progress.setValue(sent)
                if progress.wasCanceled():
                    printer.abort()
                    return False
            if sent and not printer.newPage():
                break
            _paint_page(painter, printer, pages[page], size)
            sent += 1
    finally:
        painter.end()
        if progress is not None:
            progress.reset()
            progress.deleteLater()
    if sent < len(chosen):
        warn(parent, "Printing stopped.", f"The printer took {sent} of {len(chosen)} pages.")
    return sent == len(chosen)


def _progress(pages: int, parent: QWidget | None) -> QProgressDialog:
    progress = QProgressDialog("Printing…", "Cancel", 0, pages, parent, minimumDuration=500)
    progress.setWindowModality(Qt.WindowModality.ApplicationModal)
    return progress


def _paint_page(painter: QPainter, printer: QPrinter, page: Page, size: tuple[float, float]) -> None:
    """The sheet has its own margins, so it fills the paper."""
    paper = printer.paperRect(QPrinter.Unit.DevicePixel)
    scale = min(paper.width() / size[0], paper.height() / size[1])
    sheet = QTransform(scale, 0, 0, scale, (paper.width() - scale * size[0]) / 2, 0)
    for box, left, top in page:
        for x, y, mark in marks(box, left, top + box.ascent):
            painter.setTransform(QTransform.fromTranslate(x, y) * sheet)
            _paint(painter, mark)


def _paint(painter: QPainter, mark: Mark) -> None:
    if isinstance(mark, Text):
        font = face_font(mark.font.face)
        scale = mark.font.size / font.pixelSize()
        painter.rotate(-mark.angle)
        painter.scale(scale, scale * mark.stretch)
        painter.setFont(font)
        painter.setPen(_colour(mark.font.ink))
        painter.drawText(QPointF(), mark.text)
    elif isinstance(mark, Picture):
        painter.drawImage(QRectF(0, 0, mark.width, mark.height), QImage.fromData(mark.data))
    else:
        painter.setPen(_pen(mark))
        painter.setBrush(_colour(mark.fill) if mark.fill else Qt.BrushStyle.NoBrush)
        if isinstance(mark, Disc):
            painter.drawEllipse(QPointF(), mark.radius, mark.radius)
        else:
            (painter.drawPolygon if mark.closed else painter.drawPolyline)([QPointF(*point) for point in mark.points])


def _pen(mark: Path | Disc) -> QPen:
    if not mark.stroke:
        return QPen(Qt.PenStyle.NoPen)
    pen = QPen(_colour(mark.stroke), mark.width, c=Qt.PenCapStyle.FlatCap, j=Qt.PenJoinStyle.RoundJoin)
    if isinstance(mark, Path) and mark.dash and mark.width:
        pen.setDashPattern([part / mark.width for part in mark.dash])
    return pen


def _colour(ink: Ink) -> QColor:
    return QColor(INKS.get(ink, ink)[:7])
