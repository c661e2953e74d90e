"""How each role looks. Roles differ in weight, dash or lightness too, so that a drawing reads in black and white."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

from app.drawing.shapes import Role

Theme = Literal["light", "dark", "print"]


@dataclass(frozen=True)
class Style:
    """Colours are `#rrggbb`, or None for no paint. Labels take the stroke's colour."""

    stroke: str | None
    fill: str | None
    width: float
    """Of the stroke, in points on the page or screen, whatever the drawing's scale."""
    dash: tuple[float, ...] = ()
    """Lengths of dash and gap in turn, in points."""


# In light, dark and print.
_COLOURS = {
    "ink": ("#1b1f23", "#e6e9ec", "#000000"),
    "edge": ("#464d54", "#b4bcc4", "#000000"),
    "faint": ("#5f666d", "#a5adb5", "#333333"),
    "concrete": ("#e9ebed", "#3a3f45", "#f3f3f3"),
    "support": ("#b9bfc5", "#646c74", "#c4c4c4"),
    "blocked": ("#cdd6d2", "#4d5a56", "#dedede"),
    "steel": ("#27496d", "#a9c9ea", "#14283c"),
    "stirrup": ("#5f86b0", "#6f9fd1", "#7f93a8"),
    "sheet": ("#f8cf9f", "#80542a", "#f0d3b0"),
    "fibre": ("#c2660a", "#f29b45", "#8a4700"),
    "mortar": ("#e2d8c3", "#5c5546", "#e2dccd"),
    "crossed": ("#f29e45", "#c4741f", "#b8651a"),
    "marked": ("#6b3400", "#ffdcb5", "#3d1e00"),
    "crack": ("#b3261e", "#ff8a80", "#8f0000"),
    "strut": ("#5b3c9e", "#c3adf5", "#2e1d57"),
    "thrust": ("#e4dcf5", "#453a66", "#dedae8"),
    "node": ("#b9a6e3", "#6d57a3", "#a99cc7"),
    "paper": ("#ffffff", "#1e2124", "#ffffff"),
}

_ROLES: dict[Role, Style] = {
    "concrete": Style(None, "concrete", 0.0),
    "outline": Style("edge", None, 0.75),
    "support": Style("edge", "support", 0.5),
    "bar": Style("steel", "steel", 0.25),
    "steel": Style("steel", None, 0.75),
    "stirrup": Style("stirrup", None, 0.4),
    "leg": Style("stirrup", None, 1.2),
    "sheet": Style("fibre", "sheet", 0.4),
    "wrap": Style("fibre", "fibre", 0.25),
    "fibre": Style("fibre", None, 0.25),
    "mortar": Style("faint", "mortar", 0.4),
    "tow": Style("fibre", None, 0.35),
    "layer": Style("fibre", None, 0.9, (2.2, 1.1)),
    "groove": Style("faint", "paper", 0.35),
    "laminate": Style("fibre", "fibre", 0.75),
    "crossed": Style("marked", "crossed", 0.75),
    "anchor": Style("ink", "ink", 0.75),
    "obstruction": Style("edge", "blocked", 0.6),
    "hatch": Style("fibre", None, 0.3),
    "ply": Style("fibre", None, 1.1),
    "rule": Style("faint", None, 0.35),
    "stamp": Style("crack", None, 1.2),
    "crack": Style("crack", None, 1.6),
    "strut": Style("strut", "thrust", 1.1, (4.5, 2.2)),
    "node": Style("strut", "node", 0.75),
    "axis": Style("faint", None, 0.4, (6.0, 1.5, 1.0, 1.5)),
    "load": Style("faint", "faint", 0.5),
    "dimension": Style("faint", "faint", 0.35),
    "text": Style("ink", "ink", 0.5),
}


@cache
def style(role: Role, theme: Theme) -> Style:
    named, column = _ROLES[role], ("light", "dark", "print").index(theme)
    stroke, fill = (None if name is None else _COLOURS[name][column] for name in (named.stroke, named.fill))
    return Style(stroke, fill, named.width, named.dash)
