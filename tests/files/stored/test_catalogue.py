from dataclasses import replace

import pytest

from app.files.errors import FileError
from app.files.stored import catalogue, folders
from tests.beams import CARBON_SHEET, LAMINATE
from tests.files.samples import SAVED


@pytest.mark.parametrize(("version", "added"), [(1, ((), False)), (2, ((300, 600), True))])
def test_each_version_keeps_its_values(version, added):
    sheet, bar = catalogue.read_materials(SAVED / f"catalogue-v{version}.json")
    assert (sheet.rolls, sheet.research) == added
    assert (sheet.name, sheet.fibre, sheet.properties, sheet.generic) == ("Sheet ř", "glass", "dry-fibre", True)
    assert (sheet.tf, sheet.Ef, sheet.ffu, sheet.efu) == (0.35, 72_000, 1500, 0.021)
    assert (bar.system, bar.precured, bar.diameter, bar.tf) == ("nsm", True, 8, None)


def test_the_bundled_catalogue_covers_every_system():
    assert {material.system for material in catalogue.bundled()} == {"sheet", "nsm", "frcm", "grid"}


def test_the_users_own_products_come_back():
    assert catalogue.load_user() == ()
    catalogue.save_user([CARBON_SHEET, LAMINATE])
    assert catalogue.load_user() == (CARBON_SHEET, LAMINATE)
    catalogue.save_user([], seen=catalogue.load_user())
    assert catalogue.load_user() == ()


def test_a_damaged_catalogue_is_reported_and_never_overwritten():
    folders.catalogue_file().write_text('{"format": "shearwright-cat')
    for action in (catalogue.load_user, lambda: catalogue.save_user([LAMINATE])):
        with pytest.raises(FileError, match=r"Your catalogue cannot be read.*damaged"):
            action()
    assert folders.catalogue_file().read_text() == '{"format": "shearwright-cat'


def test_a_unit_slip_is_refused_on_import_and_on_export(tmp_path):
    path = tmp_path / "theirs.json"
    with pytest.raises(FileError, match="Did you mean 230 GPa"):
        catalogue.write_materials([replace(CARBON_SHEET, Ef=230)], path)
    path.write_bytes((SAVED / "catalogue-v1.json").read_bytes().replace(b"150000", b"150"))
    with pytest.raises(FileError, match=r"materials\[1\].Ef \(in “Bar”\).*Did you mean 150 GPa"):
        catalogue.read_materials(path)


def test_two_windows_keep_each_others_changes():
    kept, deleted, edited, first, second = (replace(CARBON_SHEET, name=name) for name in "KDEFS")
    catalogue.save_user(seen := (kept, deleted, edited))
    catalogue.save_user([kept, replace(edited, tf=0.2), first], seen)
    catalogue.save_user([*seen, second], seen)
    assert set(catalogue.load_user()) == {kept, replace(edited, tf=0.2), first, second}


def test_one_product_changed_in_two_windows_is_kept_both_ways():
    catalogue.save_user(seen := (CARBON_SHEET,))
    catalogue.save_user([replace(CARBON_SHEET, tf=0.2)], seen)
    catalogue.save_user([replace(CARBON_SHEET, tf=0.3)], seen)
    found = {product.name: product.tf for product in catalogue.load_user()}
    assert found == {CARBON_SHEET.name: 0.2, f"{CARBON_SHEET.name} (2)": 0.3}
