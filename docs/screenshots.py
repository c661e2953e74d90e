"""Makes the pictures in docs/images by following the first design. Run `python -m docs.screenshots`."""

import os
import tempfile
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QRect
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from app.paths import resource
from app.ui.output.preview import PreviewDialog
from app.ui.shell.appearance import apply_theme
from app.ui.shell.application import open_window
from app.ui.shell.main_window import MainWindow

_IMAGES = Path(__file__).parent / "images"
_SETTLE_MS = 500
_PATIENCE = 60


def save(widget: QWidget, name: str, part: QRect | None = None) -> None:
    """In 256 colours, which keeps the file small."""
    QTest.qWait(_SETTLE_MS)
    path = _IMAGES / f"{name}.png"
    widget.grab(part or widget.rect()).save(str(path))
    with Image.open(path) as picture:
        fewer = picture.convert("RGB").quantize(method=Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    fewer.save(path, optimize=True)


def save_sheet(window: MainWindow) -> None:
    dialog = PreviewDialog(window.document, window)
    dialog.resize(760, 560)
    dialog.show()
    for _ in range(_PATIENCE):
        QTest.qWait(_SETTLE_MS)
        if dialog.rendered:
            save(dialog, "sheet")
            return
    raise SystemExit(f"The sheet did not appear. {dialog.remark.text()}")


def follow_first_design() -> None:
    apply_theme("light")
    window = open_window()
    window.showNormal()
    window.resize(1366, 768)
    window.files.open_example(resource("examples", "two-span.shear"))
    window.editor.show_problem(("demand",))
    QTest.qWait(_SETTLE_MS)
    window.reset_layout()
    tools = window.workspace.tool_bar.height() + window.workspace.hint.height()
    save(window.workspace, "shortfall", window.workspace.rect().adjusted(0, tools + 70, 0, 0))
    window.designer.design_member()
    window.tabs.show_panel("Calculation")
    save(window, "window")
    save_sheet(window)
    window.autosave.discard()


def main() -> None:
    _IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(SHEARWRIGHT_HOME=home, QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1")
        application = QApplication([])
        application.setStyle("Fusion")
        follow_first_design()


if __name__ == "__main__":
    main()
