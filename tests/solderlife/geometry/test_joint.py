import math

import numpy as np
import pytest
from scipy.integrate import quad

from materials_db.material import Material
from solderlife.geometry.joint import Joint, Pad, resting_height, resting_volume

ANY = Material.simple("any", 1.0, 0.3, 0.0)
MASKED = Pad(0.4, 0.02, ANY, True, 0.02, 0.05)
BARE = Pad(0.35, 0.03, ANY, False)


def test_a_resting_joint_is_the_middle_of_a_sphere():
    # A unit sphere cut at ±0.6 has faces of radius 0.8, and has lost two caps 0.4 high.
    pad = Pad(1.6, 0.01, ANY, True)
    volume = 4 / 3 * math.pi - 2 * math.pi * 0.4**2 * (3 - 0.4) / 3
    assert resting_height(volume, pad, pad) == pytest.approx(1.2)
    z = np.linspace(0, 1.2, 7)
    assert Joint(ANY, volume, 1.2, pad, pad).radius(z) == pytest.approx(np.sqrt(1 - (z - 0.6) ** 2))


@pytest.mark.parametrize("height", [0.22, 0.3, 0.42])
def test_the_profile_holds_the_volume(height):
    joint = Joint(ANY, 0.05, height, BARE, MASKED)
    between_pads = quad(lambda z: math.pi * joint.radius(z) ** 2, 0, height, points=[height - 0.02])[0]
    collar = math.pi * (0.205**2 - 0.175**2) * 0.03
    assert between_pads + collar == pytest.approx(0.05)


def test_volume_and_height_are_inverses():
    assert resting_volume(resting_height(0.05, BARE, MASKED), BARE, MASKED) == pytest.approx(0.05)
