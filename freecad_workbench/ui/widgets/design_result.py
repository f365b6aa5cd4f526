"""One design study's part of a result: its answer, a plot, a table and their export."""

from collections.abc import Collection
from pathlib import Path

from freecad_workbench.qt import QtWidgets
from freecad_workbench.ui.design_results import csv_files, design_result
from freecad_workbench.ui.widgets.basic import Combo, Facts, Note, Table, side_by_side, stacked
from freecad_workbench.ui.widgets.files import Export
from freecad_workbench.ui.widgets.plot import Plot
from solderlife.interface.results import ResultRecord


class DesignResultView(QtWidgets.QWidget):
    def __init__(
        self,
        result: ResultRecord,
        section: str,
        folder: Path | None,
        said: Collection[tuple[str, str]] = (),
    ) -> None:
        """`said` are facts that the panel shows already."""
        super().__init__()
        self._section, self._said = section, {label for label, _ in said}
        self._facts, self._note = Facts(f"{section} facts"), Note()
        self._plots, self._plot = Combo(f"{section} plots"), Plot(f"{section} plot", 240)
        self._tables, self._table = Combo(f"{section} tables"), Table((), f"{section} table", 150)
        self._result, self._found = result, design_result(result, section)
        self._plots.addItems(list(self._found.plots))
        self._tables.addItems(list(self._found.tables))
        self._plots.activated.connect(lambda: self._draw())
        self._tables.activated.connect(lambda: self._list())
        widgets = [self._facts]
        widgets += [side_by_side("Plot", self._plots), self._plot] if self._found.plots else []
        widgets += [side_by_side("Table", self._tables), self._table] if self._found.tables else []
        stacked(self, *widgets, self._note, Export(section, folder, lambda: csv_files(self._result, section)))
        self.present(result)

    def present(self, result: ResultRecord) -> None:
        """Again, after a change of the life model."""
        self._result, self._found = result, design_result(result, self._section)
        self._facts.list(fact for fact in self._found.facts if fact[0] not in self._said)
        self._note.say(self._found.note)
        self._draw()
        self._list()

    def _draw(self) -> None:
        if self._found.plots:
            self._plot.draw(self._found.plots[self._plots.currentText()], self._result)

    def _list(self) -> None:
        if self._found.tables:
            head, rows = self._found.tables[self._tables.currentText()]
            self._table.clear()
            self._table.setColumnCount(len(head))
            self._table.setHeaderLabels(list(head))
            self._table.sortByColumn(0, self._table.header().sortIndicatorOrder())
            self._table.fill(rows)
            self._table.resizeColumnToContents(len(head) - 1)
