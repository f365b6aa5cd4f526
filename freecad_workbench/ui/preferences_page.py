"""The page under Edit > Preferences."""

import os
from collections.abc import Callable
from typing import Any

from freecad_workbench import preferences
from freecad_workbench.qt import QtWidgets


class PreferencesPage:
    def __init__(self, parent: Any = None) -> None:
        self.form = QtWidgets.QWidget(windowTitle="General")
        self.solver = QtWidgets.QLineEdit(placeholderText="Found automatically")
        self.solver.setToolTip("A ccx with SolderLife's creep material. The built-in solver needs none.")
        self.threads = QtWidgets.QSpinBox(minimum=0, maximum=4096, specialValueText="All cores")
        self.work_folder = QtWidgets.QLineEdit(
            objectName="work folder", placeholderText="The system's temporary folder"
        )
        self.work_folder.setToolTip("Where a run keeps its files until it ends.")
        self.libraries = QtWidgets.QPlainTextEdit(placeholderText="Folders of material cards, one on a line")
        self.libraries.setToolTip("Where two hold a card of the same name, the first is used.")
        self.libraries.setMaximumHeight(120)

        dialog = QtWidgets.QFileDialog
        solving, materials = QtWidgets.QGroupBox("Solving"), QtWidgets.QGroupBox("Material libraries")
        rows = QtWidgets.QFormLayout(solving)
        program = self._browsing(
            self.solver, lambda: dialog.getOpenFileName(self.form)[0], self.solver.setText
        )
        rows.addRow("CalculiX program", program)
        rows.addRow("Threads", self.threads)
        rows.addRow(
            "Work folder", self._browsing(self.work_folder, self._ask_folder, self.work_folder.setText)
        )
        materials.setLayout(self._browsing(self.libraries, self._ask_folder, self.libraries.appendPlainText))
        layout = QtWidgets.QVBoxLayout(self.form)
        layout.addWidget(solving)
        layout.addWidget(materials)
        layout.addStretch(1)

    def loadSettings(self) -> None:
        stored = preferences.stored()
        self.solver.setText(stored.GetString("Solver", ""))
        self.threads.setValue(stored.GetInt("Threads", 0))
        self.work_folder.setText(stored.GetString("WorkFolder", ""))
        self.libraries.setPlainText("\n".join(preferences.libraries()))

    def saveSettings(self) -> None:
        stored, lines = preferences.stored(), self.libraries.toPlainText().splitlines()
        stored.SetString("Solver", self.solver.text())
        stored.SetInt("Threads", self.threads.value())
        stored.SetString("WorkFolder", self.work_folder.text())
        stored.SetString("Libraries", os.pathsep.join(line.strip() for line in lines if line.strip()))

    def _ask_folder(self) -> str:
        return QtWidgets.QFileDialog.getExistingDirectory(self.form)

    def _browsing(self, editor: Any, ask: Callable[[], str], take: Callable[[str], None]) -> Any:
        button, row = QtWidgets.QToolButton(text="..."), QtWidgets.QHBoxLayout()
        button.clicked.connect(lambda: take(path) if (path := ask()) else None)
        row.addWidget(editor)
        row.addWidget(button)
        return row
