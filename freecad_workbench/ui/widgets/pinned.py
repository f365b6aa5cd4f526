"""FreeCAD scrolls a panel's OK and Cancel away with the panel. This keeps them in view, in any dock."""

from typing import Any

from freecad_workbench.qt import QtCore, QtGui, QtWidgets
from freecad_workbench.ui.widgets.basic import let_shrink


def scroll_area(widget: Any) -> Any:
    """The one that holds the widget, or None."""
    while widget is not None and not isinstance(widget, QtWidgets.QScrollArea):
        widget = widget.parent()
    return widget


class PinnedButtons(QtCore.QObject):
    """It lasts as long as `content`, a widget of a panel that is shown."""

    def __init__(self, content: Any) -> None:
        super().__init__(content)
        self._area = scroll_area(content)
        self._buttons = self._area and self._area.findChild(QtWidgets.QDialogButtonBox)
        if self._buttons:
            for button in self._buttons.buttons():
                let_shrink(button).setIcon(QtGui.QIcon())
            self._strip = self._buttons.parentWidget()
            self._strip.setAutoFillBackground(True)
            self._strip.installEventFilter(self)
            self._area.widget().installEventFilter(self)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        """The panel moves when it is scrolled, and the strip when the layout puts it back."""
        if event.type() == QtCore.QEvent.Type.Move:
            self._strip.move(self._strip.x(), -self._area.widget().y())
            self._strip.raise_()
        return False
