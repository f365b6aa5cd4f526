"""Figures of cards and of fits. They need no window, and a panel can show them on its own canvas."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from materials_db.card.card import Card
from materials_db.fit import Fit
from materials_db.steady_creep import steady_stress
from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError
from solderlife_io.units import ZERO_CELSIUS

_TEMPERATURES = np.linspace(-65.0, 150.0, 87) + ZERO_CELSIUS
_RATES = np.logspace(-8, -2, 25)
_STYLES = ("-", "--", ":", "-.")


def card_figure(cards: Sequence[Card], figure: Figure | None = None) -> Figure:
    """Modulus and expansion over temperature, and the steady creep of solders. `figure` is cleared."""
    solders = [(card, law) for card in cards for law in card.laws]
    figure = _cleared(figure, (10.0, 7.0 if solders else 3.8))
    modulus, expansion, *creep = figure.subplots(2 if solders else 1, 2).flat
    variants = [(card, law) for card in cards for law in card.laws or (None,)]
    for number, (card, law) in enumerate(variants):
        label, colour = _plain(card.name + (f" ({law})" if law else "")), f"C{number % 10}"
        material, temperatures = card.material(law), _usable(card, law, _TEMPERATURES)
        moduli = [material.engineering_constants(t)[:3] / 1e3 for t in temperatures]
        slopes = [material.thermal_strain(t + 0.05, t - 0.05) * 1e7 for t in temperatures]
        for axes, values in ((modulus, moduli), (expansion, slopes)):
            _directions(axes, temperatures - ZERO_CELSIUS, np.reshape(values, (-1, 3)), label, colour)
        for axes, celsius in zip(creep if law else (), (25.0, 125.0), strict=False):
            if _usable(card, law, np.array([celsius + ZERO_CELSIUS])).size:
                axes.plot(
                    _RATES, steady_stress(material, _RATES, celsius + ZERO_CELSIUS), colour, label=label
                )
            axes.set(xscale="log", title=f"Steady creep at {celsius:g} °C")
    for axes, label in ((modulus, "Young's modulus (GPa)"), (expansion, "Expansion, tangent (ppm/K)")):
        _finish(axes, "Temperature (°C)", label)
    for axes in creep:
        _finish(axes, "Strain rate (1/s)", "Stress (MPa)")
    lines = {line.get_label(): line for line in (*modulus.lines, *expansion.lines)}
    _legend(expansion, list(lines.values()))
    return figure


def fit_figure(fit: Fit, figure: Figure | None = None) -> Figure:
    """The measured points, and the fitted law as lines."""
    figure = _cleared(figure, (8.0, 5.0))
    axes = figure.subplots()
    for number, series in enumerate(fit.series):
        colour, marker = f"C{number % 10}", "os^vD"[number // 10 % 5]
        axes.plot(*series.measured, marker, color=colour, markersize=4, fillstyle="none", label=series.label)
        axes.plot(*series.fitted, color=colour, linewidth=1.2)
    if fit.abscissa == "rate":
        axes.set(xscale="log", yscale="log")
        axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        axes.yaxis.set_minor_formatter(NullFormatter())
    axes.set_title(f"{fit.form} law: stress within {fit.error:.1%} rms")
    _finish(axes, "Strain rate (1/s)" if fit.abscissa == "rate" else "Strain", "Stress (MPa)")
    _legend(axes, axes.lines[::2])
    return figure


def _legend(axes: Axes, lines: Sequence[Line2D]) -> None:
    axes.legend(handles=lines, fontsize="small", loc="upper left", bbox_to_anchor=(1.01, 1.0), frameon=False)


def _cleared(figure: Figure | None, size: tuple[float, float]) -> Figure:
    figure = figure or Figure(size)
    figure.clear()
    figure.set_layout_engine("constrained")
    return figure


def _usable(card: Card, law: str | None, temperatures: Floats) -> Floats:
    def allowed(temperature: float) -> bool:
        try:
            card.check_temperatures(temperature, temperature, law)
        except InputError:
            return False
        return True

    return temperatures[list(map(allowed, temperatures))]


def _directions(axes: Axes, celsius: Floats, values: Floats, label: str, colour: str) -> None:
    """One line for each direction that differs."""
    same = [np.allclose(values[:, 0], values[:, axis]) for axis in (1, 2)]
    names = (
        {0: ""} if all(same) else {0: ", in plane", 2: ", z"} if same[0] else {0: ", x", 1: ", y", 2: ", z"}
    )
    for style, (axis, name) in zip(_STYLES, names.items(), strict=False):
        axes.plot(celsius, values[:, axis], style, color=colour, label=label + name)


def _finish(axes: Axes, across: str, up: str) -> None:
    axes.set(xlabel=across, ylabel=up)
    if axes.get_yscale() == "linear":
        axes.set_ylim(min(0.0, axes.dataLim.y0 * 1.05), max(axes.dataLim.y1 * 1.08, 1e-9))
    axes.grid(alpha=0.3)


def _plain(text: str) -> str:
    """A user's name is not mathematical text, and a legend hides what begins with an underscore."""
    return text.replace("$", r"\$").lstrip("_")
