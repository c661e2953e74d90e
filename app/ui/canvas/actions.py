"""The canvas's commands as actions, for its tool bar, its context menu and the keyboard."""

from collections.abc import Callable
from functools import partial
from itertools import chain

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from app.engine.model.strengthening import SCHEMES, SCHEMES_OF, Scheme
from app.ui.canvas.canvas import Canvas
from app.ui.canvas.commands import Commands
from app.ui.canvas.drags import Kind
from app.ui.canvas.tool_bar import ToolBar
from app.ui.widgets.icons import tool_icon

_SCHEMES: tuple[Scheme, ...] = SCHEMES_OF["sheet"]
_NUDGES: dict[Kind, tuple[tuple[str, str], tuple[str, str]]] = {
    "move": (("Move Left", "Left"), ("Move Right", "Right")),
    "start": (("Move the Start Left", "Ctrl+Left"), ("Move the Start Right", "Ctrl+Right")),
    "end": (("Move the End Left", "Shift+Left"), ("Move the End Right", "Shift+Right")),
    "spacing": (("Closer Spacing", "Down"), ("Wider Spacing", "Up")),
    "width": (("Narrower Strips", "Shift+Down"), ("Wider Strips", "Shift+Up")),
    "angle": (("Flatter Fibres", "Ctrl+Down"), ("Steeper Fibres", "Ctrl+Up")),
}
_TIPS = {
    "add": "Add a zone of strengthening",
    "mirror": "Copy the zone to the other end, leaning the other way",
    "duplicate": "Copy the zone into the nearest gap",
    "delete": "Delete the zone or the obstruction",
    "lock": "Lock the zone, so that automatic layout leaves it",
    "obstruction": "Draw an obstruction where nothing can be bonded, such as a secondary beam or a wall",
    "duct": "Draw a duct, or anything else that leaves less depth to bond",
    "fit": "Show the whole member",
}
_BAR = (
    ("add", "mirror", "duplicate", "lock", "delete"),
    ("obstruction", "duct"),
    _SCHEMES,
    ("zoom-out", "zoom-in", "fit"),
)
_LABELLED = ("add", "obstruction", "duct", "mirror", "lock", "delete", "duplicate", "fit")
"""As far as there is room, in this order."""
_PAN_PIXELS = 80


class Actions(QObject):
    """Their keys work while the canvas has the focus."""

    def __init__(self, canvas: Canvas, commands: Commands) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.named: dict[str, QAction] = {}
        axis, add = canvas.axis, self._add
        add("add", "Add", commands.add, "A", "Ins")
        add("mirror", "Mirror", commands.mirror, "M")
        add("duplicate", "Duplicate", commands.duplicate, "D")
        add("flip", "Flip the Lean", commands.flip, "L")
        add("delete", "Delete", commands.delete, "Del", "Backspace")
        add("lock", "Lock", commands.lock, "K").setCheckable(True)
        add("obstruction", "Obstruction", partial(canvas.arm, "obstruction"), "O").setCheckable(True)
        add("duct", "Duct", partial(canvas.arm, "duct"), "U").setCheckable(True)
        for key, scheme in enumerate(_SCHEMES, start=1):
            add(scheme, SCHEMES[scheme], partial(commands.set_scheme, scheme), str(key)).setCheckable(True)
        for kind, ways in _NUDGES.items():
            for way, (text, keys) in zip((-1, 1), ways, strict=True):
                add(f"{kind}{way:+}", text, partial(commands.nudge, kind, way), keys)
        add("zone-1", "Previous Zone or Obstruction", partial(commands.step_zone, -1), "PgUp")
        add("zone+1", "Next Zone or Obstruction", partial(commands.step_zone, 1), "PgDown")
        add("station-1", "Station to the Left", partial(commands.step_station, -1), ",")
        add("station+1", "Station to the Right", partial(commands.step_station, 1), ".")
        add("governing", "Governing Station", partial(canvas.document.select_station, None), "G", "Esc")
        add("zoom-in", "Zoom In", partial(axis.zoom, 1.5), "+", "=")
        add("zoom-out", "Zoom Out", partial(axis.zoom, 1 / 1.5), "-")
        add("zoom-zone", "Zoom to the Zone", commands.zoom_to_zone, "Z")
        add("fit", "Fit", canvas.fit, "F", "0")
        add("pan-1", "Pan Left", partial(axis.pan, _PAN_PIXELS), "Home")
        add("pan+1", "Pan Right", partial(axis.pan, -_PAN_PIXELS), "End")
        canvas.state_changed.connect(self._enable)
        self._enable()

    def tool_bar(self) -> ToolBar:
        self.restyle()
        bar = ToolBar(
            [[self.named[name] for name in group] for group in _BAR], [self.named[name] for name in _LABELLED]
        )
        bar.setAccessibleName("Canvas tools")
        bar.used.connect(self._take_focus)
        return bar

    def restyle(self) -> None:
        for name in chain(*_BAR):
            self.named[name].setIcon(tool_icon(f"canvas/{name}"))

    def menu(self) -> QMenu:
        menu = QMenu(self._canvas)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._fill(menu, "add", "mirror", "duplicate", "flip", "lock", "delete")
        menu.addSeparator()
        self._fill(menu, "obstruction", "duct")
        menu.addSeparator()
        self._fill(menu, *_SCHEMES)
        menu.addSeparator()
        self._fill(menu.addMenu("Adjust"), *(f"{kind}{way:+}" for kind in _NUDGES for way in (-1, 1)))
        self._fill(menu.addMenu("Go To"), "zone-1", "zone+1", "station-1", "station+1", "governing")
        self._fill(menu.addMenu("View"), "zoom-in", "zoom-out", "zoom-zone", "fit", "pan-1", "pan+1")
        return menu

    def _fill(self, menu: QMenu, *names: str) -> None:
        menu.addActions([self.named[name] for name in names])

    def _take_focus(self) -> None:
        self._canvas.setFocus(Qt.FocusReason.OtherFocusReason)

    def _add(self, name: str, text: str, run: Callable[[], object], *keys: str) -> QAction:
        action = self.named[name] = QAction(text, self)
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.setShortcutVisibleInContextMenu(True)
        action.setIconVisibleInMenu(False)
        action.setToolTip(
            f"{_TIPS.get(name, text)} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
        )
        action.triggered.connect(lambda: run())
        action.triggered.connect(self._enable)
        self._canvas.addAction(action)
        return action

    def _enable(self) -> None:
        canvas, scene, index = self._canvas, self._canvas.editable, self._canvas.selected
        zone = scene.member.strengthening[index] if scene and index is not None else None
        whole = scene is not None and scene.member.demand != "section"
        laid, zoomed = whole and zone is not None, not canvas.axis.fitted
        blocked = whole and canvas.obstruction is not None
        schemes = SCHEMES_OF[zone.system] if zone else ()
        enabled: dict[str, bool] = {
            **dict.fromkeys(("mirror", "duplicate", "zoom-zone"), laid),
            **dict.fromkeys(("move", "start", "end"), laid or blocked),
            **dict.fromkeys(("lock", "angle"), zone is not None),
            **dict.fromkeys(("station", "governing", "obstruction", "duct"), whole),
            "zone": laid or (whole and bool(canvas.document.member.obstructions)),
            "delete": zone is not None or blocked,
            **dict.fromkeys(("zoom-out", "pan"), zoomed),
            **{str(scheme): scheme in schemes for scheme in _SCHEMES},
            "add": whole or (scene is not None and zone is None),
            "flip": laid and zone is not None and zone.angle != 90,
            "spacing": blocked or (zone is not None and zone.sf is not None),
            "width": zone is not None and zone.wf is not None and zone.system != "nsm",
            "zoom-in": canvas.scene is not None and not canvas.axis.closest,
            "fit": canvas.scene is not None,
        }
        for name, action in self.named.items():
            action.setEnabled(enabled[name[:-2] if name.endswith("1") else name])
        for scheme in _SCHEMES:
            self.named[scheme].setChecked(zone is not None and zone.scheme == scheme)
        self.named["lock"].setChecked(zone is not None and zone.locked)
        for tool in ("obstruction", "duct"):
            self.named[tool].setChecked(canvas.tool == tool)
