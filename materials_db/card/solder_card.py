"""A card for one new set of creep constants."""

from collections.abc import Mapping
from typing import Any

from materials_db.card.card import Card
from materials_db.card.creep import CONSTANTS
from materials_db.creep import CreepLaw
from solderlife_io.errors import InputError
from solderlife_io.units import format_quantity

_BORROWED = ("alloy_family", "melting_point", "valid_range", "youngs_modulus", "poisson", "cte", "density")


def written_constants(law: CreepLaw) -> dict[str, Any]:
    """A sinh or Anand law as a card holds it."""
    values = {
        key: getattr(law, key.replace("activation", "activation_temperature")) for key in CONSTANTS[law.name]
    }
    return {
        key: float(f"{values[key]:.6g}") if kind == "number" else format_quantity(values[key], kind)
        for key, kind in CONSTANTS[law.name].items()
    }


def solder_card(name: str, law: CreepLaw, own: Mapping[str, Any], base: Card | None) -> dict[str, Any]:
    """`base` lends what `own` lacks. Its creep laws are left out, or a life model might choose one."""
    lent: dict[str, Any] = {}
    if base is not None:
        if not base.laws:
            raise InputError(
                f"{base.name} is not a solder. Name one as the base, such as SAC305 or Sn63Pb37."
            )
        content = base.content
        content = content["creep"][base.default_law] | content
        lent = {key: content[key] for key in _BORROWED if key in content and key not in own}
    card = {"format": 1, "name": name, "kind": "solder", **own, **lent}
    if base is not None and lent:
        card["typical"] = {key: f"Borrowed from {base.name}" for key in lent if key != "alloy_family"}
    return card | {"creep": {law.name: written_constants(law)}}
