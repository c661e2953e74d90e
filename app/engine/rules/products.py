"""A product's values."""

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
    "warning",
    "mixed-properties",
    "The ply is as thick as a cured laminate but as stiff as dry fibre. Take the thickness and the modulus "
    "from the same column of the data sheet, or the capacity will be several times too high.",
)
GENERIC = Rule("note", "generic-material", "The product's values are generic. Use the maker's before you build.")
