"""A board's `thermal` section, from the results of its distinct parts."""

from collections import defaultdict
from collections.abc import Sequence
from typing import cast

from solderlife.results.records.thermal import (
    BoardLifeRecord,
    PartRecord,
    SolveRecord,
    ThermalRecord,
    VerificationRecord,
)
from solderlife.results.required_life import CHARACTERISTIC, ENDLESS, PERCENTAGES
from solderlife.results.thermal import ThermalResult, by_life, first_failure
from solderlife.results.warnings import stored_warnings
from solderlife.study.labels import listed
from solderlife_io.warning import WarningSentence


def with_components(
    own: ThermalRecord | None,
    solves: Sequence[SolveRecord],
    unsolved: dict[str, str],
    failed_parts: list[str],
    unheated: list[SolveRecord],
) -> ThermalRecord:
    """Return the section that `ThermalResult` reads. `own` is the result of the study's own package."""
    solves = by_life(solves)
    rows: list[PartRecord] = []
    for number, solve in enumerate(solves):
        rows += [{"ref": ref, **_row(solve, number)} for ref in solve["refs"]]
    weakest = solves[0]["refs"][0] if solves else None
    section = (own or solves[0]["thermal"]).copy()
    section["critical_component"] = weakest
    section["of_component"] = None if own else weakest
    section["board"] = _board_life([*solves, *unheated]) | {"is_upper_bound": bool(unsolved)}
    section["failed_parts"], section["unheated_solves"] = failed_parts, unheated
    section["components"], section["solves"], section["unsolved"] = rows, solves, unsolved
    if checks := [each["verification"] for each in ThermalResult(section).packages if "verification" in each]:
        section["verification"] = max(checks, key=_disagreement)
    return section


def board_warnings(solves: Sequence[SolveRecord]) -> list[str]:
    """Return each warning of the solves once, after the parts that it concerns.

    Which assumed inputs matter differs from part to part, and stays with each part's own result.
    """
    refs: dict[str, list[str]] = defaultdict(list)
    for solve in by_life(solves):
        for warning in stored_warnings(solve):
            if WarningSentence.of(warning).topic != "sensitive":
                refs[warning] += solve["refs"]
    return [WarningSentence.of(warning).headed(listed(own, 4), own) for warning, own in refs.items()]


def _disagreement(check: VerificationRecord) -> tuple[bool, float]:
    return not check["agrees"], check.get("largest_difference", 0.0)


def _row(solve: SolveRecord, number: int) -> PartRecord:
    thermal = solve["thermal"]
    field = thermal.get("acceleration", {})
    row: PartRecord = {
        "package": solve["package"],
        "template": thermal["design"]["template"],
        "characteristic_life": thermal["characteristic_life"],
        "life_interval": thermal["life_interval"],
        "mean_life": thermal["mean_life"],
        "critical_joint": thermal["critical_joint"],
        "critical_side": thermal["critical_side"],
        "energy_density_mpa": thermal["energy_density_mpa"],
        "solder": thermal["design"]["solder"],
        "underfilled": thermal["geometry"]["underfilled"],
        "bonded": thermal["geometry"]["bonded"],
        "back_to_back": thermal["geometry"]["back_to_back"],
        "temperature_rise_k": solve["temperature_rise_k"],
        "anchored": "anchor" in thermal,
        "solve": number,
    }
    if "interpolation_error" in thermal:
        row["interpolation_error"] = thermal["interpolation_error"]
    if "interpolation_error" in field:
        row["field_interpolation_error"] = field["interpolation_error"]
    if "field_life" in field:
        row |= {
            "acceleration_factor": field["factor"],
            "field_life": field["field_life"],
            "years": field["years"],
        }
    return row


def _board_life(solves: Sequence[SolveRecord]) -> BoardLifeRecord:
    life = first_failure(solves, CHARACTERISTIC)
    if life == ENDLESS:
        return {"characteristic_life": None, "life_interval": None, "percentiles": {}}
    return {
        "characteristic_life": life.value,
        "life_interval": life.interval and list(life.interval),
        "percentiles": {f"{p:g}": cast(float, first_failure(solves, p / 100).value) for p in PERCENTAGES},
    }
