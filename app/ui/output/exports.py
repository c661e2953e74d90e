"""The File menu's ways out: sheets, drawings and tables. Each library is loaded only when it is used."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.engine.formula.units import Units
from app.engine.model import Member, Project
from app.files.errors import FileError
from app.ui.output.trial import meant
from app.ui.shell.document import Document
from app.ui.shell.project_files import ProjectFiles
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import Progress, run_with_progress

Indices = Sequence[int] | None
"""The members to export, by their places in the project. None for all."""
_FILTERS = {
    ".dxf": "DXF drawings (*.dxf)",
    ".svg": "SVG drawings (*.svg)",
    ".csv": "CSV tables (*.csv)",
    ".xlsx": "Excel workbooks (*.xlsx)",
}


class Exports(QObject):
    notice = Signal(str)

    def __init__(self, document: Document, files: ProjectFiles, window: QWidget) -> None:
        super().__init__(window)
        self._document, self._files, self._window = document, files, window

    def pdf(self, indices: Indices = None) -> None:
        from app.ui.output.sheets import export_pdf

        if self._meant(indices) and export_pdf(self._document, self._window, indices):
            self.notice.emit("The PDF is written.")

    def print(self, indices: Indices = None) -> None:
        from app.ui.output.sheets import print_project

        if self._meant(indices):
            print_project(self._document, self._window, indices)

    def preview(self, indices: Indices = None) -> None:
        """It asks about trial values when pages leave it, since only then is it known whose they are."""
        from app.ui.output.preview import PreviewDialog

        dialogs.run(PreviewDialog(self._document, self._window, indices))

    def confirmations(self) -> None:
        from app.ui.output.confirmations import ConfirmationsDialog

        dialogs.run(ConfirmationsDialog(self._document, self._window))

    def drawings(self, indices: Indices = None) -> None:
        from app.ui.output.drawings import export_drawings

        if self._mended(self._document.unreadable) and self._meant(indices):
            self.notice.emit(export_drawings(self._document, self._window, self._files.name, indices))

    def installation(self) -> None:
        from app.ui.output.drawings import InstallationDialog

        dialogs.run(InstallationDialog(self._document, self._window))

    def dxf(self) -> None:
        from app.report.dxf import write_dxf

        self._layout(".dxf", write_dxf)

    def svg(self) -> None:
        from app.report.svg import write_svg

        self._layout(".svg", write_svg)

    def results(self, suffix: str, indices: Indices = None) -> None:
        from app.files.tables.exports import write_results

        project = self._document.project
        if self._mended(self._document.unreadable) and self._meant(indices):
            self._export(f"{self._files.name} results{suffix}", lambda path: write_results(project, path, indices))

    def template(self) -> None:
        from app.files.tables.schedules.table import write_template

        units, filters = self._document.units, f"{_FILTERS['.xlsx']};;{_FILTERS['.csv']}"
        self._export("Beam table.xlsx", lambda path: write_template(path, units), filters)

    def _layout(self, suffix: str, write: Callable[[Member, Units, Path, Project], object]) -> None:
        self._document.finish_check()
        member, units, project = self._document.member, self._document.units, self._document.project
        if self._mended(self._document.stale_reasons) and meant(self._window, [member]):
            self._export(member.name + suffix, lambda path: write(member, units, path, project))

    def _meant(self, indices: Indices) -> bool:
        return meant(self._window, self._document.project.only(indices).members)

    def _mended(self, reasons: list[str]) -> bool:
        if reasons:
            dialogs.warn(self._window, "Mend the input before exporting.", "\n".join(reasons))
        return not reasons

    def _export(self, name: str, write: Callable[[Path], object], filters: str = "") -> None:
        path = dialogs.choose_save(self._window, "Export", name, filters or _FILTERS[Path(name).suffix])
        if path is None:
            return

        def work(_: Progress) -> bool:
            write(path)
            return True

        try:
            if run_with_progress(self._window, f"Writing {path.name}…", work, cancellable=False):
                self.notice.emit(f"Wrote {path.name}.")
        except FileError as error:
            dialogs.warn(self._window, "Nothing was exported.", str(error))
