"""What one member's sheet needs to know of the whole document."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from app.engine.design.details import Detail
from app.report.provisions import Confirmed


@dataclass(frozen=True, kw_only=True)
class Job:
    lettered: Mapping[Detail, str] = field(default_factory=dict)
    confirmed: Confirmed = field(default_factory=dict)
    scheduled: bool = False
    """Whether a schedule comes first, which then holds the table of provisions."""
