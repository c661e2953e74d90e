"""A beam in round numbers, and short ways to change and read it. Forces here are in kN, and moments in kN·m.

bw d = 150 000, √fc = 5 and ρl = 1 %. The stirrups carry 200 N for each mm of beam.

ACI       Vc = 127.5 and Vs = 100. With no stirrups, 318-19 has λs = 0.8165 and Vc = 87.07. The minimum carries 52.5.
CSA       dv = 450. The minimum carries 40.5.
Eurocode  VRd,c = 85.92 and z = 450. The stirrups carry 78.26 at 45°, and bw z ν fcd = 1215.
"""

from dataclasses import replace

from app.engine.bases.registry import BASES
from app.engine.check.member import check
from app.engine.formula.steps import Step
from app.engine.model import Bars, Concrete, Material, Member, Section, SectionForces, Stirrups, Strengthening

CODES = [(basis.id, annex) for basis in BASES.values() for annex in (None, *basis.annexes)]
ACI = ("aci-318-14", "aci-318-19", "aci-318-25")
EUROCODES = ("ec2", "ec2-tr55", "cnr")
SHEET = Material(system="sheet", tf=0.2, Ef=200_000, ffu=3000)
_BARS = Bars(area=1500, d=500, fy=500)
_BEAM = Member(
    section=Section(bw=300, h=550, cover=30),
    concrete=Concrete(fc=25),
    bottom=(_BARS,),
    top=(_BARS,),
    stirrups=(Stirrups(area=100, s=200, fyt=400),),
)


def beam(basis, V=100, M=20, N=0, *, annex=None, pressed=False, frp=None, **parts):
    """A dict changes the fields of a part, or of its one zone. `pressed` says that compression always acts."""
    member = replace(
        _BEAM,
        basis=basis,
        annex=annex,
        forces=SectionForces(V=V * 1e3, M=M * 1e6, N=N * 1e3),
        options=replace(_BEAM.options, compression_acts=pressed),
        strengthening=() if frp is None else (Strengthening(**{"material": SHEET} | frp),),
    )
    for name, change in parts.items():
        old = getattr(member, name)
        if isinstance(change, dict):
            change = (replace(old[0], **change),) if isinstance(old, tuple) else replace(old, **change)
        member = replace(member, **{name: change})
    return member


def capacity(member):
    return check(member).governing.capacity / 1000


def outcomes(member, code, units="si"):
    return {message.outcome for message in check(member, units).messages if message.code == code}


def said(member, code):
    (text,) = (message.text for message in check(member).messages if message.code == code)
    return text


def worked(member, name):
    """The first step of that name, in stored units."""
    lines = check(member).governing.lines
    return next(line.value for line in lines if isinstance(line, Step) and line.symbol.name == name)
