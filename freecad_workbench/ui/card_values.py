"""The expansion and the modulus of a part, changed on its card for this study alone."""

import copy
from dataclasses import dataclass
from typing import Any

from freecad_workbench.document import cards, edits
from freecad_workbench.document.edits import DEFAULT
from freecad_workbench.ui.draft import Draft
from solderlife.interface.analyses import find_input
from solderlife.interface.files import to_unit
from solderlife.interface.materials import is_directional
from solderlife.interface.studies import IN_PLANE, Field, MaterialName, Quantity

_HELP = (
    "The {} in the plane at 25 °C, for this study alone. Its curve over temperature keeps its form, and a "
    "laminate's value through the thickness stays. Left out: the card's."
)


@dataclass(frozen=True)
class CardProperty:
    key: str  # on a card
    unit: str  # as data sheets give it
    field: Field


# A form lists them after a part's `material`, as if they were fields.
PROPERTIES = {
    "expansion": CardProperty(
        "cte", "ppm/K", Field(Quantity("expansion"), _HELP.format("coefficient of expansion"), None)
    ),
    "modulus": CardProperty(
        "youngs_modulus", "GPa", Field(Quantity("stress", above=0), _HELP.format("Young's modulus"), None)
    ),
}


class CardValue:
    """Of a sound draft. Every value scales the card as it is now, so that typing leaves no trace."""

    def __init__(self, draft: Draft, name: str, of: CardProperty) -> None:
        assert draft.study
        self.name, self._draft, self._of = name, draft, of
        self._path, self._library = f"materials.{name}.{of.key}", draft.study.library
        self._input, self._written = find_input(draft.study, self._path), copy.deepcopy(self._own.get(of.key))

    @property
    def _own(self) -> dict[str, Any]:
        return (self._draft.data.get("materials") or {}).get(self.name) or {}

    @property
    def is_given(self) -> bool:
        return self._of.key in self._own

    def text(self) -> str:
        assert self._draft.study
        return f"{to_unit(self._draft.study.value(self._path), self._of.unit):.4g} {self._of.unit}"

    def users(self) -> list[str]:
        """The paths of the fields that name this card."""
        fields = self._draft.study.fields() if self._draft.study else ()
        return [
            path
            for path, field, value in fields
            if isinstance(field.kind, MaterialName) and value == self.name
        ]

    def materials_with(self, raw: Any) -> Any:
        """The study's `materials` with this value, or with DEFAULT the card's. Raises InputError."""
        study, own = self._draft.object, copy.deepcopy(self._draft.data.get("materials") or {})
        data = {"materials": own}
        if raw is DEFAULT:
            self._put_back(own)
        else:
            self._of.field.kind.read(raw)  # type: ignore[union-attr]
            if self.name not in own and self.name in cards.changes(study):  # `extends` would take today's
                own[self.name] = self._library[self.name].content
            for path, value in self._input.changes(self._input.read(raw)).items():
                edits.put(data, path, value, None, self._library)
        cards.library(study, data)[self.name].material()
        return data["materials"] or DEFAULT

    def _put_back(self, own: dict[str, Any]) -> None:
        key, card = self._of.key, own.get(self.name, {})
        if "extends" not in card:
            card |= {key: self._written} if self._written else {}
            return
        entry = card.pop(key, None)
        inherited: Any = cards.library(self._draft.object, {"materials": own})[self.name].content.get(key)
        if is_directional(entry) and is_directional(inherited) and entry.keys() == inherited.keys():
            kept = inherited | {side: value for side, value in entry.items() if side not in IN_PLANE}
            card |= {key: kept} if kept != inherited else {}
        if card == {"extends": self.name}:
            del own[self.name]
