"""What a method is, and what it answers."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal, NamedTuple

from app.engine.formula.calc import Calc
from app.engine.formula.steps import Evidence
from app.engine.formula.terms import Symbol
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web
from app.engine.model.strengthening import System


class Prediction(NamedTuple):
    """Resistances with all factors 1. A method fills in those that it gives."""

    Vc: Symbol | None = None
    Vs: Symbol | None = None
    Vf: Symbol | None = None
    V: Symbol | None = None
    theta: Symbol | None = None
    governs: str = ""


class Share(NamedTuple):
    """What strengthening carries, and the limit that sets it. Arrays name no limit."""

    Vf: Symbol
    governs: str = ""


@dataclass(frozen=True, kw_only=True)
class Method:
    id: str
    title: str
    source: str
    evidence: Evidence
    predicts: Literal["existing", "gain", "whole"]
    """The bare beam's V, the strengthening's Vf, or the strengthened beam's V."""
    systems: tuple[System, ...] = ()
    """The systems that a `gain` method covers."""
    scope: str
    """Its range, in a sentence."""
    research: bool = True
    inch_pound: bool = False
    """Whether its equations hold in lb, in. and psi too."""
    axial: bool = False
    """Whether it counts an axial force. If not, it predicts no beam's capacity under one."""
    predict: Callable[[Calc, Web], Prediction]
    """Raises NotApplicable outside its range."""


def gain_from(share: Callable[[Calc, Layout], Share]) -> Callable[[Calc, Web], Prediction]:
    """The `predict` of a method that gives the strengthening's share and nothing else."""

    def predict(calc: Calc, web: Web) -> Prediction:
        Vf, governs = share(calc, Layout(web))
        return Prediction(Vf=Vf, governs=governs)

    return predict
