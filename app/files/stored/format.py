"""Versioned JSON for a tree of dataclasses: what projects, catalogues and settings have in common."""

import base64
import json
import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import MISSING, dataclass, field, fields, is_dataclass, replace
from functools import cache
from numbers import Integral, Real
from typing import Any, Generic, Literal, TypeVar, get_args, get_origin, get_type_hints

import msgspec

from app.engine.model.spec import specs
from app.files.errors import FileError, listed, nearest, quoted
from app.files.limits import MAX_BYTES, MAX_DEPTH, MAX_MEMBERS, MAX_MEMBERS_TEXT, MAX_OBJECTS, TOO_LARGE
from app.files.reading import unicode_text

Root = TypeVar("Root")
Tree = dict[str, Any]

STORED_UNITS = "N, mm, MPa, degrees"
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_SURROGATE = re.compile("[\ud800-\udfff]")
_ONE_LINE = json.JSONEncoder(ensure_ascii=False).encode
_TYPE_WORDS = {
    "float": "a number",
    "int": "a whole number",
    "str": "text",
    "bool": "true or false",
    "array": "a list",
    "object": "an object",
    "bytes": "base64 text",
}


class _Repeats(dict[str, Any]):
    """An object in which `key` came more than once."""

    key: str


@dataclass(frozen=True)
class Format(Generic[Root]):
    """One kind of stored file. To change what it holds, raise `version` and add a migration from the old one."""

    kind: str
    root: type[Root]
    version: int = 1
    migrations: Mapping[int, Callable[[Tree], Tree]] = field(default_factory=dict)
    """For each earlier version, what turns its tree into that of the next."""
    entries: str = "entries"
    has_quantities: bool = True

    @property
    def name(self) -> str:
        return f"shearwright-{self.kind}"

    def encode(self, value: Root) -> bytes:
        """Refuses what could not be opened again."""
        units = {"stored_units": STORED_UNITS} if self.has_quantities else {}
        whole = {"format": self.name, "version": self.version, **units, **self._checked(value)}
        data = (_layout(whole, "") + "\n").encode(errors="replace")
        if len(data) > MAX_BYTES:
            raise FileError(f"the {self.kind} is {TOO_LARGE}; split it")
        self._check_shape(data)
        return data

    def _checked(self, value: Any) -> Tree:
        """The entries of its lists are laid out one at a time, so that a large project is never whole as a tree."""
        parts = ((key, cls, getattr(value, key)) for key, cls in self._entry_types())
        lists = {key: (cls, items) for key, cls, items in parts if isinstance(items, tuple)}
        tree: Tree = to_tree(replace(value, **{key: items[:1] for key, (_, items) in lists.items()}))
        self._convert(dict(tree))
        for key, (cls, items) in lists.items():
            try:
                tree |= {key: [_laid_out(to_tree(item), cls) for item in items]} if items else {}
            except msgspec.ValidationError:
                self._convert(to_tree(value))  # It raises the same fault, with its place.
                raise
        return tree

    def _entry_types(self) -> list[tuple[str, type]]:
        root: type = self.root
        return [(key, cls) for key, (cls, _) in _parts(root).items() if cls]

    def decode(self, data: bytes) -> Root:
        tree = self._parse(unicode_text(data))
        for version in range(self._take_heading(tree), self.version):
            tree = self.migrations[version](tree)
        if faults := [f"{_place(tree, path)}: {cause}" for path, cause in _key_faults(tree, self.root, "")]:
            raise listed(faults)
        # Each entry frees its tree as it is built. A faulty one is left for the whole to name.
        for key, cls in self._entry_types():
            with suppress(msgspec.ValidationError):
                for index, item in enumerate(tree[key] if isinstance(tree.get(key), list) else ()):
                    tree[key][index] = msgspec.convert(item, cls)
        return self._convert(tree)

    def _check_shape(self, data: bytes) -> None:
        """Hold the limits on nesting and on the top lists' lengths, from the brackets alone."""
        marks = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _NOT_STRUCTURE).replace(b'""', b"")
        depth = count = 0
        brackets = b"".join(marks.split(b'"')[::2])
        for mark in brackets[: 2 * MAX_OBJECTS]:
            opens = mark in b"[{"
            depth += 1 if opens else -1
            count = 0 if depth < 2 else count + (opens and depth == 3)
            if depth > MAX_DEPTH:
                raise FileError(f"the file is nested more deeply than the limit of {MAX_DEPTH} levels")
            if count > MAX_MEMBERS:
                raise FileError(f"the {self.kind} has more than the limit of {MAX_MEMBERS_TEXT} {self.entries}")
        if len(brackets) > 2 * MAX_OBJECTS:
            raise FileError(f"the {self.kind} holds more than the limit of {MAX_OBJECTS / 1e6:g} million entries")

    def _parse(self, text: str) -> Tree:
        self._check_shape(text.encode())
        if not text.strip():
            raise FileError("the file is empty")
        if not text.lstrip().startswith("{"):
            raise FileError(f"this is not a Shearwright {self.kind} file: it begins {quoted(text.lstrip()[:20])}")
        try:
            tree: Tree = json.loads(text, object_pairs_hook=_object, parse_float=_number)
        except json.JSONDecodeError as error:
            cut = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
            cause = "it ends too soon" if cut else error.msg[0].lower() + error.msg[1:].removesuffix(" at")
            raise FileError(f"the file is damaged at line {error.lineno}, column {error.colno}: {cause}") from None
        except ValueError:
            raise FileError("the file is damaged: it holds a number that is too long") from None
        return tree

    def _take_heading(self, tree: Tree) -> int:
        """Remove the keys that describe the file, and give its version."""
        name, version = tree.pop("format", None), tree.pop("version", None)
        if name != self.name:
            found = "it has no “format” key" if name is None else f"its format is {quoted(name)}"
            raise FileError(f"this is not a Shearwright {self.kind} file: {found}")
        if type(version) is not int or version < 1:
            raise FileError("the file is damaged: “version” must be a whole number from 1")
        if version > self.version:
            raise FileError(
                f"a newer Shearwright saved this file, in format version {version}; "
                f"this one reads up to version {self.version}. Update Shearwright to open it."
            )
        if tree.pop("stored_units", STORED_UNITS) != STORED_UNITS:
            raise FileError(f"stored_units: must be “{STORED_UNITS}”, whatever units are displayed")
        return version

    def _convert(self, tree: Tree) -> Root:
        try:
            return msgspec.convert(tree, self.root)
        except msgspec.ValidationError as error:
            cause, found, path = str(error).rpartition(" - at `$.")
            cause, path = (cause, path.removesuffix("`")) if found else (path, "")
            raise FileError(f"{_place(tree, path)}: {_in_words(cause)}") from None


def only_added(tree: Tree) -> Tree:
    """The migration to a version that only adds keys, whose defaults say what the older file meant."""
    return tree


def to_tree(value: Any) -> Any:
    """Plain JSON values. A field is left out only where it is empty by default, or a wholly untouched group."""
    if value is None or isinstance(value, str | bool):
        return value
    if isinstance(value, float):
        return _number(value)
    if isinstance(value, tuple | list):
        return [to_tree(item) for item in value]
    if is_dataclass(value):
        cls: type = type(value)
        return {key: to_tree(item) for key, blank in _blanks(cls).items() if (item := getattr(value, key)) != blank}
    if isinstance(value, bytes):
        return base64.b64encode(value).decode()
    if isinstance(value, Mapping):
        return {key: to_tree(item) for key, item in value.items()}
    if isinstance(value, Real):
        return int(value) if isinstance(value, Integral) else _number(float(value))
    return value


def _number(written: str | float) -> float:
    """JSON makes no difference between 2 and 2.0."""
    value = float(written)
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


@cache
def _blanks(cls: type) -> dict[str, Any]:
    """Each field in order, with the value at which it is left out."""
    return {
        entry.name: entry.default if entry.default in (None, "", b"", ()) or is_dataclass(entry.default) else MISSING
        for entry in fields(cls)
    }


class _Laid(str):
    """An entry of a top list, as its JSON."""


def _laid_out(tree: Tree, cls: type) -> _Laid:
    msgspec.convert(tree, cls)
    return _Laid(_layout(tree, " " * 4))


def _layout(node: Any, indent: str) -> str:
    """JSON with each innermost object, such as a section or a load, on one line."""
    if isinstance(node, _Laid):
        return node
    items = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    if indent and not any(
        isinstance(item, dict | _Laid) or (isinstance(item, list) and _nested(item)) for item in items
    ):
        return _ONE_LINE(node)
    inner = indent + "  "
    if isinstance(node, dict):
        lines, ends = [f"{inner}{_ONE_LINE(key)}: {_layout(item, inner)}" for key, item in node.items()], "{}"
    else:
        lines, ends = [inner + _layout(item, inner) for item in node], "[]"
    return f"{ends[0]}\n" + ",\n".join(lines) + f"\n{indent}{ends[1]}"


def _nested(items: list[Any]) -> bool:
    return bool(items) and isinstance(items[0], dict)


def _object(pairs: list[tuple[str, Any]]) -> Tree:
    tree = dict(pairs)
    if len(tree) == len(pairs):
        return tree
    repeats = _Repeats(tree)
    repeats.key = Counter(key for key, _ in pairs).most_common(1)[0][0]
    return repeats


@cache
def _parts(cls: type) -> dict[str, tuple[type | None, tuple[str, ...]]]:
    """For each field, the dataclass that it holds and the words that it allows, if any."""

    def within(hint: Any) -> list[Any]:
        return [hint] if get_origin(hint) is Literal else [hint, *(x for arg in get_args(hint) for x in within(arg))]

    def listed_in(name: str, hint: Any) -> tuple[str, ...]:
        """Plain text that is not optional and has choices, as the design basis does."""
        spec = specs(cls).get(name)
        return tuple(spec.choices or ()) if spec and hint is str else ()

    return {
        name: (
            next((part for part in within(hint) if isinstance(part, type) and is_dataclass(part)), None),
            next((get_args(part) for part in within(hint) if get_origin(part) is Literal), listed_in(name, hint)),
        )
        for name, hint in get_type_hints(cls).items()
    }


def _key_faults(node: Tree, cls: type, path: str) -> Iterator[tuple[str, str]]:
    """What msgspec would let pass in a dataclass, or refuse without saying what is allowed."""
    parts = _parts(cls)
    if isinstance(node, _Repeats):
        yield path, f"the key {quoted(node.key)} comes twice"
    for key, value in node.items():
        if key not in parts:
            yield path, f"unknown key {quoted(key)}; the nearest known one is “{nearest(key, parts)}”"
        elif isinstance(value, str | dict | list):
            inner, words = parts[key]
            here = f"{path}.{key}" if path else key
            for index, item in enumerate(value) if isinstance(value, list) else ((None, value),):
                place = here if index is None else f"{here}[{index}]"
                if isinstance(item, dict) and inner:
                    yield from _key_faults(item, inner, place)
                elif isinstance(item, str) and words and item not in words:
                    yield place, f"{quoted(item)} is not one of {', '.join(words)}"
                elif isinstance(item, str) and _SURROGATE.search(item):
                    yield place, "holds a broken character"


def _place(tree: Tree, path: str) -> str:
    """The path, with the name of the member or product that it lies in."""
    entry = re.match(r"(\w+)\[(\d+)]", path)
    node = tree[entry[1]][int(entry[2])] if entry else None
    name = node.get("name") if isinstance(node, dict) else None
    return f"{path} (in {quoted(name)})" if name and isinstance(name, str) else path or "top level"


def _in_words(cause: str) -> str:
    if missing := re.fullmatch(r"Object missing required field `(\w+)`", cause):
        return f"the key “{missing[1]}” is missing"
    if wrong := re.fullmatch(r"Expected `(.+)`, got `(.+)`", cause):
        wanted = " or ".join(_TYPE_WORDS.get(name, name) for name in wrong[1].split(" | "))
        got = "a number with a fraction" if wrong[2] == "float" and "int" in wrong[1] else wrong[2]
        return f"must be {wanted}, not {_TYPE_WORDS.get({'list': 'array', 'dict': 'object'}.get(got, got), got)}"
    return cause[0].lower() + cause[1:]
