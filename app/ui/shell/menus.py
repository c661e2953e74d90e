"""The menus, their shortcuts, and the tool bars that repeat a few of them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from app.engine.bases.registry import BASES
from app.engine.formula.units import Units
from app.engine.model.starters import in_units
from app.files.stored.project_file import SUFFIX, read_project
from app.files.stored.settings import Theme
from app.paths import resource
from app.ui.panels.tabs import TITLES
from app.ui.shell.appearance import THEMES, apply_theme
from app.ui.shell.preferences import current_settings, update_settings
from app.ui.widgets import dialogs
from app.ui.widgets.icons import tool_icon

if TYPE_CHECKING:
    from app.ui.shell.help import HelpWindow
    from app.ui.shell.main_window import MainWindow

_Key = QKeySequence.StandardKey
_UNITS: dict[Units, tuple[str, str]] = {"si": ("S&I Units", "SI"), "us": ("&US Customary Units", "US")}
_ON_SELECTION = (
    "Duplicate Member",
    "Lay Out Automatically",
    "Lay Out Selected",
    "Accept Departure",
    "Sheets of Selected",
    "Drawings of Selected",
    "Workbook of Selected",
)
"""Off while the job view's filter hides every member."""


class Menus(QObject):
    def __init__(self, window: "MainWindow", theme: Theme) -> None:
        super().__init__(window)
        self._window, self._document = window, window.document
        self._help: HelpWindow | None = None
        self.actions: dict[str, QAction] = {}
        """By their text, without `&` and `…`."""
        bar = window.menuBar()
        self._file_menu(bar.addMenu("&File"))
        self._edit_menu(bar.addMenu("&Edit"))
        self._member_menu = bar.addMenu("&Member")
        self._fill_member_menu(self._member_menu)
        self._design_menu(bar.addMenu("&Design"))
        self._job_menu(bar.addMenu("&Job"))
        self._view_menu(bar.addMenu("&View"), theme)
        self._help_menu(bar.addMenu("&Help"))
        self._icons: dict[str, QAction] = {}
        self.tool_bar, self.member_button = self._tool_bar(), self._member_button()
        self.paint_icons()
        self._document.changed.connect(self._follow)
        self._document.members_selected.connect(self._follow)
        self._follow()

    def paint_icons(self) -> None:
        for name, action in self._icons.items():
            action.setIcon(tool_icon(name))

    def _add(self, menu: QMenu, text: str, run: Callable[[], object], *keys: _Key | str, waits: bool = True) -> QAction:
        """The first of `keys` that the platform binds is the shortcut. With `waits`, a slow check ends first."""
        action = menu.addAction(text)
        action.setMenuRole(QAction.MenuRole.NoRole)
        if waits:
            action.triggered.connect(self._document.finish_check)
        action.triggered.connect(lambda: run())
        bindings = ([QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys)
        action.setShortcuts(next(filter(None, bindings), []))
        self.actions[text.replace("&", "").removesuffix("…")] = action
        return action

    def _file_menu(self, menu: QMenu) -> None:
        files, exports = self._window.files, self._window.exports
        self._add(menu, "&New", files.new, _Key.New)
        self._add(menu, "&Open…", files.choose, _Key.Open)
        self.examples, self.recent = menu.addMenu("Open E&xample"), menu.addMenu("Open &Recent")
        self.examples.aboutToShow.connect(self._list_examples)
        self.recent.aboutToShow.connect(self._list_recent)
        self._add(menu, "Recover &Unsaved Work…", self._recover)
        menu.addSeparator()
        self._add(menu, "&Save", files.save, _Key.Save)
        self._add(menu, "Save &As…", files.save_as, "Ctrl+Shift+S")
        menu.addSeparator()
        self._add(menu, "&Title Block…", self._title_block)
        self._add(menu, "&Installation Notes…", exports.installation)
        self._add(menu, "Con&firm Provisions…", exports.confirmations)
        self._add(menu, "Pre&view Sheet…", exports.preview, "Ctrl+Shift+P")
        self._add(menu, "Export P&DF…", exports.pdf, "Ctrl+E")
        self._add(menu, "Export Dra&wings…", exports.drawings, "Ctrl+Shift+E")
        others = menu.addMenu("&Export")
        self._add(others, "Layout as &DXF…", exports.dxf)
        self._add(others, "Layout as &SVG…", exports.svg)
        self._add(others, "Results as &CSV…", partial(exports.results, ".csv"))
        self._add(others, "Results as &Excel Workbook…", partial(exports.results, ".xlsx"))
        self._add(menu, "&Print…", exports.print, _Key.Print)
        menu.addSeparator()
        self._add(menu, "&Quit", self._window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)

    def _edit_menu(self, menu: QMenu) -> None:
        stack = self._document.undo_stack
        self.actions["Undo"] = undo = stack.createUndoAction(self, "&Undo")
        self.actions["Redo"] = redo = stack.createRedoAction(self, "&Redo")
        undo.setShortcuts(_Key.Undo)
        redo.setShortcuts(_Key.Redo)
        menu.addActions([undo, redo])
        menu.addSeparator()
        self._add(menu, "&Catalogue of Products…", self._catalogue)

    def _fill_member_menu(self, menu: QMenu) -> None:
        members, view = self._window.members, self._window.member_list
        self._add(menu, "&Add Member", members.add, "Ctrl+Shift+N")
        self._add(menu, "D&uplicate Member", members.duplicate, "Ctrl+Shift+D")
        self._add(menu, "&Rename Member", self._window.rename_member, "F2")
        self._add(menu, "&Delete Member", members.delete)
        self._add(menu, "Move U&p", partial(members.move, -1), "Alt+Shift+PgUp")
        self._add(menu, "Move Do&wn", partial(members.move, 1), "Alt+Shift+PgDown")
        view.addActions(menu.actions())
        menu.addSeparator()
        self._add(menu, "Pre&vious Member", partial(self._step, -1), "Alt+PgUp", waits=False)
        self._add(menu, "&Next Member", partial(self._step, 1), "Alt+PgDown", waits=False)
        menu.addSeparator()
        self._add(menu, "&Import Table…", members.import_table, "Ctrl+I")
        self._add(menu, "Pa&ste Table", members.paste_table, "Ctrl+Shift+V")
        self._add(menu, "Save Table &Template…", self._window.exports.template)
        menu.addSeparator()
        self._add(menu, "Import &Forces…", members.import_forces, "Ctrl+Shift+I")
        self._add(menu, "Paste F&orces…", partial(members.import_forces, pasted=True))

    def _design_menu(self, menu: QMenu) -> None:
        window = self._window
        self._add(menu, "&Lay Out Automatically", window.designer.design_member, "Ctrl+L")
        self._add(menu, "Compare &Options", partial(window.show_results, "Options"))
        menu.addSeparator()
        self._add(menu, "&Check All Members", window.members.check_all, "Ctrl+K")
        self._add(menu, "Lay Out &All Members", window.designer.design_all, "Ctrl+Shift+L")

    def _job_menu(self, menu: QMenu) -> None:
        window, document = self._window, self._document
        self._add(menu, "Select &All Members", self._select_all, "Ctrl+Shift+A", waits=False)
        menu.addSeparator()
        self._add(menu, "&Lay Out Selected…", lambda: window.designer.design_selected())
        self._add(menu, "Accept De&parture…", lambda: window.review_departures())
        self._add(menu, "&Sheets of Selected…", lambda: window.exports.preview(document.selected))
        self._add(menu, "&Drawings of Selected…", lambda: window.exports.drawings(document.selected))
        self._add(menu, "&Workbook of Selected…", lambda: window.exports.results(".xlsx", document.selected))

    def _select_all(self) -> None:
        if self._window.in_job:
            self._window.job.grid.selectAll()
        else:
            self._document.select_members(range(len(self._document.project.members)))

    def _view_menu(self, menu: QMenu, theme: Theme) -> None:
        pages = QActionGroup(self)
        for text, show, keys in (
            ("&Member", self._window.show_member, "Ctrl+Shift+M"),
            ("&Job", self._window.show_job, "Ctrl+J"),
        ):
            pages.addAction(self._add(menu, text, show, keys, waits=False)).setCheckable(True)
        self.actions["Member"].setChecked(True)
        menu.addSeparator()
        for number, title in enumerate(TITLES, 1):
            self._add(menu, title, partial(self._window.show_results, title), f"Ctrl+{number}", waits=False)
        self._add(menu, "&Next Pane", partial(self._window.step_pane, 1), "F6", waits=False)
        self._add(menu, "&Previous Pane", partial(self._window.step_pane, -1), "Shift+F6", waits=False)
        menu.addSeparator()
        self._units: dict[Units, QAction] = {}
        unit_group, theme_group = QActionGroup(self), QActionGroup(self)
        for units, (text, short) in _UNITS.items():
            self._units[units] = action = unit_group.addAction(self._add(menu, text, partial(self._set_units, units)))
            action.setCheckable(True)
            action.setIconText(short)
        menu.addSeparator()
        themes = menu.addMenu("&Theme")
        for name, text in THEMES.items():
            action = theme_group.addAction(self._add(themes, text, partial(_set_theme, name)))
            action.setCheckable(True)
            action.setChecked(name == theme)
        self._add(menu, "&Reset Layout", self._window.reset_layout)

    def _help_menu(self, menu: QMenu) -> None:
        self._add(menu, "Shearwright &Manual", self._show_help, _Key.HelpContents, "F1")
        self._add(menu, "&Keyboard Shortcuts", partial(self._show_help, "window.md#shortcuts"))
        self._add(menu, "&About Shearwright", self._about).setMenuRole(QAction.MenuRole.AboutRole)

    def _tool_bar(self) -> QToolBar:
        bar = QToolBar("Main tools", iconSize=QSize(20, 20), movable=False)
        for name in ("Open", "Save", "Undo", "Redo"):
            self._button(bar, name, name.lower(), name)
        bar.addSeparator()
        self._button(bar, "Member", "member", "The current member, with its forms and results", "Member")
        self._button(bar, "Job", "job", "A table of all the members", "Job")
        bar.addSeparator()
        first = len(bar.actions())
        tip = "Find the leanest passing layout of this member’s own product"
        self._button(bar, "Lay Out Automatically", "lay-out", tip, "Lay out automatically")
        self._button(bar, "Preview Sheet", "sheet", "Preview, export or print the calculation sheet", "Sheet")
        self._member_tools = bar.actions()[first:]
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._gap = bar.addWidget(gap)
        bar.addActions(list(self._units.values()))
        return bar

    def _member_button(self) -> QToolButton:
        button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setText("Members ")
        button.setToolTip("Add, copy, order or import members")
        button.setMenu(self._member_menu)
        return button

    def _button(self, bar: QToolBar, name: str, icon: str, tip: str, label: str = "") -> None:
        self._icons[icon] = action = self.actions[name]
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip(f"{tip} ({keys})" if keys else tip)
        action.setIconVisibleInMenu(False)
        bar.addAction(action)
        if label:
            action.setIconText(label)
            _label(bar, action)

    def follow_page(self) -> None:
        """The job view has buttons of its own, which act on its selection."""
        in_job = self._window.in_job
        self.actions["Job" if in_job else "Member"].setChecked(True)
        for action in self._member_tools:
            if in_job:
                self.tool_bar.removeAction(action)
            elif action not in self.tool_bar.actions():
                self.tool_bar.insertAction(self._gap, action)
                _label(self.tool_bar, action)
        self._follow()

    def _follow(self) -> None:
        index, last = self._document.index, len(self._document.project.members) - 1
        self._units[self._document.units].setChecked(True)
        in_view = not self._window.in_job or self._window.job.model.rowCount() > 0
        for name in _ON_SELECTION:
            self.actions[name].setEnabled(in_view)
        self.actions["Delete Member"].setEnabled(in_view and len(self._document.selected) <= last)
        for name in ("Move Up", "Previous Member"):
            self.actions[name].setEnabled(index > 0)
        for name in ("Move Down", "Next Member"):
            self.actions[name].setEnabled(index < last)

    def _step(self, step: int) -> None:
        self._document.select_member(self._document.index + step)

    def _set_units(self, units: Units) -> None:
        project = self._document.project
        switched = replace(project, units=units) if self._window.files.path else in_units(project, units)
        self._document.set_project(switched, "Change units")
        if BASES[self._document.member.basis].inch_pound:
            constants = "SI" if units == "si" else "inch-pound"
            self._window.notify(f"ACI’s {constants} constants now apply, so the results shift slightly.")

    def _list_examples(self) -> None:
        if self.examples.isEmpty():
            titles = {read_project(path).title.project: path for path in resource("examples").glob(f"*{SUFFIX}")}
            for title, path in sorted(titles.items()):
                _add_file(self.examples, title, partial(self._window.files.open_example, path))

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in map(Path, current_settings().recent_files):
            _add_file(self.recent, f"{path.name}  –  {path.parent}", partial(self._window.files.open, path))
        if self.recent.isEmpty():
            self.recent.addAction("No recent files").setEnabled(False)

    def _recover(self) -> None:
        if not self._window.autosave.offer_recovery():
            dialogs.inform(self._window, "There is no unsaved work to recover.")

    def _title_block(self) -> None:
        from app.ui.forms.title_block import TitleBlockDialog

        dialogs.run(TitleBlockDialog(self._document, self._window))

    def _catalogue(self) -> None:
        from app.ui.forms.catalogue import CatalogueDialog

        dialogs.run(CatalogueDialog(self._document, self._window))

    def _about(self) -> None:
        from app.ui.shell.about import AboutDialog

        dialogs.run(AboutDialog(self._window))

    def _show_help(self, page: str = "") -> None:
        from app.ui.shell.help import HelpWindow

        self._help = self._help or HelpWindow(self._window)
        self._help.show()
        self._help.raise_()
        self._help.activateWindow()
        if page:
            self._help.show_page(page)


def _label(bar: QToolBar, action: QAction) -> None:
    if isinstance(button := bar.widgetForAction(action), QToolButton):
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)


def _add_file(menu: QMenu, text: str, run: Callable[[], None]) -> None:
    action = menu.addAction(text.replace("&", "&&"))
    action.setMenuRole(QAction.MenuRole.NoRole)
    action.triggered.connect(lambda: run())


def _set_theme(theme: Theme) -> None:
    apply_theme(theme)
    update_settings(lambda settings: replace(settings, theme=theme))
