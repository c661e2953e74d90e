"""What tested beams say about the beam in hand."""

from app.engine.rules.rule import Rule

NONE_TESTED = Rule("note", "outside-tested-range", "{zones}None of the tested beams has {system}.", research=True)
OUTSIDE_RANGE = Rule(
    "note",
    "outside-tested-range",
    "{zones}This beam lies outside the range of the {tested} with {system}: {outside}.",
    research=True,
)
STIRRUPS_REDUCE_GAIN = Rule(
    "note",
    "stirrups-reduce-gain",
    "Tests find that strengthening adds less to a beam with stirrups. In {beams}, the gain was {spread} of that in a "
    "twin without stirrups. The design check does not reduce Vf for this.",
    research=True,
)
