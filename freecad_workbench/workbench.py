"""The workbench. FreeCAD imports this at every start, so the rest is imported when it is first chosen."""

from pathlib import Path

import FreeCADGui

_ICONS = Path(__file__).parent / "icons"


class SolderLifeWorkbench(FreeCADGui.Workbench):
    MenuText = "SolderLife"
    ToolTip = "Fatigue life of solder joints"
    Icon = str(_ICONS / "preferences-solderlife.svg")

    def Initialize(self) -> None:
        from freecad_workbench.commands import COMMANDS
        from freecad_workbench.dependencies import shortfall

        FreeCADGui.addIconPath(str(_ICONS))  # where the preferences dialog looks for its icon
        if not shortfall():  # or else each command says what is lacking
            from freecad_workbench.ui.preferences_page import PreferencesPage

            FreeCADGui.addPreferencePage(PreferencesPage, "SolderLife")
        for command in filter(None, COMMANDS):
            FreeCADGui.addCommand(command.id, command)
        names = [command.id if command else "Separator" for command in COMMANDS]
        self.appendToolbar("SolderLife", names)
        self.appendMenu("Solder&Life", names)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
