import csv
import json
from collections import Counter
from dataclasses import replace

import pytest

from app.engine.methods.registry import METHODS
from app.engine.model.validation import material_faults
from app.files.errors import FileError
from app.files.stored.catalogue import bundled
from app.files.tables.schedules.specimens import bundled_evidence, read_evidence
from app.files.tables.schedules.table import read_table
from app.paths import resource
from tests.specimens import BARE, specimen, table

TABLES = sorted(resource("specimens").glob("*.csv"))
# Bukhari et al., Table 1: the measured gain over Triantafillou's.
PRINTED_RATIOS = """
A(a) 1.52; A(b) 1.26; A(c) 1.22; A(45) 1.11; AD(B4) 0.85; AD(B5) 0.93; AD(B6) 1.25; C(RS90-1) 0.58; C(RS90-2) 0.71;
C(RS135-1) 0.59; C(RS135-2) 0.67; CZ(T2) 0.88; K(C-BT5) 1.14; SA(S2) 2.89; SA(S4) 1.36; T(S1a) 1.54; T(S1b) 1.28;
T(S2a) 1.51; T(S2b) 1.23; T(S3a) 1.11; T(S3b) 0.89; T(S1-45) 1.13; T(S2-45) 1.04; T(S3-45) 0.72; TA(S2-45) 0.84;
TA(S3-45) 1.21; TA(S4-45) 1.11; TA(SR1-45) 1.36; TA(SR2-45) 1.24; Uj(5) 1.09; Uj(6-45) 0.88; Uj(7) 1.24;
Z(Z4-45) 0.44; Z(Z4-90) 0.47; AD(B-7) 1.24; AD(B-8) 1.37; K(CW2) 0.85; K(CO2) 1.46; K(CO3) 1.58; K(BT2) 1.29;
K(BT3) 1.35; K(BT4) 2.61; K(SW3-2) 1.26; K(SW4-2) 2.01; K(SO3-2) 1.95; K(SO3-3) 1.54; K(SO3-4) 1.47; K(SO3-5) 2.02;
K(SO4-2) 2.26; K(SO4-3) 1.96; SA(S3) 4.65; SA(S5) 2.24; TK(BS2) 2.73; TK(BS5) 2.98; TK(BS6) 4.03
"""


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.stem)
def test_each_table_reads_with_no_warning(path):
    assert read_table(path).warnings == ()


def test_every_tested_beam_is_there_once():
    specimens = bundled_evidence().specimens
    own = Counter(
        member.specimen.source.partition(",")[0] for member in specimens if ", in " not in member.specimen.source
    )
    assert own == {"Dias and Barros": 12, "Spagnolo et al.": 8, "Ali et al.": 5, "Bukhari et al.": 7, "Azam": 27}
    assert len({member.name for member in specimens}) == len(specimens)
    unnamed = [
        replace(member, name="", notes="", specimen=member.specimen.Vf_test or member.specimen.V_test)
        for member in specimens
    ]
    assert len(set(unnamed)) == len(specimens)


def test_each_gain_is_the_capacity_over_its_controls():
    # Bukhari et al. scale the control of D6 for its weaker concrete.
    for member in bundled_evidence().specimens:
        if test := member.specimen.control and member.specimen:
            control = specimen(test.control)
            scale = (44 / 60) ** (1 / 3) if member.name == "D6" else 1
            assert not control.strengthening
            assert (control.section, control.stirrups, control.bottom) == (
                member.section,
                member.stirrups,
                member.bottom,
            )
            assert test.Vf_test == pytest.approx(test.V_test - scale * control.specimen.V_test, abs=50)


def test_each_row_of_bukhari_table_1_gives_the_printed_ratio():
    """The printed inputs have two or three digits: ρf = 0.09 × 10⁻³ alone may be 5 % out."""
    printed = {name: float(ratio) for name, ratio in map(str.split, PRINTED_RATIOS.split(";"))}
    points = bundled_evidence().statistics_of(METHODS["triantafillou-2000"]).points
    ratios = {point.member.name: point.ratio for point in points if "Table 1" in point.member.specimen.source}
    assert ratios == pytest.approx(printed, rel=0.03)


def test_the_beams_of_ali_et_al_count_in_no_statistics():
    assert not [
        point for entry in bundled_evidence().statistics for point in entry.points if point.authors == "Ali et al."
    ]


def test_a_table_with_nothing_measured_is_refused(tmp_path):
    path = tmp_path / "schedule.tsv"
    path.write_text(table(BARE | {"V": 100}))
    with pytest.raises(FileError, match=r"schedule\.tsv: no row has a measured capacity \(V_test\)"):
        read_evidence(path)


def test_every_bundled_material_is_sound_and_says_where_it_comes_from():
    stored = json.loads(resource("catalogue", "materials.json").read_text(encoding="utf-8"))["materials"]
    assert len({material.name for material in bundled()}) == len(stored)
    for material in bundled():
        assert material_faults(material) == []
        assert material.source
        assert material.generic == ("Generic" in material.name)


def test_the_catalogue_holds_each_product_as_it_was_tested():
    def values(material):
        return (
            material.system,
            material.fibre,
            material.properties,
            material.tf,
            material.Ef,
            material.ffu,
            material.efu,
        )

    listed = {values(material) for material in bundled() if not material.generic}
    for member in bundled_evidence().specimens:
        if member.strengthening and member.specimen.control and "tf" not in member.specimen.unknown:
            assert values(member.strengthening[0].material) in listed


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.stem)
def test_an_unknown_cell_is_blank_unless_it_was_derived(path):
    with path.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    unknown = [(row, set(row.get("unknown", "").split()) - set(row.get("derived", "").split())) for row in rows]
    assert [(row["name"], name) for row, names in unknown for name in names if row.get(name)] == []
