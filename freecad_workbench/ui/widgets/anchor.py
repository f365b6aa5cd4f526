"""Anchoring a study to one measured life."""

import copy
from collections.abc import Callable

from freecad_workbench.document import anchors, cards, edits, tree
from freecad_workbench.document.edits import DEFAULT
from freecad_workbench.qt import QtWidgets
from freecad_workbench.ui.draft import Draft
from freecad_workbench.ui.widgets.basic import ERROR, Note, button, side_by_side, stacked
from freecad_workbench.ui.widgets.files import ask_open_path
from freecad_workbench.ui.widgets.form import Form
from solderlife.interface.files import InputError
from solderlife.interface.studies import Study

_PATH = "thermal.anchor"
_UNANCHORED = "With one measured life, lives become relative to it. What was tested?"


class AnchorEditor(QtWidgets.QWidget):
    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self._about, self._refusal = Note(" ", name="anchor"), Note(tone=ERROR, name="anchor refusal")
        self._form = Form(draft, _PATH, without=("study",))
        self._remove = button("Remove the anchor", lambda: draft.set(_PATH, DEFAULT))
        own = button("This design", lambda: self._take(self._unanchored), "As it is now, with this cycle")
        other = button("A study file...", lambda: self._take(self._open))
        stacked(self, self._about, side_by_side(own, other), self._refusal, self._form, self._remove)
        draft.listeners.append(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        tested = self._draft.get(f"{_PATH}.study")
        name = tested.get("name", "a design kept in this study") if isinstance(tested, dict) else tested
        self._about.say(_UNANCHORED if tested is DEFAULT else f"Lives are relative to the test of {name}.")
        for widget in (self._form, self._remove):
            widget.setVisible(tested is not DEFAULT)

    def _unanchored(self) -> Study:
        data, study = copy.deepcopy(self._draft.data), self._draft.object
        edits.put(data, _PATH, DEFAULT)
        return cards.parse(study, data, tree.folder(study))

    def _open(self) -> Study | None:
        path = ask_open_path("Tested design", tree.folder(self._draft.object), "Study (*.yaml *.yml)")
        return anchors.load_tested(path) if path else None

    def _take(self, tested: Callable[[], Study | None]) -> None:
        """The life is asked for anew, as it belonged to the earlier design."""
        self._refusal.say("")
        try:
            if design := tested():
                self._draft.set(_PATH, {"study": anchors.standing_alone(design)})
        except (InputError, OSError) as error:
            self._refusal.say(str(error))
