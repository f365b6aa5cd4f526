"""A package on its board, as plain data. FreeCAD's solids and the mesh are both made from it.

Lengths in mm. The package is centred on the z axis, and z is 0 on the board's upper surface.
"""

from dataclasses import dataclass

from materials_db.material import Material
from solderlife.geometry.joint import Joint
from solderlife_io.arrays import Floats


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
class JointSet:
    """Joints of one shape, and where they stand."""

    joint: Joint
    balls: Balls


@dataclass(frozen=True)
class Assembly:
    layers: tuple[Layer, ...]  # the first carries the pads, and its size is the body's
    joint_sets: tuple[JointSet, ...]
    board: Board
    underfill: Material | None = None  # fills the gap under the body

    @property
    def body(self) -> tuple[float, float]:
        return self.layers[0].size

    @property
    def joint(self) -> Joint:
        """For code that can handle one set alone. With more, this and `balls` fail rather than drop any."""
        (only,) = self.joint_sets
        return only.joint

    @property
    def balls(self) -> Balls:
        (only,) = self.joint_sets
        return only.balls

    @property
    def materials(self) -> list[Material]:
        joints = [each.joint for each in self.joint_sets]
        pads = [pad for joint in joints for pad in (joint.board_pad, joint.package_pad)]
        parts = [*(joint.solder for joint in joints), *(pad.material for pad in pads), self.board.material]
        parts += [pad.wall for pad in pads if pad.wall]
        return [m for m in (*parts, self.underfill, *(layer.material for layer in self.layers)) if m]
