from dataclasses import replace

import pytest

from app.drawing.style import style
from app.engine.design.search import design
from app.engine.model import Project
from app.ui.canvas.section_view import SectionView
from app.ui.shell.document import Document
from app.ui.widgets.theme import is_dark
from tests.beams import T_BEAM, TWO_SPANS
from tests.engine.design.beams import loaded


@pytest.fixture
def show(qtbot):
    def shown(member):
        view = SectionView(Document(Project(members=(member,))))
        qtbot.addWidget(view)
        view.resize(320, 190)
        view.show()
        return view

    return shown


def shows_a_wrap(view):
    image, wrap = view.grab().toImage(), style("wrap", "dark" if is_dark() else "light").fill
    return any(image.pixelColor(x, image.height() // 2).name() == wrap for x in range(image.width()))


def test_it_follows_edits_and_greys_while_the_input_is_impossible(show):
    view = show(T_BEAM)
    assert shows_a_wrap(view)
    view.document.edit(("section", "bw"), -1.0, "Width")
    assert view.scene.stale and not shows_a_wrap(view)
    view.document.undo_stack.undo()
    assert shows_a_wrap(view)
    view.document.edit(("strengthening",), (), "Delete")
    assert not shows_a_wrap(view)


def test_it_cuts_at_the_picked_station_until_the_zone_is_edited(show):
    view = show(TWO_SPANS)
    view.document.select_station(2000)
    assert not shows_a_wrap(view) and view.caption.startswith("x = ")
    view.document.edit(("strengthening", 0, "plies"), 2, "Plies")
    assert shows_a_wrap(view) and view.caption.startswith("Zone 1")


def test_a_member_that_was_never_sound_is_not_drawn(show):
    view = show(T_BEAM)
    view.document.edit(("section", "bw"), -1.0, "Width")
    assert show(view.document.member).scene is None


def test_it_is_painted_again_only_when_its_drawing_changes(show, monkeypatch):
    view, updates = show(T_BEAM), []
    monkeypatch.setattr(view, "update", lambda: updates.append(1))
    view.document.edit(("concrete", "fc"), 30.0, "Edit")
    assert not updates
    edits = {("section", "bw"): 400.0, ("stirrups", 0, "s"): 200.0, ("strengthening", 0, "df"): 300.0}
    for path, value in (edits | {("forces", "M"): -1e8, ("top", 0, "area"): 900.0}).items():
        updates.clear()
        view.document.edit(path, value, "Edit")
        assert updates, path


def test_it_opens_on_the_worst_strengthened_station_though_a_bare_one_is_worse(show):
    member = design(loaded(28)).member
    member = replace(member, strengthening=tuple(replace(zone, plies=3) for zone in member.strengthening))
    view = show(member)
    assert view.document.result.governing.zone is None
    assert shows_a_wrap(view) and view.caption.startswith("Zone 1")
