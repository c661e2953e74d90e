"""The File menu's ways out: sheets, drawings and tables. Each library is loaded only when it is used."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from app.engine.model import trial
from app.files.errors import FileError
from app.ui.shell.document import Document
from app.ui.shell.project_files import ProjectFiles
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import Progress, run_with_progress

_MOST_NAMED = 8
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

    def pdf(self) -> None:
        from app.ui.output.preview import export_pdf

        if self._meant() and export_pdf(self._document, self._window):
            self.notice.emit("The PDF is written.")

    def print(self) -> None:
        from app.ui.output.preview import print_project

        if self._meant():
            print_project(self._document, self._window)

    def preview(self) -> None:
        from app.ui.output.preview import PreviewDialog

        if self._meant():
            dialogs.run(PreviewDialog(self._document, self._window))

    def dxf(self) -> None:
        from app.report.dxf import write_dxf

        member, units = self._document.member, self._document.units
        if self._mended(self._document.stale_reasons):
            self._export(f"{member.name}.dxf", lambda path: write_dxf(member, units, path))

    def svg(self) -> None:
        from app.report.svg import write_svg

        member, units = self._document.member, self._document.units
        if self._mended(self._document.stale_reasons):
            self._export(f"{member.name}.svg", lambda path: write_svg(member, units, path))

    def results(self, suffix: str) -> None:
        from app.files.tables.exports import write_results

        project = self._document.project
        if self._mended(self._document.unreadable) and self._meant():
            self._export(f"{self._files.name} results{suffix}", lambda path: write_results(project, path))

    def template(self) -> None:
        from app.files.tables.schedules.table import write_template

        self._export("Beam table.xlsx", write_template, f"{_FILTERS['.xlsx']};;{_FILTERS['.csv']}")

    def _meant(self) -> bool:
        """Nothing on paper tells a trial value from the engineer's own, so the engineer is asked first."""
        cautions = ((member, trial.caution(member)) for member in self._document.project.members)
        lines = [f"{member.name}: {caution}" for member, caution in cautions if caution]
        text = "Some values are still Shearwright’s trial ones. They would be printed as yours."
        return not lines or bool(dialogs.ask(self._window, text, "\n".join(lines[:_MOST_NAMED]), ["Go On"]))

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
