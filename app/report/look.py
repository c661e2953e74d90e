"""The sheet's paper, type and inks. Lengths are in points. No ink carries a meaning that a word does not."""

from app.drawing.boxes import Font, Ink
from app.engine.model.project import Paper

PAPERS: dict[Paper, tuple[float, float]] = {"a4": (595.28, 841.89), "letter": (612.0, 792.0)}
LEFT, RIGHT, TOP, BOTTOM = 52.0, 34.0, 32.0, 28.0
"""Margins. The left one leaves room for punching."""

INKS: dict[Ink, str] = {
    "text": "#111111",
    "muted": "#52575c",
    "rule": "#c2c6ca",
    "tint": "#eff0f2",
    "paper": "#ffffff",
    "pass": "#14602f",
    "fail": "#a01c14",
    "warning": "#7a4e00",
    "conditional": "#14602f",
    "incomplete": "#7a4e00",
    "note": "#52575c",
    "concrete": "#dcdfe2",
    "stirrups": "#86a3c2",
    "strengthening": "#a8500a",
    "shortfall": "#f0c6c2",
}

BODY = Font(7.8)
STRONG = Font(7.8, "bold")
SMALL = Font(6.6, ink="muted")
HEADING = Font(9.5, "bold")
SUBHEADING = Font(8.0, "bold")
DENSE = Font(7.0)
LABEL_SIZE = 6.4
GUTTER = 18.0
