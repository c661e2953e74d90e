"""The search for options, off the UI thread, and the state of the member that its answers belong to."""

from PySide6.QtCore import QObject, Signal

from app.engine.design.options import Option, option_count, options
from app.engine.formula.units import Units
from app.engine.model import InputError, Material, Member
from app.files.errors import FileError
from app.files.stored import catalogue
from app.ui.shell.document import Document
from app.ui.widgets.tasks import Progress, Task


def products() -> tuple[tuple[Material, ...], str]:
    """The user's catalogue and the bundled one, with the reason if the user's cannot be read."""
    try:
        return (*catalogue.load_user(), *catalogue.bundled()), ""
    except FileError as error:
        return catalogue.bundled(), f"Your own products were left out. {error}"


def is_bare(option: Option) -> bool:
    """Whether it needs no strengthening, and so stands for every other option too."""
    return option.proposal.member is not None and not option.proposal.member.strengthening


class OptionSearch(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._task: Task[None] | None = None
        self._asked: tuple[Member, Units] | None = None
        self.found: list[Option] = []
        self.total = 0
        self.remark = ""
        self.with_research = False

    @property
    def running(self) -> bool:
        return self._task is not None

    @property
    def current(self) -> bool:
        """Whether the member is still the one searched for, or that one with one of these options applied."""
        document = self._document
        if self._asked is None or document.result is None or document.units != self._asked[1]:
            return False
        return document.member == self._asked[0] or any(map(self.is_applied, self.found))

    def is_applied(self, option: Option) -> bool:
        offered = option.proposal.offered
        return offered is not None and offered.member == self._document.member

    def start(self) -> None:
        self.forget()
        if self._document.result is None:
            return
        member, units = self._document.member, self._document.units
        materials, self.remark = products()
        materials = tuple(each for each in materials if self.with_research or not each.research)
        self._asked = member, units
        self.total = total = option_count(member, materials)

        def work(progress: Progress) -> None:
            for done, option in enumerate(options(member, units, materials), 1):
                progress.send(option)
                progress(done, total)

        self._task = Task(work, self)
        self._task.found.connect(self._add)
        self._task.finished.connect(self._finish)
        self._task.start()
        self.changed.emit()

    def cancel(self) -> None:
        """Stop, and keep what has been found."""
        if self._task is not None:
            self._task.cancel()
            self._task.deleteLater()
            self._task = None
        self.changed.emit()

    def forget(self) -> None:
        self._asked, self.found, self.total, self.remark = None, [], 0, ""
        self.cancel()

    def apply(self, option: Option) -> None:
        offered = option.proposal.offered
        if offered is not None and self.current and any(option is known for known in self.found):
            self._document.set_member(offered.member, "Apply option")

    def _add(self, option: Option) -> None:
        self.found.append(option)
        if is_bare(option):
            self.total = len(self.found)
            self.cancel()
        else:
            self.changed.emit()

    def _finish(self) -> None:
        task, self._task = self._task, None
        try:
            if task is not None:
                task.deleteLater()
                task.result()
        except InputError as error:
            self.remark = str(error)
        finally:
            self.changed.emit()
