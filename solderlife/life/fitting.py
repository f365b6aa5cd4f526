"""Power laws fitted to test results, by least squares in logarithms."""

import numpy as np

from solderlife_io.arrays import Floats

FEWEST_FOR_EXPONENT, LEAST_SPAN = 3, 2.0


def settles_exponent(damage: Floats) -> bool:
    """Whether there are enough tests, far enough apart."""
    return len(damage) >= FEWEST_FOR_EXPONENT and bool(damage.max() >= LEAST_SPAN * damage.min())


def fit_power(damage: Floats, measured: Floats, exponent: float | None = None) -> tuple[float, float]:
    """Coefficient and exponent of measured = coefficient × damage^exponent. A given exponent is held."""
    x, y = np.log(damage), np.log(measured)
    slope = float(np.polyfit(x, y, 1)[0]) if exponent is None else exponent
    return float(np.exp(np.mean(y - slope * x))), slope


def left_out(damage: Floats, measured: Floats, exponent: float, *, held: bool) -> Floats:
    """Each test as the others predict it. Where they cannot settle an exponent, it is `exponent`."""
    predicted = []
    for index in range(len(damage)):
        others, theirs = np.delete(damage, index), np.delete(measured, index)
        coefficient, slope = fit_power(
            others, theirs, exponent if held or not settles_exponent(others) else None
        )
        predicted.append(coefficient * damage[index] ** slope)
    return np.array(predicted)
