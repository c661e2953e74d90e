import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from app import __version__, cli
from tests.files.samples import BARE, WRAPPED, text

ROOT = Path(__file__).parents[1]


@pytest.fixture
def table(tmp_path):
    path = tmp_path / "nosník 1.csv"
    path.write_text(text(WRAPPED | {"name": "Nosník ř ψ"}, BARE), encoding="utf-8")
    return str(path)


def python(*arguments, stdout=subprocess.PIPE, **variables):
    command = [sys.executable, *arguments]
    return subprocess.run(command, cwd=ROOT, env=os.environ | variables, stdout=stdout, stderr=subprocess.PIPE)


def test_version(capsys):
    assert cli.main(["--version"]) == 0
    assert capsys.readouterr().out == f"Shearwright {__version__}\n"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["chek", "a.csv"], "Did you mean “check”?"),
        (["help"], "Did you mean “--help”?"),
        (["gone.shear"], "neither a file nor a command"),
        (["check", "gone.shear"], "no such file"),
        (["check", "."], "a folder"),
        (["report", "a.shear"], "-o"),
    ],
)
def test_bad_arguments(capsys, arguments, words):
    assert cli.main(arguments) == 2
    assert words in capsys.readouterr().err


def test_a_check_loads_no_heavy_library(table):
    script = "import sys; from app.cli import main; main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    done = python("-c", script, "check", table, "--json")
    assert json.loads(done.stdout)["members"][0]["name"] == "Nosník ř ψ"
    assert not {b"PySide6", b"pyqtgraph", b"reportlab", b"openpyxl", b"ezdxf"} & set(done.stderr.split())


def test_a_cp1252_console(table):
    done = python("-m", "app", "check", table, PYTHONIOENCODING="cp1252")
    assert (done.returncode, done.stderr) == (1, b"")
    assert "Nosník r psi" in done.stdout.decode("cp1252")
    assert b"253.3 kN <= capacity" in done.stdout


def test_a_closed_pipe_keeps_the_verdict(table):
    reader, writer = os.pipe()
    os.close(reader)
    done = python("-m", "app", "check", table, stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (1, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_output_lost_to_a_full_disk_is_an_error(table):
    with open("/dev/full", "wb") as full:
        done = python("-m", "app", "compare", table, stdout=full)
    assert done.returncode == 2
    assert b"could not be written" in done.stderr


def test_a_windowed_build_has_no_streams(table, monkeypatch):
    monkeypatch.setattr(sys, "stdout", None)
    monkeypatch.setattr(sys, "stderr", None)
    assert [cli.main(line) for line in (["check", table], ["check", "gone.csv"], ["--help"])] == [1, 2, 0]


def test_a_fault_is_logged_and_is_no_verdict(table, monkeypatch, capsys):
    monkeypatch.setattr("app.commands.check.check", lambda *_: 1 / 0)
    assert cli.main(["check", table]) == 3
    err = capsys.readouterr().err
    assert "Traceback" not in err
    assert "Traceback" in Path(err.split("details are in ")[1].strip()).read_text(encoding="utf-8")


def test_a_file_opens_the_window(table, monkeypatch):
    opened = []
    monkeypatch.setattr("app.ui.shell.application.main", lambda path: opened.append(path) or 0)
    assert [cli.main([]), cli.main([table])] == [0, 0]
    assert opened == [None, Path(table)]


@pytest.mark.skipif(sys.platform != "linux", reason="Windows and macOS always have a display")
def test_with_no_display_it_points_to_report(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert cli.main([]) == 2
    assert "shearwright report FILE" in capsys.readouterr().err
