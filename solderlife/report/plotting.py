"""Colours, ticks and legends that all plots share.

Tick labels are plain text: matplotlib's mathematical text alone would take longer than all the drawing.
"""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

BLUE, RED, GREY, INK = "#1f5fa8", "#c8372d", "#8a9099", "#1d232b"


def literal(text: object) -> str:
    """matplotlib reads dollars as mathematics, and leaves a leading underscore out of a legend."""
    return str(text).replace("$", r"\$").lstrip("_")


def round_lives(low: float, high: float) -> list[float]:
    """Up to six round values for a logarithmic scale."""
    if high < 5 * low:
        return [float(tick) for tick in MaxNLocator(5).tick_values(low, high) if low <= tick <= high]
    decades = 10.0 ** np.arange(np.floor(np.log10(low)), np.log10(high) + 1)
    choices = [np.outer(decades, steps).ravel() for steps in ((1, 2, 5), (1, 3), (1,))]
    inside = [ticks[(ticks >= low) & (ticks <= high)].tolist() for ticks in choices]
    return next((ticks for ticks in inside if len(ticks) <= 6), inside[-1])


def grid(axes: Axes, legend: Any = None, **options: Any) -> None:
    axes.grid(color="#e3e6ea")
    axes.set_axisbelow(True)
    if legend:
        axes.legend(loc=legend, frameon=False, fontsize="small", **options)
