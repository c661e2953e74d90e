"""Shapes in mm, with y upward. A role says what a shape is; `style` says how each role looks."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Point: TypeAlias = tuple[float, float]
Role = Literal[
    "concrete",
    "outline",
    "support",
    "bar",
    "steel",
    "stirrup",
    "leg",
    "sheet",
    "wrap",
    "fibre",
    "mortar",
    "tow",
    "layer",
    "groove",
    "laminate",
    "crossed",
    "anchor",
    "obstruction",
    "hatch",
    "ply",
    "rule",
    "stamp",
    "crack",
    "strut",
    "node",
    "axis",
    "load",
    "dimension",
    "text",
]


@dataclass(frozen=True)
class Polyline:
    """Closed, it is filled where its role has a fill."""

    points: tuple[Point, ...]
    role: Role
    closed: bool = False


@dataclass(frozen=True)
class Circle:
    centre: Point
    radius: float
    role: Role


@dataclass(frozen=True)
class Label:
    """One line of plain text. `at` lies on its baseline, `size` is the font's size, and `angle` turns anticlockwise."""

    text: str
    at: Point
    size: float
    align: Literal["left", "centre", "right"] = "centre"
    angle: float = 0.0
    role: Role = "text"


Shape: TypeAlias = Polyline | Circle | Label


@dataclass(frozen=True)
class Drawing:
    """Shapes in painting order, and a box that holds them all, labels included."""

    shapes: tuple[Shape, ...]
    left: float
    bottom: float
    right: float
    top: float
