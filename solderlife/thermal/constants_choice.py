"""The constants for a study's method, and the refusal of those that were fitted with another."""

from collections.abc import Sequence
from dataclasses import replace

from solderlife.life.choice import CATALOGUE, nearest_constants
from solderlife.life.constants import LifeConstants, Method
from solderlife.life.correlations import Engelmaier, TwoMechanisms
from solderlife.study.schema.errors import FieldError
from solderlife.study.sections.life import LifeSettings, OwnConstants
from solderlife.thermal.alloy import Alloy

_FIELDS = {
    "model_type": "thermal.model",
    "procedure": "thermal.method",
    "creep_law": "thermal.creep_law",
    "interface_thickness": "thermal.interface_thickness",
}


def select_constants(
    settings: LifeSettings, method: Method, laws: Sequence[str], alloy: Alloy
) -> LifeConstants:
    if settings.constants is None:
        method = replace(method, alloy_family=alloy.family)
        # Only Darveaux's model has joints to count and de-rate, so whoever sets those means it.
        per_joint = settings.worst_joints is not None or settings.derating != "series"
        implied = (
            "darveaux" if per_joint and (method.alloy_family, method.joint_kind) == ("SnPb", "ball") else None
        )
        return nearest_constants(method, tuple(laws), settings.life_model or implied)
    if isinstance(settings.constants, OwnConstants):
        if settings.constants.is_obsolete:
            raise FieldError(
                "thermal.constants",
                "were calibrated under earlier defaults for the materials and the mesh, and would give a "
                "wrong life with today's. Run `solderlife calibrate` again on the same tests, and put what "
                "it prints in their place. Or leave them out, for the default constants.",
            )
        constants = settings.constants.life_constants()
    else:
        constants = next(known for known in CATALOGUE if known.name == settings.constants)
    if settings.life_model not in (None, constants.life_model):
        raise FieldError(
            "thermal.life_model",
            f"is {settings.life_model}, but thermal.constants belong to the {constants.life_model} model. "
            "Leave one of the two out.",
        )
    return constants


def check_method(settings: LifeSettings, constants: LifeConstants, method: Method, alloy: Alloy) -> list[str]:
    """Refuse a mismatch that the study does not allow. Warn of one that it does, and of what is borrowed."""
    mismatch = _check_mismatch(settings, constants, alloy.excused(constants, method))
    return [*mismatch, *alloy.warnings(constants, method)]


def _check_mismatch(settings: LifeSettings, constants: LifeConstants, method: Method) -> list[str]:
    mismatches = constants.mismatches(method)
    if not mismatches:
        return []
    cause = f"constants '{constants.name}' were fitted with {'; and with '.join(mismatches)}"
    if settings.allow_mismatch:
        return [f"The {cause}. The study allows this mismatch; the life may be several times off."]
    differences = constants.fitted_with.differences(method)
    if settings.life_model and differences == ["alloy_family"] and not constants.flaw:
        return [
            f"The {cause}. They are used because the study names the {settings.life_model} model; the life "
            "may be several times off. Leave thermal.life_model out for the one that suits the solder."
        ]
    gravest = next(iter(differences), "")
    named = "thermal.constants" if settings.constants else "thermal.life_model" if settings.life_model else ""
    blamed = _FIELDS.get(gravest) or named
    way_out = f"Leave {blamed} out" if blamed else "Name a thermal.life_model"
    if gravest == "procedure":
        way_out = f"Set thermal.method to {constants.fitted_with.procedure}"
    raise FieldError(
        blamed or "thermal",
        f": the {'' if settings.constants else 'nearest '}{cause}. Such a life can be several times off. "
        f"{way_out}, give your own thermal.constants, or accept the risk with thermal.allow_mismatch: true.",
    )


def check_damage(constants: LifeConstants, *, two_terms: bool, dwell: float, underfilled: bool) -> None:
    """Refuses constants whose equation has nothing to work on. No study can allow these."""
    if isinstance(constants.correlation, TwoMechanisms) and not two_terms:
        raise FieldError(
            "thermal.creep_law",
            f"is not a two-term power law, whose strains '{constants.name}' needs. "
            f"Solve with the {constants.fitted_with.creep_law} law, or choose another thermal.life_model.",
        )
    if isinstance(constants.correlation, Engelmaier) and not closed_form_holds(dwell, underfilled):
        raise FieldError(
            "thermal.life_model",
            "is engelmaier, which needs dwells of a second or more and no underfill or bond. Choose another.",
        )


def closed_form_holds(dwell: float, underfilled: bool) -> bool:
    return dwell >= 1.0 and not underfilled
