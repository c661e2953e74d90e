"""Says what would help a station, from what governs it."""

from app.engine.formula.units import FORCE, Units, show

_MORE = "closer or wider strips, or more plies, add capacity in proportion."
_HELP = {
    "the existing beam": "add strengthening here.",
    "the existing stirrups": "the sum at 45° must first pass the stirrups' variable-angle capacity, so add much more.",
    "the concrete alone": "the truss must first carry more than the concrete does alone, so add much more.",
    "side bonding": "use a U-wrap, anchored where the beam hogs, or a full wrap.",
    "debonding": "use closer or wider strips, or anchor or wrap them fully. Extra plies give less than in proportion.",
    "the strain limit": _MORE,
    "rupture": f"use a fibre that stretches further; {_MORE}",
    "bond in the grooves": "cut the grooves closer, or incline them so that more cross the crack.",
    "the cap": "enlarge the section or reduce the load. More material adds nothing.",
    "the strut": "lengthen the bearings or widen the web. The ACI strut gives no credit for strengthening.",
    "the tie": "the tension steel yields first, which shear strengthening does not cure.",
    "a node": "lengthen the bearing plates.",
    "the bond length": "deepen the bonded area, or anchor or wrap it fully.",
}


def advice(governs: str, shortfall: float, units: Units, *, continuous: bool = False) -> str:
    help_ = _HELP[governs]
    if continuous:
        help_ = help_.replace("closer or wider strips, or more plies,", "more plies")
        help_ = help_.replace("use closer or wider strips, or anchor or wrap them fully", "anchor it or wrap it fully")
    if shortfall > 0:
        return f"Short by {show(shortfall, FORCE, units)}: {help_}"
    return "No strengthening is needed here." if governs == "the existing beam" else f"For more margin: {help_}"
