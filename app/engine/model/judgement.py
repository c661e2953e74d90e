"""What the engineer has decided about a member's check."""

from dataclasses import dataclass
from typing import Annotated

from app.engine.formula.units import COUNT, PERCENT, RATIO
from app.engine.model.spec import Spec


@dataclass(frozen=True, kw_only=True)
class Departure:
    """A broken rule that the engineer accepts."""

    code: str
    reason: Annotated[str, Spec("Reason", tip="Why the rule need not hold here; printed beside the verdict")]
    breach: tuple[float, ...] = ()
    """How badly the rule was broken in each span when it was accepted. It lapses if any of them grows."""


@dataclass(frozen=True, kw_only=True)
class Fire:
    rating: Annotated[
        int | None, Spec("Fire rating", "", COUNT, "In minutes. The bare beam is then checked", 1, 600, "none")
    ] = None
    concrete: Annotated[
        float | None,
        Spec("Concrete strength left", "k_c", PERCENT, "The share that remains when hot", 0.01, 1, "not given"),
    ] = None
    steel: Annotated[
        float | None,
        Spec("Steel strength left", "k_s", PERCENT, "The share that remains when hot", 0.01, 1, "not given"),
    ] = None
    psi: Annotated[float, Spec("Live load in fire", "ψ", RATIO, "Its factor on the Eurocode bases", 0, 1)] = 0.5
