from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from app.engine.evidence import ordinary_member
from app.engine.methods.registry import METHODS
from app.engine.model import Project
from app.files.tables.schedules.specimens import bundled_evidence
from app.ui.panels.evidence import EvidencePanel
from app.ui.panels.evidence_beams import WorkingDialog
from app.ui.shell.document import Document
from app.ui.widgets import dialogs
from app.ui.widgets.theme import colour
from tests.beams import LAMINATE, T_BEAM, TWO_SPANS, with_zone
from tests.specimens import WRAPPED, specimen, table

LEFT = Qt.MouseButton.LeftButton
NSM_BEAM = with_zone(T_BEAM, material=LAMINATE, scheme="side", wf=None, sf=150)


@pytest.fixture
def document(qapp):
    return Document(Project(members=(T_BEAM,)))


@pytest.fixture
def panel(qtbot, document):
    panel = EvidencePanel(document)
    qtbot.addWidget(panel)
    panel.resize(400, 520)
    with qtbot.waitExposed(panel):
        panel.show()
    return panel


@pytest.fixture
def page(qtbot, panel):
    tabs = panel.pages.tabBar()
    qtbot.mouseClick(tabs, LEFT, pos=tabs.tabRect(1).center())
    return panel.statistics


@pytest.fixture
def told(monkeypatch):
    said = []
    for name in ("warn", "inform"):
        monkeypatch.setattr(dialogs, name, lambda parent, text, detail="": said.append(f"{text}\n{detail}"))
    return said


def listed(panel):
    return [entry.target.name for entry in panel.beams.list.entries if entry.target]


def choose_table(qtbot, monkeypatch, page, path):
    monkeypatch.setattr(dialogs, "choose_open", lambda *_: path)
    qtbot.mouseClick(page.own_button, LEFT)


def test_it_warns_and_lists_the_beams_with_their_figures(panel):
    warning, note, _, first, *_ = panel.beams.list.entries
    assert "outside the range" in warning.text
    assert "stirrups" in note.text
    assert "efficiency" in first.detail and first.target.specimen.source in first.source
    assert panel.minimumSizeHint().width() <= 380


def test_only_a_beam_within_the_tested_range_is_said_to_be(panel, document):
    def within():
        return any("lies within the range" in entry.text for entry in panel.beams.list.entries)

    assert not within()
    document.set_member(ordinary_member(specimen("VII-1"), set()), "A tested beam")
    assert within()


@pytest.mark.parametrize(
    ("basis", "method"), [("csa", "csa-s6"), ("ec2", "bukhari"), ("ec2-tr55", "tr55-3"), ("cnr", "cnr-dt-200")]
)
def test_it_opens_on_the_method_of_the_basis(page, document, basis, method):
    document.set_member(replace(T_BEAM, basis=basis), "Basis")
    assert page.table.currentItem() is page.table.items[method]
    assert page.caution.isVisible() and "flatter" in page.caution.text()


def test_the_beams_follow_the_system(panel, document):
    document.set_member(NSM_BEAM, "NSM")
    assert all(name.startswith("2S-") for name in listed(panel))


def test_a_station_without_strengthening_is_set_against_bare_beams(panel, document):
    document.set_member(TWO_SPANS, "Spans")
    document.select_station(1000)
    assert not panel.beams.chosen.strengthening
    document.select_station(5200)
    assert panel.beams.chosen.strengthening


def test_a_beam_opens_as_a_member_and_undo_takes_it_away(qtbot, panel, document):
    name = listed(panel)[1]
    qtbot.keyClick(panel.beams.list, Qt.Key.Key_Down)
    qtbot.mouseClick(panel.beams.open_button, LEFT)
    assert [member.name for member in document.project.members] == ["t-beam", name]
    assert document.member.name == name and document.result is not None
    document.undo_stack.undo()
    assert document.project.members == (T_BEAM,)


def test_enter_opens_a_beam_but_not_a_message(qtbot, panel, document):
    qtbot.keyClick(panel.beams.list, Qt.Key.Key_Home)
    qtbot.keyClick(panel.beams.list, Qt.Key.Key_Return)
    assert len(document.project.members) == 1 and not panel.beams.open_button.isEnabled()
    qtbot.keyClick(panel.beams.list, Qt.Key.Key_End)
    qtbot.keyClick(panel.beams.list, Qt.Key.Key_Return)
    assert len(document.project.members) == 2


def test_the_working_of_a_beam(qtbot, panel):
    qtbot.mouseClick(panel.beams.working_button, LEFT)
    dialog = panel.findChild(WorkingDialog)
    assert "Strain ratio R" in dialog.view.text()
    dialog.reject()


def test_bad_input_leaves_no_old_comparison(panel, document):
    document.edit(("concrete", "fc"), -1, "fc")
    assert listed(panel) == [] and not panel.beams.open_button.isEnabled()
    assert "fc" in panel.beams.list.entries[1].text


def test_the_statistics_wait_until_they_are_shown(panel):
    assert panel.statistics.table.topLevelItemCount() == 0


def test_it_opens_on_a_method_for_the_beams_system(page, document):
    assert set(page.table.items) == set(METHODS)
    assert page.entry.method.id == "aci-440"
    document.set_member(NSM_BEAM, "NSM")
    assert page.table.currentItem() is page.table.items["nanni"]
    assert "small sample" in page.remark.text()


def test_a_click_plots_another_method(qtbot, page):
    item = page.table.items["tr55"]
    qtbot.mouseClick(page.table.viewport(), LEFT, pos=page.table.visualItemRect(item).center())
    points = bundled_evidence().statistics_of(METHODS["tr55"]).points
    x, y = page.plot.scatter.getData()
    assert list(zip(x, y, strict=True)) == [(point.predicted / 1000, point.test / 1000) for point in points]
    picture = page.plot.grab().toImage()
    painted = {picture.pixelColor(x, y).name() for x in range(0, picture.width(), 2) for y in range(picture.height())}
    assert {colour("note").name(), colour("fail").name()} <= painted


def test_the_plot_follows_the_units_and_marks_this_beam(page, document):
    document.set_project(replace(document.project, units="us"), "Units")
    assert "kip" in page.plot.plotItem.getAxis("left").labelText
    assert page.plot.current.value() == pytest.approx(document.station.Vf / 4448.22, rel=0.02)
    document.edit(("concrete", "fc"), -1, "fc")
    assert not page.plot.current.isVisible()


def test_it_says_which_beams_were_left_out(qtbot, page, told):
    qtbot.mouseClick(page.left_out_button, LEFT)
    assert "deep beam" in told[0] and "S0-CP deep" in told[0]


def test_the_users_own_table(qtbot, monkeypatch, tmp_path, page, told):
    path = tmp_path / "ours.tsv"
    path.write_text(table(WRAPPED | {"name": "<b>1</b>", "Vf_test": 80}, WRAPPED | {"Vf_test": 160}))
    choose_table(qtbot, monkeypatch, page, path)
    row = page.table.items["aci-440"]
    assert [row.text(column) for column in range(1, 5)] == ["2*", "1.20", "47 %", "50 %"]
    assert page.source.currentText() == "ours.tsv, 2 beams" and not told
    assert "&lt;b&gt;1" in page.plot.scatter.opts["tip"](x=100, y=80, data=0)
    qtbot.keyClick(page.source, Qt.Key.Key_Up)
    assert page.evidence is bundled_evidence() and page.entry.count > 30


def test_a_bad_table_is_reported_and_changes_nothing(qtbot, monkeypatch, tmp_path, page, told):
    path = tmp_path / "ours.tsv"
    path.write_text(table(WRAPPED | {"Vf_test": "lots"}))
    choose_table(qtbot, monkeypatch, page, path)
    assert "row 2" in told[0] and "Vf_test" in told[0]
    assert page.source.count() == 1 and page.evidence is bundled_evidence()
