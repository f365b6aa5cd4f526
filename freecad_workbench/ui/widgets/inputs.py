"""The inputs of a sweep or an uncertainty study: picked from a list, each with its values or its scatter."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from freecad_workbench.document.edits import DEFAULT
from freecad_workbench.qt import QtWidgets
from freecad_workbench.ui import design_variables
from freecad_workbench.ui.draft import Draft
from freecad_workbench.ui.widgets.basic import ERROR, Combo, Note, Table, button, side_by_side, stacked
from freecad_workbench.ui.widgets.editors import as_text
from freecad_workbench.ui.widgets.number_box import NumberBox
from solderlife.interface.analyses import Input
from solderlife.interface.files import InputError
from solderlife.interface.studies import DISTRIBUTIONS, Quantity, label, word

_RANGE = {"low": "Low", "high": "High", "levels": "Levels"}
_SPREAD = {"mean": "Mean", "cov": "COV", "std": "Deviation"}
_TIPS = {
    "values": "Separated by a comma and a space, or by semicolons. Any unit may be typed.",
    "levels": "How many values a grid takes. Left out: 5.",
    "mean": "Left out: the study's value.",
    "cov": "The standard deviation over the mean, such as 0.05.",
    "std": "The standard deviation, in place of the COV.",
}


class PathPicker(QtWidgets.QWidget):
    """Fields to search, by their labels or their dotted paths. A path that it lacks can be typed."""

    def __init__(self, name: str, add: Callable[[str], None], height: int = 130) -> None:
        super().__init__()
        self._paths: Sequence[str] = ()
        self._search = QtWidgets.QLineEdit(objectName=f"{name} search", placeholderText=f"Search {name}s")
        self._search.textChanged.connect(lambda: self._filter())
        self._list = Table(("",), f"{name} paths", height)
        self._list.setHeaderHidden(True)
        self._list.setSortingEnabled(False)
        self._list.itemDoubleClicked.connect(lambda item: add(item.toolTip(0)))
        take = button("Add", lambda: add(path) if (path := self._chosen()) else None)
        take.setObjectName(f"add {name}")
        row = side_by_side(self._search, take)
        row.layout().setStretch(1, 0)
        stacked(self, row, self._list)

    def offer(self, paths: Sequence[str]) -> None:
        if paths != self._paths:
            self._paths = paths
            self._filter()

    def _filter(self) -> None:
        words = self._search.text().casefold().split()
        found = [
            path for path in self._paths if all(word in f"{label(path)} {path}".casefold() for word in words)
        ]
        self._list.fill([label(path)] for path in found)
        for row, path in enumerate(found):
            self._list.topLevelItem(row).setToolTip(0, path)
        self._list.setCurrentItem(self._list.topLevelItem(0))

    def _chosen(self) -> str:
        item = self._list.currentItem()
        return item.toolTip(0) if item else self._search.text().strip()


class Inputs(QtWidgets.QWidget):
    """The study has the section for as long as that has an input."""

    def __init__(self, draft: Draft, section: str) -> None:
        super().__init__()
        self.draft, self.section = draft, section
        self._blocks: dict[str, _Block] = {}
        self._picker, self._refusal = PathPicker("input", self._add), Note(tone=ERROR, name="refusal")
        stacked(self, self._picker, self._refusal)
        if draft.study:
            self._picker.offer(design_variables.input_paths(draft.study, section == "uncertainty"))
        for path in self.given:
            self._show(path)

    @property
    def given(self) -> dict[str, Any]:
        inputs = self.draft.get(f"{self.section}.inputs")
        return inputs if isinstance(inputs, dict) else {}

    def put(self, path: str, value: Any) -> None:
        inputs = {key: each for key, each in (self.given | {path: value}).items() if each is not DEFAULT}
        self.draft.set(*((f"{self.section}.inputs", inputs) if inputs else (self.section, DEFAULT)))

    def remove(self, path: str) -> None:
        block = self._blocks.pop(path)
        block.hide()
        block.deleteLater()
        self.put(path, DEFAULT)

    def blame(self, problem: str) -> bool:
        """Show it at the input that it names, if it names one."""
        rest = problem.removeprefix(f"{self.section}.inputs: ")
        named = max((path for path in self._blocks if rest.startswith(path)), key=len, default=None)
        for path, block in self._blocks.items():
            block.problem.say(label(path) + rest.removeprefix(path) if path == named else "")
        return named is not None

    def _add(self, path: str) -> None:
        if self.draft.study is None or path in self._blocks:
            return
        try:
            if self.section == "sweep":
                first: Any = design_variables.first_levels(self.draft.study, path)
            else:
                hot = design_variables.varied(self.draft.study, path).is_temperature
                first = {"distribution": "normal", **({"std": "2 K"} if hot else {"cov": 0.05})}
        except InputError as error:
            self._refusal.say(str(error))
            return
        self._refusal.say("")
        self.put(path, first)
        self._show(path)

    def _show(self, path: str) -> None:
        self._blocks[path] = (_Levels if self.section == "sweep" else _Scatter)(self, path)
        self.layout().addWidget(self._blocks[path])


class _Block(QtWidgets.QFrame):
    def __init__(self, owner: Inputs, path: str) -> None:
        super().__init__(frameShape=QtWidgets.QFrame.Shape.StyledPanel)
        self.owner, self.path, self.boxes = owner, path, dict[str, Any]()
        self.varied: Input | None = None
        with suppress(InputError):
            self.varied = design_variables.varied(owner.draft.study, path) if owner.draft.study else None
        self.problem, self.mode = Note(tone=ERROR, name=f"{path} error"), Combo(f"{path} form")
        title, remove = Note(label(path)), QtWidgets.QToolButton(text="Remove", objectName=f"{path} remove")
        title.setStyleSheet("font-weight: bold;")
        title.setToolTip(path)
        remove.clicked.connect(lambda: owner.remove(path))
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(4, 4, 4, 4)
        layout.setSpacing(3)
        rows = self.build(owner.given[path])
        head = side_by_side(title, remove)
        head.layout().setStretch(1, 0)
        for widget in (
            head,
            side_by_side(self.mode, Note(f"Now {self._nominal}" if self._nominal else " ")),
            *rows,
            self.problem,
        ):
            layout.addWidget(widget)
        self.arrange()
        self.mode.activated.connect(lambda: self._edited())

    def build(self, raw: Any) -> list[Any]:
        raise NotImplementedError

    def value(self) -> Any:
        raise NotImplementedError

    def arrange(self) -> None:
        """Show the boxes that the mode has."""

    def row(self, labels: dict[str, str], raw: Any) -> Any:
        made = QtWidgets.QWidget(self)
        grid = QtWidgets.QGridLayout(made)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(0)
        for column, (key, heading) in enumerate(labels.items()):
            box = self.boxes[key] = NumberBox(f"{self.path} {key}", self._kind(key), many=key == "values")
            box.fill(self._nominal)  # for its unit, which an empty box keeps
            value = raw.get(key) if isinstance(raw, dict) else None
            box.fill("" if value is None else self._text(key, value))
            box.setToolTip(_TIPS.get(key, ""))
            box.textEdited.connect(lambda: self._edited())
            if heading:
                grid.addWidget(QtWidgets.QLabel(heading), 0, column)
            grid.addWidget(box, 1, column)
            grid.setColumnStretch(column, 1)
        return made

    def typed(self, keys: Any) -> dict[str, Any]:
        values = {key: self.boxes[key].value() for key in keys}
        return {key: value for key, value in values.items() if value is not DEFAULT}

    def _edited(self) -> None:
        self.arrange()
        self.owner.put(self.path, self.value())

    @property
    def _nominal(self) -> str:
        found = self.varied
        return (
            design_variables.in_handy_unit(found, found.nominal)
            if found and found.nominal is not None
            else ""
        )

    def _kind(self, key: str) -> Any:
        if self.varied is None or key in ("cov", "levels"):
            return None
        spread = key == "std" and self.varied.is_temperature
        return Quantity("temperature_difference") if spread else self.varied.kind

    def _text(self, key: str, value: Any) -> str:
        """With its unit, so that the box shows what a bare number in the study means."""
        each = value if isinstance(value, list) else [value]
        return ", ".join(as_text(self._kind(key), item) or "null" for item in each)


class _Levels(_Block):
    def build(self, raw: Any) -> list[Any]:
        self.mode.addItems(["List of values", "Range"])
        self.mode.setCurrentIndex(int(isinstance(raw, dict)))
        listed = raw if isinstance(raw, list) else None
        self._rows = [self.row({"values": ""}, {"values": listed}), self.row(_RANGE, raw)]
        return self._rows

    def arrange(self) -> None:
        for index, row in enumerate(self._rows):
            row.setVisible(index == self.mode.currentIndex())

    def value(self) -> Any:
        if self.mode.currentIndex():
            return self.typed(_RANGE)
        return self.typed(("values",)).get("values", [])


class _Scatter(_Block):
    def build(self, raw: Any) -> list[Any]:
        self.mode.addItems([word(name) for name in DISTRIBUTIONS])
        self.mode.setCurrentText(
            word(str(raw.get("distribution")).casefold()) if isinstance(raw, dict) else ""
        )
        return [self.row(_SPREAD, raw), self.row({"low": "Least", "high": "Greatest"}, raw)]

    def value(self) -> Any:
        return {"distribution": DISTRIBUTIONS[self.mode.currentIndex()], **self.typed(self.boxes)}
