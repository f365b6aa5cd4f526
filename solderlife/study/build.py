"""From a study, or from a package alone, to an Assembly."""

import math
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache

import numpy as np

from materials_db.card.card import Card
from materials_db.laminate import ROOM, Ply, laminate
from materials_db.library.lookup import Library
from materials_db.material import Material
from solderlife.geometry.assembly import Assembly, Board
from solderlife.study.package.package import Package
from solderlife.study.sections.board import BoardSection
from solderlife.study.sections.board_load import BoardLoad
from solderlife.study.sections.cycle import Cycle
from solderlife.study.study import Study
from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError

STACK_UP = "stack-up"  # the name of its material
_PAST_PADS = 1.0  # mm


def build_assembly(study: Study, law: str | None = None, solder: Card | None = None) -> Assembly:
    """`law` names a set of creep constants, or else the default. `solder` stands in for the package's."""
    try:
        cards = tuple(study.cards.values())
        assembly = _built(_Inputs(study.package, study.board, law, solder, cards, study.library))
    except InputError as error:
        raise study.error("package.joint.solder", f": {error}") from None
    if rotation := study.board.package_rotation:
        along_x, along_y = np.abs(_mismatch(assembly))
        share = _shear_share(assembly) * (1.0 if along_x >= along_y else -1.0)
        assembly = _on(assembly, assembly.board.material.turned(rotation, share))
    if study.thermal and study.thermal.board_load:
        return with_board_load(assembly, study.thermal.board_load, study.thermal.profile)
    return assembly


@dataclass(frozen=True)
class _Inputs:
    package: Package
    board: BoardSection
    law: str | None
    solder: Card | None
    cards: tuple[Card, ...]  # those of the library that are used
    library: Library = field(compare=False)


@lru_cache(maxsize=64)  # A board asks for each package again with each load of each part.
def _built(inputs: _Inputs) -> Assembly:
    return build_package(inputs.package, inputs.board, inputs.library, inputs.law, inputs.solder)


def with_board_load(assembly: Assembly, load: BoardLoad, cycle: Cycle) -> Assembly:
    """The board is linear, so a far strain under the package acts as a change of its expansion."""
    cold, hot = load.cooler_by
    slope = 1.0 - (hot - cold) / (cycle.high - cycle.low)
    offset = (1.0 - slope) * cycle.low - cold
    board = assembly.board.material
    loaded = _on(assembly, board.loaded(load.added_cte, offset, slope))
    if not load.added_shear:
        return loaded
    worse = math.copysign(_shear_share(assembly) * load.added_shear / 2, _mismatch(loaded).mean())
    x, y = load.added_cte
    return _on(assembly, board.loaded((x + worse, y + worse), offset, slope))


def _on(assembly: Assembly, board: Material) -> Assembly:
    return replace(assembly, board=replace(assembly.board, material=board))


def _shear_share(assembly: Assembly) -> float:
    """Return the share of the board's thermal shear that acts as a stretch at the worst corner.

    The package follows some of the shear by turning: all of it if its joints lie in one line, and none if
    they form a square. The rest adds to the mismatch at two corners, whichever sign that mismatch has.
    """
    x, y = assembly.balls.positions.std(axis=0)
    return float(2 * x * y / (x**2 + y**2)) if x and y else 0.0


def _mismatch(assembly: Assembly) -> Floats:
    """Return how much more the board expands than the package's mean, along x and y."""
    materials, volumes = zip(*assembly.volumes(), strict=True)
    stiffnesses = np.array([material.engineering_constants(ROOM)[0] for material in materials]) * volumes
    of_package = np.average([_expansion(material).mean() for material in materials], weights=stiffnesses)
    return _expansion(assembly.board.material) - of_package


def _expansion(material: Material) -> Floats:
    """Return the coefficients along x and y at room temperature."""
    return material.thermal_strain(ROOM + 0.5, ROOM - 0.5)[:2]


def board_material(board: BoardSection, library: Library) -> Material:
    """Return the board's card or what its layers come to, with the stack-up's measured values."""
    stack, materials = board.stack_up, cache(lambda name: replace(library[name].material(), creep=None))
    if stack is None or (board.material and not stack.is_measured):
        return materials(board.material)
    if board.material:
        plies = [Ply(materials(board.material), board.thickness)]
    else:
        plies = [
            Ply(materials(layer.material), thickness, 1.0 if layer.copper is None else layer.copper)
            for layer, thickness in zip(stack.layers, stack.thicknesses_in(board.thickness), strict=True)
        ]
    return laminate(STACK_UP, plies, stack.cte, stack.youngs_modulus)


def build_package(
    package: Package,
    board: BoardSection,
    library: Library,
    law: str | None = None,
    solder: Card | None = None,
) -> Assembly:
    """The package on a piece of the board."""

    @cache
    def elastic(name: str) -> Material:
        """Only the joints creep."""
        return replace(library[name].material(), creep=None)

    # The board reaches `overhang` beyond the body, and at least as far as the pads.
    x, y = (
        max(side + 2 * board.overhang, whole + _PAST_PADS * (whole > side))
        for side, whole in zip(package.body, package.extent, strict=True)
    )
    solder = solder or library[package.joint.solder]
    assembly = Assembly(
        layers=tuple(package.layers(elastic)),
        joint_sets=tuple(package.joint_sets(solder.material(law), elastic)),
        board=Board(board_material(board, library), (x, y), board.thickness),
        underfill=elastic(package.underfill) if package.underfill else None,
        back_to_back=bool(board.back_to_back),
    )
    if package.bond is None:
        return assembly
    beads = package.bond.beads(
        assembly.layers, assembly.standoff, package.extent, elastic(package.bond.material)
    )
    x, y = max(x, beads.extent[0] + _PAST_PADS), max(y, beads.extent[1] + _PAST_PADS)
    return replace(assembly, bond=beads, board=replace(assembly.board, size=(x, y)))
