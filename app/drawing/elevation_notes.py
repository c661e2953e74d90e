"""The rows of dimensions and notes under an elevation."""

import re
from collections.abc import Sequence
from itertools import chain, pairwise

from app.drawing import captions
from app.drawing.band import Band
from app.drawing.frame import Frame
from app.drawing.sketch import LINE, Sketch, Typed
from app.engine.formula.tape import tape
from app.engine.formula.units import Units, counted
from app.engine.model import Member
from app.engine.model.member import Zone

_MOST_LINES = 4
_ROW = 1.75
"""From one dimension line to the next, in text sizes."""


class Notes:
    """Writes rows from the soffit downward. Labels stay within `window`, a range of x."""

    def __init__(self, sketch: Sketch, member: Member, units: Units, shown: Frame, window: tuple[float, float]) -> None:
        self._sketch, self._member, self._units, self._shown, self._window = sketch, member, units, shown, window
        self._y = 0.0

    def write(self, remarks: Sequence[str]) -> None:
        """`remarks` has one for each band."""
        member, units, t = self._member, self._units, self._sketch.t
        if member.demand == "section":
            self._y = -1.7 * t if self._shown.struts else -0.3 * t
            self._one_section(remarks)
        else:
            self._y = -1.6 * t
            self._obstructions()
            self._strengthening(remarks)
        rest: list[str] = []
        for name, zones, texts in (
            ("Stirrups", member.stirrups, [", ".join(captions.stirrups(zone, units)) for zone in member.stirrups]),
            ("Top", member.top, [captions.bars(zone, units) for zone in member.top]),
            ("Bottom", member.bottom, [captions.bars(zone, units) for zone in member.bottom]),
        ):
            if member.demand != "section" and any(member.bounds(zone) != member.extent for zone in zones):
                self._zone_row(name, zones, texts)
            elif zones:
                rest.append(f"{name.lower()} {texts[0]}")
        if member.demand != "section":
            self._spans()
        if not member.stirrups:
            rest.insert(0, "no stirrups")
        if member.demand == "beam":
            rest.append("self-weight added" if member.beam.self_weight else "self-weight not added")
        self._note(rest)

    def _one_section(self, remarks: Sequence[str]) -> None:
        for strut in self._shown.struts:
            self._y -= _ROW * self._sketch.t
            ends = sorted((strut.x_support, strut.x_support + strut.direction * strut.a))
            self._dimension(ends[0], ends[1], [f"a = {captions.length(strut.a, self._units)}"])
        for band, remark in zip(self._shown.bands, remarks, strict=True):
            if band.zone.sf and not self._shown.struts:
                self._sample(band, band.zone.sf)
            self._note([*captions.strengthening(band.zone, self._units), remark])

    def _sample(self, band: Band, spacing: float) -> None:
        """Dimension one spacing under the beam, and one strip's width over it."""
        sketch, t, u, h = self._sketch, self._sketch.t, self._shown.sample, self._member.section.h
        x = band.point(u, 0)[0]
        if x + spacing < self._shown.right:
            sketch.across(x, x + spacing, -1.1 * t, -0.1 * t)
            sketch.text(f"s_f = {captions.length(spacing, self._units)}", x + spacing / 2, -2.2 * t)
            self._y = -2.8 * t
        if band.zone.wf and not band.slope and u - band.width / 2 > self._shown.left:
            sketch.across(u - band.width / 2, u + band.width / 2, h + t, band.top)
            sketch.text(f"w_f = {captions.length(band.zone.wf, self._units)}", u, h + 1.45 * t)

    def _obstructions(self) -> None:
        member, sketch, (low, high) = self._member, self._sketch, self._window
        if member.obstructions:
            self._y -= _ROW * sketch.t
        for blocked in member.obstructions:
            if seen := self._seen(*member.bounds(blocked)):
                sketch.across(*member.bounds(blocked), self._y)
                name, free = captions.obstruction(blocked), blocked.free_depth
                for text in (f"{name}, {captions.length(free, self._units)} free" if free else name, name):
                    half = sketch.width(Typed(text)) / 2
                    x = min(max(sum(seen) / 2, low + half), high - half)
                    if sketch.text(Typed(text), x, self._y + 0.5 * sketch.t):
                        break

    def _strengthening(self, remarks: Sequence[str]) -> None:
        """A chain of dimensions from the supports' faces to the strips, and each zone's layout under its own."""
        bands, t = self._shown.bands, self._sketch.t
        if not bands:
            return
        self._y -= _ROW * t
        spans = self._member.clear_spans
        stops = sorted({round(x, 3) for x in chain(*spans, *map(_covered, bands))})
        for start, end in pairwise(stops):
            if any(first < (start + end) / 2 < last for first, last in spans):
                self._dimension(start, end, self._distance(end - start))
        for x in stops:
            self._sketch.line("dimension", (x, self._y), (x, self._y + 1.3 * t))
        self._y -= 0.2 * t
        order = sorted(range(len(bands)), key=lambda index: bands[index].start)
        visible = [index for index in order if self._seen(bands[index].start, bands[index].end)]
        between = [(bands[one].end + bands[other].start) / 2 for one, other in pairwise(visible)]
        rooms, used = pairwise([self._window[0], *between, self._window[1]]), 1
        for index, (low, high) in zip(visible, rooms, strict=False):
            band, room = bands[index], (low + 0.8 * t, high - 0.8 * t)
            layout, locked = captions.strengthening(band.zone, self._units), "locked" * band.zone.locked
            phrases = [f"Zone {index + 1}:", *layout, _pieces(band), locked, remarks[index]]
            lines = self._wrap(phrases, room[1] - room[0]) or [f"Z{index + 1}"]
            used = max(used, self._paragraph(lines, (band.start, band.end), room))
        self._y -= used * LINE * t + 0.1 * t

    def _zone_row(self, name: str, zones: Sequence[Zone], texts: Sequence[str]) -> None:
        self._y -= _ROW * self._sketch.t
        for zone, text in zip(zones, texts, strict=True):
            start, end = self._member.bounds(zone)
            whole = f"{name} {text}"
            short = text.partition(",")[0]
            shortest = short.removesuffix(" mm").removeprefix("A_s = ")
            self._dimension(
                start, end, [f"{whole} over {self._distance(end - start)[0]}", whole, text, short, shortest]
            )

    def _spans(self) -> None:
        member, t = self._member, self._sketch.t
        self._y -= _ROW * t
        if member.bearings:
            for start, end in pairwise(_span_ends(member)):
                texts = self._distance(end - start)
                self._dimension(start, end, [f"Span {texts[0]}", *texts])
        else:
            first, last = (tape(x, self._units) for x in member.extent)
            self._dimension(*member.extent, [f"Envelope from x = {first} to {last}", f"{first} to {last}"])
        self._y -= 0.25 * t

    def _note(self, phrases: Sequence[str]) -> None:
        room = self._window[0] + 0.4 * self._sketch.t, self._window[1] - 0.4 * self._sketch.t
        lines = self._wrap([phrases[0][0].upper() + phrases[0][1:], *phrases[1:]], room[1] - room[0])
        self._y -= self._paragraph(lines, (self._shown.left, self._shown.right), room) * LINE * self._sketch.t

    def _distance(self, value: float) -> list[str]:
        return [tape(value, self._units), tape(value, self._units, bare=True)]

    def _seen(self, start: float, end: float) -> tuple[float, float] | None:
        low, high = max(start, self._window[0]), min(end, self._window[1])
        return (low, high) if low < high else None

    def _dimension(self, start: float, end: float, texts: Sequence[str]) -> None:
        """A dimension on the current row, with the first of `texts` that fits."""
        sketch = self._sketch
        if seen := self._seen(start, end):
            sketch.across(start, end, self._y)
            fitting = (text for text in texts if sketch.width(text) < seen[1] - seen[0] - 0.4 * sketch.t)
            if text := next(fitting, ""):
                sketch.text(text, sum(seen) / 2, self._y + 0.35 * sketch.t)

    def _wrap(self, phrases: Sequence[str], width: float) -> list[str]:
        """Whole phrases on a few lines, up to the first that has no room."""
        lines: list[str] = []
        parts = ([phrase] if self._sketch.width(phrase) <= width else re.split(" (?=@)", phrase) for phrase in phrases)
        for phrase in filter(None, chain.from_iterable(parts)):
            joined = f"{lines[-1]}{' ' if lines[-1].endswith(':') else ', '}{phrase}" if lines else ""
            if joined and self._sketch.width(joined) <= width:
                lines[-1] = joined
            elif self._sketch.width(phrase) <= width and len(lines) < _MOST_LINES:
                lines.append(phrase)
            else:
                return [*lines[:-1], lines[-1].removesuffix(":")] if lines else []
        return lines

    def _paragraph(self, lines: Sequence[str], under: tuple[float, float], room: tuple[float, float]) -> int:
        """Centre lines under a stretch, as far as the room allows. Gives the number of lines."""
        sketch, seen = self._sketch, self._seen(*under)
        if seen is None or not lines:
            return 0
        half = max(map(sketch.width, lines)) / 2
        x = min(max(sum(seen) / 2, room[0] + half), room[1] - half)
        for row, line in enumerate(lines):
            sketch.text(line, x, self._y - (row + 1) * LINE * sketch.t)
        return len(lines)


def _span_ends(member: Member) -> list[float]:
    """The supports' centres, and an end that lies beyond them."""
    supports, (first, last) = member.bearings, member.extent
    before, after = first < supports[0].faces[0] - 1e-6, last > supports[-1].faces[1] + 1e-6
    return [*[first] * before, *(support.x for support in supports), *[last] * after]


def _covered(band: Band) -> tuple[float, float]:
    """From a zone's first strip to its last."""
    return (band.laid[0].start, band.laid[-1].end) if band.laid else (band.start, band.end)


def _pieces(band: Band) -> str:
    count = sum(run.count for run in band.laid)
    return counted(count, "groove" if band.zone.system == "nsm" else "strip") if count else ""
