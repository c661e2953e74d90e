import gc

import pytest
from PySide6.QtGui import QUndoCommand

from app.engine.model import Project
from app.ui.shell.document import Document
from tests.beams import T_BEAM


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
