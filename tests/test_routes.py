"""Every way to a verdict gives the same one, with the same messages."""

import csv
import json
import re

import pytest
from pypdf import PdfReader

from app import api
from app.cli import main
from app.engine.check.results import VERDICTS
from app.ui.shell.document import Document
from tests.random_members import any_beam, any_section, near_its_limit

MEMBERS = [(any_section, seed) for seed in range(2, 8)] + [(any_beam, seed) for seed in range(3)]


def said(result):
    return result.verdict, [[each.level, each.code, each.text] for each in result.messages]


def printed(capsys):
    (member,) = json.loads(capsys.readouterr().out)["members"]
    return member["verdict"], [list(each.values()) for each in member["messages"]]


def letters(text):
    return re.sub(r"[^A-Za-z0-9]", "", text)


@pytest.mark.parametrize(("make", "seed"), MEMBERS)
def test_every_route_gives_one_verdict(make, seed, qapp, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    member, units = near_its_limit(make(seed), seed), ("si", "us")[seed % 2]
    project, result = api.Project(members=(member,), units=units, level="full"), api.check(member, units)
    api.save_project(project, "a.shear")

    document = Document(project)
    document.finish_check()
    assert said(document.result) == said(result)

    assert main(["check", "a.shear", "--json"]) == (result.status == "fail")
    assert printed(capsys) == said(result)

    main(["design", "a.shear", "-o", "b.shear", "--json"])
    assert printed(capsys) == said(api.check(api.open_project("b.shear").members[0], units))

    assert main(["export", "a.shear", "-o", "a.csv"]) == main(["report", "a.shear", "-o", "a.pdf"]) == 0
    row = next(csv.DictReader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert (row["verdict"], row["status"]) == (result.verdict, result.status)
    assert row["messages"] == " | ".join(f"{each.level}: {each.text}" for each in result.messages)
    first = letters(PdfReader("a.pdf").pages[0].extract_text())
    assert letters(VERDICTS[result.verdict]) in first
    for message in result.failures or result.conditions:
        assert letters(message.text)[-40:] in first
