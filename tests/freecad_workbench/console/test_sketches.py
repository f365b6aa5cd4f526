import numpy as np
import pytest
from matplotlib.figure import Figure

from freecad_workbench.ui import input_plots
from materials_db.library.lookup import Library


def test_the_creep_curves_are_the_laws_closed_forms():
    """Schubert's hyperbolic sine, and Anand's saturation stress, with the constants on the card."""
    card, kelvin = Library.open()["SAC305"], 298.15
    curves = {}
    for law in ("schubert", "anand"):
        input_plots.plot_creep(axes := Figure().add_subplot(), card, law)
        curves[law] = next(line.get_data() for line in axes.lines if line.get_label() == "25 °C")
        assert len(curves[law][0]) > 20
    stress, rate = curves["schubert"]
    assert rate == pytest.approx(
        277984 * np.sinh(0.02447 * stress) ** 6.41 * np.exp(-6500 / kelvin), rel=1e-6
    )
    stress, rate = curves["anand"]
    z = rate / 3501 * np.exp(9320 / kelvin)
    assert stress == pytest.approx(30.2 / 4 * z**0.01 * np.arcsinh(z**0.25), rel=1e-3)


def test_every_shipped_card_has_finite_curves():
    library, axes = Library.open(), Figure().add_subplot()
    for card in map(library.__getitem__, library.names()):
        for plot in (input_plots.plot_modulus, input_plots.plot_expansion):
            plot(axes, card, None)
            assert len(axes.lines[-1].get_ydata()) > 5, card.name
            assert np.isfinite(axes.lines[-1].get_ydata()).all()
