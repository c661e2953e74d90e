"""Finds the catalogue's product that a cell names."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from app.engine.model import Material, Member
from app.files.errors import quoted, some
from app.files.tables.quantity import QuantityError


def known_products(members: Iterable[Member] = ()) -> list[Material]:
    """The user's own, the bundled ones and those that are in use. Of two with one name, the first counts."""
    from app.files.stored import catalogue

    used = dict.fromkeys(zone.material for member in members for zone in member.strengthening if zone.material.name)
    return [*catalogue.load_user(), *catalogue.bundled(), *used]


def named_product(name: str, products: Sequence[Material]) -> Material:
    """By its whole name, or by that without the source in brackets if it is the only such."""
    by_name = {_key(product.name): product for product in reversed(products)}
    short = [product for product in by_name.values() if _key(product.name.partition("(")[0]) == _key(name)]
    if found := by_name.get(_key(name)) or (short[0] if len(short) == 1 else None):
        return found
    near = short or [by_name[key] for key in get_close_matches(_key(name)[:100], by_name, n=3, cutoff=0.5)]
    hint = f", which has {some([quoted(product.name) for product in near], 3)}" if near else ""
    raise QuantityError(f"{quoted(name)} is not in the catalogue{hint}")


def _key(name: str) -> str:
    return re.sub(r"[\s,_-]", "", name.casefold().replace("×", "x"))
