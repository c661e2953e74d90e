"""The installation notes that a project has until the engineer rewrites them. They hold no product's figures."""

from typing import Literal, TypeAlias

from app.engine.model.project import Installation
from app.engine.model.strengthening import SYSTEMS, System

Topic: TypeAlias = System | Literal["general"]
TOPICS: dict[Topic, str] = {
    "general": "General",
    "sheet": SYSTEMS["sheet"],
    "nsm": SYSTEMS["nsm"],
    "frcm": SYSTEMS["frcm"],
    "grid": SYSTEMS["grid"],
}

_PULL_OFF = (
    "Pull-off testing: test the prepared concrete on every member, where the engineer directs. It must reach 1.4 MPa"
    " (200 psi), or the maker’s figure if that is higher, and break within the concrete. Report a lower result and"
    " stop."
)
_RESIN_WEATHER = (
    "Temperature: work only while the air, the concrete and the resin are within the maker’s range, and the concrete"
    " is as dry and as far above the dew point as the maker asks. Keep it so, and keep off rain and dust, until it"
    " has cured."
)


def _mortar(fibres: str, corners: str) -> tuple[str, ...]:
    return (
        "Preparation: take off coatings, laitance and unsound concrete, and roughen the surface as the maker asks."
        " Wash it, soak it, and let the surface water go before the first coat.",
        "Pull-off testing: test the prepared concrete on every member, where the engineer directs, against the"
        " maker’s least value. Report a lower result and stop.",
        f"Corners: round every corner that the {fibres} turns to the radius on the detail, or the maker’s if that is"
        f" greater. {corners}",
        f"Laying: use only the mortar that the maker supplies for this {fibres}. Press each layer flat into fresh"
        " mortar, with its main tows as drawn, and cover it before that mortar sets. Lap side edges as the maker"
        " instructs.",
        "Temperature: work only within the maker’s range. Cure the mortar damp, out of sun, wind and frost, for as"
        " long as the maker asks.",
        "Inspection: check the direction and number of layers before each is covered, and the thickness while the"
        " mortar is fresh. Take mortar samples each day. Once it has cured, tap it all over, and report hollow areas,"
        f" cracks and any {fibres} that shows.",
    )


_NOTES: dict[Topic, tuple[str, ...]] = {
    "general": (
        "Follow the maker’s current instructions and safety data. Where they and these drawings disagree, ask the"
        " engineer before going on. Change no product without the engineer’s written consent.",
        "Measure each beam, and its supports and obstructions, before ordering or cutting. Set out from the faces"
        " named, not by scaling. If a piece cannot go where it is drawn, ask the engineer: do not move it or leave it"
        " out.",
        "Locate bars, tendons and services with a cover meter or a scanner before any cutting, grinding or drilling."
        " Cut no steel.",
        "Report cracks, hollow or spalled concrete, rust and damp. Repair them as the engineer directs, and let"
        " repairs cure, before strengthening.",
        "Keep live load off a member while it is worked on, and until the system has cured, unless the engineer"
        " agrees otherwise.",
        "Record for each member the date, batch numbers, temperatures, humidity and test results. Apply any finish"
        " or fire protection that the engineer specifies only after the inspection.",
    ),
    "sheet": (
        "Preparation: grind or blast off coatings and laitance down to sound, open-textured concrete. Take off"
        " ridges, fill holes and hollows with the maker’s filler, and vacuum the dust away.",
        _PULL_OFF,
        "Corners: round every corner that a sheet turns to the radius on the detail, or the maker’s if that is"
        " greater. Do not take a sheet into an inside corner, or crease it.",
        "Laying: prime and wet out as the maker instructs. Keep the fibres straight and at the angle drawn, and roll"
        " the air out along them. Splice no piece along its fibres, except as its detail shows. Keep carbon"
        " clear of bare steel.",
        _RESIN_WEATHER,
        "Inspection: check the position, direction and number of plies as they go on. Once they have cured, tap them"
        " all over, and report voids, wrinkles and lifted edges. Make pull-off tests on trial patches laid beside the"
        " work, not on the strips.",
    ),
    "nsm": (
        "Locating bars: before cutting, find and mark every stirrup and main bar along each groove, and measure the"
        " cover. If a groove would reach steel, stop and ask the engineer.",
        _PULL_OFF,
        "Preparation: saw the grooves to the size on the detail, with a depth stop and without breaking their edges."
        " Clean out dust and slurry, and let them dry.",
        "Laying: cut each bar or laminate in one piece, clean it, and do not bend it round a corner. Part-fill the"
        " groove with the maker’s adhesive, press the piece in until adhesive surrounds it, and finish flush.",
        _RESIN_WEATHER,
        "Inspection: check the position, angle, width and depth of every groove before it is filled. Keep a sample"
        " of each mix. Once it has cured, report voids, soft adhesive and any piece that stands proud.",
    ),
    "frcm": _mortar("fabric", "Do not crease it."),
    "grid": _mortar("grid", "Bend a grid only as the maker allows; otherwise use pieces that were made bent."),
}


def default_notes(topic: Topic) -> str:
    """One to a line."""
    return "\n".join(_NOTES[topic])


def notes(installation: Installation, topic: Topic) -> str:
    return next((own.text for own in installation.notes if own.topic == topic), default_notes(topic))
