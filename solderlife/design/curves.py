"""Scaling a material's property as its card writes it: a constant, a line, a table or a transition."""

import re
from collections.abc import Mapping
from typing import Any

from materials_db.card.properties import is_directional
from solderlife.study.schema.changes import IN_PLANE, Keys

PROPERTIES = {"youngs_modulus": "stress", "shear_modulus": "stress", "poisson": "number", "cte": "expansion"}
_UNSCALED = ("at", "from", "beyond")
_NUMBER = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(.*)", re.DOTALL)


def property_entries(name: str, card: Mapping[str, Any], keys: Keys) -> dict[str, Any]:
    """By dotted path, each entry that gives the property at `keys`. Empty if that is no property."""
    if not keys or keys[0] not in PROPERTIES or len(keys) > 2:
        return {}
    key, head = str(keys[0]), f"materials.{name}"
    entry = card.get(key)
    if entry is not None and is_directional(entry):
        asked = keys[1] if keys[1:] else "in_plane"
        planes = {own: "in_plane" if own in IN_PLANE else "out_of_plane" for own in entry}
        return {f"{head}.{key}.{own}": entry[own] for own in entry if asked in (own, planes[own])}
    if keys[1:]:
        return {}
    own = {
        f"{head}.creep.{law}.{key}": each[key] for law, each in card.get("creep", {}).items() if key in each
    }
    return own if entry is None else {f"{head}.{key}": entry, **own}


def scaled(entry: Any, factor: float) -> Any:
    if isinstance(entry, Mapping):
        return {key: value if key in _UNSCALED else scaled(value, factor) for key, value in entry.items()}
    if isinstance(entry, list):
        return [[temperature, scaled(value, factor)] for temperature, value in entry]
    found = _NUMBER.fullmatch(str(entry).replace("−", "-").replace("–", "-"))
    assert found, entry  # the card has been read
    number = float(f"{float(found[1]) * factor:.12g}")
    return f"{number!r}{found[2]}" if found[2] else number


def varies(entry: Any) -> bool:
    """With temperature."""
    return isinstance(entry, Mapping | list)
