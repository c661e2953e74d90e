"""A product's values."""

from app.engine.formula.units import LENGTH
from app.engine.rules.rule import OWN, Rule

OPTIMISTIC_BOND = Rule(
    "warning",
    "nsm-bond-values",
    "The NSM bond stress or strain limit is above the design default. Dias and Barros's mean values "
    "overestimate two of their nine beams, even after reduction factors.",
)
UNTABULATED_FIBRE = Rule(
    "warning", "fibre-factors", f"The basis gives no factors for this fibre, so the least favourable are used. {OWN}"
)
MIXED_PROPERTIES = Rule(
    "incomplete",
    "mixed-properties",
    "The ply is as thick as a cured laminate, {value}, but as stiff as dry fibre. If the two values come from "
    "different columns of the data sheet, the capacity is several times too high.",
    dimension=LENGTH,
    acceptable=True,
    advice="Take the thickness and the modulus from the same column of the data sheet.",
)
GENERIC = Rule("note", "generic-material", "The product's values are generic. Use the maker's before you build.")
