"""Prints every figure, or those of the parts named, and ends with status 1 if a target is missed."""

import os
import platform
import sys
import tempfile
from pathlib import Path

from benchmarks import commands, engine, forces, layout, window

PARTS = {part.__name__.split(".")[1]: part.figures for part in (window, engine, commands, forces, layout)}


def main(names: list[str]) -> int:
    if set(names) - set(PARTS):
        sys.exit(f"The parts are: {', '.join(PARTS)}")
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    print("| figure | measured | baseline | target | holds |\n|---|---|---|---|---|")
    missed = False
    for name in names or PARTS:
        with tempfile.TemporaryDirectory() as folder:
            for figure in PARTS[name](Path(folder)):
                print("|", " | ".join((*figure[:4], "yes" if figure.holds else "**no**")), "|", flush=True)
                missed |= not figure.holds
    return int(missed)


sys.exit(main(sys.argv[1:]))
