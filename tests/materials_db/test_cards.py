"""The shipped cards, and the page that describes them."""

import json
import math
import pickle
import re
from pathlib import Path

import numpy as np
import pytest

from materials_db.creep import Step, relax
from materials_db.library.lookup import Library
from solderlife_io.errors import InputError
from solderlife_io.yaml_text import dump_yaml, parse_yaml

C = 273.15
PSI = 6894.757e-6
MANUAL = Path(__file__).parents[2] / "docs" / "materials.md"


@pytest.fixture
def library():
    return Library.open()


def steady_stress(material, celsius, rate=1e-4):
    """Pull at a constant rate in growing steps: Anand's resistance saturates only as a power of strain."""
    temperature = C + np.array(celsius, dtype=float)
    modulus, shear = np.array([material.engineering_constants(t)[[0, 6]] for t in temperature]).T
    law = material.creep
    stress, internal = np.zeros(len(celsius)), np.outer(law.initial_internal(), np.ones(len(celsius)))
    for strain in np.geomspace(0.01, 10, 60):
        step = Step(strain / rate, temperature, modulus, shear)
        stress, increment, *_ = relax(law, stress + modulus * strain, modulus, internal, step)
        internal = law.advance(internal, stress, increment, step)
    return stress


@pytest.mark.parametrize(
    ("name", "law", "expected"),
    [  # MPa at 1e-4/s, 25 and 125 °C: each law's closed form, from the published constants
        ("Sn62Pb36Ag2", "anand", (43.2, 6.3)),
        ("Sn63Pb37", "anand", (43.2, 6.3)),
        ("Sn60Pb40", "anand", (36.5, 9.3)),
        ("Sn96.5Ag3.5", "anand", (39.2, 17.4)),
        ("Pb92.5Sn5Ag2.5", "anand", (28.2, 14.2)),
        ("SAC305", "anand", (36.1, 17.8)),
        ("SAC405", "anand", (42.4, 21.0)),
        ("SAC387", "anand", (34.1, 14.8)),
        *((name, "schubert", (36.3, 17.0)) for name in ("SAC305", "SAC405", "SAC387")),
        *((name, "wiese", (36.2, 21.6)) for name in ("SAC305", "SAC405")),
        *((name, "wong", (28.6, 7.5)) for name in ("Sn63Pb37", "Sn62Pb36Ag2")),
    ],
)
def test_steady_stress(library, name, law, expected):
    assert steady_stress(library[name].material(law), [25, 125]) == pytest.approx(expected, abs=0.06)


@pytest.mark.parametrize("name", ["Sn63Pb37", "Sn62Pb36Ag2"])
def test_darveauxs_steady_state_is_his_equation_1_in_psi(library, name):
    (psi,) = steady_stress(library[name].material("darveaux"), [25]) / PSI
    rate = 8.03e4 * math.sinh(4.62e-4 * psi) ** 3.3 * math.exp(-0.70 / (8.617333e-5 * 298.15))
    assert rate == pytest.approx(1e-4, rel=1e-3)


@pytest.mark.parametrize("celsius", [-50, 25, 150])
def test_popelars_steady_state_is_his_equation_2(library, celsius):
    (psi,) = steady_stress(library["Sn63Pb37"].material("popelar"), [celsius]) / PSI
    ratio = psi / (12.5e6 - 0.029e6 * (C + celsius))
    rate = math.exp(-0.32 / (8.63e-5 * (C + celsius))) * (1.75e12 * ratio**4.08 + 3.51e54 * ratio**18.6)
    assert rate == pytest.approx(1e-4, rel=1e-3)


def test_silicon_expands_by_the_integral_of_its_tangent_values(library):
    by_hand = 65 * (1.89 + 2.55) / 2 + 100 * (2.55 + 3.20) / 2  # 431.8 ppm
    silicon = library["Silicon"].material()
    assert silicon.thermal_strain(C - 40, C + 125) == pytest.approx([-by_hand * 1e-6] * 3)
    colder = 25 * (1.89 - 12.5 * (2.55 - 1.89) / 65)
    assert silicon.thermal_strain(C - 40, C - 65)[0] == pytest.approx(colder * 1e-6)


def test_fr4_at_300_kelvin(library):
    expected = [16824, 16824, 7404, 0.11, 0.39, 0.39, 7590, 3310, 3310]
    assert library["FR-4"].material().engineering_constants(300) == pytest.approx(expected)


def test_every_card_is_sourced_and_sound_over_the_standard_cycles(library):
    assert library.warnings == [] and len(library.names()) > 30
    for card in (library[name] for name in library.names()):
        assert card.source and card.confidence != "unstated" and "valid_range" in card.content
        for law in card.laws or [None]:
            card.check_temperatures(C - 65, C + 150, law)
            material = card.material(law)
            assert material.density and pickle.loads(pickle.dumps(material)) == material
            assert all(np.linalg.eigvalsh(material.stiffness(C + t))[0] > 0 for t in (-65, 150))


def test_content_reproduces_every_card_through_json_and_yaml(library):
    for card in (library[name] for name in library.names()):
        stored = dump_yaml(json.loads(json.dumps(card.content, sort_keys=True)))
        again = Library.open({card.name: parse_yaml(stored).data})[card.name]
        assert (again.digest, again.laws, again.material()) == (card.digest, card.laws, card.material())
        assert pickle.loads(pickle.dumps(card)) == card


def test_limits_refuse_and_measured_ranges_warn(library):
    with pytest.raises(InputError, match="melts at 183 °C"):
        library["Sn63Pb37"].check_temperatures(C, C + 183)
    with pytest.raises(InputError, match=r"\(popelar\) is valid from -65 to 150 °C"):
        library["Sn63Pb37"].check_temperatures(C, C + 160, "popelar")
    with pytest.raises(InputError, match="no creep law 'wong'"):
        library["SAC305"].material("wong")
    (warning,) = library["SAC305"].check_temperatures(C - 40, C + 125, "anand")
    assert "measured from 25 to 125 °C" in warning
    assert library["FR-4"].check_temperatures(C - 40, C + 125) == []
    assert "glass transition" in library["FR-4"].check_temperatures(C - 40, C + 150)[0]


def test_the_manual_names_every_card_and_its_examples_are_valid(library):
    manual = MANUAL.read_text(encoding="utf-8")
    assert [name for name in library.names() if f"`{name}`" not in manual] == []
    examples = [parse_yaml(text).data for text in re.findall(r"```yaml\n(.*?)```", manual, re.DOTALL)]
    assert len(examples) >= 3
    for example in examples:
        Library.open(example.get("materials") or {example["name"]: example})
