"""What a load case is, by its name and by the type that its program gives it."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Kind = Literal["factored", "dead", "live", "sum", "service", "other", "mode", "unclear"]
"""A `sum` is a combination that shows no factors. An `other` is a single load, such as wind."""

KIND_WORDS: dict[str, str] = {
    "sum": "a combination with no factors",
    "service": "a service combination",
    "other": "a single load that is neither dead nor live",
    "mode": "a mode shape",
    "unclear": "not known by its name to be factored, dead or live",
}


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_ULTIMATE = _words("uls ult ultimate factored strength lrfd elu slu gzt ugt sgn str udcon dcon")
_SERVICE = _words(
    "sls serv service serviceability unfactored char characteristic quasi qp frequent freq rare working asd "
    "deflection defl drift els sle gzg bgt sgu nominal"
)
_COMBINED = _words("comb combo combination cmb co rc env envelope lcb clcb glcb lk ek")
_DEAD = _words("dead dl sdl sidl sd sw self selfweight superdead permanent finishes eigengewicht")
_LIVE = _words("live ll lr llr rll imposed reducible nutzlast")
_LETTERS: dict[str, Kind] = {"d": "dead", "g": "dead", "gk": "dead", "l": "live", "q": "live", "qk": "live"}
_WIND = _words("wind windx windy w wl wx wy wk uplift suction")
_OTHER = _WIND | _words(
    "snow sl eq eqx eqy ex ey quake earthquake seismic spec specx specy rs rsx rsy temp temperature thermal "
    "settlement prestress pt rain soil notional crane"
)
_TERM = re.compile(r"(?<![\w.,])(\d[.,]\d+)\s*[*x×·]?\s*[a-z(]")


def _split(name: str) -> set[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", unicodedata.normalize("NFKC", name[:200]))
    words = re.findall(r"[a-z]+", re.sub(r"\b(un|non)[- ]?factored", "unfactored", spaced.lower()))
    return {re.sub(r"(?<=..)loads?$", "", word) for word in words}


@lru_cache(maxsize=4096)
def kind_of(name: str, type_: str = "") -> Kind:
    """A table with no load cases holds factored forces."""
    words, type_ = _split(name), type_.lower()
    factors = [float(found.replace(",", ".")) for found in _TERM.findall(name.lower())]
    loads = words & (_DEAD | _LIVE | _OTHER | _LETTERS.keys() | {"e", "s", "lc", "lf"})
    if "mod" in type_ or "buckl" in type_ or words & {"modal", "mode"}:
        return "mode"
    if "unfactored" in words or (words & _SERVICE and not words & _ULTIMATE):
        single = _single(words - _SERVICE) if "+" not in name else None
        return single if single in ("dead", "live") and not factors and "comb" not in type_ else "service"
    if words & _ULTIMATE or (loads and any(1 < factor <= 2.5 for factor in factors)):
        return "factored"
    combined = bool("comb" in type_ or words & _COMBINED or "(c)" in name.lower())
    if loads and ("+" in name or factors or (combined and _single(words - _COMBINED - {"c"}) in ("dead", "live"))):
        return "sum"
    if combined or not (name or type_):
        return "factored"
    return _single(words) or ("other" if type_.startswith("lin") and words & {"lateral"} else "unclear")


def _single(words: set[str]) -> Kind | None:
    found: list[Kind] = [kind for kind, known in _SINGLES if words & known]
    if not found and len(rest := words - {"lc", "lf", "load", "case"}) == 1:
        return _LETTERS.get(rest.pop())
    return found[0] if len(found) == 1 else None


_SINGLES: tuple[tuple[Kind, frozenset[str]], ...] = (("dead", _DEAD), ("live", _LIVE), ("other", _OTHER))


def may_lift(name: str) -> bool:
    """Whether gravity may not govern a combination."""
    return bool(_split(name) & _WIND)


def names_a_case(caption: str) -> bool:
    """Of a sheet or a caption, which may as well name a beam or a storey, as `G1` and `L2` do."""
    words = _split(caption)
    lettered = not words - _LETTERS.keys() - {"w"} and not re.search(r"\+|\d[.,]\d", caption)
    return bool(words & {"lc", "lf", "case"}) or (kind_of(caption) != "unclear" and not lettered)


def warns_of_service(title: str) -> bool:
    """Of a title over the table, which may hold any words."""
    words = _split(title)
    plain = {"dead", "live", "imposed", "unfactored", "sls", "service", "serviceability", "characteristic"}
    return bool(words & plain) and kind_of(title) != "factored"
