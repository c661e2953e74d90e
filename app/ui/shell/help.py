"""The manual, read from the bundled pages. Nothing is fetched."""

from pathlib import Path
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, QUrl
from PySide6.QtGui import (
    QImage,
    QKeySequence,
    QPalette,
    QShortcut,
    QTextBlock,
    QTextCursor,
    QTextDocument,
    QTextTable,
)
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QPushButton,
    QTextBrowser,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from app.paths import manual
from app.ui.widgets.dialogs import named, plain_tip

FIRST_PAGE = "first-design.md"
_ORDER = (
    FIRST_PAGE,
    "window.md",
    "forces.md",
    "layout.md",
    "sheets.md",
    "drawings.md",
    "design-check.md",
    "along.md",
    "bases.md",
    "methods.md",
    "validation.md",
    "formats.md",
    "command-line.md",
    "scripting.md",
)
_PICTURE_WIDTH = 700


def pages() -> dict[Path, str]:
    """Each page and its title, the engineer's pages first."""
    places = {name: place for place, name in enumerate(_ORDER)}
    paths = sorted(manual().glob("*.md"), key=lambda path: (places.get(path.name, len(places)), path.name))
    return {path.resolve(): _title(path) for path in paths}


def _title(path: Path) -> str:
    headings = (line[2:] for line in path.read_text(encoding="utf-8").splitlines() if line.startswith("# "))
    return next(headings, path.stem).replace("`", "")


def _anchor(heading: str) -> str:
    """The name that a Markdown link gives a heading."""
    return "".join(letter for letter in heading.lower().replace(" ", "-") if letter.isalnum() or letter in "-_")


class PageView(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Page of the manual")
        self.document().setDocumentMargin(16)
        self.anchorClicked.connect(self.follow)
        self.sourceChanged.connect(self._finish_page)

    def _local(self, url: QUrl) -> Path | None:
        """The file that a link means, if it is a part of the manual."""
        url = (QUrl.fromLocalFile(manual(FIRST_PAGE)) if url.path() else self.source()).resolved(url)
        path = Path(url.toLocalFile()).resolve() if url.isLocalFile() and not url.host() else None
        return path if path and path.is_relative_to(manual().resolve()) and path.is_file() else None

    def follow(self, url: QUrl) -> None:
        path = self._local(url)
        if path is not None and path.suffix == ".md":
            target = QUrl.fromLocalFile(path)
            if url.fragment():
                target.setFragment(url.fragment())
            self.setSource(target, QTextDocument.ResourceType.MarkdownResource)
        else:
            QApplication.clipboard().setText(url.toString())
            QToolTip.showText(self.cursor().pos(), plain_tip(f"Not in the manual. Copied: {url.toString()}"), self)

    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        path = self._local(QUrl(name))
        if path is None:
            return None
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return path.read_text(encoding="utf-8")
        image, ratio = QImage(str(path)), self.devicePixelRatioF()
        if image.width() > _PICTURE_WIDTH:
            image = image.scaledToWidth(round(_PICTURE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation)
            image.setDevicePixelRatio(ratio)
        return image

    def _finish_page(self, url: QUrl) -> None:
        """Qt's Markdown reader gives headings no anchors, and sets tables and code tightly."""
        headings: dict[str, QTextBlock] = {}
        block = self.document().begin()
        while block.isValid():
            cursor, style = QTextCursor(block), block.blockFormat()
            if style.headingLevel():
                style.setTopMargin(16 if block.position() else 0)
                style.setBottomMargin(6)
                headings.setdefault(_anchor(block.text()), block)
            elif style.nonBreakableLines():
                style.setNonBreakableLines(False)
                style.setBackground(self.palette().brush(QPalette.ColorRole.AlternateBase))
            cursor.setBlockFormat(style)
            block = block.next()
        for frame in self.document().rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                table = frame.format()
                table.setCellPadding(4)
                table.setTopMargin(8)
                table.setBottomMargin(8)
                frame.setFormat(table)
        if url.fragment() in headings:
            self.document().pageCount()  # completes the layout, and with it the scroll bar's range
            box = self.document().documentLayout().blockBoundingRect(headings[url.fragment()])
            self.verticalScrollBar().setValue(round(box.top()))


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Shearwright manual")
        self.resize(1020, 660)
        self._pages = pages()
        self.contents = named(QListWidget(), "Pages")
        self.contents.setWordWrap(True)
        self.contents.setSpacing(3)
        self.contents.addItems(list(self._pages.values()))
        self.page = PageView()
        self.search = named(QLineEdit(placeholderText="Find on this page"), "Find on this page")
        back = QPushButton("Back", autoDefault=False)
        back.setEnabled(False)
        back.setShortcut(QKeySequence.StandardKey.Back)
        back.clicked.connect(self.page.backward)
        self.page.backwardAvailable.connect(back.setEnabled)
        self.page.sourceChanged.connect(self._mark_page)
        self.contents.currentRowChanged.connect(self._open_row)
        self.search.returnPressed.connect(self._find)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self.search.setFocus)
        side = QVBoxLayout()
        for widget in (back, self.contents, self.search):
            widget.setFixedWidth(220)
            side.addWidget(widget)
        layout = QHBoxLayout(self)
        layout.addLayout(side)
        layout.addWidget(self.page, 1)
        self.contents.setCurrentRow(0)

    def show_page(self, link: str) -> None:
        """As in `window.md#shortcuts`."""
        name, _, heading = link.partition("#")
        url = QUrl.fromLocalFile(manual(name).resolve())
        url.setFragment(heading)
        self.page.follow(url)

    def _open_row(self, row: int) -> None:
        self.show_page(list(self._pages)[row].name)

    def _mark_page(self, url: QUrl) -> None:
        if (path := Path(url.toLocalFile())) in self._pages:
            with QSignalBlocker(self.contents):
                self.contents.setCurrentRow(list(self._pages).index(path))

    def _find(self) -> None:
        if not self.page.find(self.search.text()):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(self.search.text())
