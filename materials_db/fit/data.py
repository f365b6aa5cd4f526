"""Tests of a solder from a table: steady rates, creep curves or stress-strain curves."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from solderlife_io.arrays import Floats
from solderlife_io.table import Column, Table
from solderlife_io.table.heading import words
from solderlife_io.table.times import as_seconds

COLUMNS = ("temperature", "stress", "rate", "strain", "time")
_MOST_TESTS = 2000
_SAME_TEMPERATURE = 2.0  # K
_SAME_SETTING = 0.03  # relative change of the rate or stress within one test


@dataclass(frozen=True)
class Curve:
    """A tensile test at one temperature and strain rate, up to where its stress falls."""

    temperature: float
    rate: float
    strain: Floats
    stress: Floats


@dataclass(frozen=True)
class Tests:
    """The steady state of each test, and the curves if they are of stress against strain."""

    temperature: Floats
    rate: Floats
    stress: Floats
    curves: tuple[Curve, ...] = ()


def read_tests(table: Table, units: Mapping[str, str]) -> Tests:
    """`units` stand in where headings state none, by the names in COLUMNS."""
    column = table.pick("temperature", ("temperature", "temp", "t"), "temperature")
    temperature = column.quantity("temperature", units.get("temperature"), "°C")
    stress_column = table.pick("stress", ("stress", "sigma", "σ", "uts"), "stress")
    stress = _tensile(stress_column, "stress", units, "MPa", table)
    rate_column = table.find("strain rate", ("rate",), "rate")
    others = Table(table.source, tuple(each for each in table.columns if each is not rate_column))
    strain_column = others.find("strain", ("strain", "epsilon", "eps", "ε"))
    if rate_column and not strain_column:
        rate = _tensile(rate_column, "rate", units, "1/s", table)
        return Tests(temperature, _positive(rate_column, rate), _positive(stress_column, stress))
    if strain_column is None:
        raise table.source.error("a column is needed for the strain rate, or for the strain. Head it so.")
    strain = _tensile(strain_column, "strain", units, None, table)
    if strain.max() > 1:
        raise strain_column.error(int(strain.argmax()), "is over 100 %. If it is a percentage, head it (%).")
    if rate_column:
        rate = _positive(rate_column, _tensile(rate_column, "rate", units, "1/s", table))
        return _tensile_tests(temperature, rate, strain, stress, strain_column)
    time_column = others.pick("strain rate, or the time of a creep curve,", ("time", "t"), "time")
    time = as_seconds(time_column, units.get("time"))
    return _creep_tests(temperature, _positive(stress_column, stress), time, strain, time_column)


def _tensile(
    column: Column, kind: str, units: Mapping[str, str], default: str | None, table: Table
) -> Floats:
    values = column.quantity(kind, units.get(kind), default)
    if "shear" not in words(column.heading):
        return values
    table.source.warn(f"{column.label} is in shear, and was converted to tension by von Mises' factor √3.")
    return values * math.sqrt(3) if kind == "stress" else values / math.sqrt(3)


def _positive(column: Column, values: Floats) -> Floats:
    if (values <= 0).any():
        raise column.error(
            int((values <= 0).argmax()), "is not above zero. Give magnitudes, or delete the row."
        )
    return values


def _tests(
    temperature: Floats, setting: Floats, progress: Floats, column: Column, least: int
) -> Iterator[slice]:
    """A test ends where its conditions change, or where its strain or time starts again."""
    changes = (np.abs(np.diff(temperature)) > _SAME_TEMPERATURE) | (
        np.abs(np.diff(np.log(setting))) > _SAME_SETTING
    )
    changes |= np.diff(progress) < -0.1 * np.ptp(progress)
    starts = [0, *(np.flatnonzero(changes) + 1).tolist()]
    for start, end in zip(starts, [*starts[1:], len(setting)], strict=True):
        if end - start < least or len(starts) > _MOST_TESTS or not np.ptp(progress[start:end]):
            raise column.error(
                start,
                f"begins a test of {end - start} row(s), and a curve needs {least} that differ. List "
                "each test's rows together, with its nominal temperature and rate or stress in each.",
            )
        yield slice(start, end)


def _tensile_tests(
    temperature: Floats, rate: Floats, strain: Floats, stress: Floats, column: Column
) -> Tests:
    curves = []
    for test in _tests(temperature, rate, strain, column, 5):
        if stress[test].max() <= 0:
            raise column.error(test.start, "begins a test with no stress above zero. Give magnitudes.")
        end = np.flatnonzero(stress[test] >= 0.95 * stress[test].max())[-1] + 1  # then it necks
        curves.append(
            Curve(temperature[test].mean(), rate[test].mean(), strain[test][:end], stress[test][:end])
        )
    plateaus = [np.median(curve.stress[curve.strain >= 0.8 * curve.strain.max()]) for curve in curves]
    for curve, plateau in zip(curves, plateaus, strict=True):
        if np.interp(0.5 * curve.strain.max(), curve.strain, curve.stress) < 0.9 * plateau:
            column.source.warn("some curves still rise at their end, so the steady stress is uncertain.")
    conditions = np.array([(curve.temperature, curve.rate) for curve in curves]).T
    return Tests(conditions[0], conditions[1], np.array(plateaus), tuple(curves))


def _creep_tests(temperature: Floats, stress: Floats, time: Floats, strain: Floats, column: Column) -> Tests:
    """The steady rate is the least slope over a quarter of the test."""
    rows = []
    for test in _tests(temperature, stress, time, column, 8):
        times, strains = time[test], strain[test]
        windows = [
            np.abs(times - times.min() - np.ptp(times) * at) <= np.ptp(times) / 8
            for at in np.arange(1, 8) / 8
        ]
        slopes = [
            np.polyfit(times[w] - times[0], strains[w], 1)[0] for w in windows if len(set(times[w])) > 1
        ]
        if not slopes or min(slopes) <= 0:
            raise column.error(
                test.start, "begins a test whose strain does not rise throughout. Leave it out."
            )
        rows.append((temperature[test].mean(), min(slopes), stress[test].mean()))
    temperatures, rates, stresses = np.array(rows).T
    return Tests(temperatures, rates, stresses)
