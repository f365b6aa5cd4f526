"""What every dialog has."""

from collections.abc import Callable
from typing import Any

import FreeCADGui

from freecad_workbench.qt import Qt, QtWidgets
from freecad_workbench.ui.widgets.basic import ERROR, Note, button
from solderlife.interface.files import InputError


class Dialog(QtWidgets.QDialog):
    """Show it with `open`, which does not wait. A subclass fills it with `arrange`."""

    def __init__(self, title: str, width: int) -> None:
        super().__init__(FreeCADGui.getMainWindow(), windowTitle=title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(width, 100)
        self.problem, self.report = Note(tone=ERROR, name="dialog problem"), Note(name="dialog report")

    def arrange(self, *widgets: Any, buttons: tuple[Any, ...] = ()) -> None:
        layout, row = QtWidgets.QVBoxLayout(self), QtWidgets.QHBoxLayout()
        for widget in (*widgets, self.problem, self.report):
            layout.addWidget(widget)
        layout.addStretch(1)
        row.addStretch(1)
        for widget in (*buttons, button("Close", self.reject)):
            row.addWidget(widget)
        layout.addLayout(row)

    def attempt(self, action: Callable[[], Any]) -> bool:
        self.problem.say("")
        self.report.say("")
        try:
            action()
        except (InputError, OSError) as error:
            self.problem.say(str(error))
            return False
        return True
