"""Makes the pictures in docs/images by following the first design. Run `python -m docs.screenshots`."""

import os
import tempfile
from dataclasses import replace
from itertools import product
from pathlib import Path

from PIL import Image
from PySide6.QtCore import QEventLoop, QRect, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from app.engine.model.spec import replace_at
from app.engine.model.starters import CARBON_SHEET
from app.files.tables.schedules.table import parse_table
from app.paths import manual, resource
from app.ui.importing.dialog import ImportDialog
from app.ui.job.layout_dialog import survey
from app.ui.output.preview import PreviewDialog
from app.ui.shell.appearance import apply_theme
from app.ui.shell.application import open_window
from app.ui.shell.main_window import MainWindow
from app.ui.widgets.tasks import Progress

_IMAGES = Path(__file__).parent / "images"
_SETTLE_MS = 500
_PATIENCE = 60


def settle() -> None:
    loop = QEventLoop()
    QTimer.singleShot(_SETTLE_MS, loop.quit)
    loop.exec()


def save(widget: QWidget, name: str, part: QRect | None = None) -> None:
    """In 256 colours, which keeps the file small."""
    settle()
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
        settle()
        if dialog.rendered:
            save(dialog, "sheet")
            return
    raise SystemExit(f"The sheet did not appear. {dialog.remark.text()}")


def save_job(window: MainWindow) -> None:
    schedule = manual("first-design.md").read_text(encoding="utf-8").partition("```csv\n")[2].partition("```")[0]
    pasted = parse_table(schedule).project
    weaker = (replace_at(member, ("concrete", "fc"), 22.0) for member in pasted.members)
    project = replace(pasted, members=tuple(weaker))
    found = survey(project, range(len(project.members)), (CARBON_SHEET, "u"), Progress())
    two = next(choice for choice in found.choices if choice.most == 2)
    window.document.load(project)
    window.document.set_members({i: each.member for i, each in enumerate(found.job.proposals(two)) if each.member}, "")
    window.summaries.complete(range(len(project.members)), window)
    window.show_job()
    window.resize(1280, 470)
    save(window, "job")


def save_import(window: MainWindow) -> None:
    """Invented forces: simple spans under an even load."""
    lines = ["Frame,Station,OutputCase,V2,M3", "Text,m,Text,KN,KN-m"]
    for number, (name, w) in product((1, 2, 3, 14), (("Dead", 24), ("Live", 15), ("1.2D+1.6L", 52.8))):
        for x in (0.5 * station for station in range(13)):
            lines.append(f"B{number},{x},{name},{w * (x - 3):.2f},{w * x * (6 - x) / 2:.2f}")
    project = window.document.project
    dialog = ImportDialog(project, "\n".join(lines), range(len(project.members)), 0, window)
    dialog.resize(860, 500)
    dialog.show()
    while dialog.busy:
        settle()
    save(dialog, "import")


def follow_first_design() -> None:
    apply_theme("light")
    window = open_window()
    window.showNormal()
    window.resize(1366, 768)
    window.files.open_example(resource("examples", "two-span.shear"))
    window.editor.show_problem(("demand",))
    settle()
    window.reset_layout()
    tools = window.workspace.tool_bar.height() + window.workspace.hint.height()
    save(window.workspace, "shortfall", window.workspace.rect().adjusted(0, tools, 0, 0))
    window.designer.design_member()
    window.tabs.show_panel("Calculation")
    save(window, "window")
    save_sheet(window)
    save_job(window)
    save_import(window)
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
