"""The design bases by id, and the factors that a member's check uses."""

from app.engine.bases.aci import ACI_318_14, ACI_318_19
from app.engine.bases.aci_strengthening import PHI
from app.engine.bases.base import Basis, overridden
from app.engine.bases.csa import CSA
from app.engine.bases.ec2 import EC2
from app.engine.check.results import Factor
from app.engine.model import Combination, Member
from app.engine.model.basis import BasisId

BASES: dict[BasisId, Basis] = {"aci-318-19": ACI_318_19, "aci-318-14": ACI_318_14, "csa": CSA, "ec2": EC2}


def usual_combinations(basis: BasisId) -> tuple[Combination, ...]:
    return BASES[basis].combinations


def factors(member: Member) -> tuple[Factor, ...]:
    """Each factor that applies to the member, with the engineer's value where there is one."""
    found = {factor.key: factor for factor in BASES[member.basis].factors(member)}
    if member.forces.a is not None or (member.demand == "beam" and member.beam.point_loads):
        found.setdefault(PHI.key, PHI)
    return tuple(overridden(member, factor) for factor in found.values())
