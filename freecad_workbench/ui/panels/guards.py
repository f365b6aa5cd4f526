"""What happens around an open panel: to its document, and to the windows that hold it."""

from typing import Any, Protocol

import FreeCAD
import FreeCADGui

from freecad_workbench.document.proxy import role
from freecad_workbench.document.tree import DocumentObject
from freecad_workbench.qt import QtCore, QtWidgets


class Guarded(Protocol):
    study: DocumentObject

    @property
    def busy(self) -> bool: ...
    def may_end_run(self) -> bool: ...
    def close(self) -> None: ...


class Watch:
    """Closes a panel whose draft no longer fits the document. A run needs only its study, and goes on."""

    def __init__(self, panel: Guarded) -> None:
        self._panel, self._document = panel, panel.study.Document
        self._guard: _CloseGuard | None = None

    def start(self) -> None:
        FreeCAD.addDocumentObserver(self)
        self._guard = _CloseGuard(self._panel)
        FreeCADGui.addDocumentObserver(self._guard)

    def stop(self) -> None:
        FreeCAD.removeDocumentObserver(self)
        if self._guard:
            FreeCADGui.removeDocumentObserver(self._guard)
            self._guard.deleteLater()
            self._guard = None

    def slotDeletedDocument(self, document: Any) -> None:
        if document == self._document:
            self._panel.close()

    def slotUndoDocument(self, document: Any) -> None:
        if not self._panel.busy:
            self.slotDeletedDocument(document)

    slotRedoDocument = slotUndoDocument

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if obj == self._panel.study:
            self._panel.close()
        elif role(obj) not in (None, "run"):
            self.slotUndoDocument(obj.Document)


class _CloseGuard(QtCore.QObject):
    """Closing FreeCAD, or the document's view, would end a run too."""

    def __init__(self, panel: Guarded) -> None:
        window = FreeCADGui.getMainWindow()
        super().__init__(window)
        self._panel, self._views = panel, window.findChildren(QtWidgets.QMdiSubWindow)
        window.installEventFilter(self)
        for view in self._views:
            if view.windowTitle().startswith(f"{panel.study.Document.Label} : "):
                view.installEventFilter(self)

    def slotDeletedDocument(self, shown: Any) -> None:
        """A macro has closed it, and its views follow. It is too late to ask."""
        if shown.Document == self._panel.study.Document:
            self._panel.close()

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.Type.Close and not self._panel.may_end_run():
            event.ignore()
            return True
        return False
