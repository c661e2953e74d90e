"""The tabs of forms that describe the current member."""

from collections.abc import Callable
from html import escape
from typing import NamedTuple

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPaintEvent, QShowEvent
from PySide6.QtWidgets import QStyle, QStyleOptionTab, QStylePainter, QTabBar, QTabWidget, QVBoxLayout, QWidget

from app.engine.model.spec import FieldPath
from app.ui.forms.page import Page
from app.ui.forms.parts import GAP, Part, Remark
from app.ui.forms.section import section_form
from app.ui.forms.subject import MemberSubject
from app.ui.shell.document import Document
from app.ui.widgets.guard import guarded
from app.ui.widgets.icons import mark_icon
from app.ui.widgets.theme import colour

_MOST_LISTED = 3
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
    _Tab("Loads", _loads, ("demand", "forces", "envelope", "beam")),
    _Tab("Strengthening", _strengthening, ("strengthening", "obstructions")),
    _Tab("Design", _design, ()),
)


def _tab_of(path: FieldPath) -> int:
    return next((index for index, tab in enumerate(_TABS) if path and path[0] in tab.keys), len(_TABS) - 1)


class _Titles(QTabBar):
    """Shares the width among the titles, so that all of them show, and marks a tab without widening it."""

    def __init__(self, tabs: QTabWidget) -> None:
        super().__init__(usesScrollButtons=False, elideMode=Qt.TextElideMode.ElideNone)
        self.setAccessibleName("Member forms")
        # Or Qt would hand the focus to the new tab's first input, where the wheel or a key could change it unseen.
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self._tabs = tabs
        self.marked: set[int] = set()

    def minimumTabSizeHint(self, index: int) -> QSize:
        return QSize(self._text_width(index) + 2 * GAP, super().tabSizeHint(index).height())

    def tabSizeHint(self, index: int) -> QSize:
        spare = (self._tabs.width() - sum(map(self._text_width, range(len(_TABS))))) // len(_TABS)
        return QSize(self._text_width(index) + max(spare, 2 * GAP), super().tabSizeHint(index).height())

    def _text_width(self, index: int) -> int:
        return self.fontMetrics().horizontalAdvance(_TABS[index].title)

    def mark(self, marked: set[int]) -> None:
        if marked != self.marked:
            self.marked = marked
            for index, tab in enumerate(_TABS):
                self.setTabToolTip(index, "An input here needs correcting" if index in marked else "")
                self.setAccessibleTabName(index, f"{tab.title}, has a fault" if index in marked else tab.title)
            self.update()

    @guarded
    def paintEvent(self, event: QPaintEvent) -> None:
        """The style would keep wide margins, and clip the titles to do so."""
        painter = QStylePainter(self)
        with painter:
            for index in sorted(range(self.count()), key=lambda index: index == self.currentIndex()):
                option, box = QStyleOptionTab(), self.tabRect(index)
                self.initStyleOption(option, index)
                option.text = ""
                painter.drawControl(QStyle.ControlElement.CE_TabBarTab, option)
                painter.setPen(colour("fail") if index in self.marked else self.palette().windowText().color())
                font = self.font()
                font.setUnderline(self.hasFocus() and index == self.currentIndex())
                painter.setFont(font)
                painter.drawText(box.adjusted(0, 1, 0, 0), Qt.AlignmentFlag.AlignCenter, self.tabText(index))
            for box in map(self.tabRect, self.marked):
                mark_icon("fail").paint(painter, QRect(box.right() - _MARK, box.top(), _MARK, _MARK))


class _Sheet(QWidget):
    """One tab. Above its form it lists the faults that are not written beside an input in view."""

    def __init__(self, editor: "MemberEditor", index: int) -> None:
        super().__init__()
        self.setAutoFillBackground(True)
        self._editor, self._index = editor, index
        self._page: Page | None = None
        self._listed: list[FieldPath] = []
        self.elsewhere = Remark("fail", rich=True)
        self.elsewhere.setContentsMargins(6, GAP, 6, 0)
        self.elsewhere.linkActivated.connect(lambda link: editor.show_problem(self._listed[int(link)]))
        self.elsewhere.hide()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)
        self._column.addWidget(self.elsewhere)

    @property
    def page(self) -> Page:
        if self._page is None:
            self._page = Page(_TABS[self._index].build(self._editor.subject))
            self._page.before = self._editor.tabBar()
            self._page.refreshed.connect(self._list_faults)
            self._column.addWidget(self._page)
        return self._page

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        self.page.show()
        super().showEvent(event)

    def _list_faults(self) -> None:
        own = [fault for fault in self._editor.document.problems if _tab_of(fault.path) == self._index]
        unseen = [fault for fault in own[:100] if not self.page.content.shows(fault.path)][:_MOST_LISTED]
        if unseen or self._listed:
            self._listed = [fault.path for fault in unseen]
            link = f'<a href="{{}}" style="color: {colour("fail").name()}">{{}}</a>'
            lines = (
                f"✕ {link.format(at, escape(fault.place))}: {escape(fault.cause)}" for at, fault in enumerate(unseen)
            )
            self.elsewhere.setText("<br>".join(lines))
            self.elsewhere.setVisible(bool(unseen))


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
