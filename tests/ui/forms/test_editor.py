from dataclasses import fields, is_dataclass, replace
from itertools import pairwise
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QLineEdit, QWidget

from app.api import check
from app.engine.model import Bars, EnvelopePoint, Material, PointLoad, Specimen, Stirrups, Strengthening
from app.engine.model.basis import BASES
from app.engine.model.judgement import Fire
from app.engine.model.spec import replace_at, specs
from app.engine.model.starters import new_member, split_zone
from app.files.opening import open_file
from app.ui.forms.page import Page
from tests.beams import FABRIC, LAMINATE, T_BEAM, TWO_SPANS, with_zone

TABS = ("Section", "Steel", "Loads", "Strengthening", "Design")
VERDICTS = Path(__file__).parents[2] / "cases" / "verdicts"
ZONED = split_zone(TWO_SPANS, "stirrups", 0, "si")[0]


def test_a_tab_is_built_when_first_shown(edit):
    user = edit()
    assert len(user.widget.findChildren(Page)) == 1
    assert len(user.tab("Loads").widget.findChildren(Page)) == 2


def test_every_title_fits(edit):
    bar = edit().widget.tabBar()
    widths = [bar.tabRect(at).width() - bar.fontMetrics().horizontalAdvance(title) for at, title in enumerate(TABS)]
    assert min(widths) >= 8 and bar.tabRect(4).right() < bar.parent().width()


def test_a_row_has_a_symbol_a_unit_and_a_tip(edit):
    user = edit()
    line = user.input("Height, mm")
    assert "<i>b</i><sub>w</sub>" in user.text()
    assert line.parent().toolTip() == line.accessibleDescription() == "Overall depth, with the flange"


@pytest.mark.parametrize("title", TABS)
def test_tab_goes_down_the_form_through_named_inputs(edit, title):
    user = edit(ZONED, tab=title)
    user.widget.tabBar().setFocus()
    holder, reached = user.widget.page.widget(), []
    user.leave()
    while holder.isAncestorOf(focus := QApplication.focusWidget()) and focus not in reached:
        reached.append(focus)
        user.leave()
    takers = [child for child in user.visible() if child.focusPolicy() & Qt.FocusPolicy.TabFocus and child.isEnabled()]
    assert [child.accessibleName() for child in takers if holder.isAncestorOf(child) and child not in reached] == []
    assert all(child.accessibleName() for child in reached)
    heights = [child.mapTo(holder, child.rect().center()).y() for child in reached]
    assert all(later > earlier - 6 for earlier, later in pairwise(heights))


def test_a_flange_shows_only_on_a_flanged_shape(edit):
    user = edit(new_member("si"))
    assert user.all("Flange depth") == []
    user.pick("Shape", "T-beam")
    assert (user.input("Flange depth").text(), user.document.problems) == ("150", ())


def test_a_fold_says_what_is_set_in_it_and_opens_on_a_fault(edit):
    user = edit(replace_at(T_BEAM, ("concrete", "lightweight"), 0.85))
    assert user.all("Lightweight factor") == [] and "● 1 set" in user.text()
    assert user.input("lightweight factor set").toolTip() == "Not at the default: lightweight factor"
    user.document.edit(("concrete", "aggregate"), 500.0, "Aggregate")
    assert user.input("Aggregate size").text() == "500"


@pytest.mark.parametrize(
    ("member", "path", "value", "title", "name"),
    [
        (T_BEAM, ("bottom", 0, "d"), 700.0, "Steel", "Bottom steel, Effective depth"),
        (ZONED, ("stirrups", 1, "loss"), 2.0, "Steel", "Corrosion loss"),
        (T_BEAM, ("strengthening", 0, "material", "Ef"), 230.0, "Strengthening", "Modulus"),
        (T_BEAM, ("strengthening", 0, "mortar_t"), -1.0, "Strengthening", "Mortar thickness"),
        (TWO_SPANS, ("beam", "support_widths", 2), -1.0, "Loads", "Span 2, Right support width"),
        (TWO_SPANS, ("beam", "line_loads", 1, "end"), 99e3, "Loads", "Line load 2, To"),
        (TWO_SPANS, ("forces", "V"), float("nan"), "Loads", "Factored shear"),
        (T_BEAM, ("limits", "min_width"), 900.0, "Design", "Narrowest strip"),
    ],
)
def test_a_problem_marks_its_tab_and_can_be_gone_to(edit, member, path, value, title, name):
    user = edit(replace_at(member, path, value))
    (problem,) = user.document.problems
    assert user.widget.marked_tabs == [title]
    user.widget.show_problem(problem.path)
    line = user.input(name)
    assert line.hasFocus() and not line.visibleRegion().isEmpty()
    assert problem.cause[1:] in user.text()


def test_a_problem_with_no_input_in_view_is_listed_at_the_foot(edit):
    user = edit(replace(TWO_SPANS, top=()), tab="Steel")
    assert "top steel" in user.widget.page.strip.label.text()
    user.widget.show_problem(("top",))
    user.press(Qt.Key.Key_Space)
    assert (user.document.problems, user.widget.page.strip.isVisible()) == ((), False)


def described(node, path=()):
    for field in fields(node):
        value = getattr(node, field.name)
        if field.name in specs(type(node)):
            yield type(node), field.name, (*path, field.name)
        elif is_dataclass(value):
            yield from described(value, (*path, field.name))
        elif isinstance(value, tuple) and value and is_dataclass(value[0]):
            yield from described(value[0], (*path, field.name, 0))


def test_every_described_value_of_a_member_has_an_input(edit):
    bar = Material(system="nsm", diameter=8, Ef=125_000, ffu=2000)
    members = (
        replace(with_zone(T_BEAM, angle=60), basis="ec2", specimen=Specimen(), fire=Fire(rating=60)),
        replace_at(T_BEAM, ("forces", "N"), 1e4),
        replace_at(TWO_SPANS, ("beam", "point_loads"), (PointLoad(P=1e4, x=2000),)),
        replace(T_BEAM, demand="envelope", envelope=(EnvelopePoint(x=0, V=1e5), EnvelopePoint(x=5000, V=-1e5))),
        replace(with_zone(T_BEAM, material=FABRIC), specimen=Specimen()),
        *(with_zone(T_BEAM, material=material, scheme="side", wf=None) for material in (LAMINATE, bar)),
    )
    user, typed = edit(*members), set()
    for index in range(len(members)):
        user.document.select_member(index)
        for title in TABS:
            paths = [field.path for field in user.tab(title).widget.page.content.fields()]
            typed |= {(cls, key) for cls, key, at in described(user.member) if any(p[: len(at)] == at for p in paths)}
    wanted = {(cls, key) for member in members for cls, key, _ in described(member)}
    assert {Bars, Stirrups, Strengthening, Material, PointLoad} < {cls for cls, _ in typed}
    # The member list renames a member, the catalogue marks research, and an envelope's N and T are imported.
    missing = {f"{cls.__name__}.{key}" for cls, key in wanted - typed if cls.__name__ != "DesignLimits"}
    assert missing <= {"Member.name", "Material.research", "EnvelopePoint.N", "EnvelopePoint.T"}


def test_every_finding_that_names_an_input_leads_to_it(edit):
    files = [path for path in sorted(VERDICTS.iterdir()) if path.name != "expected.csv"]
    members = [member for path in files for member in open_file(path).project.members]
    members += [replace(T_BEAM, fire=Fire(rating=60)), replace_at(TWO_SPANS, ("beam", "T"), 9e7)]
    named = {message.path: member for member in members for message in check(member).messages if message.path}
    user = edit(*named.values())
    for index, path in enumerate(named):
        user.document.select_member(index)
        user.widget.show_problem(path)
        assert [field.path for field in user.widget.page.content.fields() if field.widget.hasFocus()] == [path]
    assert len(named) >= 8


@pytest.mark.parametrize(
    ("tab", "name", "typed"),
    [("Section", "Web width", "x"), ("Steel", "Stirrup spacing", "1,250"), ("Steel", "Stirrups, Legs", "0")],
)
def test_a_fault_moves_no_field(edit, tab, name, typed):
    user = edit(new_member("si"), tab=tab)
    user.widget.resize(340, 900)

    def places():
        return [line.mapTo(user.widget, QPoint()) for line in user.visible(QLineEdit)]

    before = places()
    user.type(name, typed)
    assert (places(), "✕" in user.text()) == (before, True)


def test_the_strip_never_covers_the_field_being_typed_in(edit):
    user = edit(tab="Strengthening")
    user.widget.show_problem(("strengthening", 0, "material", "efu"))
    bar = user.widget.page.verticalScrollBar()
    bar.setValue(bar.value() - 4 * bar.fontMetrics().height())
    line, strip = user.type("Rupture strain", "x"), user.widget.page.strip
    assert strip.isVisible() and line.mapToGlobal(line.rect().bottomLeft()).y() < strip.mapToGlobal(QPoint()).y()


def test_laboratory_inputs_wait_until_they_are_asked_for(edit):
    user = edit(tab="Design")
    assert user.all("This beam was tested to failure") == user.tab("Loads").all("Crack angle") == []
    user.tab("Design").click("Laboratory test")
    user.click("This beam was tested to failure")
    assert user.all("Measured capacity") and user.tab("Loads").all("Crack angle")


def test_the_bases_stand_by_region_with_their_editions(edit):
    user = edit(tab="Design")
    combo = user.input("Design basis")
    headings = [combo.itemText(at) for at in range(combo.count()) if not combo.model().item(at).isEnabled()]
    assert (headings, user.all("National annex")) == (["United States", "Canada", "Europe", "Italy"], [])
    user.pick("Design basis", BASES["ec2-tr55"])
    user.pick("National annex", "Germany")
    assert (user.member.basis, user.member.annex, "EN 1992-1-1:2004" in user.text()) == ("ec2-tr55", "de", True)


def test_edits_make_no_new_widgets(edit):
    user = edit(TWO_SPANS, tab="Strengthening")
    counts = []
    for text in ("140", "130", "120"):
        user.type("Strip width", text)
        counts.append(len(user.widget.findChildren(QWidget)))
    assert counts[0] == counts[2]
