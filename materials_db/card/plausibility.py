"""Values that a card may hold, but that are likelier to be slips of the unit.

The ranges are wide on purpose: they hold every packaging material of their kind that this project knows.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from materials_db.card.card import Card
from materials_db.creep import Anand
from materials_db.material import Material
from materials_db.steady_creep import steady_stress
from solderlife_io.errors import InputError
from solderlife_io.units import ZERO_CELSIUS, format_quantity, has_unit, parse_quantity

ROOM_TEMPERATURE = ZERO_CELSIUS + 25
FLOW_STRESSES = (4.0, 200.0)  # MPa at 1e-4/s and 25 °C; the shipped solders have 28 to 43
_USUAL = {  # Young's modulus in GPa, expansion in ppm/K and density in g/cm³, at 25 °C and in the plane
    "solder": ((5, 100), (12, 35), (5, 15)),
    "laminate": ((0.3, 100), (2, 120), (1, 4)),
    "polymer": ((0.001, 40), (2, 400), (0.5, 4)),
    "ceramic": ((40, 700), (0.3, 15), (2, 7)),
    "semiconductor": ((40, 1250), (0.8, 8), (2, 7)),
    "metal": ((10, 700), (0.5, 35), (1.5, 23)),
    "other": ((0.001, 1250), (0.3, 400), (0.3, 23)),
}
_HIGHEST = {"melting_point": 400, "glass_transition": 330}  # °C
_WARMEST_START = 150  # °C. A range or a table that starts above this was written in K


def implausible_values(card: Card) -> list[str]:
    """A sentence for each value that looks like a slip."""
    found = list(_temperatures(card.content))
    for law in card.laws or (None,):
        with suppress(InputError):  # a modulus that ends before room temperature
            found += _properties(card.material(law), card.kind)
            found += _creep(card.material(law), law)
    return [f"Material '{card.name}': {doubt}" for doubt in dict.fromkeys(found)]


def flow_stress(material: Material) -> float:
    return float(steady_stress(material, np.array([1e-4]), ROOM_TEMPERATURE)[0])


def _properties(material: Material, kind: str) -> Iterator[str]:
    constants = material.engineering_constants(ROOM_TEMPERATURE)
    expansion = material.thermal_strain(ROOM_TEMPERATURE + 0.5, ROOM_TEMPERATURE - 0.5)
    density = None if material.density is None else material.density * 1e9
    values = (
        ("youngs_modulus", constants[0] / 1e3, "GPa", "MPa, GPa and psi"),
        ("cte", expansion[0] * 1e6, "ppm/K", "ppm/K, ppm/°F and 1/K"),
        ("density", density, "g/cm³", "g/cm³, kg/m³ and lb/in³"),
    )
    for (key, value, unit, units), (low, high) in zip(values, _USUAL[kind], strict=True):
        if value is not None and not low <= value <= high:
            usual = f"{'most solids have' if kind == 'other' else f'a {kind} has'} {low:g} to {high:g}"
            yield f"{key} is {value:.3g} {unit} at 25 °C, where {usual}. Are {units} mixed up?"
    for key, spread in (("moduli", constants[[0, 1, 2, 6, 7, 8]]), ("coefficients of expansion", expansion)):
        if 0 < 200 * spread.min() < spread.max():
            yield f"its {key} differ {spread.max() / spread.min():.0f}-fold by direction. Check each unit."
    if constants[3] <= 0:
        yield f"poisson is {constants[3]:g}, where packaging materials have 0.1 to 0.5."


def _creep(material: Material, law: str | None) -> Iterator[str]:
    if material.creep is None:
        return
    stress = flow_stress(material)
    if not FLOW_STRESSES[0] <= stress <= FLOW_STRESSES[1]:
        yield (
            f"by creep.{law} it flows at {stress:.3g} MPa at 25 °C and 1e-4/s, where solders take 20 to 60. "
            "A stress without a unit is in MPa: are the constants in psi or Pa, or is the rate per hour?"
        )
    if isinstance(anand := material.creep, Anand):
        if not 0.02 < anand.s0 / anand.s_hat < 20:
            yield f"creep.{law} has s0 {anand.s0:g} MPa and s_hat {anand.s_hat:g} MPa. They should be alike."
        if anand.h0 > 2e4 * anand.s_hat:
            yield f"creep.{law} has h0 {anand.h0:g} MPa and s_hat {anand.s_hat:g} MPa. Is h0 in psi or Pa?"


def _temperatures(content: object, key: str = "") -> Iterator[str]:
    if isinstance(content, dict):
        for inner, value in content.items():
            if inner != "typical":
                yield from _temperatures(value, f"{key}.{inner}".lstrip("."))
        return
    first = content
    while isinstance(first, list):
        first = first[0]
    last = key.rpartition(".")[2]
    highest = (
        _WARMEST_START if isinstance(content, list) else 260 if last in ("at", "from") else _HIGHEST.get(last)
    )
    if (
        highest
        and not has_unit(first)
        and (value := parse_quantity(first, "temperature")) > ZERO_CELSIUS + highest
    ):
        verb = "starts at" if isinstance(content, list) else "is"
        yield f"{key} {verb} {format_quantity(value, 'temperature')}. If K or °F was meant, write the unit."
