"""What each input is called and may hold. Forms, tables, sheets and validation all read it from here."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Any, TypeAlias, TypeVar, get_type_hints

from app.engine.formula.units import DISTANCE, Dimension

FieldPath: TypeAlias = tuple[str | int, ...]
"""The way from a member to one value, as in ("stirrups", 0, "s")."""

Root = TypeVar("Root")

FARTHEST = 500_000.0


@dataclass(frozen=True, eq=False)
class Spec:
    label: str
    symbol: str = ""
    dimension: Dimension | None = None
    tip: str = ""
    low: float | None = None
    high: float | None = None
    """With `low`, the inclusive range in stored units. Of a tuple of numbers, it holds for each."""
    blank: str = ""
    """What None means, for a field that may be left empty."""
    choices: Mapping[str, str] | None = None


Position = Annotated[float, Spec("Position", "x", DISTANCE, "From the left end", -FARTHEST, FARTHEST)]
Start = Annotated[
    float | None,
    Spec("From", "x_1", DISTANCE, "Where the zone begins, from the left end", -FARTHEST, FARTHEST, "left end"),
]
End = Annotated[
    float | None,
    Spec("To", "x_2", DISTANCE, "Where the zone ends, from the left end", -FARTHEST, FARTHEST, "right end"),
]


def specs(cls: type) -> dict[str, Spec]:
    """The described fields of a model class, in order."""
    return _specs(cls)


@cache
def _specs(cls: type) -> dict[str, Spec]:
    hints = get_type_hints(cls, include_extras=True)
    return {name: hint.__metadata__[0] for name, hint in hints.items() if hasattr(hint, "__metadata__")}


def value_at(root: object, path: FieldPath) -> Any:
    value: Any = root
    for key in path:
        value = value[key] if isinstance(key, int) else getattr(value, key)
    return value


def replace_at(root: Root, path: FieldPath, value: object) -> Root:
    """A copy of a frozen tree with one value changed."""
    node: Any = root
    key, rest = path[0], path[1:]
    new = replace_at(value_at(node, (key,)), rest, value) if rest else value
    changed: Root = (*node[:key], new, *node[key + 1 :]) if isinstance(key, int) else replace(node, **{key: new})  # type: ignore[assignment]
    return changed
