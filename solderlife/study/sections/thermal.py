"""The `thermal` section of a study."""

from dataclasses import dataclass

from solderlife.mesh.settings import EXTENTS, PRESETS
from solderlife.study.schema.fields import Section, choice, declare, integer, quantity, section, text
from solderlife.study.sections.anchor_and_field import Acceleration, Anchor
from solderlife.study.sections.cycle import CYCLE, Cycle, whole_cycle
from solderlife.study.sections.life import PROCEDURES, LifeSettings
from solver_bridge.solvers import SOLVER_NAMES


@dataclass(frozen=True, kw_only=True)
class SolveSettings(Section):
    cycle: Cycle | str = declare(CYCLE, "The thermal cycle, or a standard's name.", {})
    model: str | None = choice(
        EXTENTS, "The part that is solved. Left out: the smallest exact one, or the life model's own.", None
    )
    method: str = choice(
        PROCEDURES, "Creep in the whole model, or two linear solves and a one-dimensional loop.", "nonlinear"
    )
    solver: str = choice(SOLVER_NAMES, "The built-in solver, or CalculiX.", "condensed")
    creep_law: str | None = text("One of the laws on the solder's card. Left out: the life model's.", None)
    mesh: str = choice(tuple(PRESETS), "How fine the mesh is.", "normal")
    interface_thickness: float | None = quantity(
        "length", "The solder at each pad that damage is averaged over. Left out: the life model's.",
        None, least="1 um", most=0.2,
    )  # fmt: skip
    interface_layers: int | None = integer(
        "Elements through that thickness. Left out: as in the life model's fit.", None, least=1, most=16
    )
    cycles: int = integer("Cycles to solve. The last gives the damage.", 2, least=2, most=50)
    ramp_steps: int = integer("Equal time steps in each ramp.", 16, least=2, most=500)
    dwell_steps: int = integer("Time steps in each dwell, each twice the last.", 4, least=1, most=20)

    @property
    def profile(self) -> Cycle:
        """The cycle, also where it is given by name."""
        return whole_cycle(self.cycle)


@dataclass(frozen=True, kw_only=True)
class Comparisons(Section):
    anchor: Anchor | None = section(
        Anchor, "A measured life of a similar design. Lives are then relative to it.", present=False
    )
    acceleration: Acceleration | None = section(
        Acceleration, "Take the cycle as a test: its efficiency, and the life in the field.", present=False
    )


@dataclass(frozen=True, kw_only=True)
class Thermal(Comparisons, LifeSettings, SolveSettings):
    """A dataclass lists its last base's fields first."""
