"""What has been tested of one system, and where a beam lies outside it."""

from collections.abc import Iterator, Sequence

from app.engine.check.results import Message
from app.engine.check.traits import Traits
from app.engine.formula.units import ANGLE, LENGTH, MODULUS, RATIO, STRESS, Dimension, Units, counted, number, show
from app.engine.model.strengthening import FIBRES, SCHEMES, SYSTEM_WORDS

_CODE = "outside-tested-range"
_SLACK = 0.005  # so that a value never lies outside a range that prints as the same three digits
_FIGURES: dict[str, tuple[str, Dimension]] = {
    "d": ("depth d", LENGTH),
    "bw": ("web width bw", LENGTH),
    "fc": ("concrete fc", STRESS),
    "lightweight": ("lightweight factor λ", RATIO),
    "stirrups": ("stirrups ρv fyt", STRESS),
    "rigidity": ("stiffness ρf Ef", MODULUS),
    "angle": ("fibre angle", ANGLE),
}
_KINDS = {"scheme": SCHEMES, "fibre": FIBRES}


class TestedRange:
    __test__ = False  # not a pytest class

    def __init__(self, system: str, tested: Sequence[Traits]) -> None:
        self.system, self.count = system, len(tested)
        values = {name: {getattr(beam, name) for beam in tested} - {None} for name in (*_FIGURES, *_KINDS)}
        self.limits = {name: (min(values[name]), max(values[name])) for name in _FIGURES if values[name]}
        self.kinds = {name: values[name] for name in _KINDS}

    def warning(self, beam: Traits, units: Units) -> Message | None:
        system = SYSTEM_WORDS[self.system]
        if not self.count:
            return Message("warning", _CODE, f"None of the tested beams has {system}.")
        outside = "; ".join(self._outside(beam, units))
        if not outside:
            return None
        tested = counted(self.count, "tested beam")
        return Message("warning", _CODE, f"This beam lies outside the range of the {tested} with {system}: {outside}.")

    def _outside(self, beam: Traits, units: Units) -> Iterator[str]:
        for name, (low, high) in self.limits.items():
            value = getattr(beam, name)
            if value is not None and not low * (1 - _SLACK) <= value <= high * (1 + _SLACK):
                label, dimension = _FIGURES[name]
                first, last = number(low / dimension.shown(units).size, 3), show(high, dimension, units, 3)
                tested = f"{last} only" if show(low, dimension, units, 3) == last else f"{first} to {last}"
                yield f"{label} {show(value, dimension, units, 3)} (tested: {tested})"
        for name, words in _KINDS.items():
            if (kind := getattr(beam, name)) not in self.kinds[name]:
                yield f"{name} “{words[kind]}” (not tested)"
