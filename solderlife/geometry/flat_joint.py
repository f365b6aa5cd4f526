"""The joint under a chip's terminal, a land or a lead's foot. Lengths in mm.

Its own x points outwards from the package, from the middle of the foot. z is 0 on the board's surface.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from materials_db.material import Material
from solderlife_io.arrays import Floats

FILLET_END = 0.02  # mm of solder at a fillet's foot. An edge of no thickness cannot be meshed
_OUTWARDS = ((1, 0), (0, 1), (-1, 0), (0, -1))


@dataclass(frozen=True)
class Block:
    """A box that is centred on the joint's x axis."""

    name: str
    material: Material
    x: tuple[float, float]
    width: float
    z: tuple[float, float]
    free_along: str | None = None  # "x" or "z", for a part of a lead that stands free as a beam

    @property
    def volume(self) -> float:
        return (self.x[1] - self.x[0]) * self.width * (self.z[1] - self.z[0])


@dataclass(frozen=True)
class Fillet:
    """A straight slope of solder from the pad up one end of the terminal."""

    way: int  # 1 at the toe, -1 at the heel
    length: float  # along the pad
    height: float  # above the terminal's underside


@dataclass(frozen=True)
class FlatJoint:
    solder: Material
    height: float  # of the solder under the foot
    foot: tuple[float, float]  # length and width of the underside, as far as it is over the pad
    pad: Block
    standoff: float  # from the board's surface to the body's underside
    lead: tuple[Block, ...] = ()  # it replaces what the body has there
    fillets: tuple[Fillet, ...] = ()
    turn: int = 0  # quarter turns anticlockwise, from its own x to the package's
    exposed_pad: bool = False

    @property
    def outwards(self) -> Floats:
        return np.array(_OUTWARDS[self.turn], dtype=float)

    @property
    def seat(self) -> float:
        """The height of the foot's underside."""
        return self.pad.z[1] + self.height

    @property
    def solder_blocks(self) -> list[Block]:
        """That under the foot, and then the box around each fillet."""
        (length, width), bottom = self.foot, self.pad.z[1]
        blocks = [Block("solder", self.solder, (-length / 2, length / 2), width, (bottom, self.seat))]
        for each in self.fillets:
            low, high = sorted((each.way * length / 2, each.way * (length / 2 + each.length)))
            blocks.append(Block("fillet", self.solder, (low, high), width, (bottom, self.seat + each.height)))
        return blocks

    @property
    def blocks(self) -> list[Block]:
        return [self.pad, *self.solder_blocks, *self.lead]

    @property
    def end_height(self) -> float:
        return min(FILLET_END, self.height)

    def profile(self) -> Floats:
        """(corners, 2): x and z around the solder, anticlockwise."""
        half, bottom, ends = self.foot[0] / 2, self.pad.z[1], []
        for way in (1, -1):
            corners = [(half, bottom), (half, self.seat)]
            for each in (fillet for fillet in self.fillets if fillet.way == way):
                end = half + each.length
                slope = [(end, bottom + self.end_height), (half, self.seat + each.height)]
                corners = [(end, bottom), *slope, (half, self.seat)]
            ends.append(np.array(corners)[::way] * [way, 1])
        return np.vstack(ends)

    @property
    def volume(self) -> float:
        x, z = self.profile().T
        return self.foot[1] * float(x @ np.roll(z, -1) - z @ np.roll(x, -1)) / 2

    @property
    def crack_paths(self) -> tuple[float, float]:
        """Along the terminal and up its fillets, and along the pad."""
        length = self.foot[0]
        return length + sum(f.height for f in self.fillets), length + sum(f.length for f in self.fillets)

    def bounds(self, block: Block) -> Floats:
        """(2, 3): its lowest and highest corner along the package's axes, about the joint's place."""
        (x, y), (near, far), half = _OUTWARDS[self.turn], block.x, block.width / 2
        along_x = sorted((near * x - half * y, far * x + half * y))
        along_y = sorted((near * y - half * x, far * y + half * x))
        return np.array([along_x, along_y, block.z]).T

    @cached_property
    def hull(self) -> Floats:
        """The same around all its blocks."""
        corners = np.array([self.bounds(block) for block in self.blocks])
        return np.array([corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)])

    @property
    def materials(self) -> list[Material]:
        return [self.solder, *(block.material for block in (self.pad, *self.lead))]
