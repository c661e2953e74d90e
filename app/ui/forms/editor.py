"""The tabs of forms that describe the current member."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QTabWidget, QVBoxLayout, QWidget

from app.engine.model.spec import FieldPath
from app.ui.forms.page import Page
from app.ui.forms.parts import Part
from app.ui.forms.section import section_form
from app.ui.forms.strip import Fault
from app.ui.forms.subject import MemberSubject
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded
from app.ui.widgets.icons import mark_icon
from app.ui.widgets.tab_bar import FittedTabBar
from app.ui.widgets.theme import colour

_MARK = 11


# The window starts on Section, and loads each other form's code only when its tab is first shown.
def _steel(subject: MemberSubject) -> Part:
    from app.ui.forms.steel import steel_form

    return steel_form(subject)


def _loads(subject: MemberSubject) -> Part:
    from app.ui.forms.loads import loads_form

    return loads_form(subject)


def _strengthening(subject: MemberSubject) -> Part:
    from app.ui.forms.strengthening import StrengtheningForm

    return StrengtheningForm(subject)


def _design(subject: MemberSubject) -> Part:
    from app.ui.forms.design import design_form

    return design_form(subject)


class _Tab(NamedTuple):
    title: str
    build: Callable[[MemberSubject], Part]
    keys: tuple[str, ...]
    """The member's fields that it edits. The last tab takes all the others."""


_TABS = (
    _Tab("Section", section_form, ("section", "concrete")),
    _Tab("Steel", _steel, ("bottom", "top", "stirrups")),
    _Tab("Loads", _loads, ("demand", "forces", "envelope", "cases", "supports", "beam")),
    _Tab("Strengthening", _strengthening, ("strengthening", "obstructions")),
    _Tab("Design", _design, ()),
)


def _tab_of(path: FieldPath) -> int:
    return next((index for index, tab in enumerate(_TABS) if path and path[0] in tab.keys), len(_TABS) - 1)


class _Titles(FittedTabBar):
    """Marks a tab without widening it."""

    def __init__(self, tabs: QTabWidget) -> None:
        super().__init__(tabs, "Member forms")
        # Or Qt would hand the focus to the new tab's first input, where the wheel or a key could change it unseen.
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.marked: set[int] = set()

    def mark(self, marked: set[int]) -> None:
        if marked != self.marked:
            self.marked = marked
            for index, tab in enumerate(_TABS):
                self.setTabToolTip(index, "An input here needs correcting" if index in marked else "")
                self.setAccessibleTabName(index, f"{tab.title}, has a fault" if index in marked else tab.title)
            self.update()

    def ink(self, index: int) -> QColor:
        return colour("fail") if index in self.marked else super().ink(index)

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            for box in map(self.tabRect, self.marked):
                mark_icon("fail").paint(painter, QRect(box.right() - _MARK, box.top(), _MARK, _MARK))


class _Sheet(QWidget):
    """One tab. It builds its form when it is first shown."""

    def __init__(self, editor: "MemberEditor", index: int) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self._editor, self._index = editor, index
        self._page: Page | None = None
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)

    @property
    def page(self) -> Page:
        if self._page is None:
            self._page = Page(_TABS[self._index].build(self._editor.subject))
            self._page.before = self._editor.tabBar()
            self._page.problems = self._problems
            self._column.addWidget(self._page)
        return self._page

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        self.page.show()
        super().showEvent(event)

    def _problems(self) -> list[Fault]:
        own = (fault for fault in self._editor.document.problems[:100] if _tab_of(fault.path) == self._index)
        return [Fault(fault.path, fault.place, fault.cause) for fault in own]


class MemberEditor(QTabWidget):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.document, self.subject = document, MemberSubject.of(document)
        self._titles = _Titles(self)
        self.setTabBar(self._titles)
        self.sheets = [_Sheet(self, index) for index in range(len(_TABS))]
        for sheet, tab in zip(self.sheets, _TABS, strict=True):
            self.addTab(sheet, tab.title)
        self.subject.changed.connect(self._mark)
        self._mark()

    @property
    def page(self) -> Page:
        """The form on the current tab."""
        return self.sheets[self.currentIndex()].page

    @property
    def marked_tabs(self) -> list[str]:
        return [_TABS[index].title for index in sorted(self._titles.marked)]

    def sizeHint(self) -> QSize:
        return QSize(340, 430)

    def show_problem(self, path: FieldPath = ()) -> None:
        """Open the tab that holds a value, and focus its input. With no path, go to the first input that is wrong."""
        path = path or next(iter(self.subject.wrong), ())
        if path:
            self.setCurrentIndex(_tab_of(path))
            if not self.page.focus_on(path):
                self._titles.setFocus()

    def _mark(self) -> None:
        self._titles.mark({_tab_of(path) for path in self.subject.wrong})

    def focusNextPrevChild(self, next: bool) -> bool:
        self.page.order_inputs()
        return super().focusNextPrevChild(next)
