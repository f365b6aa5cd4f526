"""A matplotlib figure as pixels, for a panel or a legend in the 3D view."""

import warnings
from collections.abc import Callable

import numpy as np
from matplotlib import style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

_DOTS_PER_INCH = 96


def render(draw: Callable[[Figure], None], width: int, height: int, scale: float = 1.0) -> np.ndarray:
    """Rows of RGBA pixels, from the top."""
    with style.context(["default", {"font.size": 8}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "(?i).*(constrained.layout|glyph)")
        inches = width / _DOTS_PER_INCH, height / _DOTS_PER_INCH
        canvas = FigureCanvasAgg(Figure(inches, dpi=_DOTS_PER_INCH * scale, layout="constrained"))
        draw(canvas.figure)
        canvas.draw()
    return np.array(canvas.buffer_rgba())
