"""About Shearwright: its version, its limits and the software that it is built with."""

import platform
from importlib import metadata

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QGridLayout, QLabel, QPlainTextEdit, QTabWidget, QWidget

from app import __version__
from app.paths import resource
from app.ui.widgets.dialogs import named, plain_label
from app.ui.widgets.icons import program_icon

_LIMITS = """\
Shearwright checks and lays out shear strengthening of reinforced-concrete beams.

It does not cover prestress, torsion design, seismic design or flexural strengthening. Anchors need their own design.

No standard's own text was checked. The equations come from published papers and other second-hand sources. The sheet \
lists each provision that you must confirm against the standard.

The Methods tab shows research predictions. They are not design capacities.

The engineer who signs the calculation remains responsible for it.

The program makes no network connection.

No licence has been chosen for Shearwright itself."""

_LIBRARIES = {
    "PySide6_Essentials": "Qt and Qt for Python (PySide6), The Qt Company: GNU LGPL version 3",
    "pyqtgraph": "PyQtGraph: MIT licence",
    "numpy": "NumPy: BSD 3-clause licence",
    "reportlab": "ReportLab: BSD licence",
    "pillow": "Pillow: MIT-CMU licence",
    "msgspec": "msgspec: BSD 3-clause licence",
    "platformdirs": "platformdirs: MIT licence",
    "openpyxl": "openpyxl: MIT licence",
    "ezdxf": "ezdxf: MIT licence",
    "fonttools": "fontTools: MIT licence",
    "uharfbuzz": "uharfbuzz: Apache licence 2.0",
}


def notices() -> str:
    """The libraries, then the text of every licence that is bundled under resources/."""
    lines = ["No licence has been chosen for Shearwright itself. It is built with:\n"]
    lines += [f"Python {platform.python_version()}: Python Software Foundation licence"]
    lines += [notice + _version(name) for name, notice in _LIBRARIES.items()]
    lines.append("\nQt is linked dynamically, and you may replace it. Its source is published at download.qt.io.")
    for path in sorted(resource().rglob("*")):
        if path.is_file() and any(word in path.name.lower() for word in ("licen", "notice", "ofl")):
            title = path.relative_to(resource()).as_posix()
            lines.append(f"\n\n{title}\n\n{path.read_text(encoding='utf-8', errors='replace')}")
    return "\n".join(lines)


def _version(distribution: str) -> str:
    try:
        return f" (version {metadata.version(distribution)})"
    except metadata.PackageNotFoundError:
        return ""


class AboutDialog(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("About Shearwright")
        self.resize(640, 460)
        icon = QLabel(pixmap=program_icon().pixmap(64))
        tabs = QTabWidget()
        for title, text in (("Limits", _LIMITS), ("Licences", notices())):
            tabs.addTab(named(QPlainTextEdit(plainText=text, readOnly=True), title), title)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QGridLayout(self)
        layout.addWidget(icon, 0, 0)
        layout.addWidget(plain_label(f"Shearwright {__version__}\nQt {qVersion()}"), 0, 1)
        layout.addWidget(tabs, 1, 0, 1, 2)
        layout.addWidget(buttons, 2, 0, 1, 2)
        layout.setColumnStretch(1, 1)
