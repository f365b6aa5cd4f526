"""What every package template has: a body, balls and joints."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from solderlife.geometry.assembly import Layer
from solderlife.study.package.balls import Grid
from solderlife.study.package.joints import FILL, Joints, Materials, edge_distance
from solderlife.study.schema import sizes
from solderlife.study.schema.errors import FieldError
from solderlife.study.schema.fields import Nested, Section, declare, material, section, text
from solderlife.study.schema.sizes import Size, length, mm


@dataclass(frozen=True, kw_only=True)
class Plate(Section):
    thickness: float = length("Its thickness.")
    material: str = material("Its material.")

    def layer(self, name: str, size: Size, bottom: float, materials: Materials) -> Layer:
        return Layer(name, materials(self.material), size, bottom, self.thickness)


@dataclass(frozen=True, kw_only=True)
class Package(Section):
    """The base of the templates. Each adds fields, sets DEFAULTS, and stacks its layers."""

    SUMMARY: ClassVar[str]
    STARTER: ClassVar[Mapping[str, Any]]  # the package of the starter study, small enough to solve quickly
    BOARD: ClassVar[Mapping[str, Any]] = {"thickness": 1.6, "material": "FR-4"}  # what it is usually on

    template: str = text("The package's family.")
    body: Size = sizes.size("Size of the body along x and y.")
    balls: Grid = declare(Nested(Grid), "The ball map: at least its rows and pitch.")
    joint: Joints = section(Joints, "The solder joints, which are all alike.")
    underfill: str | None = material(
        "The material that fills the gap between the body and the board.", None, "no underfill"
    )

    def layers(self, materials: Materials) -> list[Layer]:
        """From the pads upwards. The first is solid, starts at 0 and spans the body."""
        raise NotImplementedError

    def check(self) -> None:
        span, edge = self.balls.span(), edge_distance(self.body, self.balls)
        stated = f"is {mm(self.body)}, and the balls' centres span {mm(span)}"
        way_out = "Enlarge the body, or check the rows, columns and pitch."
        if edge <= 0:
            raise FieldError("body", f"{stated}. Balls would lie outside the body. {way_out}")
        try:
            self.joint.check_on(self.balls.pitch)
        except FieldError as error:
            raise error.within("joint") from None
        margin = self.joint.shape().outer_radius / FILL
        if edge < margin:
            needed = mm((span[0] + 2 * margin, span[1] + 2 * margin))
            raise FieldError("body", f"{stated}. To hold the outer joints it needs over {needed}. {way_out}")
