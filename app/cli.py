"""The `shearwright` command. Only the window loads Qt, and each command loads only what it needs."""

import gc
import os
import sys
import traceback
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from pathlib import Path

from app import __version__
from app.commands.console import Console, complain
from app.files.errors import FileError, nearest, quoted

BAD_INPUT, FAULT, INTERRUPTED = 2, 3, 130

_COMMANDS = {
    "check": "check every member against its design basis",
    "compare": "give every method's prediction, with all factors 1",
    "design": "lay out strengthening that passes, and can be built, on every member",
    "report": "write the calculation sheets as a PDF",
    "drawings": "write the contractor's drawings, as PDF or DXF",
    "import": "turn a beam table into a project",
    "forces": "put an analysis program's forces on a project's members",
    "export": "write results and quantities (csv, xlsx) or a layout (dxf, svg)",
    "template": "write a beam table to start from",
    "validate": "set the methods against tested beams",
}
_OUTPUTS = {
    "design": "OUT.shear",
    "report": "OUT.pdf",
    "drawings": "OUT.{pdf,dxf}",
    "import": "OUT.shear",
    "forces": "OUT.shear",
    "export": "OUT.{csv,xlsx,dxf,svg}",
    "template": "OUT.{csv,xlsx}",
}


def main(argv: Sequence[str] | None = None) -> int:
    # No matrix here is large, and starting a thread for each core slows numpy's import.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    arguments = list(sys.argv[1:] if argv is None else argv)
    if not arguments or (len(arguments) == 1 and arguments[0] not in _COMMANDS and os.path.isfile(arguments[0])):
        return _window(Path(arguments[0]) if arguments else None)
    return _on_console(lambda: _command(arguments, own_process=argv is None))


def _window(path: Path | None) -> int:
    if not _has_display():
        return _on_console(_no_display)
    with _importing():
        from app.ui.shell.application import main as open_window
    return open_window(path)


@contextmanager
def _importing() -> Iterator[None]:
    """Modules last as long as the program, so the garbage collector would only waste time on them."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if collecting:
            gc.enable()


def _has_display() -> bool:
    if sys.platform in ("win32", "darwin") or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        return True
    return not (os.environ.get("QT_QPA_PLATFORM") or "xcb").startswith(("xcb", "wayland"))


def _no_display() -> int:
    raise FileError(
        "there is no display, so the window cannot open.\n"
        "For a calculation sheet, run: shearwright report FILE -o calc.pdf\n"
        "For the other commands, run: shearwright --help"
    )


def _on_console(work: Callable[[], int]) -> int:
    """Run with streams that cannot fail, and turn every error into a message and an exit status."""
    out, err = Console(sys.stdout), Console(sys.stderr)
    with redirect_stdout(out), redirect_stderr(err):
        try:
            status = work()
        except SystemExit as stop:
            status = stop.code if isinstance(stop.code, int) else BAD_INPUT
        except FileError as error:
            complain("error", str(error))
            status = BAD_INPUT
        except KeyboardInterrupt:
            status = INTERRUPTED
        except Exception as error:
            complain("error", f"a fault in Shearwright stopped the command: {error!r}.{_log_traceback()}")
            status = FAULT
        out.flush()
        if out.failure:
            complain("error", f"the output could not be written: {out.failure}")
            status = BAD_INPUT
        err.flush()
    return status


def _log_traceback() -> str:
    from app.files.stored import folders

    log = folders.log_folder() / "command-line.log"
    with suppress(OSError):
        log.write_text(f"Shearwright {__version__}\n{traceback.format_exc()}", encoding="utf-8", errors="replace")
        return f" The details are in {log}"
    return ""


def _command(arguments: list[str], *, own_process: bool) -> int:
    first = arguments[0]
    if first not in _COMMANDS and not first.startswith("-"):
        if os.path.isfile(first):
            raise FileError(f"the window opens one file, and a command comes first, as in: shearwright check {first}")
        hint = "" if Path(first).suffix else f". Did you mean “{nearest(first, (*_COMMANDS, '--help', '--version'))}”?"
        raise FileError(f"{quoted(first)} is neither a file nor a command{hint}")
    options = _parser().parse_args(arguments, Namespace(own_process=own_process))
    with _importing():
        run = _runner(options.command)
    return run(options)


def _runner(command: str) -> Callable[[Namespace], int]:
    """Plain imports, so that a frozen build finds each module."""
    match command:
        case "check":
            from app.commands.check import run
        case "compare":
            from app.commands.compare import run
        case "design":
            from app.commands.design import run
        case "report":
            from app.commands.report import run
        case "drawings":
            from app.commands.drawings import run
        case "import":
            from app.commands.import_table import run
        case "forces":
            from app.commands.forces import run
        case "export":
            from app.commands.export import run
        case "template":
            from app.commands.template import run
        case _:
            from app.commands.validate import run
    return run


def _parser() -> ArgumentParser:
    parser = ArgumentParser(
        prog="shearwright",
        usage="shearwright [FILE]\n       shearwright COMMAND ...",
        description="Shear strengthening of reinforced-concrete beams. With no command, it opens the window.",
        epilog="FILE is a project (.shear) or a beam table (CSV, TSV, xlsx). "
        "Exit status: 0 done, 1 a member fails or has no passing layout, 2 bad input.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"Shearwright {__version__}")
    commands = parser.add_subparsers(
        dest="command", title="commands", metavar="COMMAND", prog="shearwright", required=True
    )
    for name, purpose in _COMMANDS.items():
        description = f"{purpose[0].upper()}{purpose[1:]}."
        _add_arguments(name, commands.add_parser(name, help=purpose, description=description, allow_abbrev=False))
    return parser


def _count(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 0 < len(text) < 6 and int(text)):
        raise ArgumentTypeError("give a whole number, from 1 up")
    return int(text)


def _add_arguments(command: str, parser: ArgumentParser) -> None:
    add = parser.add_argument
    if command in _OUTPUTS:
        add("-o", "--output", type=Path, required=True, metavar=_OUTPUTS[command], help="the file to write")
    if command in ("check", "compare", "design", "validate"):
        add("--json", action="store_true", help="print JSON, with forces in kN")
    if command == "template":
        add("--units", choices=("si", "us"), default="si", help="the units of its headers")
        return
    add("--encoding", metavar="NAME", help="the code page of a text table that is not Unicode, such as cp1250")
    if command == "forces":
        _add_forces_arguments(parser)
        return
    if command == "validate":
        add("file", type=Path, nargs="?", metavar="TABLE", help="your own tests; by default, the bundled ones")
        return
    add("file", type=Path, metavar="TABLE" if command == "import" else "FILE", help="the file to read")
    add("--units", choices=("si", "us"), help="work and print in these units, in place of the file's own")
    if command not in ("design", "import"):
        add("--member", action="append", metavar="NAME", help="only this member; repeat it for more")
    if command == "design":
        add("--details", type=_count, metavar="N", help="use at most N different details in the whole project")
    if command == "drawings":
        add(
            "--paper",
            choices=("a3", "tabloid"),
            help="A3 or 11 x 17 in.; by default, to match the project's A4 or Letter",
        )
    if command == "report":
        add("--level", choices=("summary", "standard", "full"), help="how much to print")
        add("--paper", choices=("a4", "letter"), help="the paper size")
        add("--governing", action="store_true", help="work only the governing member of each detail")


def _add_forces_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", type=Path, metavar="PROJECT", help="the project, or a beam table")
    add("export", type=Path, metavar="EXPORT", help="the table of forces (CSV, TSV, xlsx)")
    add("--units", choices=("si", "us"), help="work and print in these units, in place of the project's own")
    add("--length", metavar="L", help="the length, in m or ft, of a beam whose positions are fractions")
    for name, value, purpose in (
        ("--label", "BEAM", "only this beam. B1+B2+B3 joins a line of elements, from left to right"),
        ("--member", "NAME", "only this member. With --label, the member for each beam in turn"),
        ("--case", "NAME", "only this load case"),
        ("--kind", "NAME=KIND", "what a load case is: factored, dead, live or skip"),
        ("--column", "TITLE=ROLE", "what a column is, such as x, x/L, V, M, N, T, beam, case or skip"),
        ("--unit", "V=UNIT", "the unit of x, V or M"),
    ):
        add(name, action="append", default=[], metavar=value, help=f"{purpose}; repeat it for more")
    add("--new", action="store_true", help="make a member, with a trial section, for each beam that has none")
    signs = ("as-written", "reverse-shear", "reverse-moment", "reverse-both")
    add("--signs", choices=signs, help="the signs, in place of those that statics finds")
    add("--compression", choices=("positive", "negative"), help="the sign of a compressive axial force")
