"""A project: members, and what their sheets have in common."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from app.engine.formula.units import LENGTH, Units
from app.engine.model.member import Member
from app.engine.model.spec import Spec

SheetLevel = Literal["summary", "standard", "full"]
Paper = Literal["a4", "letter"]
Worked = Literal["all", "governing"]
_LEVELS = {"summary": "One-page summary", "standard": "Standard", "full": "Full, with methods and evidence"}
_WORKED = {"all": "Every member", "governing": "One member of each detail"}


@dataclass(frozen=True, kw_only=True)
class TitleBlock:
    firm: Annotated[str, Spec("Firm")] = ""
    project: Annotated[str, Spec("Project")] = ""
    job: Annotated[str, Spec("Job number")] = ""
    by: Annotated[str, Spec("By")] = ""
    checked: Annotated[str, Spec("Checked")] = ""
    date: Annotated[str, Spec("Date", tip="Printed as typed, so that a reprint gives the same pages")] = ""
    revision: Annotated[str, Spec("Revision")] = ""
    logo: bytes = b""
    """A PNG or JPEG picture."""


@dataclass(frozen=True, kw_only=True)
class UnitCost:
    """The installed cost of a product: for a square metre of one ply, or for NSM a metre of groove."""

    material: str
    cost: float


@dataclass(frozen=True, kw_only=True)
class Confirmation:
    """An office's word that a provision, as the program works it, agrees with their copy of the standard."""

    provision: str
    """The text of its reference."""
    by: Annotated[str, Spec("Confirmed by", tip="Who compared it with the standard")]
    date: Annotated[str, Spec("Date", tip="Printed as typed")]
    clause: Annotated[str, Spec("Clause", tip="Its number in your copy of the standard")]
    fingerprint: str
    """Of what the provision computed at the time. The confirmation lapses when that changes."""


@dataclass(frozen=True, kw_only=True)
class SiteNotes:
    """The engineer's own installation notes, one to a line, in place of the program's."""

    topic: Literal["general", "sheet", "nsm", "frcm", "grid"]
    text: str


@dataclass(frozen=True, kw_only=True)
class Installation:
    """What the contractor's drawings say beyond the layout."""

    lap: Annotated[
        float | None,
        Spec("Lap", "", LENGTH, "Along the fibres, where a full wrap closes. Ask the maker", 25, 2000, "default"),
    ] = None
    notes: tuple[SiteNotes, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Project:
    units: Annotated[Units, Spec("Units", choices={"si": "SI", "us": "US customary"})] = "si"
    title: TitleBlock = TitleBlock()
    level: Annotated[SheetLevel, Spec("Sheet", choices=_LEVELS)] = "standard"
    paper: Annotated[Paper, Spec("Paper", choices={"a4": "A4", "letter": "Letter"})] = "a4"
    worked: Annotated[Worked, Spec("Working for", choices=_WORKED)] = "all"
    costs: tuple[UnitCost, ...] = ()
    confirmations: tuple[Confirmation, ...] = ()
    installation: Installation = Installation()
    members: tuple[Member, ...]

    def only(self, indices: Sequence[int] | None) -> "Project":
        """With just these members, or with None all of them."""
        return self if indices is None else replace(self, members=tuple(self.members[index] for index in indices))
