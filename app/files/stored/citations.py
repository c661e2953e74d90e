"""Reads the engine's source to find which of its definitions work each marked source, and what they draw on.

It follows names, and so errs on the side of finding too much.
"""

import ast
import importlib
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cached_property, partial

from app.engine.formula.steps import Reference

_WITH_EQUATIONS = ("bases", "methods", "rules")
_REPORTING = {"Rule", "Finding", "Factor", "Check", "Result"}
"""Records that hold a source only to report it."""
_CARRIER = re.compile(r"\b(Reference|Rule)\b")
_Field = tuple[str, str]
"""A record's class, and one of its fields."""


@dataclass(eq=False)
class Definition:
    """A function, an assignment, a class without its methods, one of those, or a field of a basis."""

    module: str
    node: ast.stmt | ast.expr
    holds: set[Reference] = field(default_factory=set)
    """The marked sources in its value, or written out within it."""
    cites: set[Reference] = field(default_factory=set)
    parts: "list[str | Definition] | None" = None
    """Its words and what it names, once a fingerprint has needed them."""

    @cached_property
    def is_handed_a_source(self) -> bool:
        return isinstance(self.node, ast.FunctionDef) and bool(_CARRIER.search(ast.unparse(self.node.args)))


class Citations:
    def __init__(self, modules: Mapping[str, str]) -> None:
        self.definitions: list[Definition] = []
        self.members: dict[str, list[Definition]] = defaultdict(list)
        """What an attribute of each name may be."""
        self._modules = modules
        self._named: dict[str, Definition] = {}
        self._imported: dict[str, str] = {}
        self._carried: dict[_Field, set[Reference]] = defaultdict(set)
        for module, text in modules.items():
            for node in ast.parse(text).body:
                self._read(module, node)
        self._spread()

    def resolve(self, module: str, node: ast.AST) -> Definition | None:
        """What a name, or a name within an imported module, stands for."""
        if isinstance(node, ast.Name):
            name = f"{module}.{node.id}"
        elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            name = f"{self._imported.get(f'{module}.{node.value.id}')}.{node.attr}"
        else:
            return None
        while name in self._imported:
            name = self._imported[name]
        return self._named.get(name)

    def _read(self, module: str, node: ast.stmt) -> None:
        values = vars(importlib.import_module(module))
        if isinstance(node, ast.ImportFrom):
            for each in node.names:
                self._imported[f"{module}.{each.asname or each.name}"] = f"{node.module}.{each.name}"
        elif isinstance(node, ast.ClassDef):
            for part in [each for each in node.body if isinstance(each, ast.FunctionDef | ast.Assign)]:
                node.body.remove(part)
                made = self._define(module, part, vars(values[node.name]))
                for name in _defined(part) if module.split(".")[2] in _WITH_EQUATIONS else ():
                    self.members[name].append(made)
        if names := _defined(node):
            made = self._define(module, node, values)
            self._named.update((f"{module}.{name}", made) for name in names if name in values)
        for call in ast.walk(node) if module.split(".")[2] == "bases" else ():
            if isinstance(call, ast.Call) and isinstance(call.func, ast.Name) and call.func.id == "Basis":
                for given in call.keywords:
                    self.members[given.arg or ""].append(Definition(module, given.value))

    def _define(self, module: str, node: ast.stmt, values: Mapping[str, object]) -> Definition:
        made = Definition(module, node)
        if isinstance(node, ast.Assign | ast.AnnAssign):
            for source, place in _sources([values.get(name) for name in _defined(node)]):
                (self._carried[place] if place else made.holds).add(source)
        self.definitions.append(made)
        return made

    def _spread(self) -> None:
        """A definition cites what it names or reads from a record, and hands that on to each record that it makes."""
        reads: dict[str, list[Definition]] = defaultdict(list)
        makes: list[tuple[Definition, _Field]] = []
        for each in self.definitions:
            each.cites |= each.holds
            for part in ast.walk(each.node):
                match part, self.resolve(each.module, part):
                    case _, Definition() as named:
                        each.cites |= named.holds
                    case ast.Attribute(attr=name), _:
                        reads[name].append(each)
                        each.cites.update(*(member.holds for member in self.members.get(name, ())))
                    case ast.Call(ast.Name("Reference"), [ast.Constant(str(text)), ast.Constant("U")]), _:
                        each.cites.add(Reference(text, "U"))
                    case ast.Call(function), _ if record := self.resolve(each.module, function):
                        makes += [(each, place) for place in _carrying(record.node)]
        count = -1
        while count != (count := sum(len(each.cites) for each in self.definitions)):
            for each, place in makes:
                self._carried[place] |= each.cites
            for (record_name, name), sources in self._carried.items():
                for each in reads[name]:
                    if record_name in self._modules[each.module]:
                        each.cites |= sources


def _defined(node: ast.stmt) -> list[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    targets = node.targets if isinstance(node, ast.Assign) else [node.target] if isinstance(node, ast.AnnAssign) else []
    return [each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name)]


def _carrying(node: ast.AST) -> Iterator[_Field]:
    if isinstance(node, ast.ClassDef) and node.name not in _REPORTING:
        for each in node.body:
            if isinstance(each, ast.AnnAssign) and _CARRIER.search(ast.unparse(each.annotation)):
                yield node.name, ast.unparse(each.target)


def _sources(value: object, place: _Field | None = None) -> Iterator[tuple[Reference, _Field | None]]:
    """The marked sources within a value, each with the field of the innermost record that carries it, if any."""
    if isinstance(value, Reference):
        yield from [(value, place)] if value.evidence else ()
        return
    kind = type(value)
    names = [each.name for each in fields(kind)] if is_dataclass(kind) else getattr(kind, "_fields", ())
    for name in names:
        yield from _sources(getattr(value, name), place if kind.__name__ in _REPORTING else (kind.__name__, name))
    if isinstance(value, partial):
        value = [*value.args, *value.keywords.values()]
    for each in value.values() if isinstance(value, dict) else value if type(value) in (tuple, list) else ():  # type: ignore[attr-defined]
        yield from _sources(each, place)
