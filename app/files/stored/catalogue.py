"""Catalogues of strengthening products: the bundled one, the user's own, and those that they exchange."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from itertools import count
from pathlib import Path

from app.engine.model import Material
from app.engine.model.validation import material_faults
from app.files.errors import FileError, listed, naming, quoted
from app.files.reading import read_bytes
from app.files.stored import folders
from app.files.stored.format import Format, only_added
from app.files.stored.locks import changing
from app.files.stored.safe_write import write_bytes
from app.paths import resource


@dataclass(frozen=True)
class _Catalogue:
    materials: tuple[Material, ...]


_FORMAT = Format("catalogue", _Catalogue, version=2, migrations={1: only_added}, entries="products")


@cache
def bundled() -> tuple[Material, ...]:
    return read_materials(resource("catalogue", "materials.json"))


def load_user() -> tuple[Material, ...]:
    """Nothing before the first save. Raises FileError if the file is damaged."""
    path = folders.catalogue_file()
    try:
        return read_materials(path) if path.exists() else ()
    except (FileError, OSError) as error:
        advice = f"It was left as it is. Mend or move {path} to use your own products again."
        raise FileError(f"Your catalogue cannot be read. {error}\n{advice}") from None


def save_user(materials: Iterable[Material], seen: Iterable[Material] = ()) -> None:
    """Store the change from `seen` to `materials`. What another window has added, changed or deleted since stays so.

    Refuses to replace a catalogue that cannot be read, which may hold the only copy of its products.
    """
    path, mine, before = folders.catalogue_file(), tuple(materials), set(seen)
    with changing(path):
        stored = load_user()
        theirs = [product for product in stored if product not in before and product not in mine]
        taken = {product.name for product in (*mine, *theirs)}
        clashing = {product.name for product in theirs}
        kept = [
            _numbered(product, taken) if product.name in clashing and product not in stored else product
            for product in mine
            if product in stored or product not in before
        ]
        write_materials([*kept, *theirs], path)


def _numbered(product: Material, taken: set[str]) -> Material:
    names = (f"{product.name} ({number})" for number in count(2))
    return replace(product, name=next(name for name in names if name not in taken))


def read_materials(path: Path | str) -> tuple[Material, ...]:
    with naming(Path(path)):
        return _possible(_FORMAT.decode(read_bytes(Path(path))).materials)


def write_materials(materials: Iterable[Material], path: Path | str) -> None:
    with naming(Path(path)):
        data = _FORMAT.encode(_Catalogue(_possible(tuple(materials))))
    write_bytes(path, data)


def _possible(materials: tuple[Material, ...]) -> tuple[Material, ...]:
    faults = [
        f"materials[{index}].{path[-1]} (in {quoted(material.name)}): {cause}"
        for index, material in enumerate(materials)
        for path, cause in material_faults(material)
    ]
    if faults:
        raise listed(faults)
    return materials
