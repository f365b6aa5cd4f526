"""A list of rows, such as a cycle's points, with one on each line."""

from freecad_workbench.document import edits
from freecad_workbench.qt import QtWidgets
from freecad_workbench.ui import typed_numbers
from freecad_workbench.ui.draft import Draft
from freecad_workbench.ui.widgets.number_box import decimal_point


class PointsEditor(QtWidgets.QPlainTextEdit):
    """Commas or semicolons separate the values, or tabs, as a spreadsheet pastes them."""

    def __init__(self, draft: Draft, path: str) -> None:
        super().__init__(objectName=path, tabChangesFocus=True)
        self.setFixedHeight(130)
        self._draft, self._path, self._raw = draft, path, object()
        self.textChanged.connect(self._edited)
        draft.listeners.append(self._fill)
        self._fill()

    def _fill(self) -> None:
        if (raw := self._draft.get(self._path)) != self._raw:
            self._raw, rows = raw, raw if isinstance(raw, list) else []
            self.blockSignals(True)
            self.setPlainText("\n".join(edits.to_line(row).strip("[]") for row in rows))
            self.blockSignals(False)

    def _edited(self) -> None:
        lines = [line.strip() for line in self.toPlainText().splitlines() if line.strip()]
        self._raw = [
            [edits.from_line(decimal_point(cell)) for cell in typed_numbers.items(line)] for line in lines
        ]
        self._draft.set(self._path, self._raw)
