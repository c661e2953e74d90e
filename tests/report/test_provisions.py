from dataclasses import replace

import pytest

from app.engine.check.member import check
from app.engine.model import Project
from app.files.stored.confirmations import confirm
from app.report.pdf import render_pdf
from app.report.provisions import TASK, uses
from tests.beams import T_BEAM
from tests.report.reading import squeezed, whole

USED = sorted(uses(check(T_BEAM)))


@pytest.mark.parametrize("level", ["summary", "standard", "full"])
def test_every_provision_to_confirm_is_in_one_table(level):
    _, table = whole(T_BEAM, level=level).split(squeezed(TASK))
    unconfirmed = [each.text for each in check(T_BEAM).references if each.evidence == "U"]
    assert unconfirmed and all(squeezed(each).replace(",", "") in table.replace(",", "") for each in unconfirmed)


def test_a_confirmed_provision_is_cited_by_its_clause():
    confirmations = tuple(confirm(each, "QB", "2 May", f"§{index}.7") for index, each in enumerate(USED))
    text = whole(T_BEAM, confirmations=confirmations[:1])
    assert "§0.7,confirmedbyQB,2May" in text and squeezed(TASK) in text
    text = whole(T_BEAM, confirmations=confirmations)
    assert squeezed(TASK) not in text and "(confirmed)" in text


def test_a_lapsed_confirmation_is_not_cited_and_the_engineer_is_told():
    lapsed = (replace(confirm(USED[0], "QB", "2 May", "§9.9"), fingerprint="0" * 16),)
    assert "§9.9" not in whole(T_BEAM, confirmations=lapsed)
    (warning,) = render_pdf(Project(members=(T_BEAM,), level="summary", confirmations=lapsed)).warnings
    assert USED[0] in warning and "lapsed" in warning
