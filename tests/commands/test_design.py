import json
import sys
from dataclasses import replace

import pytest

from app.cli import main
from app.commands import workers
from app.engine.model import Bars, Project
from app.files.stored.project_file import read_project, write_project
from tests.engine.design.beams import loaded


def write(*members):
    named = tuple(replace(member, name=f"B{number}") for number, member in enumerate(members, 1))
    write_project(Project(members=named), "job.shear")


def test_a_job_is_laid_out_in_two_details_and_told_what_a_third_would_save(run):
    write(*(loaded(live) for live in (10, 26, 29, 32, 36)))
    status, out, _ = run("design job.shear --details 2 -o out.shear")
    zones = {
        (z.plies, z.wf, z.sf, z.angle) for member in read_project("out.shear").members for z in member.strengthening
    }
    assert (status, len(zones), run("check out.shear").status) == (0, 2, 0)
    assert "4 members strengthened, 1 needed nothing, 0 could not be laid out." in out
    assert "Detail B." in out and "Detail C." not in out and out.count("saves ") >= 2


def test_json_holds_the_check_of_what_was_written(run):
    write(loaded(28), loaded(10), loaded(28, bottom=(Bars(count=3, size="Ø25", fy=500),)))
    status, out, _ = run("design job.shear --details 1 --json -o out.shear")
    answer, checked = json.loads(out), json.loads(run("check out.shear --json").out)["members"]
    assert status == 1
    assert [each["outcome"] for each in answer["members"]] == ["strengthened", "not-needed", "no-layout"]
    assert answer["members"][2]["departures"] == ["bending-governs"]
    assert all(own.items() <= designed.items() for own, designed in zip(checked, answer["members"], strict=True))
    assert (answer["members"][0]["details"], answer["choices"][0]["details"]) == (["A"], 1)
    for zone in answer["members"][0]["zones"]:
        length = 1000 * (zone["end_m"] - zone["start_m"])
        assert length == pytest.approx(zone["wf_mm"] + (zone["count"] - 1) * zone["sf_mm"])


@pytest.mark.parametrize("count", ["0", "-1", "two", "1.5"])
def test_the_number_of_details_is_a_whole_number(run, count):
    write(loaded(28))
    status, _, err = run(f"design job.shear --details={count} -o out.shear")
    assert status == 2 and "whole number" in err


@pytest.mark.parametrize("details", ["", "--details 2"])
def test_workers_give_what_one_process_gives(run, monkeypatch, capsys, details):
    write(*(loaded(live) for live in (26, 29, 10, 32, 90, 36)))
    alone = run(f"design job.shear {details} --json -o alone.shear")
    monkeypatch.setattr(sys, "argv", f"shearwright design job.shear {details} --json -o shared.shear".split())
    with workers._pool(1) as pool:
        monkeypatch.setattr(workers, "mapped", pool.map)
        assert (main(), capsys.readouterr().out) == (alone.status, alone.out)
    assert read_project("shared.shear") == read_project("alone.shear")
