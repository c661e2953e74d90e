"""The leanest layout of each of several products and schemes, to set side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.engine.design.candidates import allowed_schemes, has_room_to_wrap
from app.engine.design.quantities import Totals, quantities, totals
from app.engine.design.search import Proposal, design
from app.engine.design.shortfalls import template_for
from app.engine.formula.units import Units
from app.engine.model import Material, Member, Strengthening, UnitCost
from app.engine.model.strengthening import SCHEMES, SCHEMES_OF, SYSTEMS, Scheme


@dataclass(frozen=True)
class Option:
    title: str
    own: bool
    """Whether it is the member's own product, in the schemes that its limits ask for."""
    proposal: Proposal

    def totals(self, costs: Sequence[UnitCost] = ()) -> Totals:
        """Of nothing where there is no layout."""
        result = self.proposal.offered
        return totals(quantities(result.member, result.units) if result else (), costs)


class _Search(NamedTuple):
    template: Strengthening
    schemes: tuple[Scheme, ...]
    own: bool = False


def _searches(member: Member, materials: Sequence[Material]) -> list[_Search]:
    own = template_for(member)
    searches = []
    if own is not None:
        first = allowed_schemes(member, own)
        searches.append(_Search(own, first, own=True))
        # Ticked schemes are a limit. With none ticked, the others are shown for comparison.
        others = () if member.limits.schemes else SCHEMES_OF[own.system]
        possible = [scheme for scheme in others if scheme != "full" or has_room_to_wrap(member)]
        searches += [_Search(own, (scheme,)) for scheme in possible if scheme not in first]
    for material in dict.fromkeys(materials):
        if own is None or replace(material, rolls=own.material.rolls) != own.material:
            usual: Scheme = "side" if material.system in ("nsm", "grid") else "u"
            scheme = own.scheme if own is not None and own.system == material.system else usual
            mortar = own.mortar_t if own is not None and material.in_mortar else None
            template = Strengthening(material=material, scheme=scheme, mortar_t=mortar)
            searches.append(_Search(template, allowed_schemes(member, template)))
    return searches


def option_count(member: Member, materials: Sequence[Material]) -> int:
    return len(_searches(member, materials))


def options(member: Member, units: Units, materials: Sequence[Material]) -> Iterator[Option]:
    """One search for each item, so that the caller can stop between them."""
    for template, schemes, own in _searches(member, materials):
        proposal = design(member, units) if own else design(member, units, template, schemes)
        used = [amount.zone.scheme for amount in proposal.quantities if not amount.zone.locked]
        used = used or list(schemes) or [template.scheme]
        product = template.material.name or SYSTEMS[template.system]
        how = (
            "In grooves"
            if template.system == "nsm"
            else " and ".join(SCHEMES[scheme] for scheme in dict.fromkeys(used))
        )
        yield Option(f"{product}: {how[0].lower() + how[1:] if how[1] != '-' else how}", own, proposal)
