"""A fingerprint of what each provision computes, taken from the engine's own source, so that no list needs upkeep.

It covers each definition that cites the provision, and all that those draw on as far as the next provision. Wording,
comments, annotations and the names of variables and functions do not count.
"""

import ast
import hashlib
import importlib
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass
from functools import cache, partial
from pathlib import Path

import app.engine
from app.engine.formula.steps import Reference

_PACKAGES = ("bases", "methods", "rules", "check", "along", "model")
_CALCULATING = {"step", "at_most", "at_least"}
_RECORDS = {"Rule", "Finding", "Factor", "Check", "Result"}
"""They hold a source only to report it."""
_IGNORED = {"annotation", "returns", "type_comment", "type_params", "kind", "ctx", "name"}


@dataclass(eq=False)
class _Definition:
    """A function, a method, a class without its methods, or an assignment."""

    module: str
    node: ast.stmt
    holds: set[Reference] = field(default_factory=set)
    """The marked sources in its value, or written out within it."""
    is_registry: bool = False
    """Its value holds functions, as a basis does, so naming it cites nothing."""
    cites: set[Reference] = field(default_factory=set)
    names: list["_Definition"] = field(default_factory=list)
    attributes: set[str] = field(default_factory=set)


def sources() -> dict[str, str]:
    """The engine's modules by name. The frozen program carries them for this."""
    root = Path(app.engine.__file__).parent
    files = sorted(path for package in _PACKAGES for path in (root / package).rglob("*.py"))
    names = (".".join(("app.engine", *path.relative_to(root).with_suffix("").parts)) for path in files)
    return {name.removesuffix(".__init__"): path.read_text("utf-8") for name, path in zip(names, files, strict=True)}


@cache
def fingerprints() -> Mapping[str, str]:
    """For each source that is marked U, by its text."""
    return fingerprints_of(sources())


def fingerprints_of(modules: Mapping[str, str]) -> dict[str, str]:
    engine = Engine(modules)
    provisions = {source for each in engine.definitions for source in each.holds if source.evidence == "U"}
    texts = {source.text: sorted({text for text, _ in engine.spelt(source)}) for source in provisions}
    return {provision: hashlib.sha256("\n".join(each).encode()).hexdigest()[:16] for provision, each in texts.items()}


class Engine:
    """The definitions of some modules, and which of them work each source."""

    def __init__(self, modules: Mapping[str, str]) -> None:
        self.definitions: list[_Definition] = []
        self._named: dict[str, _Definition] = {}
        self._imported: dict[str, str] = {}
        self._methods: dict[str, list[_Definition]] = {}
        for module, text in modules.items():
            for node in ast.parse(text).body:
                self._read(module, node)
        for each in self.definitions:
            for part in ast.walk(each.node):
                if (named := self._resolve(each.module, part)) is not None:
                    each.names.append(named)
                elif isinstance(part, ast.Attribute):
                    each.attributes.add(part.attr)
                each.holds.update(_written(part))
        for each in self.definitions:
            held = (named for named in each.names if _is_value(named.node) and not named.is_registry)
            each.cites = each.holds.union(*(named.holds for named in held))

    def _read(self, module: str, node: ast.stmt) -> None:
        def define(node: ast.stmt, *names: str) -> _Definition:
            self.definitions.append(made := _Definition(module, node))
            self._named.update((f"{module}.{name}", made) for name in names)
            return made

        if isinstance(node, ast.ImportFrom):
            self._imported.update(
                (f"{module}.{each.asname or each.name}", f"{node.module}.{each.name}") for each in node.names
            )
        elif isinstance(node, ast.FunctionDef):
            define(node, node.name)
        elif isinstance(node, ast.ClassDef):
            for method in (each for each in node.body if isinstance(each, ast.FunctionDef)):
                made = define(method)
                if module.split(".")[2] in ("bases", "methods", "rules"):
                    self._methods.setdefault(method.name, []).append(made)
            node.body = [each for each in node.body if not isinstance(each, ast.FunctionDef)]
            define(node, node.name)
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            names = [
                each.id for each in ast.walk(node) if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)
            ]
            values = vars(importlib.import_module(module))
            made = define(node, *(name for name in names if name in values))
            for part in _within([values.get(name) for name in names]):
                made.is_registry |= callable(part) and not isinstance(part, partial)
                if isinstance(part, Reference) and part.evidence:
                    made.holds.add(part)

    def _resolve(self, module: str, node: ast.AST) -> _Definition | None:
        if isinstance(node, ast.Name):
            name = f"{module}.{node.id}"
        elif isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
            name = f"{self._imported.get(f'{module}.{node.value.id}')}.{node.attr}"
        else:
            return None
        while name in self._imported:
            name = self._imported[name]
        return self._named.get(name)

    def spelt(self, source: Reference) -> list[tuple[str, list[_Definition]]]:
        citing = [each for each in self.definitions if source in each.cites]
        # A source that is handed on in a record's field is also worked by whatever reads that field.
        carried = {name for each in citing for named in each.names for name in _carrying_fields(named.node)}
        citing += [each for each in self.definitions if each.attributes & carried and each.attributes & _CALCULATING]
        return [self._spelt(each, source) for each in citing]

    def _spelt(self, root: _Definition, source: Reference) -> tuple[str, list[_Definition]]:
        """A definition and all that it draws on, with each name replaced by the order of its first use."""
        queue, words = [root], []

        def placed(named: _Definition) -> str:
            if named.cites and source not in named.cites:
                return "elsewhere"
            if named not in queue:
                queue.append(named)
            return f"#{queue.index(named)}"

        def spell(node: object, module: str, own: dict[str, int]) -> str:
            if isinstance(node, list):
                return " ".join(filter(None, (spell(each, module, own) for each in node)))
            if not isinstance(node, ast.AST):
                return "" if node is None else repr(node)
            if _is_wording(node):
                return ""
            name = node.arg if isinstance(node, ast.arg) else node.id if isinstance(node, ast.Name) else ""
            if name in own:
                return f"${own[name]}"
            if (named := self._resolve(module, node)) is not None:
                return placed(named)
            parts = [spell(value, module, own) for key, value in ast.iter_fields(node) if key not in _IGNORED]
            if isinstance(node, ast.Attribute):
                parts += map(placed, self._methods.get(node.attr, ()))
            return f"{type(node).__name__}({','.join(filter(None, parts))})"

        for each in queue:
            words.append(
                spell(each.node, each.module, {} if isinstance(each.node, ast.ClassDef) else _variables(each.node))
            )
        return ";".join(words), queue


def _is_value(node: ast.stmt) -> bool:
    return isinstance(node, ast.Assign | ast.AnnAssign)


def _is_wording(node: ast.AST) -> bool:
    """A docstring, or text that is no key, code or symbol."""
    if isinstance(node, ast.Expr | ast.keyword):
        return _is_wording(node.value)
    text = node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""
    return isinstance(node, ast.JoinedStr) or " " in text or (len(text) > 3 and text.isalpha() and text.istitle())


def _variables(node: ast.stmt) -> dict[str, int]:
    bound = (
        each.arg if isinstance(each, ast.arg) else each.id
        for each in ast.walk(node)
        if isinstance(each, ast.arg) or (isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store))
    )
    return {name: index for index, name in enumerate(dict.fromkeys(bound))}


def _written(node: ast.AST) -> Iterator[Reference]:
    match node:
        case ast.Call(ast.Name("Reference"), [ast.Constant(str(text)), ast.Constant("U")]):
            yield Reference(text, "U")


def _carrying_fields(node: ast.stmt) -> Iterator[str]:
    if isinstance(node, ast.ClassDef) and node.name not in _RECORDS:
        for each in node.body:
            if isinstance(each, ast.AnnAssign) and re.search(r"\b(Reference|Rule)\b", ast.unparse(each.annotation)):
                yield ast.unparse(each.target)


def _within(value: object) -> Iterator[object]:
    yield value
    if isinstance(value, Mapping):
        value = list(value.values())
    elif isinstance(value, partial):
        value = [*value.args, *value.keywords.values()]
    elif is_dataclass(value) and not isinstance(value, type):
        value = [getattr(value, each.name) for each in fields(value)]
    if isinstance(value, tuple | list):
        for each in value:
            yield from _within(each)
