"""A detail is what a crew repeats: a product, a scheme, plies, a width, a spacing and an angle."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from app.engine.design.placement import Run, bonded_depth, datum, runs
from app.engine.formula.tape import tape
from app.engine.formula.units import Units, counted, number
from app.engine.model import Material, Member, Strengthening
from app.engine.model.strengthening import SCHEMES, SYSTEMS, Scheme

_LAYERS = {"sheet": ("ply", "plies"), "frcm": ("layer",), "grid": ("layer",)}


class Detail(NamedTuple):
    material: Material
    scheme: Scheme
    plies: int
    wf: float | None
    sf: float | None
    angle: float

    @property
    def product(self) -> str:
        return self.material.name or SYSTEMS[self.material.system]

    def describe(self, units: Units, *, product: bool = True) -> str:
        """As in `Carbon sheet: U-wrap, 2 plies, 150 mm strips at 250 mm centres`."""
        spacing = f"at {tape(self.sf or 0.0, units, feet=False)} centres"
        if self.material.system == "nsm":
            phrases = [f"Grooves {spacing}"]
        else:
            layout = f"{tape(self.wf, units, feet=False)} strips {spacing}" if self.wf else "continuous"
            phrases = [SCHEMES[self.scheme], counted(self.plies, *_LAYERS[self.material.system]), layout]
        text = ", ".join(phrases + [f"inclined at {number(self.angle)}°"] * bool(self.angle < 90))
        return f"{self.product}: {text}" if product else text


def detail_of(zone: Strengthening) -> Detail:
    wf, sf = (None if size is None else round(size, 6) for size in (zone.wf, zone.sf))
    return Detail(zone.material, zone.scheme, zone.plies, wf, sf, zone.angle)


def details_of(member: Member) -> tuple[Detail, ...]:
    """Those that are built on a member, from left to right."""
    built = member.strengthening[:1] if member.demand == "section" else (run.built for run in runs(member))
    return tuple(dict.fromkeys(map(detail_of, built)))


def letters(members: Iterable[Member]) -> dict[Detail, str]:
    """A, B, C in the order in which the details first appear. I and O, which read as figures, are left out."""
    found = dict.fromkeys(detail for member in members for detail in details_of(member))
    return {detail: _letter(index) for index, detail in enumerate(found)}


def _letter(index: int) -> str:
    before, last = divmod(index, 24)
    return (_letter(before - 1) if before else "") + "ABCDEFGHJKLMNPQRSTUVWXYZ"[last]


def setting_out(member: Member, run: Run, units: Units) -> str:
    """As in `7 strips, the first 50 mm from the left support's face`."""
    origin, grooves = datum(member, run), run.built.system == "nsm"
    side = "left" if origin.direction > 0 else "right"
    place = f"the {side} support's face" if origin.is_face else f"the {side} end"
    if len(member.clear_spans) > 1:
        place += f" in span {run.span + 1}"
    place = f"{tape(origin.distance, units)} from {place}" if origin.distance >= 0.5 else f"at {place}"
    if not run.count:
        text = f"{tape(run.end - run.start, units)} long, starting {place}"
    else:
        number_of = f"{counted(run.count, 'groove')} on each face" if grooves else counted(run.count, "strip")
        text = f"{number_of}, {'the first ' * (run.count > 1)}{'centred ' * grooves}{place}"
    if run.under is not None or run.top < member.section.h - member.section.flange_depth - 0.5:
        text += f", up to {tape(run.top, units, feet=False)} above the soffit"
    return text


def what_to_build(member: Member, zone: int, units: Units, lettered: Mapping[Detail, str] | None = None) -> str:
    """One zone's detail, with its letter where `lettered` has one, and where its strips go."""

    def named(detail: Detail) -> str:
        letter = (lettered or {}).get(detail)
        return f"Detail {letter}. " * bool(letter) + detail.describe(units)

    detail = detail_of(member.strengthening[zone])
    if member.demand == "section":
        return f"{named(detail)}."
    places: dict[Detail, list[str]] = {}
    for run in runs(member):
        if run.zone == zone:
            places.setdefault(detail_of(run.built), []).append(setting_out(member, run, units))
    places = places or {detail: ["There is no room for it in this zone"]}
    return " ".join(f"{named(each)}. {'; '.join(texts)}." for each, texts in places.items())


def zone_entries(member: Member) -> list[dict[str, object]]:
    """The `zones` of the command line's JSON, in the member's order."""
    laid, whole = runs(member), member.demand != "section"
    entries: list[dict[str, object]] = []
    for index, zone in enumerate(member.strengthening if whole else member.strengthening[:1]):
        own, (start, end) = [run for run in laid if run.zone == index], member.bounds(zone)
        entries.append(
            {
                "product": zone.material.name,
                "system": zone.system,
                "scheme": zone.scheme,
                "plies": zone.plies,
                "wf_mm": zone.wf,
                "sf_mm": zone.sf,
                "df_mm": min(bonded_depth(member, each) for each in (zone, *(run.built for run in own))),
                "angle_deg": zone.angle,
                "lean": zone.lean if whole and zone.angle < 90 else None,
                "start_m": start / 1000 if whole else None,
                "end_m": end / 1000 if whole else None,
                "count": sum(run.count for run in own) if whole and zone.sf else None,
            }
        )
    return entries
