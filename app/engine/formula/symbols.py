"""A frozen set of symbols, each of which enters its calculation when an equation first uses it."""

from collections.abc import Callable
from typing import Any, Generic, NoReturn, Self, TypeVar

_Value = TypeVar("_Value")


class Symbols:
    def __init__(self, **fields: object) -> None:
        self.__dict__.update(fields, _entered={})

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is frozen: take a copy with having({name}=…)")

    def having(self, **changes: object) -> Self:
        """A copy with capped or factored values in place of some. The others still enter the calculation only once."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, **changes)
        return copy


class on_first_use(Generic[_Value]):
    """A cached property that a set of symbols shares with its copies."""

    def __init__(self, make: Callable[[Any], _Value]) -> None:
        self._make, self._name = make, make.__name__

    def __get__(self, owner: Symbols, kind: type | None = None) -> _Value:
        entered: dict[str, _Value] = owner.__dict__["_entered"]
        if self._name not in entered:
            entered[self._name] = self._make(owner)
        owner.__dict__[self._name] = entered[self._name]
        return entered[self._name]
