import io
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPoint, QRect, QSize
from PySide6.QtGui import QAction, QShortcut
from PySide6.QtWidgets import QApplication, QCheckBox, QPushButton, QSplitter, QToolBar

from app.engine.check.member import check
from app.files.stored.project_file import read_project
from app.paths import resource
from app.ui.panels.tabs import TITLES
from app.ui.shell.appearance import apply_theme
from app.ui.widgets.theme import is_dark

EXAMPLES = sorted(resource("examples").glob("*.shear"))
SMALL = QSize(960, 540)
"""What 1440 × 900 at 150 % leaves beside a title bar and a task bar."""
START = """
import sys
from pathlib import Path
from PySide6.QtCore import QTimer, QUrl
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication
from app.ui.shell import application

def watched(path, opened=application.open_window):
    window = opened(path)
    def report():
        heavy = [name for name in ("reportlab", "openpyxl", "ezdxf", "app.engine.evidence") if name in loaded]
        first = window.verdict.status.text()
        QApplication.sendEvent(QApplication.instance(), QFileOpenEvent(QUrl.fromLocalFile(sys.argv[2])))
        Path(sys.argv[1]).write_text(f"{first} {heavy} {window.files.name}")
        window.close()
    loaded = set(sys.modules)
    QTimer.singleShot(0, report)
    return window

application.open_window = watched
sys.stdout = sys.stderr = None
sys.exit(application.main(None))
"""


def test_it_starts_lean_with_no_console_from_any_folder_and_takes_a_file_open_event(tmp_path):
    environment = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "PYTHONPATH": str(Path(__file__).parents[3])}
    command = [sys.executable, "-c", START, "seen", resource("examples", "nsm.shear")]
    subprocess.run(command, cwd=tmp_path, env=environment, check=True, timeout=120)
    assert (tmp_path / "seen").read_text() == "PASS [] nsm"


def hidden_or_cut(window):
    """The tool bars' actions that overflow, the tabs that do not fit, and the push buttons that are squeezed."""
    bars, buttons = (
        [each for each in window.findChildren(kind) if each.isVisible()] for kind in (QToolBar, QPushButton)
    )
    tabs = window.tabs.tabBar(), window.editor.tabBar()
    tools = ((each, bar.widgetForAction(each)) for bar in bars for each in bar.actions() if each.text())
    return [
        *(action.text() for action, button in tools if action.isVisible() and not button.isVisible()),
        *(bar.tabText(bar.count() - 1) for bar in tabs if bar.tabRect(bar.count() - 1).right() > bar.width()),
        *(each.text() for each in buttons if each.width() < each.fontMetrics().horizontalAdvance(each.text())),
    ]


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_each_example_fits_a_small_screen_on_every_tab(engineer, example, qtbot):
    window = engineer.window
    window.files.open_example(example)
    window.resize(SMALL)
    for title in TITLES:
        window.tabs.show_panel(title)
        qtbot.wait(1)
        assert window.size() == SMALL and hidden_or_cut(window) == []
        assert window.verdict.points.geometry().bottom() < window.verdict.bar.y()
    window.show_job()
    qtbot.wait(1)
    assert window.size() == SMALL and hidden_or_cut(window) == []


def test_two_spans_from_loads_to_a_passing_layout_to_a_pdf(engineer, prompts, tmp_path):
    title = read_project(resource("examples", "two-span.shear")).title.project
    examples = engineer.window.menus.examples
    examples.aboutToShow.emit()
    next(action for action in examples.actions() if action.text() == title).trigger()
    loads = engineer.document.member.beam.line_loads
    live = next(index for index, load in enumerate(loads) if load.case == "live")
    engineer.type(("beam", "line_loads", live, "w"), f"{loads[live].w + 1:g}")
    assert "FAIL" in engineer.verdict()

    menus = engineer.window.menus
    engineer.click(menus.tool_bar.widgetForAction(menus.actions["Lay Out Automatically"]))
    member = engineer.document.member
    assert "PASS" in engineer.verdict()
    assert member.strengthening
    assert member.beam.line_loads[live].w == loads[live].w + 1
    assert check(member).status == "pass"

    prompts.path = tmp_path / "calc.pdf"
    engineer.press("Ctrl+E")
    first_page = PdfReader(io.BytesIO(prompts.path.read_bytes())).pages[0].extract_text()
    assert "PASS" in first_page
    assert engineer.window.verdict.utilisation.text().split()[-1] in first_page


@pytest.mark.parametrize("keys", ["Ctrl+Z", "Ctrl+J", "Ctrl+2", "Ctrl+Shift+D", "Ctrl+S"])
def test_shortcuts_work_while_the_cursor_is_in_a_field(engineer, prompts, tmp_path, keys):
    window, before, prompts.path = engineer.window, engineer.document.project, tmp_path / "job.shear"
    engineer.type(("concrete", "fc"), "31")
    engineer.press(keys)
    assert {
        "Ctrl+Z": engineer.document.project == before,
        "Ctrl+J": window.in_job,
        "Ctrl+2": window.tabs.currentIndex() == 1,
        "Ctrl+Shift+D": len(engineer.document.project.members) == 2,
        "Ctrl+S": prompts.path.exists() and read_project(prompts.path).members[0].concrete.fc == 31,
    }[keys]


def test_where_no_layout_passes_the_member_stays_and_the_reason_is_given(engineer, prompts):
    engineer.type(("forces", "V"), "2000")
    before = engineer.document.member
    engineer.press("Ctrl+L")
    assert "No layout can pass" in prompts.said[0]
    assert engineer.document.member is before


def test_switching_units_and_back_alters_no_value(engineer):
    before = engineer.document.project
    engineer.menu("US Customary Units")
    assert "kip" in engineer.verdict()
    assert "inch-pound constants" in engineer.window.notices.currentMessage()
    engineer.menu("SI Units")
    assert engineer.document.project == before


def test_the_theme_and_the_layout_are_remembered(start, qtbot):
    first = start()
    try:
        first.menu("Dark")
        assert is_dark()
        first.window.findChild(QSplitter).setSizes([420, 520, 420])
        sizes = first.window.findChild(QSplitter).sizes()
        first.window.close()
        apply_theme("light")
        assert not is_dark()
        second = start()
        assert is_dark()
        assert second.window.findChild(QSplitter).sizes()[0] == pytest.approx(sizes[0], abs=30)
    finally:
        apply_theme("system")


def test_no_shortcut_has_two_meanings(engineer):
    window = engineer.window
    keys = [key for action in window.findChildren(QAction) for key in action.shortcuts()]
    keys += [key for shortcut in window.findChildren(QShortcut) for key in shortcut.keys()]  # noqa: SIM118
    assert [key for key, count in Counter(key.toString() for key in keys).items() if count > 1] == []


@pytest.mark.parametrize("action", ["Title Block", "Catalogue of Products", "About Shearwright", "Preview Sheet"])
def test_each_dialog_opens_and_escape_changes_nothing(engineer, prompts, action):
    engineer.menu(action)
    assert len(prompts.said) == 1
    assert not engineer.window.isWindowModified()


def test_f6_goes_round_the_panes(engineer):
    engineer.window.member_list.setFocus()
    names = []
    for keys in ("F6", "F6", "F6", "F6", "Shift+F6"):
        engineer.press(keys)
        names.append(QApplication.focusWidget().accessibleName())
    assert names == ["Member forms", "Elevation", "Results", "Members", "Results"]


def test_an_empty_tick_box_shows_in_the_dark(engineer):
    engineer.window.editor.setCurrentIndex(4)
    box = next(box for box in engineer.window.editor.findChildren(QCheckBox) if box.isVisible() and not box.isChecked())
    try:
        apply_theme("dark")
        image = engineer.window.grab(QRect(box.mapTo(engineer.window, QPoint()), QSize(15, box.height()))).toImage()
        shades = [image.pixelColor(x, image.height() // 2).lightness() for x in range(image.width())]
        assert max(shades) - min(shades) > 60
    finally:
        apply_theme("system")
    assert box.palette().windowText() == engineer.window.palette().windowText()
