import sys

import FreeCAD
import FreeCADGui
import pytest
from support.window import Application, wait

from freecad_workbench.qt import Qt, QtCore, QtWidgets


@pytest.fixture(scope="session")
def main_window():
    Application.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    window = FreeCADGui.getMainWindow()
    window.activateWindow()
    FreeCADGui.activateWorkbench("SolderLifeWorkbench")
    FreeCAD.ParamGet("User parameter:BaseApp/Preferences/OutputWindow").SetBool(
        "checkShowReportViewOnError", False
    )
    arrange(window, Application.primaryScreen().geometry(), 380)
    return window


@pytest.fixture
def small_screen(main_window):
    """A laptop's, less a title bar, with the dock at FreeCAD's first width."""
    arrange(main_window, QtCore.QRect(0, 0, 1366, 740), 275)
    yield main_window
    arrange(main_window, Application.primaryScreen().geometry(), 380)


def arrange(window, geometry, dock_width):
    window.setGeometry(geometry)
    for dock in window.findChildren(QtWidgets.QDockWidget):
        dock.setVisible(ours := dock.objectName() in ("Combo View", "Model", "Tasks"))
        if ours:
            dock.setFixedWidth(dock_width)
    wait()


def dismiss_question(escaped):
    """One that no test answers would stop the suite for good."""
    if isinstance(box := Application.activeModalWidget(), QtWidgets.QMessageBox):
        escaped.append(AssertionError(f"Nobody answered: {box.text()}"))
        box.close()


@pytest.fixture(autouse=True)
def clean_window(main_window, monkeypatch):
    """A test fails if it leaves a traceback in the report view, or one escapes from a slot."""
    escaped = []
    monkeypatch.setattr(sys, "excepthook", lambda kind, error, trace: escaped.append(error))
    report = main_window.findChild(QtWidgets.QTextEdit, "Report view")
    report.clear()
    timer = QtCore.QTimer(interval=60_000, timeout=lambda: dismiss_question(escaped))
    timer.start()
    yield
    wait()
    for name in FreeCAD.listDocuments():
        FreeCAD.closeDocument(name)
    wait()
    timer.stop()
    if escaped:
        raise escaped[0]
    assert not FreeCADGui.Control.activeDialog()
    assert "Traceback" not in report.toPlainText(), report.toPlainText()
