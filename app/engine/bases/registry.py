"""The design bases by id, and the factors that a member's check uses."""

from dataclasses import replace

from app.engine.bases.aci import ACI_318_14, ACI_318_19, ACI_318_25
from app.engine.bases.aci_strengthening import PHI
from app.engine.bases.base import Basis, overridden
from app.engine.bases.cnr import CNR
from app.engine.bases.csa import CSA
from app.engine.bases.ec2 import EC2
from app.engine.bases.ec2_tr55 import EC2_TR55
from app.engine.check.results import Factor
from app.engine.formula.units import number
from app.engine.model import Combination, Member, Override, Problem, Strengthening
from app.engine.model.basis import ANNEX_WORDS, BasisId

BASES: dict[BasisId, Basis] = {
    basis.id: basis for basis in (ACI_318_25, ACI_318_19, ACI_318_14, CSA, EC2_TR55, EC2, CNR)
}


def by_region() -> dict[str, list[Basis]]:
    """The list that an engineer picks from. Within a region, the first is the one for new work."""
    regions: dict[str, list[Basis]] = {}
    for basis in BASES.values():
        regions.setdefault(basis.region, []).append(basis)
    return regions


def basis_title(member: Member) -> str:
    """With the national annex, where one applies."""
    basis = BASES[member.basis]
    return (
        f"{basis.title}, {ANNEX_WORDS[member.annex]}" if member.annex and member.annex in basis.annexes else basis.title
    )


def usual_combinations(basis: BasisId) -> tuple[Combination, ...]:
    return BASES[basis].combinations


def widest_gap(member: Member, zone: Strengthening, d: float) -> float:
    """The greatest clear gap that the rules allow between two strips, or two grooves, of this zone."""
    if zone.system == "nsm":
        return min(d / 2, 600) - zone.groove_width
    return (
        BASES[member.basis].strip_gap(d, min(zone.df or d, d - member.section.flange_depth))
        if zone.system == "sheet"
        else d / 4
    )


def factors(member: Member) -> tuple[Factor, ...]:
    """Each factor that applies to the member, with the engineer's value where there is one."""
    found = {factor.key: factor for factor in BASES[member.basis].factors(member)}
    if member.forces.a is not None or (member.demand == "beam" and member.beam.point_loads):
        found.setdefault(PHI.key, PHI)
    return tuple(overridden(member, factor) for factor in found.values())


def without_factors(member: Member) -> Member:
    """The bare beam with every resistance factor 1, as in a fire."""
    bare = replace(member, strengthening=())
    keys = dict.fromkeys(factor.key for factor in (*BASES[member.basis].factors(bare), PHI))
    return replace(bare, overrides=tuple(Override(key=key, value=1.0) for key in keys))


def basis_problems(member: Member) -> list[Problem]:
    """Input that the member's basis does not cover, and overrides beyond their range."""
    found = list(BASES[member.basis].problems(member))
    ranges = {factor.key: factor for factor in factors(member)} if member.overrides else {}
    for index, override in enumerate(member.overrides):
        factor = ranges.get(override.key)
        if factor is not None and not factor.low <= override.value <= factor.high:
            cause = f"must lie from {number(factor.low)} to {number(factor.high)}"
            found.append(Problem(("overrides", index, "value"), f"{factor.label} ({factor.key})", cause))
    return found
