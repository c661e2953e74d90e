from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import pytest
from ezdxf import bbox

from app.engine.model import InputError
from app.files.errors import FileError
from app.report.dxf import write_dxf
from app.report.svg import write_svg
from tests.beams import T_BEAM, TWO_SPANS

SVG = "{http://www.w3.org/2000/svg}"
NAMED = replace(TWO_SPANS, name="<b>Nosník</b> & Co 2^3\nend\x01")


@pytest.mark.parametrize(("units", "code", "mm"), [("si", 4, 1.0), ("us", 1, 25.4)])
def test_the_dxf_is_sound_at_full_size_and_has_a_layer_for_each_role(tmp_path, units, code, mm):
    write_dxf(NAMED, units, tmp_path / "a.dxf")
    dxf = ezdxf.readfile(tmp_path / "a.dxf")
    space = dxf.modelspace()
    assert not dxf.audit().has_errors and dxf.units == code
    beam = bbox.extents(space.query("LWPOLYLINE[layer=='SW-CONCRETE']")[:1])
    # Two spans of 6 m, and half of each 300 mm end support.
    assert [value * mm for value in (*beam.extmin.vec2, *beam.extmax.vec2)] == pytest.approx([-150, 0, 12_150, 650])
    strips = [bbox.extents([each]) for each in space.query("LWPOLYLINE[layer=='SW-SHEET']")]
    assert strips and [strip.size.x * mm for strip in strips] == pytest.approx([150] * len(strips))
    assert len(space.query("CIRCLE[layer=='SW-BAR']")) == 10
    assert {entity.dxf.layer for entity in space} <= {layer.dxf.name for layer in dxf.layers}
    assert "<b>Nosník</b> & Co 2^3 end " in [text.plain_text() for text in space.query("TEXT")]


def test_the_svg_is_in_millimetres_and_prints_at_its_stated_scale(tmp_path):
    write_svg(NAMED, "si", tmp_path / "a.svg")
    root = ElementTree.parse(tmp_path / "a.svg").getroot()
    texts = [each.text for each in root.iter(f"{SVG}text")]
    assert "<b>Nosník</b> & Co 2^3 end " in texts and any("1:40" in text for text in texts)
    assert float(root.get("viewBox").split()[2]) / float(root.get("width").removesuffix("mm")) == pytest.approx(
        40, 1e-3
    )
    beam = root.find(f"{SVG}polygon[@class='concrete']").get("points")
    assert set(beam.split()) == {"-150,0", "12150,0", "12150,-650", "-150,-650"}


@pytest.mark.parametrize("write", [write_dxf, write_svg])
def test_a_failing_layout_says_so(tmp_path, write):
    write(replace(T_BEAM, forces=replace(T_BEAM.forces, V=900e3)), "si", tmp_path / "a")
    assert "Shear check: FAIL" in (tmp_path / "a").read_text(encoding="utf-8")


@pytest.mark.parametrize("write", [write_dxf, write_svg])
def test_bad_input_and_a_bad_place_are_refused(tmp_path, write):
    with pytest.raises(InputError, match="t-beam"):
        write(replace(T_BEAM, section=replace(T_BEAM.section, h=500)), "si", tmp_path / "a")
    with pytest.raises(FileError):
        write(T_BEAM, "si", tmp_path / "nowhere" / "a")
    assert list(tmp_path.iterdir()) == []


def test_every_label_of_the_svg_can_be_read_on_paper(tmp_path):
    write_svg(TWO_SPANS, "si", tmp_path / "a.svg")
    texts = list(ElementTree.parse(tmp_path / "a.svg").getroot().iter(f"{SVG}text"))
    assert "1:10" in [each.text for each in texts]
    assert min(float(each.get("font-size")) / 40 for each in texts) > 2.3


@pytest.mark.parametrize("write", [write_dxf, write_svg])
def test_a_layout_names_its_product_and_warns_of_bending(tmp_path, write):
    write(replace(T_BEAM, forces=replace(T_BEAM.forces, M=900e6)), "si", tmp_path / "a")
    text = (tmp_path / "a").read_text(encoding="utf-8")
    assert "Product: Carbon sheet" in text and "BENDING GOVERNS" in text
