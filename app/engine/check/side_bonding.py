"""Warns where ACI 440.2R is known to overrate sheets that are bonded to the sides alone."""

from app.engine.check.results import Message
from app.engine.check.station import Station
from app.engine.formula.calc import Calc
from app.engine.formula.units import FORCE, Units, show
from app.engine.methods import aci_440, bukhari
from app.engine.methods.layout import Layout
from app.engine.methods.web import Web


def overrated(station: Station, units: Units) -> Message | None:
    zone = station.strengthening
    if zone is None or (zone.system, zone.scheme) != ("sheet", "side"):
        return None
    frp = Layout(Web(Calc(), station))
    code, tests = (float(method.share(frp.calc, frp).Vf.value) for method in (aci_440, bukhari))
    if code <= tests:
        return None
    text = (
        f"ACI 440.2R credits this side-bonded sheet with {show(code, FORCE, units)}, but Bukhari et al.'s fit to tests "
        f"gives only {show(tests, FORCE, units)}. One of their beams with such a sheet failed below its design "
        "capacity. Prefer a wrap."
    )
    return Message("warning", "side-bonded-tests", text)
