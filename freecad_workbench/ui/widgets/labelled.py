"""Options that are no fields of a study."""

from collections.abc import Mapping
from typing import Any

from freecad_workbench.qt import QtWidgets
from freecad_workbench.ui.widgets.basic import Combo


def labelled(widgets: Mapping[str, Any]) -> Any:
    """A row for each, by its label."""
    made = QtWidgets.QWidget()
    layout = QtWidgets.QFormLayout(made)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setVerticalSpacing(3)
    layout.setRowWrapPolicy(QtWidgets.QFormLayout.RowWrapPolicy.WrapLongRows)
    layout.setFieldGrowthPolicy(QtWidgets.QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    for label, widget in widgets.items():
        layout.addRow(label, widget)
    return made


def choice_of(name: str, options: Mapping[str, Any]) -> Combo:
    """Its `currentData()` is the value of the chosen text."""
    combo = Combo(name)
    for text, value in options.items():
        combo.addItem(text, value)
    return combo


def decimal_choice() -> Combo:
    return choice_of("decimal", {"automatic": None, "point": "point", "comma": "comma"})
