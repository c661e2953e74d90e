"""The layouts in which analysis programs export forces: what marks each, and what its columns are."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from app.engine.statics.signs import Signs

ROLES = {
    "x": "Position x",
    "x/L": "Position x/L",
    "V": "Shear",
    "M": "Moment",
    "N": "Axial force",
    "T": "Torque",
    "beam": "Beam",
    "storey": "Storey",
    "id": "Beam's number",
    "case": "Load case",
    "combination": "Combination",
    "type": "Type of case",
    "step": "Max, Min or step",
    "Vmax": "Greatest shear",
    "Vmin": "Least shear",
    "Mmax": "Greatest moment",
    "Mmin": "Least moment",
    "Nmax": "Greatest axial force",
    "Nmin": "Least axial force",
    "Tmax": "Greatest torque",
    "Tmin": "Least torque",
    "V+": "Positive shear",
    "V-": "Negative shear",
    "M+": "Sagging moment",
    "M-": "Hogging moment",
    "beam/x/case": "Beam, position and case",
    "node": "Node, or an extreme",
    "lateral": "Sideways shear",
    "skip": "Not needed",
}


@dataclass(frozen=True)
class Layout:
    """Titles are in lower case with no spaces, hyphens or units, and a list of them is set apart by spaces."""

    name: str
    marks: str
    """Titles that are all there. `a|b` is either, and `!a` is one that is not there."""
    titles: Mapping[str, str] = field(default_factory=dict)
    """By role. They come before those of `USUAL`."""
    signs: Signs | None = None
    """What its shear and moment are multiplied by, where that is confirmed. Statics still decides."""
    compression: int | None = None
    """The sign of a compressive axial force, where that is confirmed."""
    from_faces: bool = False
    """Whether x counts from a column's centre, but starts at its face."""

    def fits(self, titles: Collection[str]) -> bool:
        return all(
            any(title in titles for title in mark.lstrip("!").split("|")) != mark.startswith("!")
            for mark in self.marks.split()
        )


USUAL = {
    "x": "x station sta position pos distance dist location loc sectionat dx chainage abscissa offset stelle",
    "x/L": "x/l reldist relativedistance relativeposition",
    "V": "v vf shear shearforce sf q",
    "M": "m mf moment bendingmoment bending bm",
    "N": "n nf p pf nx axial axialforce normalforce",
    "T": "t tf mt torque torsion torsionalmoment",
    "beam": "beam member frame bar label mark name column brace element elem id span stab",
    "storey": "story storey level floor",
    "id": "uniquename",
    "case": "case loadcase outputcase load loading lc l/c loadcase/combo loadcase/combination case/combo",
    "combination": "combination loadcombination combo loadcombo comb loadcomb",
    "type": "casetype resultfor",
    "step": "steptype stepnumber stepnum steplabel step max/min min/max envelope extreme",
    "node": "node joint knoten",
    "skip": "point index deflection displacement rotation remark remarks note notes comment comments",
}
"""Of several titles for x or for a beam, the earlier has the role."""

_CSI = {"x": "station", "V": "v2", "M": "m3", "lateral": "v3"} | {
    "skip": "m2 element frameelem elemstation elementstation location"
}
_Z_UP = {"V": "vz qz fz shearz", "M": "my momenty", "N": "fx", "T": "mx", "lateral": "vy qy fy sheary"} | {
    "skip": "mz momentz"
}
_Y_UP = {"V": "vy qy fy sheary", "M": "mz momentz", "N": "fx", "T": "mx", "lateral": "vz qz fz shearz"} | {
    "skip": "my momenty"
}
_ROBOT = "bar/point/case member/point/case"

LAYOUTS = (
    Layout("ETABS", "v2 story|uniquename|beam !frame", _CSI, Signs(-1, 1), -1, from_faces=True),
    Layout("SAP2000", "v2 frame", _CSI, Signs(-1, 1), -1, from_faces=True),
    Layout("ETABS or SAP2000", "v2|m3", _CSI, Signs(-1, 1), -1, from_faces=True),
    Layout("STAAD.Pro", "l/c fy|sheary mz|momentz", _Y_UP | {"x": "dist d"}, Signs(1, -1)),
    Layout("Robot", _ROBOT.replace(" ", "|"), _Z_UP | {"beam/x/case": _ROBOT}),
    Layout("midas", "part shearz", _Z_UP | {"x": "part", "step": "component"}),
    Layout("SCIA or SAF", "sectionat|dx vz", _Z_UP | {"skip": "mz resulton combinationkey"}),
    Layout("RFEM or RSTAB", "vz mt", _Z_UP | {"skip": "mz crosssection section querschnitt correspondingloadcases"}),
    Layout("", "vz|qz", _Z_UP),
    Layout("", "vy|qy", _Y_UP),
    Layout("", "fz|shearz !fy|sheary", _Z_UP),
    Layout("", "fy|sheary !fz|shearz", _Y_UP),
    Layout("", "my !mz", {"M": "my"}),
    Layout("", "mz !my", {"M": "mz"}),
    Layout("", ""),
)
"""The first that fits is taken. Those with no name are spreadsheets, with one set of axes or none."""
