"""Every buildable detail of one product, with its geometry and how it fares against every need."""

from collections.abc import Sequence

import numpy as np

from app.engine.check.results import Floats
from app.engine.design import placement
from app.engine.design.candidates import FINEST, WIDEST, Family, families, spacing_step
from app.engine.design.details import Detail
from app.engine.design.needs import Needs, Trial
from app.engine.design.quantities import GROOVE_AS_WIDTH, piece_length, pieces_round
from app.engine.design.shortfalls import BRIDGED
from app.engine.formula.terms import Value
from app.engine.formula.units import Units
from app.engine.model import Member, Obstruction, Strengthening
from app.engine.model.strengthening import Scheme

HANDLING = 10.0
"""The labour of cutting and laying a piece, as mm added to its width."""
_SHEET = 500.0
"""The width of a piece of continuous cover, for its handling."""


class Table:
    """Arrays have an entry for each detail. Continuous cover counts as strips with no gap."""

    def __init__(
        self, member: Member, units: Units, needs: Needs, template: Strengthening, schemes: Sequence[Scheme]
    ) -> None:
        self.member, self.template = member, template
        self.step, self.fine = spacing_step(member.limits, units), FINEST[units]
        self.depth = min(map(member.depth, (*member.bottom, *member.top)))
        found = list(families(member, units, template, schemes))
        self.details = [
            Detail(template.material, family.zone.scheme, int(plies), wf, sf, angle)
            for family in found
            for plies, wf, sf, angle in zip(
                *([None] * len(family.values.plies) if each is None else each.tolist() for each in family.values),
                strict=True,
            )
        ]
        shapes = np.concatenate([np.zeros((5, 0)), *map(self._shapes, found)], axis=1)
        self.angle, self.pitch, self.width, self.skew, self.effort = shapes
        """Along the beam: from strip to strip, of a strip, and of its lean. `effort` is that of one strip."""
        self.gap = self.pitch - self.width
        self.continuous = np.array([detail.sf is None for detail in self.details], dtype=bool)
        self.trial = self._trial(needs, found, None)
        self.lowered = [(each, self._trial(needs, found, each.free_depth)) for each in self._ducts(schemes)]
        """For each obstruction that leaves less depth, how the details fare under it."""

    def stand_off(self, obstruction: float) -> Floats:
        """How far a strip may stop short of an obstruction of that length, or of a locked zone."""
        found: Floats = np.where(self.continuous, 0.0, np.maximum((self.gap - obstruction) / 2, self.fine))
        return found

    def _shapes(self, family: Family) -> Floats:
        zone, (plies, wf, sf, angle) = family
        sine, top = np.sin(np.radians(angle)), placement.bonded_top(self.member, zone)
        pieces = piece_length(self.member.section, zone.scheme, top, angle) * plies * pieces_round(zone.scheme, angle)
        if sf is None:
            # Continuous cover grows by a roll's width at a time, so that no piece is slit.
            pitch = np.full(
                len(angle), min((roll for roll in zone.material.rolls if roll <= WIDEST), default=self.step)
            )
            return np.array([angle, pitch, pitch, 0 * pitch, pieces * pitch * sine * (1 + HANDLING / _SHEET)])
        skew = np.where(angle < 90, top / np.tan(np.radians(angle)), 0.0)
        width, weight = (zone.groove_width, GROOVE_AS_WIDTH) if wf is None else (wf, wf + HANDLING)
        return np.array([angle, sf, width / sine, skew, pieces * weight])

    def _ducts(self, schemes: Sequence[Scheme]) -> list[Obstruction]:
        member, blocks = self.member, placement.blocks(self.member)
        top = member.section.h if "full" in schemes else placement.bonded_top(member, self.template)
        along = enumerate(member.obstructions if member.demand != "section" else ())
        return [each for index, each in along if index not in blocks and (each.free_depth or 0.0) < top]

    def _trial(self, needs: Needs, found: list[Family], top: float | None) -> Trial:
        whole, covered, done = Trial(np.zeros((len(self.details), len(needs.V))), {}), self._covered(needs), 0
        for zone, values in found:
            own = slice(done, done := done + len(values.plies))
            if top is not None:
                zone = placement.lowered(self.member, zone, min(top, placement.bonded_top(self.member, zone)))
            part = needs.trial(zone, values, covered[own] if np.ndim(covered) else covered)
            whole.utilisation[own] = part.utilisation
            for rule, broken in part.broken.items():
                whole.broken.setdefault(rule, np.zeros(whole.utilisation.shape, dtype=bool))[own] = broken
        return whole

    def _covered(self, needs: Needs) -> Value:
        """The share that counts: less across a narrow obstruction, and for inclined strips beside a support."""
        member = self.member
        share: Value = 1.0
        if member.demand == "section":
            return share
        for each in (member.obstructions[index] for index in placement.blocks(member)):
            if (length := each.end - each.start) <= BRIDGED * self.depth:
                bare = np.maximum(length + 2 * self.stand_off(length) - self.gap, 0.0)[:, None]
                meets = (needs.left < each.end) & (needs.right > each.start)
                share = share * np.maximum(1 - meets * bare / self.depth, 0.0)
        if self.skew.any():
            ends = np.array(member.clear_spans).reshape(-1, 1)
            distance = np.minimum(np.abs(needs.left - ends), np.abs(needs.right - ends)).min(axis=0)
            beside = (self.skew > 0)[:, None] & (distance < (self.skew + self.gap / 2)[:, None])
            share = share * np.where(beside, 1 / (1 + 1 / np.tan(np.radians(self.angle)))[:, None], 1.0)
        return share
