"""A package on its board, as plain data. FreeCAD's solids and the mesh are both made from it.

Lengths in mm. The package is centred on the z axis, and z is 0 on the board's upper surface.
"""

from __future__ import annotations

from dataclasses import dataclass

from materials_db.arrays import Floats
from materials_db.material import Material
from solderlife.joint import Joint


@dataclass(frozen=True)
class Layer:
    """A box centred on the z axis. It replaces what earlier layers put there, as a die does the mould."""

    name: str
    material: Material | None  # None: a cavity
    size: tuple[float, float]
    bottom: float  # above the package's underside
    thickness: float

    @property
    def top(self) -> float:
        return self.bottom + self.thickness


@dataclass(frozen=True)
class Board:
    material: Material
    size: tuple[float, float]
    thickness: float


@dataclass(frozen=True)
class Balls:
    """Balls on a square grid that is centred on the package. Columns run along x, rows along y."""

    names: tuple[str, ...]
    positions: Floats  # (balls, 2)
    pitch: float


@dataclass(frozen=True)
class Assembly:
    layers: tuple[Layer, ...]  # the first carries the pads, and its size is the body's
    balls: Balls
    joint: Joint
    board: Board
    underfill: Material | None = None  # fills the gap under the body

    @property
    def body(self) -> tuple[float, float]:
        return self.layers[0].size

    @property
    def materials(self) -> list[Material]:
        joint = self.joint
        parts = [joint.solder, joint.board_pad.material, joint.package_pad.material, self.board.material]
        parts += [pad.wall for pad in (joint.board_pad, joint.package_pad) if pad.wall]
        return [m for m in (*parts, self.underfill, *(layer.material for layer in self.layers)) if m]
