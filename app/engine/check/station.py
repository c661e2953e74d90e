"""The beam at one place along it: all that a method is told."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from app.engine.formula.terms import Value
from app.engine.model import Bars, Concrete, InputError, Member, Section, Stirrups, Strengthening
from app.engine.model.spec import FieldPath
from app.engine.model.validation import problem

_Zone = TypeVar("_Zone")


@dataclass(frozen=True, kw_only=True)
class Station:
    section: Section
    concrete: Concrete
    bars: Bars
    """The steel on the face that is in tension."""
    d: float
    hogging: bool = False
    compression: Bars | None = None
    """The steel on the other face, which bending counts."""
    d_compression: float | None = None
    """From the compressed face to that steel."""
    N: float = 0.0
    """The axial force that counts, compression positive. An assessment puts its own here."""
    stirrups: Stirrups | None = None
    strengthening: Strengthening | None = None
    a: float | None = None
    """The shear span, where a point load beside an end support gives most of the shear."""
    short_span: float | None = None
    """From any support to a point load that gives over half of the shear. It limits the truss's run."""
    moment_arm: float | None = None
    """|M/V| of the demand."""
    plate_load: float | None = None
    plate_support: float | None = None
    plate_paths: tuple[FieldPath, FieldPath] = (("forces", "plate_load"), ("forces", "plate_support"))
    """The inputs that give the two bearing lengths."""
    d_top: float | None = None
    theta: float | None = None
    unknown: frozenset[str] = frozenset()
    """Table columns of a specimen whose values are stand-ins."""

    @property
    def df(self) -> float:
        """The bonded depth that a design check counts."""
        available = self.d - self.section.flange_depth
        given = self.strengthening.df if self.strengthening else None
        return available if given is None else min(given, available)


def in_use(member: Member, zones: Sequence[_Zone]) -> Sequence[_Zone]:
    """A member that is one section uses only its first zone of each kind."""
    return zones[:1] if member.demand == "section" else zones


def counted_axial(member: Member, N: Value) -> Value:
    """Tension always counts, and compression only where the engineer says that it always acts."""
    return N if member.options.compression_acts else np.minimum(N, 0.0)


def section_station(member: Member) -> Station:
    """The station of a member that is described at one section."""
    forces = member.forces
    hogging = forces.M < 0 or (forces.M == 0 and not member.bottom)
    tension, compression = (member.top, member.bottom) if hogging else (member.bottom, member.top)
    if not tension:
        face, moment = ("top", "hogging") if hogging else ("bottom", "sagging")
        raise InputError([problem(member, (face,), f"the moment is {moment}, so give the {face} steel")])
    d_top = member.section.h - member.depth(compression[0]) if compression else None
    return Station(
        section=member.section,
        concrete=member.concrete,
        bars=tension[0],
        d=member.depth(tension[0]),
        hogging=hogging,
        stirrups=member.stirrups[0] if member.stirrups else None,
        strengthening=member.strengthening[0] if member.strengthening else None,
        compression=compression[0] if compression else None,
        d_compression=d_top,
        N=float(counted_axial(member, forces.N)),
        a=forces.a,
        short_span=forces.a,
        moment_arm=abs(forces.M / forces.V) if forces.V and abs(forces.V) >= 1 else None,
        plate_load=forces.plate_load,
        plate_support=forces.plate_support,
        d_top=d_top if forces.d_top is None else forces.d_top,
        theta=forces.theta,
        unknown=frozenset(member.specimen.unknown if member.specimen else ()),
    )
