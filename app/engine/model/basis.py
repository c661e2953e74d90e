"""The design bases that a member can name."""

from typing import Literal

BasisId = Literal["aci-318-19", "aci-318-14", "csa", "ec2"]
Annex = Literal["uk", "de", "fr"]

BASES: dict[str, str] = {
    "aci-318-19": "ACI 318-19 with ACI 440.2R",
    "aci-318-14": "ACI 318-14 with ACI 440.2R",
    "csa": "CSA A23.3 with CSA S6",
    "ec2": "Eurocode 2 with TR55",
}
ANNEXES: dict[str, str] = {"uk": "United Kingdom", "de": "Germany", "fr": "France"}
