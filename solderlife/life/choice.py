"""Which constants suit a method, and what the method leaves to them."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from solderlife.life.constants import LifeConstants, Method
from solderlife.life.fitted import FITTED
from solderlife.life.published import ENGELMAIER, PUBLISHED

# Of sets that suit equally well, the earlier is chosen.
CATALOGUE: tuple[LifeConstants, ...] = (*FITTED, *PUBLISHED)
LIFE_MODELS = tuple(sorted({constants.life_model for constants in CATALOGUE}))


@lru_cache(maxsize=64)  # Each load of each part of a board asks for it.
def nearest_constants(method: Method, laws: tuple[str, ...], life_model: str | None = None) -> LifeConstants:
    """The set that departs least from the method. `laws` are the creep laws on the solder's card."""
    if life_model is None:
        candidates = [constants for constants in CATALOGUE if constants is not ENGELMAIER]
    else:
        candidates = [constants for constants in CATALOGUE if constants.life_model == life_model]

    def departure(constants: LifeConstants) -> tuple[object, ...]:
        used = complete(method, constants, laws)
        differences = constants.fitted_with.differences(used)
        gap = 0.0
        if "interface_thickness" in differences:
            gap = abs((used.interface_thickness or 0.0) - (constants.fitted_with.interface_thickness or 0.0))
        grave = [name in differences for name in ("alloy_family", "joint_kind")]
        return *grave, bool(constants.flaw), *(name in differences for name in vars(used)), gap

    return min(candidates, key=departure)


def complete(method: Method, constants: LifeConstants, laws: Sequence[str]) -> Method:
    """The method, with its open points set as the constants were fitted, as far as the solder allows."""
    fitted = constants.fitted_with
    law = method.creep_law or (fitted.creep_law if fitted.creep_law in laws else laws[0])
    return replace(
        method,
        model_type=method.model_type or fitted.model_type,
        creep_law=law,
        interface_thickness=method.interface_thickness or fitted.interface_thickness,
    )
