from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import pytest

from app.files.stored import folders
from app.files.stored.settings import Settings, change_settings, load_settings
from tests.files.samples import SAVED

VERSION_1 = (SAVED / "settings-v1.json").read_bytes()
SETTINGS = Settings(
    recent_files=("jobs/b.shear", "jobs/a.shear"),
    geometry=b"\0\1\2",
    state=b"\xff",
    splitters={"columns": (340, 626, 400)},
    theme="dark",
    last_folder="jobs",
)


def test_version_1_keeps_its_values():
    folders.settings_file().write_bytes(VERSION_1)
    assert load_settings() == SETTINGS


def test_version_2_keeps_its_values():
    folders.settings_file().write_bytes((SAVED / "settings-v2.json").read_bytes())
    found = load_settings()
    assert (found.recent_files, found.theme, found.firm, found.logo) == (
        SETTINGS.recent_files,
        "dark",
        "A & Co",
        b"\x89PNG",
    )
    assert (found.units, found.paper, found.basis, found.annex, found.product.tf) == ("us", "a4", "ec2-tr55", "uk", 0.2)
    assert (found.confirmations[0].clause, found.column_maps[0].roles) == ("A clause", ("x", "V"))


def test_settings_come_back_from_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SHEARWRIGHT_HOME", str(tmp_path / "not" / "yet"))
    assert load_settings() == Settings()
    change_settings(lambda _: SETTINGS)
    assert load_settings() == SETTINGS
    assert (tmp_path / "not" / "yet" / "settings.json").is_file()


@pytest.mark.parametrize(
    "data", [b"", b"\xff\0\x81", VERSION_1[:90], VERSION_1.replace(b"dark", b"pink"), VERSION_1.replace(b"340", b'"x"')]
)
def test_damaged_settings_give_the_defaults(data):
    folders.settings_file().write_bytes(data)
    assert load_settings() == Settings()


def test_recent_files_are_ten_at_most_with_the_latest_first(tmp_path):
    settings = Settings()
    for number in (*range(12), 5):
        settings = settings.with_recent(tmp_path / f"{number}.shear")
    assert [int(Path(name).stem) for name in settings.recent_files] == [5, 11, 10, 9, 8, 7, 6, 4, 3, 2]
    assert settings.last_folder == str(tmp_path)


def test_changes_made_at_the_same_time_are_all_kept():
    def add(number):
        change_settings(lambda settings: replace(settings, splitters={**settings.splitters, str(number): (1,)}))

    with ThreadPoolExecutor(3) as windows:
        list(windows.map(add, range(15)))
    assert len(load_settings().splitters) == 15


@pytest.mark.parametrize("data", [VERSION_1[:90], VERSION_1.replace(b'"version": 1', b'"version": 99')])
def test_settings_that_cannot_be_understood_are_kept_aside(data):
    folders.settings_file().write_bytes(data)
    change_settings(lambda settings: replace(settings, theme="dark"))
    assert load_settings() == Settings(theme="dark")
    assert [path.read_bytes() for path in folders.settings_file().parent.glob("*.unreadable")] == [data]
