"""Panels that are a form and nothing more."""

from freecad_workbench.document import tree
from freecad_workbench.ui.panels.panel import Panel
from freecad_workbench.ui.widgets.form import Form


class StudyPanel(Panel):
    """Whatever has no object of its own, so that every field of a study can be reached."""

    def build(self) -> None:
        self.box("Study", Form(self.draft, "", without=("format", "requirement", *tree.SECTIONS)))
