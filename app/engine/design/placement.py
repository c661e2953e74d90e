"""The real strips of a member's zones. The check, the canvas, the quantities and the drawings all use these.

A zone holds as many whole strips as fit between its ends, the supports' faces and the obstructions. A groove counts as
a strip. Heights are measured from the soffit.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from app.engine.formula.units import INCH, Units
from app.engine.model import Member, Strengthening

STEP: dict[Units, float] = {"si": 5.0, "us": INCH / 4}
"""What a dragged width or spacing snaps to."""
FIT = 0.5
"""mm by which two lengths may differ and still meet."""
_Ends = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Run:
    """Like strips at one spacing, or one piece of continuous cover, which is trimmed square at its ends."""

    zone: int
    """Its index among the member's zones."""
    built: Strengthening
    """That zone as it is built here. Under an obstruction it has less depth, and a full wrap cannot be closed."""
    span: int
    """Its index among the member's clear spans."""
    start: float
    end: float
    """With `start`: the outermost corners of its strips."""
    top: float
    count: int
    """Of strips on one face. Nothing for continuous cover."""
    under: int | None = None
    """The index of the obstruction that lowers its top edge."""

    @property
    def width(self) -> float:
        """Of one strip, along the beam."""
        return width_along(self.built)

    @property
    def slope(self) -> float:
        """The change in x along a fibre for each mm of height."""
        return cotangent(self.built.angle) * (-1 if self.built.lean == "left" else 1)

    @property
    def skew(self) -> float:
        """How far along the beam a strip's top lies from its foot."""
        return abs(self.slope) * self.top if self.count else 0.0

    @property
    def gap(self) -> float:
        """Between two strips, along the beam."""
        return self.built.sf - self.width if self.built.sf else 0.0

    @property
    def centres(self) -> list[float]:
        """x of each strip's centre line, half-way up."""
        first = self.start + (self.skew + self.width) / 2
        return [first + index * (self.built.sf or 0.0) for index in range(self.count)]

    def outlines(self) -> list[list[tuple[float, float]]]:
        """The corners (x, height) of each strip, or of the continuous cover, anticlockwise from the bottom left."""
        if not self.count:
            return [[(self.start, 0.0), (self.end, 0.0), (self.end, self.top), (self.start, self.top)]]
        half, lean = self.width / 2, self.slope * self.top / 2
        corners = ((-half - lean, 0.0), (half - lean, 0.0), (half + lean, self.top), (lean - half, self.top))
        return [[(x + across, up) for across, up in corners] for x in self.centres]


class Datum(NamedTuple):
    """Where a run is set out from."""

    x: float
    direction: int
    """1 where the run lies to the right of it."""
    distance: float
    """To the nearest corner of the first strip, or of the first groove's centre line."""
    is_face: bool
    """Of a support. Otherwise it is an end of the member."""


class Cover(NamedTuple):
    """A length of web over which a run counts."""

    start: float
    end: float
    run: Run
    share: float = 1.0
    """Of the strengthening's force that counts. Beside a support, inclined strips miss the foot of the crack."""


def cotangent(angle: float) -> float:
    return 0.0 if angle == 90 else 1 / math.tan(math.radians(angle))


def width_along(zone: Strengthening) -> float:
    across = zone.groove_width if zone.system == "nsm" else zone.wf or 0.0
    return across / math.sin(math.radians(zone.angle))


def bonded_top(member: Member, zone: Strengthening) -> float:
    """The height of a zone's top edge: under the flange, or lower where a bonded depth is typed."""
    section = member.section
    web = section.h - section.flange_depth
    if zone.df is None or zone.scheme == "full":
        return web
    return min(web, section.h - member.depth((member.bottom or member.top)[0]) + zone.df)


def bonded_depth(member: Member, zone: Strengthening, top: float | None = None) -> float:
    """The least that the check counts, for strips that stop at `top` or else at the flange."""
    section = member.section
    hidden = section.flange_depth if top is None else section.h - top
    return min(min(map(member.depth, (*member.bottom, *member.top))) - hidden, zone.df or math.inf)


def lowered(member: Member, zone: Strengthening, top: float) -> Strengthening:
    """A zone as it is built under an obstruction."""
    scheme = "u" if zone.scheme == "full" else zone.scheme
    return replace(zone, scheme=scheme, df=bonded_depth(member, zone, top))


def blocks(member: Member) -> list[int]:
    """The indices of the obstructions on which nothing can be bonded."""
    below = member.section.h - min(map(member.depth, (*member.bottom, *member.top))) if member.obstructions else 0.0
    return [index for index, each in enumerate(member.obstructions) if (each.free_depth or 0.0) < below + 10]


def free_lengths(member: Member, start: float, end: float) -> list[_Ends]:
    """What is left of a length where such obstructions are cut out."""
    found = []
    for left, right in sorted((member.obstructions[i].start, member.obstructions[i].end) for i in blocks(member)):
        found.append((start, min(left, end)))
        start = max(start, right)
    return [(left, right) for left, right in (*found, (start, end)) if right > left + FIT]


def runs(member: Member) -> tuple[Run, ...]:
    """From left to right. A member that is one section has none, and nor has a zone in which no strip fits."""
    if member.demand == "section" or not member.strengthening:
        return ()
    found: list[Run] = []
    for indices in _joined(member):
        zone = member.strengthening[indices[0]]
        low, high = member.bounds(zone)[0], member.bounds(member.strengthening[indices[-1]])[1]
        for span, (first, last) in enumerate(member.clear_spans):
            for start, end in free_lengths(member, max(low, first), min(high, last)):
                top = bonded_top(member, zone)
                whole = Run(zone=indices[0], built=zone, span=span, start=start, end=end, top=top, count=0)
                for run in _set_out(member, whole, (low, high)) if zone.sf else (whole,):
                    found += _divided(member, run, indices)
    return tuple(found)


def _joined(member: Member) -> list[list[int]]:
    """Zones that meet, and differ in nothing else, are set out as one."""
    zones, groups = member.strengthening, list[list[int]]()
    for index in sorted(range(len(zones)), key=lambda each: member.bounds(zones[each])):
        zone, before = zones[index], zones[groups[-1][-1]] if groups else None
        meets = before is not None and abs(member.bounds(before)[1] - member.bounds(zone)[0]) <= FIT
        if before and meets and replace(zone, start=before.start, end=before.end, locked=before.locked) == before:
            groups[-1].append(index)
        else:
            groups.append([index])
    return groups


def _set_out(member: Member, room: Run, zone: _Ends) -> Iterator[Run]:
    """Strips start from a support or else from an obstruction, and lie centred where there is neither."""
    spacing, gap = room.built.sf or 0.0, room.gap
    one = room.width + abs(room.slope) * room.top
    count = math.floor((room.end - room.start - one + 1e-3) / spacing) + 1
    slack = max(room.end - room.start - one - (count - 1) * spacing, 0.0)

    def strips(start: float, number: int) -> Run:
        return replace(room, start=start, end=start + one + (number - 1) * spacing, count=number)

    (first, last), beam = member.clear_spans[room.span], member.beam if member.demand == "beam" else None
    left = room.start <= first + FIT and not (beam and beam.left == "free" and room.span == 0)
    right = room.end >= last - FIT and not (beam and beam.right == "free" and last >= member.extent[1])
    if count < 1:
        return
    if left and right and slack > 2 * gap and count > 1:
        # Too much to leave at the faces: set out from both, and make up the difference in the middle.
        yield strips(room.start + gap, count - count // 2)
        yield strips(room.end - gap - one - (count // 2 - 1) * spacing, count // 2)
        return
    offset = gap / 2 if slack >= gap / 2 else slack if room.built.system == "nsm" else 0.0
    if not left and not right:
        left, right, offset = room.start > zone[0] + FIT, room.end < zone[1] - FIT, 0.0
    yield strips(room.start + (slack / 2 if left == right else offset if left else slack - offset), count)


def _divided(member: Member, run: Run, indices: list[int]) -> Iterator[Run]:
    """Into a run for each of the joined zones, and for each height that the obstructions leave."""
    ceiling, blocked = member.section.h if run.built.scheme == "full" else run.top, blocks(member)
    low = [(i, each) for i, each in enumerate(member.obstructions) if i not in blocked]
    low = [(i, each) for i, each in low if (each.free_depth or 0.0) < ceiling]
    if not low and len(indices) == 1:
        yield run
        return
    # Everything is measured at the strips' middles. A strip that passes under an obstruction in part is cut short.
    half, spacing = (run.width + run.skew) / 2 if run.count else 0.0, run.built.sf or 0.0
    lengths = [(each.start - half + 1e-3 * bool(half), each.end + half - 1e-3 * bool(half)) for _, each in low]
    joints = [member.bounds(member.strengthening[index])[1] for index in indices[:-1]]
    first, last = run.start + half, run.end - half + spacing / 2
    cuts = sorted({first, last, *(x for x in (*joints, *sum(lengths, ())) if first < x < last)})
    parts: list[Run] = []
    for start, end in pairwise(cuts):
        middle = (start + end) / 2
        index = indices[sum(joint < middle for joint in joints)]
        over = [(each.free_depth or 0.0, i) for (i, each), (a, b) in zip(low, lengths, strict=True) if a < middle < b]
        part = replace(run, zone=index, built=member.strengthening[index], start=start, end=end)
        if run.count:
            skipped, reached = (math.ceil((x - first) / spacing - 1e-9) for x in (start, end))
            start, end = first + skipped * spacing - half, first + (reached - 1) * spacing + half
            part = replace(part, start=start, end=end, count=reached - skipped)
            if not part.count:
                continue
        if over:
            top = min(min(over)[0], run.top)
            lost = run.skew * (1 - top / run.top)
            part = replace(part, built=lowered(member, part.built, top), top=top, under=min(over)[1])
            part = replace(part, start=start + lost) if run.slope < 0 else replace(part, end=end - lost)
        if parts and (parts[-1].zone, parts[-1].top, parts[-1].built) == (part.zone, part.top, part.built):
            part = replace(parts[-1], end=part.end, count=parts.pop().count + part.count)
        parts.append(part)
    yield from parts


def datum(member: Member, run: Run) -> Datum:
    """The nearer face of the supports beside a run, or where there is no support, the member's nearer end."""
    first, last = member.clear_spans[run.span]
    faces = [x for support in member.bearings for x in support.faces]
    centre = run.width / 2 if run.built.system == "nsm" else 0.0
    ends = [
        Datum(x, direction, max(distance, 0.0) + centre, any(abs(face - x) <= FIT for face in faces))
        for x, direction, distance in ((first, 1, run.start - first), (last, -1, last - run.end))
    ]
    return min(ends, key=lambda end: (not end.is_face, round(end.distance, 3)))


def covers(member: Member) -> tuple[Cover, ...]:
    """From left to right, with none overlapping. Zones that are set out as one cover as one, and share it out."""
    zones, groups = member.strengthening, _joined(member)
    if len(groups) == len(zones):
        return _covers(member)
    whole = tuple(replace(zones[group[0]], end=zones[group[-1]].end) for group in groups)
    found = []
    for cover in _covers(replace(member, strengthening=whole)):
        group = groups[cover.run.zone]
        joints = [member.bounds(zones[index])[1] for index in group[:-1]]
        for index, (low, high) in zip(group, pairwise([-math.inf, *joints, math.inf]), strict=True):
            if (end := min(cover.end, high)) > (start := max(cover.start, low)):
                found.append(Cover(start, end, replace(cover.run, zone=index), cover.share))
    return tuple(found)


def _covers(member: Member) -> tuple[Cover, ...]:
    """A strip serves half the gap on each side of it, within its zone.

    Cover reaches the end of a span from a strip that stands no further off than the strips do from each other.
    Inclined strips cover only where they fill the height.
    """
    laid = runs(member)
    if not laid:
        return ()
    spans, found = member.clear_spans, list[Cover]()
    for before, run, after in zip((None, *laid), laid, (*laid[1:], None), strict=False):
        (first, last), (low, high) = spans[run.span], member.bounds(run.built)
        start = max(run.start + run.skew - run.gap / 2, low, first)
        end = min(run.end - run.skew + run.gap / 2, high, last)
        start = start if (joint := _joint(before, run)) is None else joint
        end = end if (joint := _joint(run, after)) is None else joint
        to_first = (before is None or before.span < run.span) and run.start - first <= run.gap + FIT
        to_last = (after is None or after.span > run.span) and last - run.end <= run.gap + FIT
        share = 1 / (1 + abs(run.slope))
        if not run.skew:
            pieces = [Cover(first if to_first else start, last if to_last else end, run)]
        else:
            pieces = [Cover(first, min(start, end), run, share)] * to_first + [Cover(start, end, run)]
            pieces += [Cover(max(start, end), last, run, share)] * to_last
        for piece in pieces:
            piece = piece._replace(start=max(piece.start, found[-1].end)) if found else piece
            found += [piece] if piece.end > piece.start + 1e-6 else []
    return tuple(found)


def _joint(left: Run | None, right: Run | None) -> float | None:
    """Where one run hands over to the next, if the two are parts of one row of strips."""
    if not (left and right and left.count and left.span == right.span and left.built.sf == right.built.sf):
        return None
    feet = left.end - left.skew * (left.slope > 0), right.start + right.skew * (right.slope < 0)
    if left.slope != right.slope or left.width != right.width or abs(feet[1] - feet[0] - left.gap) > FIT:
        return None
    return (sum(feet) + left.slope * min(left.top, right.top)) / 2


def centres(start: float, end: float, spacing: float) -> list[float]:
    """x of the stirrups of a zone, for drawing them: at the true spacing, and centred."""
    pieces = max(math.ceil((end - start) / spacing - 1e-6), 1)
    first = (start + end - (pieces - 1) * spacing) / 2
    return [first + index * spacing for index in range(pieces)]
