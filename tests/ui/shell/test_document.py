import gc
from dataclasses import replace

import pytest
from PySide6.QtGui import QUndoCommand

from app.engine.model import PointLoad, Project
from app.ui.shell.document import Document
from tests.beams import T_BEAM, TWO_SPANS


@pytest.fixture
def document(qapp):
    return Document(Project(members=(T_BEAM,)))


def drag(document, gesture, *widths):
    for width in widths:
        document.edit(("section", "bw"), float(width), "Width", gesture)


def commands():
    gc.collect()
    return sum(issubclass(type(thing), QUndoCommand) for thing in gc.get_objects())


def test_a_gesture_is_one_step_and_keeps_one_command(document):
    before = commands()
    drag(document, object(), *range(500, 550))
    assert commands() <= before + 1
    document.undo_stack.undo()
    assert document.member == T_BEAM
    document.undo_stack.redo()
    assert document.member.section.bw == 549


def test_a_gesture_that_returns_leaves_no_step_and_can_go_on(document):
    gesture = object()
    drag(document, gesture, 500, T_BEAM.section.bw)
    assert (document.member, document.undo_stack.count()) == (T_BEAM, 0)
    drag(document, gesture, 510, 520)
    assert (document.member.section.bw, document.undo_stack.count()) == (520, 1)


def test_a_save_or_an_undo_ends_a_gesture(document):
    gesture = object()
    drag(document, gesture, 500)
    document.undo_stack.setClean()
    drag(document, gesture, 510)
    document.undo_stack.undo()
    assert document.member.section.bw == 500
    document.undo_stack.undo()
    drag(document, gesture, 520)
    document.undo_stack.undo()
    assert (document.member, document.undo_stack.count()) == (T_BEAM, 1)


def test_a_slow_check_leaves_no_result_until_it_answers_for_the_latest_edit(qtbot):
    loads = tuple(PointLoad(case="dead", P=100.0, x=1000.0 + 50 * number) for number in range(30))
    document = Document(Project(members=(replace(TWO_SPANS, beam=replace(TWO_SPANS.beam, point_loads=loads)),)))
    seen = []
    document.changed.connect(lambda: seen.append(document.result and document.result.member is document.member))
    for fc in (30.0, 31.0, 32.0):
        document.edit(("concrete", "fc"), fc, "Change")
        assert document.checking and document.result is None and document.station is None
        qtbot.wait(90)
    qtbot.waitUntil(lambda: not document.checking, timeout=30_000)
    assert document.result.member.concrete.fc == 32 and False not in seen
    document.undo_stack.undo()
    document.finish_check()
    assert document.result.member.concrete.fc == 31
    document.edit(("concrete", "fc"), -1.0, "Change")
    assert document.problems and not document.checking


def test_many_members_change_in_one_step_and_stay_selected(qapp):
    document = Document(Project(members=(T_BEAM,) * 3))
    document.select_members([2, 1])
    document.set_members(dict.fromkeys(document.selected, TWO_SPANS), "Change")
    assert (document.index, document.selected_members) == (1, (TWO_SPANS, TWO_SPANS))
    document.undo_stack.undo()
    assert (document.selected, document.project.members) == ((1, 2), (T_BEAM,) * 3)
