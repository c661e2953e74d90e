"""The settings, as the window reads and changes them. They may lie on a share, so it never waits long for them."""

from collections.abc import Callable
from contextlib import suppress

from app.engine.model import Material, Project
from app.engine.model.validation import material_faults
from app.files.errors import FileError
from app.files.stored.settings import Settings, change_settings, load_settings
from app.ui.widgets.tasks import answer_within

_PATIENCE_SECONDS = 1.0


def current_settings() -> Settings:
    return answer_within(_PATIENCE_SECONDS, load_settings) or Settings()


def usual_product(project: Project) -> Material | None:
    """For a member's first zone: the product that the job already uses, or else the one that was last chosen."""
    used = (zone.material for member in project.members for zone in member.strengthening)
    return next((each for each in used if not any(material_faults(each))), None) or current_settings().product


def update_settings(change: Callable[[Settings], Settings]) -> None:
    """For what is only a convenience, whose failed write is not worth an interruption. `change` runs in a worker."""
    with suppress(FileError):
        answer_within(_PATIENCE_SECONDS, lambda: change_settings(change))
