"""The tables: members, details, the cutting list and the totals."""

import math
from collections.abc import Iterator, Mapping, Sequence

from app.drawing import captions
from app.drawing.paragraphs import paragraph
from app.drawing.site.groups import Built, Variant, built_on, name_of, variants_of
from app.engine.check.results import VERDICTS
from app.engine.design.cutting import Piece, cutting_list, is_lapped, orders
from app.engine.design.details import detail_of
from app.engine.design.placement import runs
from app.engine.design.quantities import ALLOWANCE_NOTE, job_totals, piece_length, quantities
from app.engine.formula.tape import tape
from app.engine.formula.units import (
    DISTANCE,
    MODULUS,
    STRENGTH,
    SURFACE,
    VOLUME,
    Dimension,
    Units,
    counted,
    number,
    show,
    with_unit,
)
from app.engine.model import Material
from app.engine.model.strengthening import FIBRES, SYSTEMS
from app.files.stored.project_file import fingerprint
from app.report.drawings.standing import Standing, names
from app.report.flow import Block, heading
from app.report.look import SMALL, STRONG
from app.report.tables import Cell, Column, Styled, table


def _table(titles: Sequence[str], rows: Sequence[Sequence[Cell]], width: float) -> list[Block]:
    return table([Column(title) for title in titles], rows, width)


def _footnoted(blocks: Sequence[Block], text: str, width: float) -> list[Block]:
    return [*blocks[:-1], blocks[-1]._replace(keep=True), Block(paragraph(text, SMALL, width), 4.0)]


def member_schedule(
    members: Sequence[Standing],
    sheets: Sequence[int | None],
    named: Mapping[Variant, Built],
    units: Units,
    width: float,
) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for each, sheet in zip(members, sheets, strict=True):
        member, details = each.member, ", ".join(named[used].name for used in variants_of(each.member))
        size = captions.size(member.section, units)
        verdict: Cell = "PASS, with conditions" if each.conditions else VERDICTS[each.verdict]
        if each.stamp:
            verdict = Styled(f"{VERDICTS[each.verdict]}: not for construction", STRONG._replace(ink="fail"))
        laid = details or ("None laid out" if each.stamp else "None needed")
        count = _count(each) if details else "–"
        rows.append(
            [member.name, size, laid, count, verdict, str(sheet or "–"), Styled(fingerprint(member, units), SMALL)]
        )
    yield heading("Schedule of members", width)
    yield from _table(("Member", "Size", "Details", "Number", "Shear check", "Sheet", "Inputs"), rows, width)


def _count(each: Standing) -> str:
    if each.member.demand == "section":
        return "extent to be given"
    laid = runs(each.member)
    grooves = sum(run.count for run in laid if run.built.system == "nsm")
    strips = sum(run.count for run in laid) - grooves
    parts = [counted(strips, "strip")] * bool(strips) + [f"{counted(grooves, 'groove')} a face"] * bool(grooves)
    return ", ".join(parts + ["continuous"] * any(not run.count for run in laid))


def detail_schedule(
    used: Sequence[tuple[Built, Sequence[Standing], int]], units: Units, width: float
) -> Iterator[Block]:
    """Each with its members and its sheet."""
    rows = []
    for built, members, sheet in used:
        detail, size = detail_of(built.zone), captions.size(built.member.section, units)
        top = "–" if detail.scheme == "full" else captions.length(built.top, units)
        rows.append(
            [
                built.name,
                detail.product,
                detail.describe(units, product=False),
                size,
                top,
                names(members, 40),
                str(sheet),
            ]
        )
    if rows:
        yield heading("Schedule of details", width)
        yield from _table(("Detail", "Product", "Build", "Beam", "Top edge", "Members", "Sheet"), rows, width)


def product_schedule(materials: Sequence[Material], units: Units, width: float) -> Iterator[Block]:
    """What the check took each product to be, for a supplier to match."""
    rows = []
    for each in materials:
        kind = FIBRES[each.fibre] + {"dry-fibre": ", dry fibre", "cured": ", cured", None: ""}[each.properties]
        size = _bar(each, units) if each.system == "nsm" else captions.fine(each.thickness, units)
        strength = show(each.ffu or each.Ef * each.rupture_strain, STRENGTH, units)
        modulus = show(each.Ef, MODULUS, units)
        modulus += f", {show(each.Ef_cracked, MODULUS, units)} cracked" if each.Ef_cracked else ""
        strain = f"{number(100 * each.rupture_strain, 3)} %"
        rows.append([each.name or SYSTEMS[each.system], kind, size, modulus, strength, strain])
    if rows:
        text = "The design rests on these values, for one ply or one bar. What is supplied must meet them."
        if any(each.generic for each in materials):
            text += " Generic values are no maker’s: submit a product for the engineer’s approval."
        yield heading("Products", width)
        titles = ("Product", "Values are for", "Thickness", "Modulus", "Strength", "Rupture strain")
        yield from _footnoted(_table(titles, rows, width), text, width)


def cutting(
    members: Sequence[Standing], named: Mapping[Variant, Built], lap: float, units: Units, width: float
) -> Iterator[Block]:
    pieces = cutting_list(
        (each.member for each in members), lap, units, lambda member, run: name_of(named, member, run.built, run.top)
    )
    order = {built.name: index for index, built in enumerate(named.values())}
    rows = [_cut_row(piece, units) for piece in sorted(pieces, key=lambda piece: order[piece.name])]
    if rows:
        yield heading("Cutting list", width)
        listed = _table(("Detail", "Product", "Pieces", "Width", "Length", "Cut from"), rows, width)
        text = "Each ply is counted. Lengths run along the fibres, and are rounded up. Measure the beam before cutting."
        if any(piece.detail.angle != 90 and piece.roll for piece in pieces):
            text += " Inclined pieces are measured from tip to tip."
        if any(piece.detail.sf is None for piece in pieces):
            text += " Lay continuous cover side by side, joined as the maker instructs, and trim the last piece."
        yield from _footnoted(listed, text, width)
        yield from _totals(members, pieces, units, width)
    yield from _rates([each for each in members if each.member.demand == "section"], named, units, width)


def _cut_row(piece: Piece, units: Units) -> list[str]:
    if piece.width is None:
        across, source = _bar(piece.detail.material, units), "Bar" if piece.detail.material.diameter else "Laminate"
    else:
        across = captions.length(piece.width, units)
        if piece.roll is None:
            source = "Any rolls, side by side"
        elif not piece.detail.material.rolls:
            source = "Any roll"
        else:
            how = f"{piece.abreast} across" if piece.abreast else "side by side to make up the width"
            source = f"{captions.length(piece.roll, units)} roll, {how}"
    length = tape(piece.length, units) + f", with a {captions.length(piece.lap, units)} lap" * bool(piece.lap)
    return [piece.name, piece.detail.product, str(piece.number), across, length, source]


def _bar(material: Material, units: Units) -> str:
    if material.diameter:
        return f"Ø{captions.fine(material.diameter, units)}"
    return f"{captions.fine(material.tf or 0.0, units)} × {captions.fine(material.width or 0.0, units)}"


def _up(value: float, dimension: Dimension, units: Units) -> str:
    """Rounded up to a tenth."""
    unit = dimension.shown(units)
    return with_unit(f"{math.ceil(10 * value / unit.size - 1e-6) / 10:.1f}", unit)


def _totals(members: Sequence[Standing], pieces: Sequence[Piece], units: Units, width: float) -> Iterator[Block]:
    built = [each.member for each in members]
    net, rows = job_totals(built), []
    for title, value, dimension in (
        ("Strips to bond", net.strips, None),
        ("Area laid, all plies", net.area, SURFACE),
        ("Grooves to cut, both faces", net.grooves, None),
        ("Length of groove", net.groove_length, DISTANCE),
        ("Mortar, where its thickness is given", net.mortar_volume, VOLUME),
    ):
        if value:
            rows.append([title, _up(value, dimension, units) if dimension else f"{value:.0f}"])
    for bought in orders(built, pieces):
        product = bought.material.name or SYSTEMS[bought.material.system]
        form = "roll" if bought.material.rolls else "strip"
        amounts = [_up(bought.length, DISTANCE, units)] * bool(bought.length)
        amounts += [_up(bought.area, SURFACE, units)] * bool(bought.area)
        product += f", {captions.length(bought.roll, units)} {form}" if bought.roll else ""
        rows.append([f"To buy: {product}", f"{amounts[0]} ({amounts[1]})" if len(amounts) > 1 else amounts[0]])
    yield heading("Totals", width)
    listed = _table(("Item", "Quantity"), rows, width)
    text = f"{ALLOWANCE_NOTE} Where the cutting list takes more than that, its need is given."
    if failing := [each for each in members if each.stamp and runs(each.member)]:
        text += f" The list and the totals include {names(failing, 12)}, not for construction."
    yield from _footnoted(listed, text, width)


def _rates(members: Sequence[Standing], named: Mapping[Variant, Built], units: Units, width: float) -> Iterator[Block]:
    """Of the members that are described at one section."""
    found: dict[tuple[str, ...], list[Standing]] = {}
    for each in members:
        member = each.member
        for amount, (zone, top) in zip(quantities(member, units), built_on(member), strict=True):
            laid = _up(amount.area, SURFACE, units) if amount.area else _up(amount.groove_length, DISTANCE, units)
            length = amount.cut_length or float(piece_length(member.section, zone.scheme, top, zone.angle))
            cut = tape(length, units) + " and the lap" * is_lapped(zone)
            row = name_of(named, member, zone, top), cut, laid + " of groove" * (not amount.area)
            found.setdefault(row, []).append(each)
    if found:
        each_length = f"For each {'metre' if units == 'si' else 'foot'} of beam, net"
        yield heading("Members whose extent is to be given", width)
        rows = [[names(like, 40), *row] for row, like in found.items()]
        listed = _table(("Members", "Detail", "Length of a piece", each_length), rows, width)
        yield from _footnoted(
            listed, "They were checked at one section, so they are in no cutting list or total.", width
        )
