"""A member: everything that one check needs."""

from dataclasses import dataclass
from typing import Annotated, Literal, Protocol

from app.engine.formula.units import ANGLE, FORCE, STRAIN
from app.engine.model.basis import ANNEXES, BASES, Annex, BasisId
from app.engine.model.envelope import EnvelopePoint, ForcesSource, LoadCase, Support
from app.engine.model.judgement import Departure, Fire
from app.engine.model.limits import DesignLimits
from app.engine.model.loads import Beam, SectionForces
from app.engine.model.section import Bars, Concrete, Section, Stirrups
from app.engine.model.spec import Spec
from app.engine.model.strengthening import Obstruction, Strengthening

Exposure = Literal["interior", "exterior", "aggressive"]
Demand = Literal["section", "envelope", "beam"]

_EXPOSURES = {"interior": "Interior", "exterior": "Exterior", "aggressive": "Aggressive"}
_DEMANDS = {"section": "One section", "envelope": "Envelope (x, V, M)", "beam": "Spans and loads"}
_EC2_METHODS = {"method-2": "Method 2: all at 45°", "method-1": "Method 1: variable angle"}


class Zone(Protocol):
    @property
    def start(self) -> float | None: ...
    @property
    def end(self) -> float | None: ...


@dataclass(frozen=True, kw_only=True)
class Override:
    """The engineer's own value for one of a basis's factors."""

    key: str
    value: float


@dataclass(frozen=True, kw_only=True)
class Options:
    sustained_live: Annotated[
        bool, Spec("Live load is sustained", tip="The existing beam must then carry all of it")
    ] = False
    ec2_method: Annotated[
        Literal["method-1", "method-2"],
        Spec("Eurocode sum", tip="How Bukhari et al. add the FRP to Eurocode 2", choices=_EC2_METHODS),
    ] = "method-2"
    strengthened_strut: Annotated[
        bool, Spec("Use Azam's strut", tip="Research drawn from six deep beams; not in any code")
    ] = False
    compression_acts: Annotated[
        bool, Spec("Axial compression always acts", tip="Only then does it count. Tension always counts")
    ] = False


@dataclass(frozen=True, kw_only=True)
class Specimen:
    """What a laboratory test of the member measured."""

    V_test: Annotated[float | None, Spec("Measured capacity", "V_test", FORCE, "Shear at failure", 1, 1e8)] = None
    Vf_test: Annotated[
        float | None, Spec("Measured gain", "V_f,test", FORCE, "Shear over the control beam's", -1e8, 1e8)
    ] = None
    strain_test: Annotated[
        float | None, Spec("Measured strain", "ε_test", STRAIN, "In the strengthening at failure", 0, 0.08)
    ] = None
    stirrup_strain_test: Annotated[
        float | None, Spec("Measured stirrup strain", "ε_s,test", STRAIN, "At failure", 0, 0.2)
    ] = None
    theta_test: Annotated[float | None, Spec("Measured crack angle", "θ_test", ANGLE, "At failure", 5, 89)] = None
    source: str = ""
    failure: str = ""
    control: str = ""
    """The name of its unstrengthened twin."""
    derived: tuple[str, ...] = ()
    """Table columns that were worked out, because the source does not print them."""
    unknown: tuple[str, ...] = ()
    """Table columns that the source lacks. The member holds stand-ins for them, which no method may use."""


@dataclass(frozen=True, kw_only=True)
class Member:
    """`demand` picks which of `forces`, `envelope` and `beam` counts. One section takes the first zone of each kind."""

    name: Annotated[str, Spec("Name", tip="Printed on every page")] = "B1"
    basis: Annotated[BasisId, Spec("Design basis", tip="The codes of the check", choices=BASES)] = "aci-318-19"
    annex: Annotated[
        Annex | None, Spec("National annex", tip="To Eurocode 2", blank="recommended values", choices=ANNEXES)
    ] = None
    exposure: Annotated[
        Exposure,
        Spec("Exposure", tip="Lowers the design strength of FRP on the ACI and Italian bases", choices=_EXPOSURES),
    ] = "interior"
    section: Section
    concrete: Concrete
    bottom: tuple[Bars, ...] = ()
    top: tuple[Bars, ...] = ()
    stirrups: tuple[Stirrups, ...] = ()
    strengthening: tuple[Strengthening, ...] = ()
    obstructions: tuple[Obstruction, ...] = ()
    demand: Annotated[Demand, Spec("Demand from", tip="Where the shear comes from", choices=_DEMANDS)] = "section"
    forces: SectionForces = SectionForces()
    envelope: tuple[EnvelopePoint, ...] = ()
    cases: tuple[LoadCase, ...] = ()
    """Named load cases, which count together with the unnamed, factored `envelope`."""
    supports: tuple[Support, ...] = ()
    """Under an envelope. A beam has its own."""
    source: ForcesSource | None = None
    beam: Beam = Beam()
    fire: Fire = Fire()
    departures: tuple[Departure, ...] = ()
    overrides: tuple[Override, ...] = ()
    options: Options = Options()
    limits: DesignLimits = DesignLimits()
    notes: Annotated[str, Spec("Notes", tip="Your own notes, printed on the sheet")] = ""
    trial: tuple[str, ...] = ()
    """The values that the program supplied, and that the engineer has neither changed nor accepted."""
    specimen: Specimen | None = None

    @property
    def load_cases(self) -> tuple[LoadCase, ...]:
        """All the forces of an envelope. The unnamed case may hold several curves, in any order."""
        typed = (LoadCase(points=self.envelope),) if self.envelope else ()
        return (*typed, *self.cases) if self.demand == "envelope" else ()

    @property
    def extent(self) -> tuple[float, float]:
        """x at the member's two ends. One section has no length."""
        if self.demand == "beam":
            return 0.0, float(sum(self.beam.spans))
        xs = [point.x for case in self.load_cases for point in case.points]
        return (min(xs), max(xs)) if xs else (0.0, 0.0)

    @property
    def bearings(self) -> tuple[Support, ...]:
        """The supports of a beam or an envelope, from left to right."""
        if self.demand != "beam":
            return tuple(sorted(self.supports, key=lambda support: support.x)) if self.demand == "envelope" else ()
        beam = self.beam
        return tuple(
            Support(x=x, width=width, direct=beam.direct_supports)
            for node, (x, width) in enumerate(zip(beam.nodes, beam.support_widths, strict=False))
            if beam.is_supported(node)
        )

    @property
    def clear_spans(self) -> tuple[tuple[float, float], ...]:
        """x at the two ends of each stretch between the supports' faces, or out to an end that has no support."""
        first, last = self.extent
        edges = [first, *(min(max(x, first), last) for support in self.bearings for x in support.faces), last]
        return tuple((start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if end > start + 1e-6)

    def bounds(self, zone: Zone) -> tuple[float, float]:
        """x at a zone's two ends, within the member."""
        first, last = self.extent
        start, end = (first if zone.start is None else zone.start), (last if zone.end is None else zone.end)
        return min(max(start, first), last), min(max(end, first), last)

    @property
    def bar_cover(self) -> float:
        """From the face to the longitudinal bars: the clear cover and the thickest stirrup."""
        return self.section.cover + max((zone.diameter for zone in self.stirrups), default=0.0)

    def depth(self, bars: Bars) -> float:
        """The effective depth of a zone of top or bottom steel."""
        if bars.d is not None:
            return bars.d
        return self.section.h - sum(count * inset for count, inset in bars.rows(self.bar_cover)) / bars.count
