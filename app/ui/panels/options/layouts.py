"""The ranked list of automatic layouts."""

import math
from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QPushButton, QScrollArea, QToolButton, QVBoxLayout, QWidget

from app.engine.design.options import Option
from app.engine.formula.units import counted
from app.ui.forms.limits import LimitsForm
from app.ui.forms.parts import Remark, line_of
from app.ui.panels.base import Panel
from app.ui.panels.options.card import OptionCard
from app.ui.panels.options.search import OptionSearch
from app.ui.shell.document import Document
from app.ui.widgets.dialogs import named, plain_label
from app.ui.widgets.guard import guarded

_PAUSE_MS = 500


class LayoutList(Panel):
    """It searches when first shown, and again after a pause in the editing."""

    follows_selection = False

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self.search = OptionSearch(document, self)
        self.cards: list[OptionCard] = []
        self._interrupted = False
        self.status, self.remark = plain_label(), Remark("warning")
        self.button = QPushButton("Search again")
        self.ranking = named(QComboBox(), "Rank by")
        self.ranking.addItems(["Least material first", "Least cost first", "Fewest strips first"])
        self.research = named(QCheckBox("Include products from research papers"), "Include research products")
        self.fold = named(QToolButton(autoRaise=True), "Limits of the search")
        self.fold.setCheckable(True)
        self.limits = LimitsForm(document)
        self._list = QVBoxLayout()
        self._pause = QTimer(self, singleShot=True)
        self._arrange()
        self._pause.timeout.connect(self.search.start)
        self.search.changed.connect(self._show_found)
        self.button.clicked.connect(self._start_or_cancel)
        self.ranking.currentIndexChanged.connect(self._show_found)
        self.research.toggled.connect(self._include_research)
        self.fold.toggled.connect(self._unfold)

    def _arrange(self) -> None:
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(6, 0, 6, 6)
        column.setSpacing(4)
        column.addWidget(self.remark)
        column.addLayout(self._list)
        column.addWidget(self.research)
        column.addStretch()
        self._unfold(False)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QScrollArea.Shape.NoFrame)
        scroll.setWidget(page)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        heading, choices = line_of(self.status, self.button), line_of(self.fold, None, self.ranking)
        heading.setStretch(0, 1)
        choices.setContentsMargins(2, 0, 6, 0)
        heading.setContentsMargins(6, 4, 6, 0)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(heading)
        layout.addLayout(choices)
        layout.addWidget(self.limits, 2)
        layout.addWidget(scroll, 1)

    def refresh(self) -> None:
        if not self.search.current:
            self._pause.start(_PAUSE_MS)
            self.search.forget()
        self._show_found()

    @guarded
    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._interrupted or not self.search.current:
            self._pause.start(0)

    @guarded
    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._pause.stop()
        self._interrupted = self.search.running
        self.search.cancel()

    def _start_or_cancel(self) -> None:
        self._pause.stop()
        self.search.cancel() if self.search.running else self.search.start()

    def _unfold(self, opened: bool) -> None:
        self.fold.setText(f"{'▾' if opened else '▸'} Limits")
        self.limits.setVisible(opened)

    def _include_research(self, included: bool) -> None:
        self.search.with_research = included
        self.search.start()

    def _rank(self, card: OptionCard) -> tuple[bool, bool, bool, float, float]:
        option, totals = card.option, card.option.totals(self.document.project.costs)
        first = (0.0, math.inf if totals.cost is None else totals.cost, totals.strips + totals.grooves)
        proposal = option.proposal
        return (
            not option.own,
            not proposal.offered,
            not proposal.member,
            first[self.ranking.currentIndex()],
            totals.material,
        )

    def _show_found(self) -> None:
        self._match_cards()
        for place, card in enumerate(self.cards):
            card.show_state(card.option.totals(self.document.project.costs), self.search.is_applied(card.option))
            if self._list.indexOf(card) != place:
                self._list.removeWidget(card)
                self._list.insertWidget(place, card)
        for first, second in pairwise(card.button for card in self.cards):
            self.setTabOrder(first, second)
        self.button.setText("Cancel" if self.search.running else "Search again")
        self.button.setEnabled(self.document.result is not None)
        self.status.setText(self._status())
        uncosted = self.ranking.currentIndex() == 1 and not self.document.project.costs
        self.remark.setText(self.search.remark or ("Enter your rates under Unit costs." if uncosted else ""))
        self.remark.setVisible(bool(self.remark.text()))

    def _match_cards(self) -> None:
        kept = {id(card.option): card for card in self.cards}
        cards = [kept.pop(id(option)) if id(option) in kept else self._card(option) for option in self.search.found]
        for card in kept.values():
            card.hide()
            self._list.removeWidget(card)
            card.deleteLater()
        self.cards = sorted(cards, key=self._rank)

    def _card(self, option: Option) -> OptionCard:
        card = OptionCard(option, self.document.units)
        card.button.clicked.connect(partial(self._apply, option))
        return card

    def _apply(self, option: Option, _checked: bool = False) -> None:
        self.search.apply(option)

    def _status(self) -> str:
        search = self.search
        if self.document.result is None:
            return "Mend the input to see options."
        if search.running or not search.current:
            return f"Searching: {len(search.found)} of {search.total}…" if search.running else "Searching…"
        passing = sum(option.proposal.member is not None for option in search.found)
        if len(search.found) < search.total:
            return f"Stopped at {len(search.found)} of {search.total}."
        return f"{passing} of {counted(len(search.found), 'option')} can pass."
