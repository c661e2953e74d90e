"""The layout as one drawing to export: the elevation, its sections and a title, in mm."""

from dataclasses import replace

from app import __version__
from app.drawing.elevation import elevation_drawing
from app.drawing.fonts import text_width
from app.drawing.frame import frame
from app.drawing.paragraphs import clean
from app.drawing.section import section_drawing
from app.drawing.shapes import Circle, Drawing, Label, Point, Shape
from app.engine.check.results import Result, StationResult
from app.engine.check.station import in_use
from app.engine.formula.units import Units, show_utilisation
from app.engine.model import Material, Member
from app.engine.model.strengthening import SYSTEMS
from app.files.stored.project_file import fingerprint
from app.report.checking import checked
from app.report.figures import section_stations, section_title

TEXT_ON_PAPER = 2.5
"""The size of the labels, in mm, when the drawing is plotted at its scale."""

_SCALES: dict[Units, tuple[int, ...]] = {"si": (10, 20, 25, 50, 100, 200, 500), "us": (12, 16, 24, 48, 96, 192, 480)}
_PLOT_WIDTH = 360.0  # in mm: what an A3 or a tabloid sheet holds
_SECTION_HEIGHT = 72.0  # in mm on paper, at most


def layout_drawing(member: Member, units: Units, *, enlarge_sections: bool) -> tuple[Drawing, int]:
    """The drawing, whose x and y are the elevation's, and the n of the scale 1:n that its labels are sized for.

    Sections need a scale of their own. A CAD program gives them one; a picture must have them enlarged.
    """
    result = checked(member, units)
    shown = frame(member, result)
    detail = _scale(member.section.h, _SECTION_HEIGHT, units)
    scale = max(_scale(shown.right - shown.left, _PLOT_WIDTH, units), detail)
    size, zoom = TEXT_ON_PAPER * scale, scale / detail if enlarge_sections else 1.0
    remark = "" if detail == scale else f", enlarged to 1:{detail}" if enlarge_sections else f", labels for 1:{detail}"
    elevation = elevation_drawing(member, units, size, result)
    shapes, left, right = list(elevation.shapes), elevation.left, elevation.right
    x, top, bottom = left, elevation.bottom - 3 * size, elevation.bottom
    for at in section_stations(result):
        section = _titled_section(result, at, TEXT_ON_PAPER * detail, remark)
        width, height = zoom * (section.right - section.left), zoom * (section.top - section.bottom)
        if x > left and x + width > left + _PLOT_WIDTH * scale:
            x, top = left, bottom - 2 * size
        shapes += [_placed(shape, zoom, x - zoom * section.left, top - zoom * section.top) for shape in section.shapes]
        x, right, bottom = x + width + 3 * size, max(right, x + width), min(bottom, top - height)
    titles = _titles(result, scale, (left, elevation.top + 2 * size))
    right = max(right, *(left + text_width(label.text, label.size) for label in titles))
    top = titles[0].at[1] + titles[0].size
    return Drawing((*shapes, *titles), left - size, bottom - size, right + size, top + size), scale


def _titled_section(result: Result, at: StationResult, size: float, remark: str) -> Drawing:
    section = section_drawing(result.member, result.units, size, at)
    title = Label(section_title(result, at) + remark, (section.left, section.bottom - 1.8 * size), size, "left")
    right = max(section.right, section.left + text_width(title.text, size))
    return replace(section, shapes=(*section.shapes, title), bottom=title.at[1] - size, right=right)


def _scale(length: float, room: float, units: Units) -> int:
    return next((n for n in _SCALES[units] if length / n <= room), _SCALES[units][-1])


def _titles(result: Result, scale: int, at: Point) -> list[Label]:
    member, size = result.member, TEXT_ON_PAPER * scale
    verdict = f"Shear check: {result.status.upper()}, utilisation {show_utilisation(result.utilisation)}"
    verdict += ". BENDING GOVERNS" * result.bending_governs
    stamp = f"Shearwright {__version__}, inputs {fingerprint(member, result.units)}"
    rows = [f"{verdict}. Labels sized for 1:{scale}. {stamp}.", *_products(member)]
    labels = [Label(text, (at[0], at[1] + 1.5 * size * row), size, "left") for row, text in enumerate(reversed(rows))]
    return [Label(clean(member.name), (at[0], labels[-1].at[1] + 2 * size), 1.5 * size, "left"), *labels]


def _products(member: Member) -> list[str]:
    """Each product, with the zones that are laid in it."""
    zones: dict[Material, list[str]] = {}
    for number, zone in enumerate(in_use(member, member.strengthening), 1):
        zones.setdefault(zone.material, []).append(str(number))
    return [
        ("Product" if len(zones) == 1 else f"Product in zone {', '.join(numbers)}")
        + f": {clean(material.name) or SYSTEMS[material.system]}"
        for material, numbers in zones.items()
    ]


def _placed(shape: Shape, zoom: float, dx: float, dy: float) -> Shape:
    def moved(point: Point) -> Point:
        return zoom * point[0] + dx, zoom * point[1] + dy

    if isinstance(shape, Label):
        return replace(shape, at=moved(shape.at), size=zoom * shape.size)
    if isinstance(shape, Circle):
        return replace(shape, centre=moved(shape.centre), radius=zoom * shape.radius)
    return replace(shape, points=tuple(map(moved, shape.points)))
