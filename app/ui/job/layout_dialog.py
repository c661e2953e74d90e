"""Asks what laying out needs to know: a product for members that have none, and the number of details."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHeaderView,
    QLineEdit,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.engine.design.details import details_of
from app.engine.design.job import Choice, Job, advised
from app.engine.design.search import Search
from app.engine.design.wording import CHOICE_TITLES, choice_cells
from app.engine.formula.units import LENGTH, counted
from app.engine.model import InputError, Material, Project
from app.engine.model.spec import specs
from app.engine.model.starters import new_zone
from app.engine.model.strengthening import SCHEMES, SCHEMES_OF, Scheme
from app.engine.model.validation import out_of_range
from app.files.stored import catalogue
from app.files.tables.quantity import parse_quantity
from app.ui.forms.parts import Remark
from app.ui.forms.products import own_products, project_products, title_of
from app.ui.forms.typed import plain_number
from app.ui.shell.preferences import current_settings
from app.ui.widgets.dialogs import named, plain_label
from app.ui.widgets.task_bar import TaskBar
from app.ui.widgets.tasks import Progress, Task

_MOST_DETAILS = 8
_ROLLS = specs(Material)["rolls"]


class Survey(NamedTuple):
    job: Job
    indices: list[int]
    """In the project, of the job's members."""
    faults: dict[int, str]
    """Of the members that cannot be checked."""
    choices: list[Choice]


def survey(
    project: Project, indices: Sequence[int], product: tuple[Material, Scheme] | None, progress: Progress
) -> Survey:
    searches, faults = {}, {}
    for index in progress.through(indices):
        member, template = project.members[index], None
        try:
            if product and not member.strengthening:
                template = replace(new_zone(member, project.units, product[0]), scheme=product[1])
            search = Search(member, project.units, template)
            search.best  # noqa: B018 - worked out here, where the members are counted
            searches[index] = search
        except InputError as error:
            faults[index] = str(error)
    job = Job(list(searches.values()), with_pending=True)
    return Survey(job, list(searches), faults, job.choices(_MOST_DETAILS, project.costs) if len(indices) > 1 else [])


class LayoutDialog(QDialog):
    """It searches as soon as it opens, and again when the product changes. Nothing changes until it is accepted."""

    def __init__(self, project: Project, indices: Sequence[int], parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(f"Lay Out {counted(len(indices), 'Member')}" if len(indices) > 1 else "Lay Out")
        self._project, self._indices = project, indices
        self._lacking = [project.members[index] for index in indices if not project.members[index].strengthening]
        self.found: Survey | None = None
        self._products = _products(project) if self._lacking else []
        self.product, self.scheme = named(QComboBox(), "Product"), named(QComboBox(), "Scheme")
        self.product.addItems([title_of(material) for material in self._products])
        self.product.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.rolls = named(QLineEdit(placeholderText="any, or such as 300; 600"), _ROLLS.label, _ROLLS.tip)
        if project.units == "us":
            self.rolls.setPlaceholderText("any, or such as 12; 24")
        self.table = named(QTreeWidget(), "Number of details")
        self.table.setRootIsDecorated(False)
        self.table.header().setMinimumSectionSize(10 * self.fontMetrics().horizontalAdvance("0"))
        self.table.setHeaderLabels(CHOICE_TITLES)
        self.table.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.summary, self.details, self.bar = plain_label(), Remark("muted"), TaskBar()
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = self.buttons.addButton("Lay Out", QDialogButtonBox.ButtonRole.AcceptRole)
        self._arrange()
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.product.activated.connect(self._take_product)
        self.scheme.activated.connect(self._search)
        self.rolls.textEdited.connect(self._search)
        self.table.currentItemChanged.connect(self._show_details)
        self.table.itemDoubleClicked.connect(self.accept)
        self._take_product()

    def _arrange(self) -> None:
        layout, many = QVBoxLayout(self), len(self._indices) > 1
        if self._lacking:
            who = self._lacking[0].name if len(self._lacking) == 1 else counted(len(self._lacking), "member")
            layout.addWidget(plain_label(f"{who} {'has' if len(self._lacking) == 1 else 'have'} no product yet."))
            form = QFormLayout()
            form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
            form.addRow("&Product", self.product)
            form.addRow("&Scheme", self.scheme)
            form.addRow(f"&{_ROLLS.label}, {LENGTH.shown(self._project.units).label}", self.rolls)
            layout.addLayout(form)
        layout.addWidget(self.summary)
        if many:
            layout.addWidget(self.table, 1)
            self.details.setAlignment(Qt.AlignmentFlag.AlignTop)
            self.details.setMinimumHeight(4 * self.fontMetrics().lineSpacing())
            layout.addWidget(self.details)
        layout.addWidget(self.bar)
        layout.addWidget(self.buttons)
        self.resize(620, 420 + 100 * bool(self._lacking)) if many else self.resize(480, 0)

    @property
    def choice(self) -> Choice | None:
        row = self.table.currentIndex().row()
        return self.found.choices[row] if self.found and 0 <= row < len(self.found.choices) else None

    def done(self, result: int) -> None:
        self.bar.stop()
        super().done(result)

    def _take_product(self) -> None:
        if self._lacking:
            material, before = self._products[self.product.currentIndex()], self.scheme.currentData()
            self.scheme.clear()
            for scheme in SCHEMES_OF[material.system]:
                self.scheme.addItem("In grooves" if material.system == "nsm" else SCHEMES[scheme], scheme)
            usual = "side" if material.system in ("nsm", "grid") else before if before not in (None, "side") else "u"
            self.scheme.setCurrentIndex(self.scheme.findData(usual))
            self.rolls.setText("; ".join(plain_number(each, LENGTH, self._project.units) for each in material.rolls))
            self.rolls.setEnabled(material.system != "nsm")
        self._search()

    def _material(self) -> Material:
        """The chosen product, in the roll widths that are typed. Raises ValueError."""
        material, units = self._products[self.product.currentIndex()], self._project.units
        if not self.rolls.isModified():
            return material
        typed = filter(str.strip, re.split(r";|,\s|,$|\s(?=\d)", self.rolls.text()))
        rolls = tuple(parse_quantity(each, LENGTH, units) for each in typed)
        if fault := next(filter(None, (out_of_range(_ROLLS, each, units) for each in rolls)), ""):
            raise ValueError(fault)
        return replace(material, rolls=rolls)

    def _search(self) -> None:
        self.bar.stop()
        self.found = None
        self.table.clear()
        self.go.setEnabled(False)
        try:
            product = (self._material(), self.scheme.currentData()) if self._lacking else None
        except ValueError as error:
            self.summary.setText(f"{_ROLLS.label}: {error}")
            return
        self.summary.setText("Searching…")
        self.bar.start(partial(survey, self._project, self._indices, product), self._show)

    def _show(self, task: Task[Survey]) -> None:
        found = self.found = task.result()
        if found is None:
            return
        choices = [choice for choice in found.choices if choice.most]
        self.summary.setText(_summary(found) + " Choose how many details the crew is given:" * (len(choices) > 1))
        rows = [choice_cells(choice, self._project.units) for choice in choices]
        self.table.addTopLevelItems([QTreeWidgetItem(row) for row in rows])
        for column in range(1, len(CHOICE_TITLES) - 1):
            self.table.setColumnHidden(column, not any(row[column] for row in rows))
        if choices and (item := self.table.topLevelItem(choices.index(advised(choices)))):
            self.table.setCurrentItem(item)
        self.go.setEnabled(True)
        self.go.setDefault(True)

    def _show_details(self) -> None:
        choice = self.choice
        texts = [detail.describe(self._project.units) for detail in choice.used] if choice else []
        self.details.setText("\n".join(texts))


def _products(project: Project) -> list[Material]:
    """The project's own first, then the usual one, the user's catalogue and the bundled one."""
    usual, bundled = current_settings().product, sorted(catalogue.bundled(), key=lambda each: each.research)
    return list(dict.fromkeys([*project_products(project), *filter(None, [usual]), *own_products(), *bundled]))


def _summary(found: Survey) -> str:
    free = found.job.free
    if len(free) + len(found.faults) == 1:
        offered = free[0].offered if free else None
        if offered is None or not offered.member.strengthening:
            return free[0].reason if free else next(iter(found.faults.values()))
        return "\n".join(detail.describe(offered.units, product=False) for detail in details_of(offered.member))
    outcomes = [each.outcome for each in free]
    pending = sum(each.pending is not None for each in free)
    counts = {
        "can be strengthened": outcomes.count("strengthened"),
        "with no need of it": outcomes.count("not-needed"),
        "only with a departure": pending,
        "with no layout": outcomes.count("no-layout") - pending + len(found.faults),
    }
    return "; ".join(f"{count} {words}" for words, count in counts.items() if count) + "."
