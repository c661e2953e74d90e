"""Importing or pasting forces, as one undo step."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from app.engine.formula.units import counted
from app.engine.model import Project
from app.files.errors import some
from app.files.stored.column_map import ColumnMap
from app.files.tables.forces.applying import Applied, changes
from app.files.tables.forces.export import Export
from app.ui.importing.dialog import ImportDialog
from app.ui.shell.document import Document
from app.ui.shell.preferences import update_settings
from app.ui.widgets import dialogs
from app.ui.widgets.tasks import run_with_progress

_FILES = "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)"


def import_forces(
    document: Document, parent: QWidget, *, pasted: bool, among: Sequence[int], emptied: Project | None = None
) -> int:
    """How many members took forces. `emptied` is the project less its lone member, if that is only a placeholder."""
    source = _source(parent, pasted)
    if source is None:
        return 0
    old = document.project
    dialog = ImportDialog(old, source, among, document.index, parent.window())
    if not dialogs.run(dialog) or dialog.applied is None or dialog.export is None:
        return 0
    applied, found = dialog.applied, dialog.changes
    if dialog.answers.columns:
        _remember(dialog.export)
    project, fed = applied.project, sorted(applied.members.values())
    if emptied is not None and 0 not in fed:
        project, fed = replace(emptied, members=project.members[1:]), [index - 1 for index in fed]
    document.set_project(project, "Import forces", document.index if document.index in fed else fed[0])
    document.select_members(fed)
    if found is None:
        found = run_with_progress(parent, "Looking for changed verdicts…", partial(changes, old, applied))
    changed = [str(change) for change in (found or {}).values() if change.matters]
    stale = _left_behind(old, applied, among)
    if len(among) > 1 and (changed or stale):
        text = f"{counted(len(changed), 'verdict')} changed." if changed else "Not every member has new forces."
        dialogs.inform(parent, text, "\n".join([*changed, *stale]))
    return len(fed)


def _source(parent: QWidget, pasted: bool) -> Path | str | None:
    if not pasted:
        return dialogs.choose_open(parent, "Import Forces", _FILES)
    if (text := QGuiApplication.clipboard().text()).strip():
        return text
    dialogs.inform(parent, "There is nothing to paste.", "First copy a table of forces, with its header.")
    return None


def _remember(export: Export) -> None:
    given = ColumnMap(
        titles=tuple(column.title for column in export.columns), roles=tuple(column.role for column in export.columns)
    )
    update_settings(lambda settings: replace(settings, column_maps=given.added_to(settings.column_maps)))


def _left_behind(old: Project, applied: Applied, among: Sequence[int]) -> list[str]:
    fed = set(applied.members.values())
    members = (old.members[index] for index in among if index not in fed)
    names = [each.name for each in members if each.demand == "envelope" and each.source]
    return [f"These keep the forces of an earlier import: {some(names, 20)}."] * bool(names)
