"""Settling and warpage, on histories and surfaces whose answer is known."""

from types import SimpleNamespace

import numpy as np
import pytest

from solderlife.thermal.damage import settling
from solderlife.thermal.time_steps import Marks
from solderlife.thermal.warpage import bending


def solution(busy, idle):
    """The accumulated work of one joint's two sides."""
    sides = {"package": busy, "board": idle}
    return SimpleNamespace(probes={s: SimpleNamespace(work=np.array(w)[:, None]) for s, w in sides.items()})


@pytest.mark.parametrize(("last", "settled"), [(1.04, True), (1.2, False)])
def test_whole_cycles_are_compared_where_it_matters(last, settled):
    found = settling(solution([0, 0.5, 1, 1.5, 1 + last], [0, 0.1, 0.2, 0.21, 0.22]), Marks(2, 3, 1, 0))
    assert found == {"settled": settled, "change": pytest.approx(1 - 1 / last), "compared": "whole cycles"}


def test_after_the_first_cycle_only_the_heating_halves_are_compared():
    found = settling(solution([0.1, 0.6, 1.1, 1.63], [0, 0, 0, 0]), Marks(1, 2, 0, None))
    assert found["change"] == pytest.approx(0.03 / 1.03)


@pytest.mark.parametrize(("extent", "start", "tilt"), [("quarter", 0, 0.0), ("full", -4, 0.01)])
def test_a_bowl_gives_its_curvature_and_depth_whatever_its_tilt(extent, start, tilt):
    x, y = (axis.ravel() for axis in np.meshgrid(*[np.arange(start, 5.0)] * 2))
    heights = np.outer([2e-3, -1e-3], (x * x + y * y) / 2) + tilt * (x - 2 * y) + 7
    warpage, curvature = bending(np.column_stack([x, y]), heights, extent)
    assert curvature == pytest.approx([2e-3, -1e-3])
    assert warpage == pytest.approx([0.032, -0.016])
