import numpy as np
import pytest
from support.boards import strip_study
from support.thermal import solved, tiny

import solderlife
from solderlife.cli import main
from solderlife.thermal.calibration import ThermalTest, calibrate
from solderlife_io.yaml_text import dump_yaml, read_yaml

LOWS = (60, 20, -40)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a.yaml").write_text(dump_yaml(tiny(method="rapid")))
    (tmp_path / "sac.yaml").write_text(dump_yaml(tiny("SAC305")))
    return tmp_path


def calibrated(folder, table):
    (folder / "tests.csv").write_text(table, encoding="utf-8")
    assert main(["calibrate", str(folder / "tests.csv"), "-o", str(folder / "own.yaml")]) == 0
    return read_yaml(folder / "own.yaml").data["thermal"]


def test_lives_made_with_known_constants_give_them_back(folder):
    known = {"k1": 40.0, "k2": -1.8, "k3": 2e-3, "k4": 1.3}
    results = [
        solved(tiny(method="rapid", cycle={"low": low}, constants=known | {"units": "mpa_mm"}))["thermal"]
        for low in LOWS
    ]
    rows = [
        f"a.yaml,{low},{r['life']['initiation_cycles']},"
        f"{1000 * r['life']['growth_rate_mm_per_cycle']},{r['critical_side']}"
        for low, r in zip(LOWS, results, strict=True)
    ]
    section = calibrated(
        folder, "\n".join(["study,thermal.cycle.low,initiation_cycles,growth_rate (µm),side", *rows])
    )
    assert {name: section["constants"][name] for name in known} == pytest.approx(known, rel=1e-4)
    again = solved(tiny(**section))
    assert again["thermal"]["characteristic_life"] == pytest.approx(
        results[-1]["characteristic_life"], rel=1e-4
    )
    assert not any("extrapolation" in warning for warning in again["warnings"])
    with pytest.raises(solderlife.InputError, match="rapid method, not the nonlinear"):
        solderlife.check(solderlife.parse_study(tiny(constants=section["constants"])))


def test_lives_fit_level_and_exponent():
    mappings = [tiny("SAC305", cycle={"low": low}, life_model="syed") for low in LOWS]
    work = np.array([solved(mapping)["thermal"]["energy_density_mpa"] for mapping in mappings])
    lives = 300 * work**-1.3
    found = calibrate(
        [ThermalTest(solderlife.parse_study(m), life) for m, life in zip(mappings, lives, strict=True)]
    )
    constants = found.section["thermal"]["constants"]
    assert (constants["coefficient"], constants["exponent"]) == pytest.approx((300, -1.3), rel=1e-4)
    assert found.predicted == pytest.approx(lives)


def test_lives_by_known_terms_give_both_back():
    """The ceramic wears out by its work, and the laminates mostly by the local term."""
    known = {"c1": 2e-3, "c2": 4e-5, "units": "mpa_mm"}
    laminates = [{"template": "pbga", "body": body, "balls": {"rows": 2, "pitch": 0.8}} for body in (2, 3)]
    mappings = [tiny("SAC305", package) for package in (None, *laminates)]
    lives = [
        solderlife.reevaluate(solved(m), constants=known)["thermal"]["characteristic_life"] for m in mappings
    ]
    found = calibrate(
        [ThermalTest(solderlife.parse_study(m), life) for m, life in zip(mappings, lives, strict=True)]
    )
    constants = found.section["thermal"]["constants"]
    assert (constants["c1"], constants["c2"]) == pytest.approx((2e-3, 4e-5), rel=1e-3)


def test_one_tests_failures_set_the_level_alone(folder, capsys):
    from scipy import stats

    failures = [610, 700, 745, 790, 830, 865, 910, 990]
    (folder / "failures.csv").write_text("cycles\n" + "\n".join(map(str, failures)))
    section = calibrated(folder, "study,life_data,operator\na.yaml,failures.csv,night shift")
    scale = stats.weibull_min.fit(failures, floc=0)[2]
    assert solved(tiny(**section))["thermal"]["characteristic_life"] == pytest.approx(scale, rel=1e-3)
    errors = capsys.readouterr().err
    assert "only the level fitted" in errors
    assert "(operator) is no outcome" in errors


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("study,mean_life\na.yaml,900\nsac.yaml,900", "test 2 has SAC solder"),
        ("study,mean_life\na.yaml,900\nabsent.yaml,900", "tests.csv:3: "),
        ("study,mean_life\na.yaml,-900", "mean_life is -900"),
        ("study,life\na.yaml,900", "no outcome"),
        ("study,mean_life,characteristic_life\na.yaml,900,950", "Give one of"),
        ("study,initiation_cycles,growth_rate\na.yaml,90,0.5", "no unit is stated"),
        ("study,initiation_cycles,growth_rate (mm)\nsac.yaml,90,0.0005", "Set it to darveaux"),
        ("study,board.thicknes,mean_life\na.yaml,1,900", "Did you mean 'thickness'"),
        ("study,thermal.mesh,mean_life\na.yaml,,900\na.yaml,fine,800", "test 2 has the fine mesh"),
    ],
)
def test_bad_tables_exit_2(folder, capsys, table, message):
    (folder / "tests.csv").write_text(table)
    assert main(["calibrate", str(folder / "tests.csv")]) == 2
    assert message in capsys.readouterr().err


def test_a_study_is_not_overwritten(folder):
    (folder / "tests.csv").write_text("study,mean_life\na.yaml,900")
    before = (folder / "a.yaml").read_text()
    assert main(["calibrate", str(folder / "tests.csv"), "-o", str(folder / "a.yaml")]) == 2
    assert (folder / "a.yaml").read_text() == before


def test_times_to_failure_go_to_the_vibration_fit(folder):
    (folder / "board.yaml").write_text(dump_yaml(strip_study().given))
    (folder / "tests.csv").write_text("study,ref,time_to_failure (min)\nboard.yaml,U1,90")
    assert main(["calibrate", str(folder / "tests.csv"), "-o", str(folder / "own.yaml")]) == 0
    fitted = {f"vibration.{k}": v for k, v in read_yaml(folder / "own.yaml").data["vibration"].items()}
    components = solderlife.run(strip_study().with_values(fitted))["vibration"]["components"]
    assert next(row["time_to_failure_s"] for row in components if row["ref"] == "U1") == pytest.approx(
        5400, rel=1e-3
    )
