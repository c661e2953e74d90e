"""Statistics and tested beams in words, the same wherever they are shown."""

from app.engine.evidence.findings import Findings
from app.engine.evidence.records import record
from app.engine.evidence.statistics import Statistics
from app.engine.formula.units import LENGTH, MODULUS, STRESS, Units, counted, number, show
from app.engine.model import Member
from app.engine.model.strengthening import SCHEMES

FLATTERING = (
    "The bundled tests flatter the methods, several of which were fitted to them. "
    "These figures are no measure of accuracy on other beams."
)
HEADINGS = ("Beams", "Mean", "CoV", "Unsafe")
NO_FIGURE = "–"

# Each line of a summary: its opening, then the words for each figure that it may hold.
_LINES = (
    ("", {"V_test": "failed at {}", "Vf_test": "gain {}", "gain": "up {}"}),
    ("", {"R": "R = {}", "R_strain": "measured R = {}", "efficiency": "efficiency {}"}),
    ("Shares: ", {"Vc": "concrete {}", "Vs": "stirrups {}", "Vf": "strengthening {}"}),
)


def ratio(value: float | None) -> str:
    return NO_FIGURE if value is None else f"{value:.2f}".replace("-", "−")


def percentage(value: float | None) -> str:
    return NO_FIGURE if value is None else f"{100 * value:.0f} %"


def cells(entry: Statistics) -> tuple[str, str, str, str]:
    """One cell for each of HEADINGS. A star marks a small sample."""
    count = f"{entry.count}{'*' * (entry.count > 0 and entry.small)}"
    return count, ratio(entry.mean), percentage(entry.cov), percentage(entry.unsafe)


def remark(entry: Statistics) -> str:
    """How much the figures rest on."""
    if not entry.points:
        words = ["No tested beam counts for this method."]
    else:
        sample = f"{counted(entry.count, 'beam')} from {counted(entry.programmes, 'source')}"
        words = [f"A small sample: {sample}." if entry.small else f"{sample}."] if entry.count else []
    if entry.count > 1:
        words.append(f"Median {ratio(entry.median)}, lowest {ratio(entry.lowest)}.")
    if entry.zeros:
        words.append(f"It predicts zero for {counted(entry.zeros, 'other beam')}, which no figure includes.")
    return " ".join(words)


def description(specimen: Member, units: Units) -> str:
    """What the source says that the beam was. No stand-in appears."""
    tested = record(specimen)
    beam, zone = tested.traits, tested.station.strengthening
    figures = [
        ("bw", beam.bw, LENGTH),
        ("d", beam.d, LENGTH),
        ("fc", beam.fc, STRESS),
        ("ρf Ef", beam.rigidity, MODULUS),
    ]
    words = [f"{name} {show(value, unit, units, 3)}" for name, value, unit in figures if value is not None]
    words = [word.replace(" ", "\u00a0") for word in words]
    words += ["deep"] * beam.deep + ["stirrups" if beam.has_stirrups else "no stirrups"]
    if zone is not None:
        layout = f"{zone.material.fibre}, {SCHEMES[zone.scheme]}" if zone.system != "nsm" else zone.material.fibre
        layout = layout.lower().replace("u-wrap", "U-wrap").replace("pbo", "PBO")
        words.append(layout if beam.angle in (None, 90) else f"{layout} at {number(zone.angle)}°")
    return ", ".join(words)


def summary(found: Findings, units: Units) -> str:
    """A test's figures, in up to three lines."""
    texts = {figure.key: figure.text(units).replace(" ", "\u00a0") for figure in found.figures}
    lines = []
    for opening, words in _LINES:
        if parts := [text.format(texts[key]) for key, text in words.items() if key in texts]:
            line = opening + ", ".join(parts)
            lines.append(line[0].upper() + line[1:])
    return "\n".join(lines)
