"""The published sets of life constants. Within a life model, the preferred set comes first."""

from solderlife.life.constants import SOLID, LifeConstants, Method
from solderlife.life.correlations import INCH, MIL, PSI, CrackGrowth, Engelmaier, PowerLife, TwoMechanisms

_STEPPED = "temperature steps in place of ramps"
_WORK_ERROR = "ANSYS 5.2, which miscalculated plastic work"

# Darveaux 2000, Table 6: variant, model type, procedure, creep law, flaw, and rows of
# averaging thickness in mil, K1, K2, K3 in 1e-7 inch per cycle, K4; all for ΔW in psi.
_TABLE_6 = (
    ("quarter", SOLID, "nonlinear", "anand", "", (
        (1.0, 56300, -1.62, 3.34, 1.04), (0.5, 71000, -1.62, 2.76, 1.05), (1.5, 48300, -1.64, 3.80, 1.04))),
    ("slice", "slice", "nonlinear", "anand", "", ((1.0, 22400, -1.52, 5.86, 0.98),)),
    ("rapid-anand", SOLID, "rapid", "anand", "", (
        (1.0, 67500, -1.54, 1.20, 1.19), (0.5, 58800, -1.49, 1.29, 1.16), (1.5, 71900, -1.58, 1.16, 1.21))),
    ("rapid-darveaux", SOLID, "rapid", "darveaux", "", (
        (1.0, 84200, -1.61, 1.08, 1.23), (0.5, 69900, -1.55, 1.19, 1.19), (1.5, 91000, -1.65, 1.04, 1.25))),
    ("slice-coarse", "slice", "nonlinear", "anand", "", ((1.0, 20300, -1.52, 6.03, 0.99),)),
    ("slice-stepped", "slice", "nonlinear", "anand", _STEPPED, ((1.0, 19500, -1.51, 6.19, 0.98),)),
    ("slice-ansys52", "slice", "nonlinear", "anand", _WORK_ERROR, (
        (1.0, 21800, -1.45, 2.41, 1.15), (0.6, 26800, -1.44, 1.92, 1.15), (1.3, 18100, -1.46, 2.77, 1.15))),
)  # fmt: skip
_GROWTH_RATES = (6.87e-6 * INCH, 71.7e-6 * INCH)  # the slowest and the fastest in Table 5
DARVEAUX_SHAPE = 2.6
DARVEAUX_FAILURE_FREE = 0.5  # eq. 17


def crack_growth_constants(
    name: str,
    source: str,
    growth: CrackGrowth,
    method: Method,
    energy_range: tuple[float, float],
    flaw: str = "",
) -> LifeConstants:
    return LifeConstants(
        name=name,
        life_model="darveaux",
        source=source,
        correlation=growth,
        fitted_with=method,
        statistic="characteristic",
        life_of="joint",
        weibull_shape=DARVEAUX_SHAPE,
        failure_free_fraction=DARVEAUX_FAILURE_FREE,
        energy_range=energy_range,
        flaw=flaw,
    )


def _darveaux() -> list[LifeConstants]:
    sets, source = [], "Darveaux, ECTC 2000, Table 6; fitted to crack growth in ceramic BGAs"
    for variant, model, procedure, law, flaw, rows in _TABLE_6:
        for mils, k1, k2, k3, k4 in rows:
            growth = CrackGrowth.from_psi_inch(k1, k2, k3 * 1e-7, k4)
            low, high = map(growth.energy_density_at, _GROWTH_RATES)
            name, method = (
                f"darveaux-2000-{variant}-{mils:g}mil",
                Method("SnPb", model, procedure, law, mils * MIL),
            )
            sets.append(crack_growth_constants(name, source, growth, method, (low, high), flaw))
    return sets


def _syed(
    life_model: str,
    law: str,
    correlation: PowerLife | TwoMechanisms,
    energy_range: tuple[float, float] | None = None,
) -> LifeConstants:
    lead_free = law != "wong"
    return LifeConstants(
        name=f"{life_model.replace('_', '-')}-2004-{law}",
        life_model=life_model,
        source="Syed, ECTC 2004" + (", as corrected by the author; fitted to SAC405" if lead_free else ""),
        correlation=correlation,
        fitted_with=Method("SAC" if lead_free else "SnPb", SOLID, "nonlinear", law, 0.025),
        statistic="mean",
        life_of="component",
        energy_range=energy_range,
        life_range=(275.0, 4570.0) if lead_free and energy_range is None else None,  # Tables 2a and 2b
    )


# Eq. 4, W = 560 N^-0.495. The unit of W is not printed; only psi gives plausible stresses.
POPELAR = LifeConstants(
    name="popelar-1997",
    life_model="popelar",
    source="Popelar 1997, eq. 4, with the work read as psi; fitted to 13 flip-chip assemblies",
    correlation=PowerLife((560.0 * PSI) ** (1 / 0.495), -1 / 0.495),
    fitted_with=Method("SnPb", "plane_strain", "nonlinear", "popelar", 0.5 * MIL, "bump"),
    statistic="characteristic",
    life_of="component",
    element_thickness=0.5 * MIL / 8,
    energy_range=(560.0 * PSI * 5300**-0.495, 560.0 * PSI * 18**-0.495),
    flaw="the area of a loop of von Mises stress over equivalent strain, which is about a third of ΔW",
)

ENGELMAIER = LifeConstants(
    name="engelmaier",
    life_model="engelmaier",
    source="Engelmaier's closed form for leadless SnPb joints",
    correlation=Engelmaier(),
    fitted_with=Method("SnPb"),
    statistic="median",
    life_of="component",
    caution="Engelmaier's closed form ignores bending and the local effect of the die. For a plastic package "
    "its life can be ten times too long: use it as a cross-check alone.",
)

PUBLISHED = (
    POPELAR,
    *_darveaux(),
    _syed("syed", "schubert", PowerLife(1 / 0.0019, -1.0), energy_range=(0.156, 1.91)),
    _syed("syed", "wiese", PowerLife(1 / 0.0015, -1.0)),
    _syed("syed", "wong", TwoMechanisms(0.02, 0.063)),
    _syed("syed_strain", "schubert", PowerLife(1 / 0.0513, -1.0, "creep_strain")),
    _syed("syed_strain", "wiese", PowerLife(1 / 0.0468, -1.0, "creep_strain")),
    ENGELMAIER,
)
