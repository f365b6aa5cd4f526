"""Names outside the public API that the manual or the examples of a release have shown."""

from pkgutil import resolve_name

import pytest

NAMES = {
    "materials_db.library": "Library",
    "materials_db.exchange": "import_card",
    "materials_db.fit": "fit_creep",
    "materials_db.compare": "differences",
    "materials_db.store": "save_card",
    "solver_bridge.calculix.frd": "read_frd",
    "solver_bridge.calculix.dat": "read_dat",
    "solver_bridge.solvers": "solve",
    "solderlife.report.sweep_plots": "plot_effect",
    "solderlife.report.uncertainty_plots": "plot_sobol",
    "solderlife.report.mission_plots": "plot_failures",
    "solderlife.report.weibull_page": "plot_fit",
    "solderlife.report.thermal_comparisons": "plot_dwell",
    "solderlife.statistics.surface": "fit_surface",
    "solderlife.statistics.transformations": "transformation",
    "solderlife.study.build": "build_assembly",
    "solderlife.vibration.bending": "rigidity",
    "solderlife.vibration.wu_surfaces": "rigidity_ratio",
}


@pytest.mark.parametrize(("module", "name"), NAMES.items())
def test_it_is_where_it_was_shown(module, name):
    assert callable(resolve_name(f"{module}:{name}"))
