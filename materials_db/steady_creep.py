"""The stress at which a solder flows steadily, by which laws of different forms can be compared."""

import numpy as np

from materials_db.creep.laws import Anand, Step
from materials_db.material import Material
from solderlife_io.arrays import Floats

_LOG_STRESSES = np.log([1e-9, 1e12])  # MPa; wide enough for constants with a slip of the unit
_SPENT = 1e30  # internal strains at which no transient is left


def steady_stress(material: Material, rates: Floats, temperature: float) -> Floats:
    """In MPa, at tensile strain rates in 1/s."""
    law = material.creep
    assert law is not None
    if isinstance(law, Anand):
        return saturation_stress(law, rates, temperature)
    constants = material.engineering_constants(temperature)
    step = Step(1.0, temperature, constants[0], constants[6])
    low, high = (np.full(len(rates), bound) for bound in _LOG_STRESSES)
    with np.errstate(all="ignore"):
        for _ in range(45):
            middle = (low + high) / 2
            slow = law.flow(middle, np.full((2, len(rates)), _SPENT), step).increment < rates
            low, high = np.where(slow, middle, low), np.where(slow, high, middle)
    return np.exp(low)


def saturation_stress(law: Anand, rate: Floats, temperature: Floats | float) -> Floats:
    arc = np.arcsinh(np.exp(law.m * _log_z(law, rate, temperature)))
    return saturation_resistance(law, rate, temperature) / law.xi * arc


def saturation_resistance(law: Anand, rate: Floats, temperature: Floats | float) -> Floats:
    return law.s_hat * np.exp(law.n * _log_z(law, rate, temperature))


def _log_z(law: Anand, rate: Floats, temperature: Floats | float) -> Floats:
    return np.log(rate / law.prefactor) + law.activation_temperature / temperature
