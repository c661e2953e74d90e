"""The title block that heads every page of the sheet."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QImageWriter, QPixmap
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFrame, QGridLayout, QLabel, QLineEdit, QPushButton, QWidget

from app.engine.model import TitleBlock
from app.engine.model.spec import specs
from app.files.errors import FileError, naming
from app.files.reading import read_bytes
from app.ui.forms.parts import line_of
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from app.ui.widgets.dialogs import named

# Over 300 dots to the inch at the size that a sheet prints it.
_LARGEST = QSize(800, 400)
_PREVIEW = QSize(200, 72)
_PICTURES = "Pictures (*.png *.jpg *.jpeg *.bmp *.gif *.svg);;All files (*)"


def read_logo(path: Path) -> bytes:
    """A picture as a PNG that is no larger than a sheet needs."""
    with naming(path):
        source = QBuffer()
        source.setData(read_bytes(path))
        reader = QImageReader(source)
        reader.setAutoTransform(True)
        size = reader.size()
        if reader.format() == b"svg" or size.width() > _LARGEST.width() or size.height() > _LARGEST.height():
            reader.setScaledSize(size.scaled(_LARGEST, Qt.AspectRatioMode.KeepAspectRatio).expandedTo(QSize(1, 1)))
        image = reader.read()
        if image.isNull():
            raise FileError("it is not a PNG or JPEG picture, or it is damaged or too large")
    target = QBuffer()
    target.open(QIODevice.OpenModeFlag.WriteOnly)
    QImageWriter(target, b"png").write(image.convertToFormat(QImage.Format.Format_ARGB32))
    return bytes(target.data().data())


class TitleBlockDialog(QDialog):
    """OK makes one undo step of all its changes."""

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("Title Block")
        self.setMinimumWidth(480)
        self._document, title = document, document.project.title
        self.inputs = {
            key: named(QLineEdit(getattr(title, key)), spec.label, spec.tip) for key, spec in specs(TitleBlock).items()
        }
        self.today_button = QPushButton("&Today", autoDefault=False)
        self.today_button.clicked.connect(lambda: self.inputs["date"].setText(date.today().isoformat()))
        self.choose_button = named(QPushButton("&Choose…", autoDefault=False), "Choose a logo")
        self.choose_button.clicked.connect(self._choose)
        self.remove_button = named(QPushButton("&Remove", autoDefault=False), "Remove the logo")
        self.remove_button.clicked.connect(lambda: self._set_logo(b""))
        self._preview = named(QLabel(alignment=Qt.AlignmentFlag.AlignCenter), "Logo")
        self._preview.setFixedSize(_PREVIEW + QSize(8, 8))
        self._preview.setFrameShape(QFrame.Shape.StyledPanel)
        self._lay_out()
        self._set_logo(title.logo)

    def _lay_out(self) -> None:
        # Not a QFormLayout: given a row that is a layout, PySide deletes its widgets twice on the way out.
        form = QGridLayout(self)
        rows = {
            spec.label: line_of(self.inputs[key], *[self.today_button] * (key == "date"))
            for key, spec in specs(TitleBlock).items()
        }
        rows["Logo"] = line_of(self._preview, self.choose_button, self.remove_button, None)
        for row, (label, line) in enumerate(rows.items()):
            form.addWidget(QLabel(label), row, 0)
            form.addLayout(line, row, 1)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form.addWidget(buttons, len(rows), 0, 1, 2)

    def _choose(self) -> None:
        if path := dialogs.choose_open(self, "Choose a Logo", _PICTURES):
            try:
                self._set_logo(read_logo(path))
            except FileError as error:
                dialogs.warn(self, "The logo cannot be read.", str(error))

    def _set_logo(self, logo: bytes) -> None:
        self._logo, picture, ratio = logo, QPixmap.fromImage(QImage.fromData(logo)), self.devicePixelRatioF()
        self.remove_button.setEnabled(bool(logo))
        # A logo is printed on paper, so it is shown on white in a dark theme too.
        self._preview.setStyleSheet("" if picture.isNull() else "QLabel { background: white }")
        if picture.isNull():
            self._preview.setText("Cannot be shown" if logo else "No logo")
            return
        smooth = Qt.TransformationMode.SmoothTransformation
        picture = picture.scaled(_PREVIEW * ratio, Qt.AspectRatioMode.KeepAspectRatio, smooth)
        picture.setDevicePixelRatio(ratio)
        self._preview.setPixmap(picture)

    def accept(self) -> None:
        title = TitleBlock(logo=self._logo, **{key: line.text() for key, line in self.inputs.items()})
        self._document.set_project(replace(self._document.project, title=title), "Change title block")
        super().accept()
