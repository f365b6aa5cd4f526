"""Properties as functions of temperature. Each is plain data, so materials compare equal and pickle."""

from bisect import bisect_right
from dataclasses import dataclass, field
from itertools import pairwise

from materials_db.material import Property
from solderlife_io.errors import InputError
from solderlife_io.units import format_quantity


@dataclass(frozen=True)
class Linear:
    value: float
    at: float
    slope: float

    def __call__(self, temperature: float) -> float:
        return self.value + self.slope * (temperature - self.at)


@dataclass(frozen=True)
class Table:
    """Straight between the points. Past them it holds the end value, or follows the end segment."""

    temperatures: tuple[float, ...]
    values: tuple[float, ...]
    extended: bool = False

    def __call__(self, temperature: float) -> float:
        points, values = self.temperatures, self.values
        if not self.extended:
            temperature = min(max(temperature, points[0]), points[-1])
        i = bisect_right(points, temperature, 1, len(points) - 1) - 1
        fraction = (temperature - points[i]) / (points[i + 1] - points[i])
        return values[i] + fraction * (values[i + 1] - values[i])


@dataclass(frozen=True)
class Softening:
    """A modulus through a glass transition: a smooth step in its logarithm, as it may fall a hundredfold."""

    below: float
    above: float
    start: float
    end: float

    def __call__(self, temperature: float) -> float:
        x = min(max((temperature - self.start) / (self.end - self.start), 0.0), 1.0)
        return self.below * (self.above / self.below) ** (x * x * (3.0 - 2.0 * x))


@dataclass(frozen=True)
class Positive:
    """A modulus that is a straight line somewhere reaches zero, and must not get to a solver from there."""

    modulus: Property
    label: str = field(compare=False)

    def __call__(self, temperature: float) -> float:
        value = self.modulus(temperature)
        if value <= 0:
            raise InputError(
                f"{self.label} falls to {format_quantity(value, 'stress')} at "
                f"{format_quantity(temperature, 'temperature')}. Give data that hold at that temperature."
            )
        return value


@dataclass(frozen=True)
class TangentExpansion:
    """Thermal strain as the exact integral of a coefficient that is straight between `knots`."""

    coefficient: Property
    knots: tuple[float, ...]  # rising; the strain is zero at the first

    def __call__(self, temperature: float) -> float:
        points = [self.knots[0], *(knot for knot in self.knots[1:] if knot < temperature), temperature]
        return sum((b - a) * self.coefficient(0.5 * (a + b)) for a, b in pairwise(points))


@dataclass(frozen=True)
class SecantExpansion:
    """Thermal strain from the mean coefficient between `reference` and the temperature."""

    coefficient: Property
    reference: float

    def __call__(self, temperature: float) -> float:
        return self.coefficient(temperature) * (temperature - self.reference)
