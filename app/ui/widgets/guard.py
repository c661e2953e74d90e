"""Keeps an error in one of our overrides out of the Qt code that called it."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

_P = ParamSpec("_P")


def guarded(override: Callable[_P, None]) -> Callable[_P, None]:
    """Report an error at once. PySide would leave it pending while Qt carries on, which can end the process."""

    @wraps(override)
    def run(*args: _P.args, **kwargs: _P.kwargs) -> None:
        try:
            override(*args, **kwargs)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)

    return run
