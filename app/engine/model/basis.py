"""The design bases and national annexes that a member can name."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Literal, TypeAlias

BasisId: TypeAlias = str
Annex = Literal["uk", "de", "fr"]


class _Titles(Mapping[str, str]):
    """A view of the one list, in `bases.registry`. The bases are built on the model, so it is read on first use."""

    @cached_property
    def _titles(self) -> dict[str, str]:
        from app.engine.bases import registry

        return {basis.id: basis.title for basis in registry.BASES.values()}

    def __getitem__(self, key: str) -> str:
        return self._titles[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._titles)

    def __len__(self) -> int:
        return len(self._titles)


BASES: Mapping[str, str] = _Titles()
ANNEXES: dict[str, str] = {"uk": "United Kingdom", "de": "Germany", "fr": "France"}
ANNEX_WORDS = {"uk": "UK annex", "de": "German annex", "fr": "French annex"}
"""Within a title."""
FORMER_TITLES = {
    "ACI 318-19 with ACI 440.2R": "aci-318-19",
    "ACI 318-14 with ACI 440.2R": "aci-318-14",
    "CSA A23.3 with CSA S6": "csa",
    "Eurocode 2 with TR55": "ec2",
}
"""What a table may also call a basis. They are tried first, so that a table keeps its meaning."""
