"""Darveaux's rapid method: two linear solutions, then a one-dimensional loop for each interface."""

from dataclasses import dataclass, replace

import numpy as np

from materials_db.material import Material
from solderlife.geometry.assembly import Assembly
from solderlife.thermal.damage import SIDES
from solderlife.thermal.loop import Loops, Springs
from solderlife.thermal.neck_damage import by_side, worse_at_mouth
from solderlife.thermal.solving import part_of, solve_model
from solderlife_io.arrays import Floats
from solderlife_io.units import format_quantity
from solver_bridge.control import Control
from solver_bridge.model import History, Model
from solver_bridge.solution import Averages, Solution

SOFTENING = 0.01
_STRAIGHT_WITHIN = 4e-6  # 1/K. Silicon's expansion varies by a quarter of this


@dataclass(frozen=True)
class LinearPair:
    """The model cooled from the hot end to the cycle's mean, with stiff and with soft solder."""

    stiff: Solution
    soft: Solution
    cooling: float  # K
    modulus: float  # 3G of the stiff solder
    at_mouth: np.ndarray  # (copies, sides)

    def stresses(self) -> Floats:
        """(stiff and soft, interfaces). Each copy of a joint has its two sides in turn."""
        pair = (self.stiff, self.soft)
        return np.array(
            [np.column_stack([s.probes[side].von_mises[0] for side in SIDES]).ravel() for s in pair]
        )

    def springs(self) -> Springs:
        stiff, soft = self.stresses()
        return springs_between(stiff, soft, self.modulus, self.cooling)


def springs_between(stiff: Floats, soft: Floats, modulus: float, cooling: float) -> Springs:
    """Equations 11 and 12: the straight line through both points of stress over strain.

    Where the softer solder strains less, as under a local mismatch, the assembly counts as rigid.
    """
    strain, soft_strain = stiff / modulus, soft / (SOFTENING * modulus)
    drop = np.maximum(stiff - soft, 0.01 * soft + 1e-12)
    compliance = np.maximum(soft_strain - strain, 0.0) / drop
    return Springs(compliance, (strain + compliance * stiff) / cooling)


def linear_model(model: Model, factor: float = 1.0) -> Model:
    """From the hottest temperature of the model's history to the mean, with elastic solder."""
    low, high = model.history.temperatures.min(), model.history.temperatures.max()
    history = History(np.array([0.0, 1.0]), np.array([high, (low + high) / 2]), np.array([1]))
    materials = tuple(m.softened(factor, m.name) if m.creep else m for m in model.materials)
    return replace(model, materials=materials, history=history)


def solve_pair(solver: str, model: Model, solder: Material, control: Control) -> LinearPair:
    """Of the two decks, that of the stiff solder is the one to be kept."""
    control, stiff = replace(control, fields=False), linear_model(model)
    soft = solve_model(
        solver, linear_model(model, SOFTENING), part_of(replace(control, keep_in=None), 0, 0.5)
    )
    high, mean = stiff.history.temperatures.tolist()
    modulus = 3.0 * solder.engineering_constants(mean)[6]
    hard = solve_model(solver, stiff, part_of(control, 0.5, 0.5))
    # The stiff solder's stress times the soft one's strain goes with the work of a loop.
    at_mouth = worse_at_mouth(
        soft, lambda name: hard.probes[name].von_mises[0] * soft.probes[name].von_mises[0]
    )
    return LinearPair(by_side(hard, at_mouth), by_side(soft, at_mouth), high - mean, modulus, at_mouth)


def as_solution(pair: LinearPair, loops: Loops, temperatures: Floats) -> Solution:
    """The loops, with a row for each of `temperatures`, as pure shear of the interfaces."""
    rows, shear = len(temperatures), np.eye(6)[4]
    internal = np.zeros((rows, loops.work.shape[1], 2))
    internal[-1] = loops.internal.T
    histories = (
        loops.stress[..., None] * shear / np.sqrt(3.0),
        np.abs(loops.stress),
        loops.inelastic_strain[..., None] * shear * np.sqrt(3.0),
        loops.work,
        loops.creep_strain,
        internal,
    )
    probes = {side: Averages(*(h[:, index::2] for h in histories)) for index, side in enumerate(SIDES)}
    return replace(pair.stiff, probes=probes, displacements=_displacements(pair, loops, temperatures))


def _displacements(pair: LinearPair, loops: Loops, temperatures: Floats) -> Floats:
    """The mix of the two linear solutions that has the temperature, and the busiest interface's stress."""
    busiest = int(loops.work[-1].argmax())
    stiff, soft = pair.stresses()[:, busiest]
    cooled = (temperatures[0] - temperatures) / pair.cooling
    held = (loops.stress[:, busiest] - soft * cooled) / max(stiff - soft, 1e-9)
    first, second = pair.stiff.displacements[0], pair.soft.displacements[0]
    return np.multiply.outer(cooled, second) + np.multiply.outer(held, first - second)


def bent_expansions(assembly: Assembly, solved: tuple[float, float], low: float, high: float) -> list[str]:
    """Warnings for materials that expand otherwise from `low` to `high` than over the `solved` range."""

    def secant(material: Material, ends: tuple[float, float]) -> float:
        return float(material.thermal_strain(*ends)[0]) / (ends[0] - ends[1])

    names = {
        m.name
        for m in assembly.materials
        if abs(secant(m, solved) - secant(m, (low, high))) > _STRAIGHT_WITHIN
    }
    shown = [format_quantity(temperature, "temperature") for temperature in (*solved, low, high)]
    return [
        f"The one-dimensional loop takes the expansion of {name} between {shown[0]} and {shown[1]}, but it "
        f"differs much between {shown[2]} and {shown[3]}. Check the result with the nonlinear model."
        for name in sorted(names)
    ]
