"""The parts of the frozen app's recipe that can be tried without building it, for any system."""

import importlib
import re
from pathlib import Path

import numpy
import pytest
from PIL import Image, ImageDraw
from PySide6 import QtCore

from app.paths import resource

ROOT = Path(__file__).parents[2]


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging")
    return importlib.import_module


def test_no_module_that_the_program_imports_is_left_out(script):
    source = "\n".join(path.read_text(encoding="utf-8") for path in (ROOT / "app").rglob("*.py"))
    imported = set(re.findall(r"^\s*(?:from|import) ([\w.]+)", source, re.MULTILINE))
    assert "PySide6.QtPdfWidgets" in imported
    assert not [name for name in imported for left in script("trimming").MODULES if f"{name}.".startswith(f"{left}.")]


@pytest.mark.parametrize(
    ("destination", "needed"),
    [
        (r"PySide6\plugins\platforms\qwindows.dll", True),
        (r"PySide6\plugins\imageformats\qjpeg.dll", True),
        (r"PySide6\Qt6Pdf.dll", True),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6/Qt/lib/QtNetwork.framework/Versions/A/QtNetwork", True),
        ("app/_resources/icons/shearwright.svg", True),
        (r"PySide6\opengl32sw.dll", False),
        (r"PySide6\Qt6Quick.dll", False),
        (r"PySide6\translations\qtbase_de.qm", False),
        (r"PySide6\plugins\tls\qschannelbackend.dll", False),
        ("PySide6/Qt/lib/QtQml.framework/Versions/A/QtQml", False),
        ("PySide6/Qt/plugins/platforminputcontexts/libqtvirtualkeyboardplugin.dylib", False),
    ],
)
def test_only_unused_qt_parts_are_left_out(script, destination, needed):
    assert script("trimming").is_needed(destination) is needed


def test_notices_hold_the_licence_of_each_package_that_went_in(script):
    notices = script("notices")
    shipped = notices.distributions([numpy.__file__, QtCore.__file__, None])
    text = notices.compose(shipped)
    assert "NumPy Developers" in text
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in text
    assert "PYTHON SOFTWARE FOUNDATION LICENSE" in text
    for words in ("PDFium Authors", "The FreeType Project LICENSE", "Unicode, Inc.", "--- OpenSSL", "Independent JPEG"):
        assert words in text
    assert "openpyxl" not in text
    assert f"numpy-{numpy.__version__}.dist-info/METADATA" in notices.metadata_files(shipped)


def test_icons_are_made_for_both_systems(script, tmp_path):
    windows, mac = script("identity").write_icons(resource("icons", "shearwright.png"), tmp_path)
    with Image.open(windows) as ico, Image.open(mac) as icns:
        assert {(16, 16), (32, 32), (256, 256)} <= ico.info["sizes"]
        assert (icns.format, icns.size) == ("ICNS", (1024, 1024))


def test_the_curve_finder_sees_a_sloping_line_and_nothing_else(script):
    screen = Image.new("RGB", (400, 300), "white")
    pen = ImageDraw.Draw(screen)
    pen.line([(20, 20), (20, 280), (380, 280)], "black")
    pen.rectangle((250, 20, 380, 150), "black")
    pen.text((40, 30), "Demand 253.3 kN", "black")
    assert script("try_window").widest_slope(screen) < 15
    pen.line([(60, 100), (160, 250)], "black", 2)
    assert script("try_window").widest_slope(screen) == pytest.approx(100, abs=3)
