"""A workspace on screen, worked with the mouse in the member's own coordinates."""

from PySide6.QtCore import QPoint, Qt

from app.engine.model import Project
from app.ui.canvas.workspace import Workspace
from app.ui.shell.document import Document

LEFT = Qt.MouseButton.LeftButton


class Bench:
    def __init__(self, qtbot, member, units="si"):
        self.qtbot = qtbot
        self.document = Document(Project(units=units, members=(member,)))
        self.workspace = Workspace(self.document)
        self.canvas, self.diagram, self.plot = (
            self.workspace.canvas,
            self.workspace.diagram,
            self.workspace.diagram.plot,
        )
        qtbot.addWidget(self.workspace)
        self.workspace.resize(1000, 700)
        with qtbot.waitActive(self.workspace):
            self.workspace.show()
            self.workspace.activateWindow()
        self.canvas.setFocus()

    @property
    def zones(self):
        return self.document.member.strengthening

    @property
    def bounds(self):
        return [self.document.member.bounds(zone) for zone in self.zones]

    @property
    def steps(self):
        return self.document.undo_stack.count()

    def at(self, x, y=590):
        """By default in the flange, clear of the handles."""
        return self.canvas.mapping(self.canvas.scene).pixel((x, y)).toPoint()

    def along(self, distance):
        return QPoint(round(distance * self.canvas.axis.scale), 0)

    def grip(self, name):
        return next(handle.at for handle in self.canvas.handles() if handle.grip == name).toPoint()

    def drag(self, start, end, *, release=True):
        self.qtbot.mousePress(self.canvas, LEFT, pos=start)
        for share in (0.3, 0.7, 1.0):
            self.qtbot.mouseMove(self.canvas, start + (end - start) * share)
        if release:
            self.release(end)

    def pull(self, grip, by):
        self.drag(self.grip(grip), self.grip(grip) + by)

    def release(self, at):
        self.qtbot.mouseRelease(self.canvas, LEFT, pos=at)

    def click(self, at):
        self.qtbot.mouseClick(self.canvas, LEFT, pos=at)

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        self.qtbot.keyClick(self.canvas, key, modifier)

    def button(self, name):
        return self.workspace.tool_bar.buttons[self.workspace.tools.named[name]]
