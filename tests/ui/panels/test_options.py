import re
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from app.engine.model import SectionForces, UnitCost
from app.files.stored import catalogue
from app.files.stored.project_file import read_project
from app.paths import resource
from app.ui.panels.options.costs import COST
from tests.beams import CARBON_SHEET, FABRIC, LAMINATE, T_BEAM, with_zone

SPARSE = with_zone(T_BEAM, wf=50, sf=900)
THICK = replace(CARBON_SHEET, name="Thick sheet", tf=1.0)


@pytest.fixture
def options(engineer, monkeypatch):
    monkeypatch.setattr(catalogue, "bundled", lambda: (THICK, LAMINATE, FABRIC))
    engineer.load(SPARSE)
    return engineer.window.tabs.show_panel("Options")


def searched(qtbot, options):
    search = options.layouts.search
    qtbot.waitUntil(lambda: search.current and not search.running, timeout=60_000)
    qtbot.waitUntil(lambda: all(card.isVisible() for card in options.layouts.cards))
    return options.layouts.cards


def test_own_product_comes_first_and_one_click_applies_each(engineer, options, qtbot):
    cards = [card for card in searched(qtbot, options) if card.option.proposal.member]
    assert cards[0].option.own
    volumes = [card.option.totals().material for card in cards[1:]]
    assert volumes == sorted(volumes)
    for card in cards[:2]:
        engineer.click(card.button)
        assert engineer.document.member == card.option.proposal.member
        assert "PASS" in engineer.verdict()
        assert card.button.text() == "Applied"
    engineer.menu("Undo")
    engineer.menu("Undo")
    assert engineer.document.member == SPARSE


def test_an_option_for_an_earlier_state_cannot_be_applied(engineer, options, qtbot):
    old = searched(qtbot, options)[0].option
    engineer.window.tabs.show_panel("Checks")
    engineer.type(("forces", "V"), "280")
    options.layouts.search.apply(old)
    assert engineer.document.member.forces.V == 280e3
    engineer.window.tabs.show_panel("Options")
    assert options.layouts.cards == []
    assert searched(qtbot, options)[0].option.proposal.member.forces.V == 280e3


def test_where_nothing_passes_the_reason_shows(engineer, options, qtbot):
    engineer.load(replace(T_BEAM, forces=SectionForces(V=2e6, M=1e6)))
    card = searched(qtbot, options)[0]
    assert card.layout_text.text() == card.option.proposal.reason != ""
    assert not card.button.isVisible()


def test_a_beam_that_needs_nothing_has_one_option(engineer, options, qtbot):
    engineer.load(replace(T_BEAM, forces=SectionForces(V=50e3, M=1e6)))
    (card,) = searched(qtbot, options)
    engineer.click(card.button)
    assert engineer.document.member.strengthening == ()


def test_cancel_stops_the_search(engineer, options):
    options.layouts.search.start()
    engineer.click(options.layouts.button)
    assert options.layouts.status.text().startswith("Stopped")


def test_costs_change_the_ranking(engineer, options, qtbot):
    cards = [card for card in searched(qtbot, options) if card.option.proposal.member]
    last = cards[-1].option.proposal.member.strengthening[0].material.name
    engineer.document.set_project(replace(engineer.document.project, costs=(UnitCost(material=last, cost=1),)), "")
    QTest.keyClick(options.layouts.ranking, Qt.Key.Key_Down)
    assert options.layouts.cards[1].option.proposal.member.strengthening[0].material.name == last


def test_a_cost_typed_by_the_square_foot_is_kept_by_the_square_metre(engineer, options, qtbot):
    engineer.menu("US Customary Units")
    options.setCurrentWidget(options.costs)
    table = options.costs.table
    table.item(0, COST).setText("10")
    assert engineer.document.project.costs[0].cost == pytest.approx(107.639, abs=1e-3)
    table.item(0, COST).setText("-4")
    assert "between" in options.costs.fault.text()
    assert table.item(0, COST).text() == "10"


def test_quantities_and_the_plot_follow_the_input(engineer, options):
    engineer.load(T_BEAM)
    options.setCurrentWidget(options.amounts)
    assert "Cut length: 1364 mm" in options.amounts.list.entries[1].detail  # 2 (610 − 153) + 450
    options.setCurrentWidget(options.sweep)
    (x,), (y,) = options.sweep.current.getData()
    assert (x, y) == pytest.approx((304.8, 262.7), abs=0.2)
    engineer.type(("concrete", "fc"), "x")
    assert not options.sweep.plot.isVisible()


def test_an_applied_option_has_the_warnings_that_its_card_counted(engineer, options, qtbot):
    engineer.load(read_project(resource("examples", "two-span.shear")).members[0])
    for card in searched(qtbot, options):
        if card.option.proposal.member:
            engineer.click(card.button)
            warnings = [each for each in engineer.document.result.messages if each.outcome == "warning"]
            assert re.findall(r"(\d+) warning", card.figures.text()) == [str(len(warnings))] * bool(warnings)


def test_research_products_stay_out_until_asked_for(engineer, options, qtbot, monkeypatch):
    monkeypatch.setattr(catalogue, "bundled", lambda: (THICK, replace(LAMINATE, research=True)))
    options.layouts.search.start()
    cards = searched(qtbot, options)
    assert not any("Laminate" in card.option.title for card in cards)
    assert " mm roll" in cards[0].figures.text() and "strips" in cards[0].figures.text()
    options.layouts.research.click()
    (grooves,) = (card for card in searched(qtbot, options) if "Laminate" in card.option.title)
    assert "m of groove" in grooves.figures.text()
