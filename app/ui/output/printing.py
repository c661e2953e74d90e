"""Sends a finished PDF to a printer, so that paper shows exactly what the file does."""

from collections.abc import Sequence

from PySide6.QtCore import QBuffer, QIODevice, QObject, QRectF, QSizeF, Qt
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QProgressDialog, QWidget

from app.engine.model.project import Paper
from app.ui.widgets.dialogs import run, warn

_PAGES: dict[Paper, QPageSize.PageSizeId] = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}
_MOST_DPI = 400
_POINTS_PER_INCH = 72


def open_pdf(data: bytes, parent: QObject | None = None) -> QPdfDocument:
    pdf = QPdfDocument()
    pdf.setParent(parent)
    buffer = QBuffer(pdf)
    buffer.setData(data)
    buffer.open(QIODevice.OpenModeFlag.ReadOnly)
    pdf.load(buffer)
    return pdf


def print_pdf(data: bytes, paper: Paper, name: str, parent: QWidget | None) -> bool:
    """Ask in the system's dialog, then print. False after Cancel or a failure, of which the engineer is told."""
    pdf = open_pdf(data)
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(name)
    printer.setPageSize(QPageSize(_PAGES[paper]))
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, pdf.pageCount())
    return run(dialog) and _send(pdf, printer, parent)


def _chosen_pages(printer: QPrinter, count: int) -> Sequence[int]:
    ranges = printer.pageRanges()
    some = printer.printRange() == QPrinter.PrintRange.PageRange and not ranges.isEmpty()
    pages = [page for page in range(count) if not some or ranges.contains(page + 1)]
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    return pages * copies if printer.collateCopies() else [page for page in pages for _ in range(copies)]


def _send(pdf: QPdfDocument, printer: QPrinter, parent: QWidget | None) -> bool:
    pages = _chosen_pages(printer, pdf.pageCount())
    printer.setFullPage(True)
    painter = QPainter()
    if not pages or not painter.begin(printer):
        cause = "The printer did not accept the job." if pages else f"The sheets have {pdf.pageCount()} pages."
        warn(parent, "Nothing was printed.", cause)
        return False
    progress = QProgressDialog("Printing…", "Cancel", 0, len(pages), parent, minimumDuration=500)
    progress.setWindowModality(Qt.WindowModality.ApplicationModal)
    try:
        for done, page in enumerate(pages):
            progress.setValue(done)
            if progress.wasCanceled():
                printer.abort()
                return False
            if done and not printer.newPage():
                warn(parent, "Printing stopped.", f"The printer took {done} of {len(pages)} pages.")
                return False
            _paint_page(painter, printer, pdf, page)
    finally:
        painter.end()
        progress.reset()
        progress.deleteLater()
    return True


def _paint_page(painter: QPainter, printer: QPrinter, pdf: QPdfDocument, page: int) -> None:
    """The sheet has its own margins, so it fills the paper."""
    points, paper = pdf.pagePointSize(page), printer.paperRect(QPrinter.Unit.DevicePixel)
    size = points.scaled(paper.size(), Qt.AspectRatioMode.KeepAspectRatio)
    pixels: QSizeF = points * (min(printer.resolution(), _MOST_DPI) / _POINTS_PER_INCH)
    target = QRectF((paper.width() - size.width()) / 2, 0.0, size.width(), size.height())
    image = pdf.render(page, pixels.toSize())
    # Some drivers print a clear background black.
    with QPainter(image) as ground:
        ground.setCompositionMode(QPainter.CompositionMode.CompositionMode_DestinationOver)
        ground.fillRect(image.rect(), Qt.GlobalColor.white)
    painter.drawImage(target, image.convertToFormat(image.Format.Format_RGB32))
