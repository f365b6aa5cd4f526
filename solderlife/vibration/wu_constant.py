"""The default S-N line: that of Wu's SnPb test, in this program's measure of stress.

Wu, dissertation, University of Maryland, 2006. Her constant belongs to the stress in her plane model. The
one here gives the same lives for her package under her moments, with the stress of our local model.
"""

from solderlife.study.build import build_assembly
from solderlife.study.sections.vibration import WU_EXPONENT
from solderlife.study.study import parse_study
from solderlife.vibration.fatigue import Basquin, gaussian_factor
from solderlife.vibration.local_model import LocalProblem
from solderlife_io.units import ZERO_CELSIUS

SOURCE = "Transferred from Wu 2006 (Tables 7.16 to 7.19), fitted to median lives of SnPb joints"

# Table 7.19, for the component U2 at the first level. Table 7.18 has its moment, in N mm per mm.
WU_CONSTANT, WU_FACTOR, WU_STRESS, WU_MOMENT = 977_171_616.0, 21.68, 1.680, 2.546

# Our local model's stress per unit moment for `wu_problem`, in 1/mm², by mesh. validation/wu_constant.py
# prints them, and a test holds them to the model.
STRESS_PER_MOMENT = {"coarse": 1.5754, "normal": 1.5536}


def transferred_line(mesh: str) -> Basquin:
    stress = STRESS_PER_MOMENT[mesh] * WU_MOMENT
    constant = WU_CONSTANT * gaussian_factor(WU_EXPONENT) / WU_FACTOR * (stress / WU_STRESS) ** WU_EXPONENT
    return Basquin(constant, WU_EXPONENT, "gaussian", SOURCE)


def wu_problem(mesh: str) -> LocalProblem:
    """The package and board of Table 7.16. Pads and stand-off are not printed, and take our defaults."""
    package = {
        "template": "pbga",
        "body": 22.5,
        "balls": {"rows": 15, "pitch": 1.5},
        "joint": {"solder": "Wu solder", "ball_diameter": 0.75},
        "substrate": {"thickness": 1.65, "material": "Wu JGPP BT"},
        "die": {"size": 13.46, "thickness": 0.6, "material": "Wu JGPP die"},
        "die_attach": None,
        "mold": {"thickness": 1.6, "size": 22.5, "material": "Wu JGPP mold"},
    }
    study = parse_study({"package": package, "board": {"thickness": 2.362, "material": "Wu JGPP board"}})
    return LocalProblem.around(build_assembly(study), ZERO_CELSIUS + 25, mesh)
