from dataclasses import replace

import pytest

from app.engine.model import Project, trial
from app.engine.model.spec import replace_at
from app.engine.model.starters import new_member, with_demand, with_span_added
from app.files.stored.project_file import decode, encode


def switched(demand, units="si"):
    member = new_member(units)
    return trial.noting(replace(member, demand=demand), with_demand(member, demand, units))


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize(("demand", "name"), [("beam", "trial loads"), ("envelope", "a trial envelope")])
def test_trial_values_stay_flagged_in_a_saved_project(demand, name, units):
    (member,) = decode(encode(Project(members=(switched(demand, units),)))).members
    assert trial.names(member) == (name,)
    assert not trial.caution(replace(member, demand="section")) and not trial.caution(trial.accept(member))


def test_each_load_is_trial_until_it_is_changed():
    member = replace_at(switched("beam"), ("beam", "line_loads", 0, "w"), 1.5)
    assert trial.names(member) == ("trial loads",)
    member = replace_at(member, ("beam", "line_loads", 1, "w"), 2.5)
    assert not trial.names(member) and not trial.tidied(member).trial


def test_copied_steel_is_trial():
    member = trial.accept(switched("beam"))
    longer = trial.noting(member, with_span_added(member, "si"))
    assert trial.names(longer) == ("trial top steel",)
    assert not trial.names(replace_at(longer, ("top", 0, "count"), 3))
