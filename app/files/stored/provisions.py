"""A fingerprint of what each provision computes, taken from the engine's own source, so that no list needs upkeep.

It covers each definition that cites the provision, and all that those draw on as far as the next provision. Wording,
comments, annotations and the names of variables and functions do not count.
"""

import ast
import hashlib
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

import app.engine
from app.engine.formula.steps import Reference
from app.files.stored.citations import Citations, Definition

_PACKAGES = ("bases", "methods", "rules", "check", "along", "model")
_IGNORED = {"annotation", "returns", "type_comment", "type_params", "kind", "ctx", "name"}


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
    found = Citations(modules)
    provisions = {source for each in found.definitions for source in each.cites if source.evidence == "U"}
    texts = {source.text: sorted({text for text, _ in spelt(found, source)}) for source in provisions}
    return {provision: hashlib.sha256("\n".join(each).encode()).hexdigest()[:16] for provision, each in texts.items()}


def spelt(found: Citations, source: Reference) -> list[tuple[str, list[Definition]]]:
    """Each definition that cites a source, as text, and the definitions that went into that text."""
    return [_spelt(found, each, source) for each in found.definitions if source in each.cites]


def _spelt(found: Citations, root: Definition, source: Reference) -> tuple[str, list[Definition]]:
    """Each name is replaced by the order of its first use."""
    queue = [root]

    def placed(named: Definition) -> str:
        if named.cites and source not in named.cites and not named.is_handed_a_source:
            return "elsewhere"
        if named not in queue:
            queue.append(named)
        return f"#{queue.index(named)}"

    words = []
    for each in queue:
        words += [part if isinstance(part, str) else placed(part) for part in _parts(found, each)]
    return " ".join(words), queue


def _parts(found: Citations, definition: Definition) -> list[str | Definition]:
    if definition.parts is None:
        own = {} if isinstance(definition.node, ast.ClassDef) else _variables(definition.node)

        def spell(node: object) -> Iterator[str | Definition]:
            name = node.arg if isinstance(node, ast.arg) else node.id if isinstance(node, ast.Name) else ""
            if isinstance(node, list):
                for each in node:
                    yield from spell(each)
            elif not isinstance(node, ast.AST):
                yield from () if node is None else (repr(node),)
            elif name in own:
                yield f"${own[name]}"
            elif named := found.resolve(definition.module, node):
                yield named
            elif not _is_wording(node):
                yield f"{type(node).__name__}("
                yield from spell([value for key, value in ast.iter_fields(node) if key not in _IGNORED])
                yield from found.members.get(node.attr, ()) if isinstance(node, ast.Attribute) else ()
                yield ")"

        definition.parts = list(spell(definition.node))
    return definition.parts


def _is_wording(node: ast.AST) -> bool:
    """A docstring, or text that is no key, code or symbol."""
    if isinstance(node, ast.Expr | ast.keyword):
        return _is_wording(node.value)
    text = node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""
    return isinstance(node, ast.JoinedStr) or " " in text or (len(text) > 3 and text.isalpha() and text.istitle())


def _variables(node: ast.AST) -> dict[str, int]:
    bound = (
        each.arg if isinstance(each, ast.arg) else each.id
        for each in ast.walk(node)
        if isinstance(each, ast.arg) or (isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store))
    )
    return {name: index for index, name in enumerate(dict.fromkeys(bound))}
