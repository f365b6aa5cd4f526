"""The result: the life first, then why, and the life model, which changes it without a solve."""

import math
from pathlib import Path

import FreeCAD
import FreeCADGui

from freecad_workbench import views
from freecad_workbench.document import cards, edits, stale_results, tree
from freecad_workbench.operations import results
from freecad_workbench.qt import QtCore, QtWidgets
from freecad_workbench.ui.design_results import sections_in
from freecad_workbench.ui.panels import vibration_result
from freecad_workbench.ui.panels.panel import Panel
from freecad_workbench.ui.panels.runs import RunsView
from freecad_workbench.ui.widgets.answer import Answer
from freecad_workbench.ui.widgets.basic import ERROR, WARNING, Combo, Note, Table, button, side_by_side
from freecad_workbench.ui.widgets.design_result import DesignResultView
from freecad_workbench.ui.widgets.files import may_replace, open_page
from freecad_workbench.ui.widgets.form import Form
from freecad_workbench.ui.widgets.plot import Plot
from freecad_workbench.words import in_our_words
from solderlife.interface.files import InputError
from solderlife.interface.reports import (
    ACCURACY,
    REPORT_FILE,
    check_writable,
    cycles,
    earlier_files,
    not_assessed_rows,
    render_report,
    summary,
    thermal_plots,
    write_result,
)
from solderlife.interface.results import JointRecord, Result, ResultRecord
from solderlife.interface.studies import DESIGN_STUDIES, LifeSettings, Nested

_PLOTS = {
    "Hysteresis loop": thermal_plots.plot_hysteresis,
    "Weibull plot": thermal_plots.plot_weibull,
    "Ball map": thermal_plots.plot_ball_map,
    "Warpage": thermal_plots.plot_warpage,
}
_LIFE_FIELDS = tuple(Nested(LifeSettings).fields())
_TYPING_MILLISECONDS = 400
_MOST_REFS = 12


class ResultPanel(Panel):
    ICON = "result"
    EDITS = False

    def build(self) -> None:
        self.object: tree.DocumentObject = tree.member(self.study, "result")
        self.result = self._stored()
        stale_results.mark(self.study)  # a file that the study names may have changed
        self.stale, self.warnings = Note(tone=ERROR, name="out of date"), Note(tone=WARNING, name="warnings")
        self.answer, self.runs = Answer(), RunsView(self)
        self.exported, self.renamed = Note(name="exported"), Note(tone=WARNING, name="renamed")
        export = button("Export...", self._export, "Write the report, the tables and result.json to a folder")
        buttons = side_by_side(export, button("Open report", lambda: self.attempt(self._open_report)))
        self.box("Life", self.stale, self.answer, buttons, self.exported, self.renamed, self.warnings)
        self.box("Runs", self.runs)
        if rows := not_assessed_rows(self.result, _MOST_REFS):
            self.box("Not assessed", Note("\n\n".join(map(": ".join, rows)), name="not assessed"))
        self._timer = QtCore.QTimer(singleShot=True, interval=_TYPING_MILLISECONDS)
        self._timer.timeout.connect(self._reevaluate)
        self.found = []
        for section in sections_in(self.result):
            self.found.append(
                DesignResultView(self.result, section, tree.folder(self.study), summary(self.result))
            )
            self.box(edits.label(section), self.found[-1])
        if "thermal" in self.result:
            self._build_thermal()
        if "vibration" in self.result:
            vibration_result.add_boxes(self, self.result)
        views.present(self.study, views.result_mode(self.object))
        self._show()

    def _build_thermal(self) -> None:
        self.view, self.chosen, self.plot = Combo("view"), Combo("plot"), Plot("result plot", 230)
        for mode in views.result_modes(self.object):
            self.view.addItem({"Life": "Life of each ball", "Work": "Work on the mesh"}[mode], mode)
        self.view.activated.connect(lambda: self._present())
        self.chosen.addItems(list(_PLOTS))
        self.chosen.activated.connect(lambda: self._show())
        self.box("Plots", side_by_side("3D view", self.view), side_by_side("Plot", self.chosen), self.plot)
        self.joints = Table(("Ball", "Life", "ΔW, MPa", "Side"), "joints")
        self.joints.setToolTip("Each joint's characteristic life in cycles, before any de-rating.")
        self.joints.sortByColumn(1, QtCore.Qt.SortOrder.AscendingOrder)
        self.box("Joints", self.joints)
        self.refusal, self.model = Note(tone=ERROR, name="refusal"), Note(name="life model")
        self.settings = Form(self.draft, "thermal", only=_LIFE_FIELDS)
        self.box("Life model", self.model, self.refusal, self.settings)
        self.basis = Note(name="interval basis")
        self.box("Accuracy", self.basis, Note(in_our_words(ACCURACY)))

    def _present(self) -> None:
        views.present(self.study, self.view.currentData())
        views.frame(self.study, turn=False)

    def refresh(self) -> None:
        if self.draft.changes():
            self._timer.start()
        else:
            self._show()

    def release(self) -> None:
        self._timer.stop()
        super().release()

    def reject(self) -> bool:
        if self._timer.isActive():
            self._reevaluate()
        return super().reject()

    def _stored(self) -> ResultRecord:
        result = results.get_result(self.study)
        if result is None:
            raise InputError("The study has no result. Run it first.")
        return result.record

    def _show(self) -> None:
        result = self.result = self._stored()
        stale = self.object.OutOfDate
        self.stale.say("Out of date: the study has changed since this result. Run it again." if stale else "")
        self.answer.present(result, summary(result))
        self.runs.present()
        self.warnings.say("\n\n".join([*result["warnings"], *cards.changed_cards(self.study)]))
        for view in self.found:
            view.present(result)
        if thermal := result.get("thermal"):
            cases = any(name in result for name in DESIGN_STUDIES)
            change = (
                "Its cases need a new run after a change." if cases else "A change here needs no new solve."
            )
            self.settings.setEnabled(not stale and not cases)
            self.refusal.say("")
            self.model.say(f"In use: {thermal['life']['constants']}. {change}")
            self.basis.say(" ".join(thermal["life"].get("interval_basis", ())))
            self.plot.draw(_PLOTS[self.chosen.currentText()], result)
            self.joints.fill(_joint_row(index, row) for index, row in enumerate(thermal["joints"]))

    def _reevaluate(self) -> None:
        before = tree.given(self.study)
        asked = {name: self.draft.get(f"thermal.{name}") for name in _LIFE_FIELDS}
        changed = {name for name, value in asked.items() if value != edits.get(before, f"thermal.{name}")}
        changed |= {"life_model", "constants"} if changed & {"life_model", "constants"} else set()
        if self.draft.error or not changed:
            return
        FreeCAD.closeActiveTransaction()
        try:
            results.reevaluate(self.study, **{name: asked[name] for name in changed})
        except InputError as error:
            self.refusal.say(f"Not applied: {error}")
        else:
            self.draft.reload()

    def _export(self) -> None:
        start = str(tree.folder(self.study) or Path.home())
        if name := QtWidgets.QFileDialog.getExistingDirectory(
            FreeCADGui.getMainWindow(), "Export results to", start
        ):
            self.attempt(lambda: self._write(Path(name)))

    def _write(self, folder: Path) -> None:
        check_writable(folder)
        if may_replace(folder, [file.name for file in earlier_files(folder)]):
            written = write_result(self._to_hand_on(), folder)
            self.exported.say(f"The report and the tables are in {folder}.")
            self.renamed.say("\n\n".join(written.warnings))

    def _open_report(self) -> None:
        open_page(self.study.Document, REPORT_FILE, render_report(self._to_hand_on().record))

    def _to_hand_on(self) -> Result:
        stale = ["The document's study has changed since this result."] * self.object.OutOfDate
        return Result(self.result, warnings=[*stale, *self.result["warnings"]])


def _joint_row(index: int, row: JointRecord) -> list[str | tuple[str, float]]:
    """Balls sort as on the grid, A2 before A10."""
    if row["modelled_as"] is None:
        return [(row["name"], index), ("not modelled", math.inf), ("", 0.0), ""]
    life, work = row["characteristic_life"], row["energy_density_mpa"]
    return [(row["name"], index), (cycles(life), life or math.inf), (f"{work:.3g}", work), row["side"]]
