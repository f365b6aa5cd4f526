"""The study's cycle as an accelerated test (Clech 2005): its efficiency, and its factor to the field."""

import numpy as np

from solderlife.life.acceleration import norris_landzberg, pan
from solderlife.life.correlations import Damage
from solderlife.results.records.thermal import AccelerationRecord, CurveRecord, ThermalRecord
from solderlife.study.sections.anchor_and_field import DAY, Acceleration
from solderlife.study.sections.cycle import Cycle
from solderlife.thermal.damage import SIDES
from solderlife.thermal.loop_model import LoopModel
from solderlife.thermal.loop_steps import Steps, trapezoids
from solderlife.thermal.record import critical_row, record_cycle, stored_damage
from solderlife.thermal.setup import temperature_warnings
from solderlife_io.errors import InputError
from solderlife_io.units import ZERO_CELSIUS

_DWELLS = np.geomspace(0.25, 256.0, 81)  # min
_RATES = np.geomspace(1.25, 40.0, 21)  # K/min, the range of Clech's study
_MEANS = np.arange(-60.0, 200.0, 5.0)  # °C


def record_by_loops(model: LoopModel, settings: Acceleration, thermal: ThermalRecord) -> AccelerationRecord:
    """Return what does not depend on the life model, with the field's damage from one-dimensional loops."""
    test, field = model.job.study.thermal.profile, settings.field_profile
    return _factors(test, settings, thermal, model.damage(Steps.of([field])) if field else None)


def record_by_solve(
    test: Cycle, settings: Acceleration, thermal: ThermalRecord, in_field: ThermalRecord
) -> AccelerationRecord:
    """Return the same from `in_field`, which is the package's result under the field's cycle."""
    side = in_field["critical_side"]
    damage = stored_damage(in_field, [critical_row(in_field)]).at(0, SIDES.index(side))
    record = _factors(test, settings, thermal, damage)
    record |= {"field_joint": in_field["critical_joint"], "field_side": side}
    if "interpolation_error" in in_field:
        record["interpolation_error"] = in_field["interpolation_error"]
    return record


def _factors(
    test: Cycle, settings: Acceleration, thermal: ThermalRecord, damage: Damage | None
) -> AccelerationRecord:
    """`damage` is that in the field, if there is one."""
    field, work = settings.field_profile, thermal["energy_density_mpa"]
    record: AccelerationRecord = {
        "joint": thermal["critical_joint"],
        "side": thermal["critical_side"],
        "test_energy_density_mpa": work,
        "test_efficiency_mpa_per_min": 60.0 * work / test.duration,
    }
    if field and damage:
        record |= {
            "field_cycle": str(field),
            "field": record_cycle(field),
            "loops": settings.loops,
            "field_energy_density_mpa": float(damage.energy_density[0]),
            "field_creep_strain": float(damage.creep_strain[0]),
            "field_term_strains": None if damage.term_strains is None else damage.term_strains[:, 0].tolist(),
            "norris_landzberg": norris_landzberg(test, field),
            "pan": pan(test, field),
            "cycles_per_day": settings.cycles_per_day or DAY / field.duration,
            "failed_percent": settings.failed_percent,
            "measured_test_life": settings.test_life,
        }
    return record


def record_curves(model: LoopModel) -> dict[str, CurveRecord]:
    """Return those of trapezoids that differ from the test in one respect."""
    test = model.job.study.thermal.profile
    swing, hot, cold = test.high - test.low, test.dwell_high, test.dwell_low
    ends, ramps, dwells = (test.low, test.high), 60.0 * swing / _RATES, 60.0 * _DWELLS
    means = np.array([mean for mean in _MEANS if _allowed(model, mean + ZERO_CELSIUS - swing / 2, swing)])
    lows = means + ZERO_CELSIUS - swing / 2
    families = {
        "dwell": ("minutes", _DWELLS, trapezoids(*ends, test.ramp_up, dwells, test.ramp_down, dwells)),
        "ramp_rate": ("k_per_min", _RATES, trapezoids(*ends, ramps, hot, ramps, cold)),
        "mean_temperature": (
            "celsius", means, trapezoids(lows, lows + swing, test.ramp_up, hot, test.ramp_down, cold),
        ),
    }  # fmt: skip
    own = {
        "dwell": test.mean_dwell / 60.0,
        "ramp_rate": 120.0 * swing / (test.ramp_up + test.ramp_down),
        "mean_temperature": (test.low + test.high) / 2 - ZERO_CELSIUS,
    }
    curves: dict[str, CurveRecord] = {}
    # One pass over all of them takes hardly longer than one over a few.
    every = [steps for _, _, steps in families.values()]
    works = np.split(model.energy_density(Steps.joined(every)), np.cumsum([steps.count for steps in every]))
    for (name, (unit, values, steps)), work in zip(families.items(), works, strict=False):
        efficiency = 60.0 * work / steps.durations.sum(axis=0)
        best = int(efficiency.argmax()) if len(values) else 0
        curves[name] = {
            "unit": unit,
            "values": values.tolist(),
            "energy_density_mpa": work.tolist(),
            "efficiency_mpa_per_min": efficiency.tolist(),
            "test": own[name],
            "best": float(values[best]) if len(values) else None,
            "best_at_end": best in (0, len(values) - 1),
        }
    return curves


def _allowed(model: LoopModel, low: float, swing: float) -> bool:
    try:
        temperature_warnings(model.job.study, model.job.setup.method.creep_law, low, low + swing)
    except InputError:
        return False
    return True
