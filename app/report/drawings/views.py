"""The panel of each group of like members, and of each detail."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from app.drawing import captions
from app.drawing.boxes import Box, aligned, beside, padded, underlined, word
from app.drawing.paragraphs import paragraph
from app.drawing.site.elevation import elevations
from app.drawing.site.groups import Built, Variant, built_on, name_of, symmetric
from app.drawing.site.section import enlarged, section
from app.drawing.site.setting_out import marks, origin_name, pieces
from app.drawing.site.view import View, scale_name
from app.engine.design.cutting import is_lapped
from app.engine.design.details import detail_of
from app.engine.design.placement import Run, datum, runs
from app.engine.formula.units import Units, counted
from app.engine.model import Member, Project, Strengthening
from app.report.drawings.panels import GAP, MM, TITLE, Figure, Panel, panels
from app.report.drawings.standing import Standing, condition_blocks, names, verdict_stamp
from app.report.flow import Block, prose
from app.report.look import BODY, SMALL, STRONG
from app.report.tables import Column, table

_BESIDE_BEAM = 22.0
"""mm of paper kept for what stands beyond the beam's ends."""
_CARD = 78 * MM
_IN_TITLE = 24
_SETTING_OUT = ("Detail", "Number", "Build", "Measure from", "Top edge above soffit", "Marks")
_DEFAULT = "is Shearwright’s default and no maker’s figure. Use the maker’s if it is greater."


def _heading(text: str, right: Box, width: float, bookmark: str) -> Block:
    line = beside((paragraph(text, TITLE, width - right.width - GAP), padded(right, left=GAP)))
    return Block(underlined(padded(line, bottom=3.0), "text", 0.7), keep=True, bookmark=bookmark)


def elevation_panels(
    group: Sequence[Standing], named: Mapping[Variant, Built], units: Units, room: tuple[float, float]
) -> Iterator[Panel]:
    member, width = group[0].member, room[0]

    name = partial(name_of, named, member)
    views = elevations(member, units, width / MM - _BESIDE_BEAM, name)
    blocks = list(_titled(group, width))
    scale = views[0].scale if views else None
    blocks += prose(_description(group, scale, units), width, keep=True)
    blocks += [Block(padded(aligned(Figure.of(view), width, "centre"), bottom=2.0), 4.0) for view in views]
    if laid := sorted(runs(member), key=lambda run: _going_outward(member, run)):
        rows = [_setting_out(member, run, name(run.built, run.top), units) for run in laid]
        blocks += table([Column(title) for title in _SETTING_OUT], rows, width, [26.0, 50.0, 285.0, 100.0, 75.0])
    return panels([*blocks, *condition_blocks(group, width)], room, scale, "Elevations")


def bare_panels(members: Sequence[Standing], room: tuple[float, float]) -> Iterator[Panel]:
    """Of members that do not pass and have nothing to draw, so that they are not taken for sound."""
    for text in dict.fromkeys(each.stamp for each in members if each.stamp):
        group = [each for each in members if each.stamp == text]
        blocks = [*_titled(group, room[0]), *prose("No strengthening is laid out.", room[0])]
        yield from panels(blocks, room, None, "Verdicts")


def _titled(group: Sequence[Standing], width: float) -> Iterator[Block]:
    title = names(group, _IN_TITLE)[:300]
    yield _heading(title, verdict_stamp(group), width, title)
    if title != names(group, len(group)):
        yield from prose(f"Applies to {names(group, len(group))}.", width)


def _going_outward(member: Member, run: Run) -> tuple[int, int, float]:
    origin = datum(member, run)
    return run.span, -origin.direction, origin.distance


def _description(group: Sequence[Standing], scale: float | None, units: Units) -> str:
    member, laid = group[0].member, built_on(group[0].member)
    size = captions.size(member.section, units)
    parts = [f"Elevation, {scale_name(scale or 1, units)}.", f"{counted(len(group), 'member')}, {size}."]
    if not laid:
        return " ".join([*parts, "No strengthening is laid out."])
    parts.append("The far face is the same, seen through the beam.")
    if member.demand == "section":
        parts.append(f"{detail_of(laid[0][0]).describe(units, product=False)}.")
        parts.append("Checked at one section: the engineer is to give where the strengthening starts and ends.")
    elif not member.bearings:
        parts.append("No supports were given: the engineer is to fix the two ends of this length on the beam.")
    elif bare := sorted(set(range(len(member.clear_spans))) - {run.span for run in runs(member)}):
        parts.append(f"Nothing is laid in span{'s' * (len(bare) > 1)} {', '.join(str(each + 1) for each in bare)}.")
    if member.demand != "section" and not symmetric(member):
        parts.append("The two ends differ: confirm with the engineer which end is which.")
    products = dict.fromkeys(detail_of(zone).product for zone, _ in laid)
    return " ".join([*parts, f"Product: {'; '.join(products)}."])


def _setting_out(member: Member, run: Run, name: str, units: Units) -> list[str]:
    found, build = marks(member, run), detail_of(run.built).describe(units, product=False)
    feet, what = found.readings(units), "Centre lines" if run.built.system == "nsm" else "Near edges"
    if not run.count:
        text = f"From {feet[0]} to {feet[1]}"
        if run.slope:
            text += f". Fibres rise to the {'right' if run.slope > 0 else 'left'}; trim the ends upright"
    elif found.lean:
        text = f"{what} at the soffit: {', '.join(feet)}\nAt the top: {', '.join(found.readings(units, at_top=True))}"
    else:
        text = f"{what}: {', '.join(feet)}"
    top = "right round" if run.built.scheme == "full" else captions.length(run.top, units)
    return [name, pieces(run) if run.count else "–", build, origin_name(member, found.origin), top, text]


def detail_panels(
    built: Built, members: Sequence[Standing], project: Project, lap: float, height: float
) -> Iterator[Panel]:
    zone, units, detail = built.zone, project.units, detail_of(built.zone)
    texts = [detail.describe(units) + ".", f"Applies to {names(members)}."]
    if failing := [each for each in members if each.stamp]:
        texts.append(f"NOT FOR CONSTRUCTION on {names(failing)}: the shear check does not pass.")
    if zone.scheme == "u-anchored":
        texts.append("Anchors are not designed here, and are drawn only as a symbol. The engineer is to approve them.")
        texts += ["The force that they must hold stands under each elevation."] * any(each.anchors for each in members)
    if zone.scheme != "side" and zone.angle < 90:
        texts.append("Each face has its own piece, so that both lean alike. Carry each right across the soffit.")
    if zone.scheme == "full" and built.member.section.flange_depth:
        texts.append("The slab is not checked for the slots. The engineer is to approve them before any is cut.")
    if is_lapped(zone) and project.installation.lap is None:
        texts.append(f"The lap {_DEFAULT}")
    thicker = "" if zone.system == "nsm" else "Layers are drawn apart for clarity. "
    remark = f"{thicker}Existing steel is indicative: locate it on site."
    yield from _card(
        f"Detail {built.name}", section(built.member, zone, built.top, lap, units), texts, remark, units, height
    )
    if view := enlarged(zone, units):
        grooved = zone.system == "nsm"
        texts = list(_groove_notes(zone, members, units) if grooved else _mortar_notes(zone, units))
        yield from _card(f"Detail {built.name}: {'groove' if grooved else 'layers'}", view, texts, "", units, height)


def bare_section(member: Member, units: Units, height: float) -> Iterator[Panel]:
    return _card("Section", section(member, None, 0.0, 0.0, units), ["As it stands."], "", units, height)


def _groove_notes(zone: Strengthening, members: Sequence[Standing], units: Units) -> Iterator[str]:
    cover = captions.length(min(each.member.section.cover for each in members), units)
    yield f"Cut across one groove. The design takes {cover} of cover to the stirrups: measure it before cutting."
    if defaults := [name for name, typed in (("width", zone.slot_width), ("depth", zone.groove_depth)) if not typed]:
        are = "are Shearwright’s defaults" if len(defaults) > 1 else "is Shearwright’s default"
        yield f"The groove’s {' and '.join(defaults)} {are} and no maker’s. If the maker’s differ, ask the engineer."


def _mortar_notes(zone: Strengthening, units: Units) -> Iterator[str]:
    if zone.mortar_t:
        yield f"{captions.fine(zone.mortar_t / 2, units)} in all on each face, in coats as the maker instructs."
    else:
        yield "The thickness of each coat is the maker’s to give, and is not drawn to scale."
    yield "The main tows run up the web" + ("." if zone.angle == 90 else ", at the angle on the elevation.")


def _card(title: str, view: View, texts: Sequence[str], remark: str, units: Units, height: float) -> Iterator[Panel]:
    drawn = Figure.of(view)
    width = max(drawn.width, _CARD)
    blocks = [
        _heading(title, word(scale_name(view.scale, units), BODY), width, title),
        Block(padded(drawn, bottom=3.0), 6.0),
    ]
    for text in texts:
        blocks += prose(text, width, STRONG._replace(ink="fail") if text.startswith("NOT FOR") else BODY, 3.0)
    return panels([*blocks, *prose(remark, width, SMALL, 3.0)], (width, height), view.scale, "Details")
