"""From a table of tests to a card, with a measure of how well its law follows them."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from materials_db.card.card import Card
from materials_db.card.solder_card import solder_card
from materials_db.creep import Anand
from materials_db.fit import laws
from materials_db.fit.data import Tests, read_tests
from materials_db.material import Material
from materials_db.steady_creep import steady_stress
from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError
from solderlife_io.table import Table, read_table
from solderlife_io.units import format_quantity

FORMS = ("sinh", "anand")
_POOR = 0.1  # rms error of the stress
_CYCLING_RATE = 1e-5  # 1/s. Joints creep more slowly than this through most of a dwell


class Series(NamedTuple):
    label: str
    measured: tuple[Floats, Floats]
    fitted: tuple[Floats, Floats]


@dataclass(frozen=True)
class Fit:
    form: str
    content: dict[str, Any]  # the card
    error: float  # rms of the stress, relative
    warnings: tuple[str, ...]
    abscissa: str  # of the series: "rate" or "strain"
    series: tuple[Series, ...]


def fit_creep(
    path: str | os.PathLike[str],
    form: str,
    base: Card,
    *,
    decimal: str | None = None,
    units: Mapping[str, str] | None = None,
    settings: Mapping[str, str] | None = None,
) -> Fit:
    """`base` is the nearest solder, and lends elasticity, expansion and melting point.

    `units` are those of columns whose headings state none; `decimal` and `settings` are `read_table`'s.
    """
    if form not in FORMS:
        raise InputError(f"'{form}' cannot be fitted. Choose {' or '.join(FORMS)}.")
    if not base.laws:
        raise InputError(f"{base.name} is not a solder. Name one as the base, such as SAC305 or Sn63Pb37.")
    table = read_table(path, decimal, 3, settings)
    tests, elastic = read_tests(table, units or {}), base.material()
    base.check_temperatures(tests.temperature.min(), tests.temperature.max())
    _check_design(tests, form, table)
    uses_curves = form == "anand" and bool(tests.curves)
    law = laws.fit_sinh(tests) if form == "sinh" else _fit_anand(tests, base, table)
    own = {"source": f"Fitted to {len(tests.rate)} tests in {Path(path).name}", "confidence": "measured"}
    span = [format_quantity(end, "temperature") for end in (tests.temperature.min(), tests.temperature.max())]
    content = solder_card(Path(path).stem, law, {**own, "measured_range": span}, base)
    if form == "anand" and not uses_curves:
        content["typical"]["creep"] = f"s0, h0 and a are scaled from {base.name}"
    material = replace(elastic, creep=law)
    series, errors = zip(
        *(_curves(tests, material) if uses_curves else _steady(tests, material)), strict=True
    )
    error = float(np.sqrt(np.mean(np.concatenate(errors) ** 2)))
    if error > _POOR:
        table.source.warn(
            f"the law misses the stresses by {error:.0%} rms. Look at the plot for stray tests."
        )
    if not 3000 < law.activation_temperature < 15000:
        table.source.warn(f"Q/R is {law.activation_temperature:.0f} K, where solders have 3000 to 15000 K.")
    return Fit(form, content, error, table.warnings, "strain" if uses_curves else "rate", series)


def _check_design(tests: Tests, form: str, table: Table) -> None:
    """Refuse tests that cannot tell the constants apart."""
    least = 5 if form == "sinh" else 6
    count = len(set(zip(np.round(tests.temperature), np.round(np.log(tests.rate), 1), strict=True)))
    if count < least or np.ptp(tests.temperature) < 20 or np.ptp(np.log10(tests.rate)) < 0.99:
        raise table.source.error(
            f"it has {count} different tests over {np.ptp(tests.temperature):.0f} K and a "
            f"{tests.rate.max() / tests.rate.min():.3g}-fold range of rate. A fit needs {least}, "
            "over 20 K and a tenfold range."
        )
    design = np.column_stack([np.ones(len(tests.rate)), np.log(tests.rate), 1e3 / tests.temperature])
    if abs(np.corrcoef(design[:, 1], design[:, 2])[0, 1]) > 0.98:
        raise table.source.error("rate and temperature change together. Add other rates at one temperature.")
    if (np.linalg.lstsq(design, np.log(tests.stress), rcond=None)[0][1:] <= 1e-6).any():
        raise table.source.error(
            "the stress does not rise with the rate and fall with heat. Check the columns."
        )
    if tests.rate.min() > _CYCLING_RATE * 1.01:
        table.source.warn(
            f"the slowest test is at {tests.rate.min():.2g}/s. Joints creep more slowly in a dwell, "
            "where the law is an extrapolation."
        )


def _fit_anand(tests: Tests, base: Card, table: Table) -> Anand:
    like = next((law for name in base.laws if isinstance(law := base.material(name).creep, Anand)), None)
    if tests.curves:
        elastic = base.material()
        for curve in tests.curves:
            if (
                curve.strain.max()
                < 2 * curve.stress.max() / elastic.engineering_constants(curve.temperature)[0]
            ):
                raise table.source.error(
                    "a curve ends before it yields. Check the units of stress and strain."
                )
        return laws.fit_anand(tests, like or Anand(1, 1, 1, 4, 1, 1, 1, 0, 1), elastic)
    if like is None:
        raise table.source.error(
            f"steady creep gives no hardening, and {base.name} has none to lend. Fit the sinh law."
        )
    table.source.warn(
        f"steady creep does not give s0, h0 and a, so they are scaled from those of {base.name}."
    )
    return laws.fit_steady(tests, like)


def _steady(tests: Tests, material: Material) -> Iterator[tuple[Series, Floats]]:
    for rounded in np.unique(np.round(tests.temperature / 2)):
        at = np.round(tests.temperature / 2) == rounded
        temperature, rates, stresses = float(tests.temperature[at].mean()), tests.rate[at], tests.stress[at]
        line = np.geomspace(rates.min() / 2, rates.max() * 2, 30)
        label = format_quantity(temperature, "temperature")
        series = Series(label, (rates, stresses), (line, steady_stress(material, line, temperature)))
        yield series, np.log(steady_stress(material, rates, temperature) / stresses)


def _curves(tests: Tests, material: Material) -> Iterator[tuple[Series, Floats]]:
    assert isinstance(material.creep, Anand)
    for curve in tests.curves:
        fitted = laws.fitted_curve(material.creep, curve, material)
        label = f"{format_quantity(curve.temperature, 'temperature')}, {curve.rate:.2g}/s"
        shown = slice(None, None, len(curve.strain) // 60 + 1)
        errors = (np.interp(curve.strain, *fitted) - curve.stress) / curve.stress.max()
        yield Series(label, (curve.strain[shown], curve.stress[shown]), fitted), errors[shown]
