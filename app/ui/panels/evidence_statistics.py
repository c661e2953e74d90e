"""How each method fares against the bundled tests, or against the user's own."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QSizePolicy,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.engine.bases.registry import BASES
from app.engine.check.compare import predict
from app.engine.evidence import MEASURES, SMALL_SAMPLE, Evidence, Statistics
from app.engine.evidence.wording import FLATTERING, HEADINGS, cells, remark
from app.engine.formula.units import Units, counted
from app.files.errors import FileError
from app.files.tables.schedules.specimens import bundled_evidence, read_evidence
from app.ui.forms.parts import Remark
from app.ui.panels.base import Panel
from app.ui.panels.evidence_plot import EvidencePlot
from app.ui.shell.document import Document
from app.ui.shell.project_files import TABLE_FILTER
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import Progress, run_with_progress
from app.ui.widgets.theme import is_dark

_TIPS = (
    f"Tested beams that count. A star marks a small sample, of fewer than {SMALL_SAMPLE}",
    "Mean of test over prediction, with all factors 1",
    "Coefficient of variation of test over prediction",
    "Share of predictions above the test",
)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_METHOD_ID = Qt.ItemDataRole.UserRole


class StatisticsTable(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Test over prediction for each method")
        self.setHeaderLabels(["Test / prediction", *HEADINGS])
        self.setRootIsDecorated(False)
        self.setAllColumnsShowFocus(True)
        self.setUniformRowHeights(True)
        self.setMinimumHeight(6 * self.fontMetrics().height())
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.header()
        header.setStretchLastSection(False)
        header.setSectionsMovable(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for column, tip in enumerate(_TIPS, 1):
            self.headerItem().setToolTip(column, tip)
            self.headerItem().setTextAlignment(column, _RIGHT)
        self.items: dict[str, QTreeWidgetItem] = {}

    def show_statistics(self, entries: tuple[Statistics, ...]) -> None:
        self.clear()
        bold = self.font()
        bold.setBold(True)
        for kind, measure in MEASURES.items():
            heading = QTreeWidgetItem(self, [measure])
            heading.setFirstColumnSpanned(True)
            heading.setFont(0, bold)
            heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for entry in entries:
                if entry.method.predicts == kind:
                    self._add(entry)

    def _add(self, entry: Statistics) -> None:
        item = self.items[entry.method.id] = QTreeWidgetItem(self, [entry.method.title, *cells(entry)])
        item.setData(0, _METHOD_ID, entry.method.id)
        for column in range(self.columnCount()):
            item.setToolTip(column, dialogs.plain_tip(f"{entry.method.title}\n{remark(entry)}"))
            if column:
                item.setTextAlignment(column, _RIGHT)


class MethodStatistics(Panel):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(document, parent)
        self._own: Evidence | None = None
        self._listed: Evidence | None = None
        self._plotted: tuple[Statistics, Units, bool] | None = None
        self._system: str | None = None
        self._picked: str | None = None
        """The method that the user chose. It gives way when the beam's system changes."""
        self.source = QComboBox()
        self.source.setAccessibleName("Tests to compare with")
        self.source.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.source.addItem("Bundled tests")
        self.own_button = QPushButton("Validate my table…")
        self.own_button.setToolTip("A beam table with V_test or Vf_test")
        self.left_out_button = QPushButton()
        self.left_out_button.setToolTip("Which beams do not count for this method, and why")
        self.table, self.plot, self.remark = StatisticsTable(), EvidencePlot(), dialogs.plain_label()
        self.plot.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.caution = Remark("muted")
        self.caution.setText(FLATTERING)
        self.source.activated.connect(self.invalidate)
        self.own_button.clicked.connect(self._choose_table)
        self.left_out_button.clicked.connect(self._show_left_out)
        self.table.currentItemChanged.connect(self._pick)
        self._lay_out()

    def _lay_out(self) -> None:
        top, bottom = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.source, 1)
        top.addWidget(self.own_button)
        bottom.addWidget(self.remark, 1)
        bottom.addWidget(self.left_out_button, 0, Qt.AlignmentFlag.AlignTop)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 4, 0, 0)
        layout.setSpacing(4)
        layout.addLayout(top)
        layout.addWidget(self.caution)
        layout.addWidget(self.table, 4)
        layout.addWidget(self.plot, 5)
        layout.addLayout(bottom)

    @property
    def evidence(self) -> Evidence:
        return self._own if self._own and self.source.currentIndex() else bundled_evidence()

    @property
    def entry(self) -> Statistics:
        """Of the method that the user picked, else of the basis's own, or the first, that covers the beam's system."""
        entries = self.evidence.statistics
        picked = [entry for entry in entries if entry.method.id == self._picked]
        tested = [entry for entry in entries if entry.points]
        fitting = [entry for entry in tested if self._system in entry.method.systems]
        own = [entry for entry in fitting if entry.method.id == BASES[self.document.member.basis].sheet_method]
        return (picked or own or fitting or tested or entries)[0]

    def refresh(self) -> None:
        at, units = self.document.station, self.document.units
        zones = self.document.member.strengthening
        zone = (at.station.strengthening if at else None) or (zones[0] if zones else None)
        if (system := zone.system if zone else None) != self._system:
            self._system, self._picked = system, None
        entry = self.entry
        self._list(entry)
        self.caution.setVisible(self.evidence is not self._own)
        plotted = self._plotted
        if plotted is None or plotted[0] is not entry or plotted[1:] != (units, is_dark()):
            self._plotted = entry, units, is_dark()
            self.plot.show_statistics(entry, units)
            self.remark.setText(remark(entry) + " Triangles have stirrups." * bool(entry.points))
            self.left_out_button.setText(f"{len(entry.left_out)} left out…")
            self.left_out_button.setVisible(bool(entry.left_out))
        self.plot.show_current(predict(entry.method, at.station, units).value if at else None)

    def validate(self, path: Path) -> None:
        """Set the methods against the user's own table. A bad one is reported, and changes nothing."""

        def work(progress: Progress) -> tuple[Evidence, tuple[str, ...]]:
            evidence, warnings = read_evidence(path)
            evidence.work_out(progress)
            return evidence, warnings

        try:
            answer = run_with_progress(self, f"Validating {path.name}…", work)
        except FileError as error:
            dialogs.warn(self, "The table cannot be validated.", str(error))
            return
        if answer is not None:
            self._own, warnings = answer
            self.source.removeItem(1)
            self.source.addItem(f"{path.name}, {counted(len(self._own.specimens), 'beam')}")
            self.source.setCurrentIndex(1)
            self._picked = None
            self.invalidate()
            if warnings:
                dialogs.warn(self, "The table was read, with warnings.", "\n".join(warnings))

    def _list(self, entry: Statistics) -> None:
        self.table.blockSignals(True)
        if self._listed is not self.evidence:
            self._listed = self.evidence
            self.source.setItemText(0, f"Bundled tests, {counted(len(bundled_evidence().specimens), 'beam')}")
            self.table.show_statistics(self.evidence.statistics)
        if self.table.currentItem() is not (item := self.table.items[entry.method.id]):
            self.table.setCurrentItem(item)
            self.table.scrollToItem(item, QTreeWidget.ScrollHint.PositionAtCenter)
        self.table.blockSignals(False)

    def _pick(self, item: QTreeWidgetItem | None) -> None:
        if item is not None and item.data(0, _METHOD_ID):
            self._picked = item.data(0, _METHOD_ID)
            self.invalidate()

    def _choose_table(self) -> None:
        if path := dialogs.choose_open(self, "Validate your own tests", TABLE_FILTER):
            self.validate(path)

    def _show_left_out(self) -> None:
        entry = self.entry
        reasons = (f"{why}\n{', '.join(member.name for member in members)}" for why, members in entry.reasons.items())
        dialogs.inform(self, f"These beams do not count for {entry.method.title}.", "\n\n".join(reasons))
