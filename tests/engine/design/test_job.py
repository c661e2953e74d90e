from dataclasses import replace
from itertools import combinations

import pytest

from app.engine.design.details import letters
from app.engine.design.job import Job, advised, at_most, tally
from app.engine.design.search import Search
from app.engine.model import DesignLimits
from tests.beams import CARBON_SHEET, with_zone
from tests.engine.design.beams import effort, loaded, under, will_do


def job_of(*members):
    return Job([Search(member, "si") for member in members])


def test_a_job_uses_no_more_details_than_it_is_allowed_and_each_further_one_saves():
    job = job_of(*(loaded(live) for live in (10, 26, 28, 30, 33, 36, 90)))
    choices = job.choices(4)
    assert [choice.most for choice in choices[:3]] == [1, 2, 3]
    assert all(choice.saving > 0 for choice in choices[1:])
    for choice in choices:
        proposals = job.proposals(choice)
        assert len(letters(each.member for each in proposals if each.member)) <= choice.most
        assert all(each.result.utilisation <= 0.95 for each in proposals[1:-1])
        assert tally(each.outcome for each in proposals) == (
            "5 members strengthened, 1 needed nothing, 1 could not be laid out."
        )
    assert advised(choices).most > 1


@pytest.mark.parametrize("count", [1, 2])
def test_the_details_of_a_job_are_those_that_brute_force_finds(count):
    limits = DesignLimits(max_plies=2, min_width=100, max_width=200, width_step=50, spacing_step=50, continuous=False)
    members = [replace(under(V), limits=limits) for V in (215e3, 225e3, 240e3, 255e3)]
    details = [
        {"plies": n, "wf": wf, "sf": sf} for n in (1, 2) for wf in (100, 150, 200) for sf in (150, 200, 250) if sf > wf
    ]
    laid = [[with_zone(member, **each) for each in details] for member in members]
    efforts = [[effort(each) if will_do(each) else float("inf") for each in row] for row in laid]
    best = min(sum(min(row[i] for i in set_) for row in efforts) for set_ in combinations(range(len(details)), count))
    job = job_of(*members)
    assert sum(effort(each.member) for each in job.proposals(at_most(job.choices(3), count))) == pytest.approx(best)


def test_a_member_in_another_product_needs_a_detail_of_its_own():
    other = with_zone(under(230e3), material=replace(CARBON_SHEET, name="Other"))
    job = job_of(under(230e3), under(235e3), other)
    one, two, *_ = job.choices(3)
    assert (one.unserved, two.unserved, two.saving) == (1, 0, None)
    assert [each.outcome for each in job.proposals(one)] == ["strengthened", "strengthened", "no-layout"]
    assert advised([one, two]) == two


def test_a_locked_zones_detail_counts_and_is_used_again():
    locked = with_zone(under(230e3), wf=200, sf=250, locked=True)
    job = job_of(locked, under(225e3))
    first, second = job.proposals(at_most(job.choices(3), 1))
    assert first.member == locked
    assert (second.member.strengthening[0].wf, second.member.strengthening[0].sf) == (200, 250)
