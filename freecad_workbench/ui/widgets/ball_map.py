"""The ball map, seen from above. A click takes a ball out, or puts it back."""

import math
from typing import Any

import numpy as np

from freecad_workbench.document.edits import DEFAULT
from freecad_workbench.qt import Qt, QtCore, QtGui, QtWidgets
from freecad_workbench.ui.draft import Draft
from solderlife.interface.geometry import ball_index, ball_name, pattern, row_name
from solderlife.interface.studies import join

_MARGIN = 20  # pixels, for the names
_NAME_SPACING = 16


class BallMap(QtWidgets.QWidget):
    """`path` is that of a package's `balls`."""

    def __init__(self, draft: Draft, path: str) -> None:
        super().__init__(objectName="ball map", toolTip="Click a ball to take it out, or to put it back.")
        self._draft, self._path = draft, path
        self.setFixedHeight(190)
        draft.listeners.append(self.update)

    def centre(self, row: int, column: int) -> Any:
        step, left = self._scale()
        return QtCore.QPointF(left + (column + 0.5) * step, _MARGIN + (row + 0.5) * step)

    def mousePressEvent(self, event: Any) -> None:
        if self._grid is None or event.button() != Qt.MouseButton.LeftButton:
            return
        point, (step, left) = event.position() if hasattr(event, "position") else event.pos(), self._scale()
        index = math.floor((point.y() - _MARGIN) / step), math.floor((point.x() - left) / step)
        if (
            min(index) >= 0
            and index[0] < self._grid.rows
            and index[1] < self._grid.columns
            and self._places()[index]
        ):
            missing = self._missing()
            kept = [name for name in missing if ball_index(str(name)) != index]
            names = kept if kept != missing else [*missing, ball_name(*index)]
            self._draft.set(join(self._path, "missing"), names or DEFAULT)

    def paintEvent(self, event: Any) -> None:
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.rect(), Qt.GlobalColor.white)
        if self._grid is not None:
            self._paint_balls(painter)
            self._paint_names(painter)
        painter.end()

    @property
    def _grid(self) -> Any:
        return self._draft.values.get(self._path)

    def _places(self) -> Any:
        return pattern(self._grid.rows, self._grid.columns, self._grid.perimeter_rows, self._grid.center)

    def _missing(self) -> list[Any]:
        written = self._draft.get(join(self._path, "missing"))
        return written if isinstance(written, list) else []

    def _scale(self) -> tuple[float, float]:
        """Pixels to a pitch, and the left edge."""
        grid = self._grid
        step = min((self.width() - 2 * _MARGIN) / grid.columns, (self.height() - _MARGIN - 4) / grid.rows)
        return step, (self.width() - step * grid.columns) / 2

    def _paint_balls(self, painter: Any) -> None:
        radius, missing = 0.36 * self._scale()[0], {ball_index(str(name)) for name in self._missing()}
        there = QtGui.QPen(Qt.PenStyle.NoPen), QtGui.QColor("#56708f")
        gone = QtGui.QPen(QtGui.QColor("#c8372d"), 1, Qt.PenStyle.DotLine), QtGui.QColor("white")
        for row, column in np.argwhere(self._places()).tolist():
            pen, brush = gone if (row, column) in missing else there
            painter.setPen(pen)
            painter.setBrush(brush)
            painter.drawEllipse(self.centre(row, column), radius, radius)

    def _paint_names(self, painter: Any) -> None:
        (step, left), font = self._scale(), painter.font()
        font.setPixelSize(10)
        painter.setFont(font)
        painter.setPen(QtGui.QColor("#555555"))
        every = math.ceil(_NAME_SPACING / step)
        names = [
            (left - 10, self.centre(row, 0).y(), row_name(row)) for row in range(0, self._grid.rows, every)
        ]
        names += [
            (self.centre(0, n).x(), _MARGIN - 8, str(n + 1)) for n in range(0, self._grid.columns, every)
        ]
        for x, y, name in names:
            painter.drawText(QtCore.QRectF(x - 15, y - 8, 30, 16), Qt.AlignmentFlag.AlignCenter, name)
