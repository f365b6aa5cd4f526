"""A box for numbers. One that is typed with no unit takes the unit that the box showed."""

from typing import Any

from freecad_workbench.document import edits
from freecad_workbench.qt import Qt, QtCore, QtGui, QtWidgets
from freecad_workbench.ui import typed_numbers
from solderlife.interface.files import KINDS
from solderlife.interface.studies import Quantity

_TEXT_MARGIN = 5  # pixels from the box's edge to its text


def decimal_point(text: str) -> str:
    return typed_numbers.with_point(text, QtCore.QLocale().decimalPoint() == ",")


class Box(QtWidgets.QLineEdit):
    """It takes the width that it is given."""

    def __init__(self, name: str) -> None:
        super().__init__(objectName=name, minimumWidth=36)
        self.setSizePolicy(QtWidgets.QSizePolicy.Policy.Ignored, QtWidgets.QSizePolicy.Policy.Fixed)

    def fill(self, text: str) -> None:
        self.setText(text)
        self.setCursorPosition(0)

    def hint(self, text: str) -> None:
        """Shown in grey while the box is empty."""
        self.setPlaceholderText(text)


class NumberBox(Box):
    """`kind` is the field's, and only a quantity has a unit. With `many` it takes a list."""

    def __init__(self, name: str, kind: Any, many: bool = False) -> None:
        super().__init__(name)
        self._kind = kind.kind if isinstance(kind, Quantity) else "number"
        self._many, self._unit = many, KINDS[self._kind].unit
        self.textEdited.connect(lambda: self.hint(self.placeholderText()))
        self.editingFinished.connect(self._write_out)

    def fill(self, text: str) -> None:
        self._take_unit(text)
        super().fill(text)

    def hint(self, text: str) -> None:
        super().hint(text)
        if not self.text():
            self._take_unit(text)

    def value(self) -> Any:
        """As a study file would hold it, or DEFAULT."""
        texts = self._texts()
        if not self._many or not texts:
            return edits.from_line("".join(texts))
        if self._is_yaml:
            return edits.from_line(texts[0] if texts[0].lstrip().startswith("[") else f"[{texts[0]}]")
        return [edits.from_line(text) for text in texts]

    def paintEvent(self, event: Any) -> None:
        """The unit that a bare number will get stands after it in grey."""
        super().paintEvent(event)
        if typed_numbers.is_bare("".join(self._items(self.text())[-1:])):
            painter, left = QtGui.QPainter(self), self.fontMetrics().horizontalAdvance(f"{self.text()} ")
            painter.setPen(self.palette().color(QtGui.QPalette.ColorRole.PlaceholderText))
            room = self.rect().adjusted(_TEXT_MARGIN + left, 0, -2, 0)
            upright = QtGui.QTextOption(Qt.AlignmentFlag.AlignVCenter)
            painter.drawText(QtCore.QRectF(room), self._unit_for(self.text()), upright)
            painter.end()

    @property
    def _is_yaml(self) -> bool:
        return any(bracket in self.text() for bracket in "[{")

    def _items(self, text: str) -> list[str]:
        return typed_numbers.items(text) if self._many else [text]

    def _texts(self) -> list[str]:
        text, unit = self.text(), self._unit_for(self.text())
        if self._is_yaml:
            return [text]
        return [typed_numbers.with_unit(decimal_point(item), unit, self._kind) for item in self._items(text)]

    def _unit_for(self, text: str) -> str:
        """In a list the last that is written serves all, as in 10, 20 min. A ratio has none."""
        written = (typed_numbers.unit_in(item, self._kind) for item in reversed(self._items(text)))
        return next(filter(None, written), self._unit) if KINDS[self._kind].unit else ""

    def _write_out(self) -> None:
        if self.isModified():
            self.fill(", ".join(self._texts()))

    def _take_unit(self, text: str) -> None:
        self._unit = self._unit_for(text)
