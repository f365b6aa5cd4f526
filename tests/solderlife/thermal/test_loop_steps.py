import numpy as np
import pytest
from support.thermal import tiny

from solderlife import parse_study
from solderlife.thermal.loop_steps import Steps, sines, trapezoids
from solderlife.thermal.time_steps import cycle_history


def cycle(**fields):
    return parse_study(tiny(cycle=fields)).thermal.profile


def test_darveauxs_steps():
    history, marks = cycle_history(cycle(), 2, 16, 4)
    assert np.diff(history.times)[:20] == pytest.approx([900 / 16] * 16 + [60, 120, 240, 480])
    assert history.times[history.recorded[[marks.start, marks.heating, -1]]] == pytest.approx(
        [3600, 5400, 7200]
    )
    assert history.temperatures[[0, 16, 20, 36, 40]] - 273.15 == pytest.approx([125, -40, -40, 125, 125])


def test_a_sine_is_a_sine():
    steps = sines([290.0, 300.0], 340.0, 1000.0)
    times = np.cumsum(steps.durations[:, 0])
    assert steps.temperatures[:, 0] == pytest.approx(315 + 25 * np.cos(2 * np.pi * times / 1000))


def test_a_table_of_a_trapezoid_has_its_steps_wherever_it_starts():
    table = Steps.of([cycle(points=[[0, 0], [100, 0], [400, 100], [600, 100], [1000, 0]])])
    direct = trapezoids(273.15, 373.15, 300, 200, 400, 100)
    assert table.durations == pytest.approx(direct.durations)
    assert table.temperatures == pytest.approx(direct.temperatures)


def test_cycles_of_different_lengths_keep_their_periods():
    steps = Steps.of([cycle(shape="sine", period=500), cycle()]).split(3)
    assert steps.durations.sum(axis=0) == pytest.approx([500, 3600])
    assert steps.temperatures[-1] == pytest.approx(398.15)
