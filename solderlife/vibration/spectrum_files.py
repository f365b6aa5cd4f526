"""Spectra from files: a table of densities, or a record of accelerations through Welch's method."""

from pathlib import Path

import numpy as np
import scipy

from solderlife.study.sections.vibration import Record, TableFile
from solderlife.vibration.spectrum import Spectrum
from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError
from solderlife_io.table import Table, read_table
from solderlife_io.table.times import as_seconds
from solderlife_io.units import STANDARD_GRAVITY

_FEWEST_SEGMENTS = 4
_JITTER = 0.51  # of the step: more than rounding a time can explain
_GAUSSIAN_KURTOSIS = (2.0, 4.0)


def read_spectrum(path: Path, options: TableFile, field: str) -> tuple[Spectrum, list[str]]:
    """With warnings. `field` is the options' place in the study."""
    table = _read(path, options, field, 2)
    frequency = table.pick("frequency", ("frequency", "freq", "f"), "frequency", position=0, setting="")
    position = 1 if frequency.number == 1 else 0
    density = table.pick("density", ("psd", "asd", "density"), "psd", options.column, position)
    if density is frequency:
        raise density.error(None, "is taken for both frequency and density. Head them Hz and g^2/Hz.")
    spectrum = Spectrum.checked(
        frequency.quantity("frequency", default="Hz"),
        density.quantity("psd", options.unit, "g^2/Hz") / STANDARD_GRAVITY**2,
        lambda row, column, problem: (frequency, density)[column].error(row, problem),
    )
    return spectrum, list(table.warnings)


def read_record(path: Path, options: Record, field: str) -> tuple[Spectrum, list[str]]:
    table = _read(path, options, field, 1 if options.sample_rate else 2)
    position = -1 if len(table.columns) <= 2 else None
    names = ("acceleration", "accel", "acc", "a")
    column = table.pick("acceleration", names, "acceleration", options.column, position)
    signal = column.quantity("acceleration", options.unit, "g") / STANDARD_GRAVITY
    rate = options.sample_rate or _sample_rate(table, field)
    try:
        spectrum, warnings = welch_spectrum(signal, rate, options.resolution, options.highest)
    except InputError as error:
        raise column.error(None, str(error)) from None
    return spectrum, [*table.warnings, *(f"{path.name}: {warning}" for warning in warnings)]


def welch_spectrum(
    signal: Floats, rate: float, resolution: float, highest: float
) -> tuple[Spectrum, list[str]]:
    """`signal` is in g. Hann windows, half overlapping; a steady part such as gravity is removed."""
    length = round(rate / resolution)
    if length < 8:
        raise InputError(f"has {rate:.4g} samples a second, too few for vibration. Check the times' unit.")
    if len(signal) < (needed := length * (_FEWEST_SEGMENTS + 1) // 2):
        raise InputError(
            f"lasts {len(signal) / rate:.3g} s, and a resolution of {resolution:g} Hz needs "
            f"{needed / rate:.3g} s. Record for longer, or raise the record's `resolution`."
        )
    frequencies, densities = scipy.signal.welch(signal, rate, nperseg=length)
    kept = (frequencies > 0) & (frequencies <= highest)
    if np.ptp(signal) == 0 or kept.sum() < 2:
        raise InputError(f"holds no vibration up to {highest:g} Hz.")
    warnings, centred = [], signal - signal.mean()
    if (lost := densities[frequencies > highest].sum() / densities.sum()) > 0.05:
        warnings.append(
            f"{100 * lost:.0f} % of the mean square lies above {highest:g} Hz and is left out. "
            "Raise the record's `highest` to count it."
        )
    kurtosis = np.mean(centred**4) / np.mean(centred**2) ** 2
    if not _GAUSSIAN_KURTOSIS[0] < kurtosis < _GAUSSIAN_KURTOSIS[1]:
        cause = (
            "Shocks or changes of level do more damage than is predicted"
            if kurtosis > 3
            else "Give a tone as a sine"
        )
        warnings.append(
            f"its kurtosis is {kurtosis:.1f}, and that of the steady noise assumed is 3. {cause}."
        )
    return Spectrum(frequencies[kept], densities[kept]), warnings


def _read(path: Path, options: TableFile, field: str, columns: int) -> Table:
    return read_table(
        path, options.decimal, columns, {key: f"{field}.{key}" for key in ("decimal", "column", "unit")}
    )


def _sample_rate(table: Table, field: str) -> float:
    column = table.pick("time", ("time", "timestamp", "t"), "time", position=0, setting="time_column")
    times = as_seconds(column, default="s")
    step = (times[-1] - times[0]) / max(len(times) - 1, 1)
    uneven = np.abs(np.diff(times) - step) > _JITTER * step
    if step <= 0 or uneven.any():
        problem = f"breaks the even spacing of the times. Cut the record there, or give {field}.sample_rate."
        raise column.error(
            min(int(np.abs(np.diff(times) - step).argmax()) + 1, len(times) - 1) if len(times) > 1 else 0,
            problem,
        )
    return float(1 / step)
