"""A logger's file as times and temperatures."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from solderlife.study.sections.mission import Log
from solderlife_io.arrays import Floats
from solderlife_io.table import Column, read_table
from solderlife_io.table.times import as_seconds

_OPTIONS = ("column", "unit", "time_column", "time_unit", "date_order", "decimal")
_CLOCK_CHANGE = 3600.0  # s: the end of summer time
_GAP, _NOTICED = 10.0, 0.01  # in usual steps, and as a share of the whole


@dataclass(frozen=True)
class TemperatureLog:
    times: Floats
    temperatures: Floats
    warnings: list[str]


def read_log(log: Log, folder: Path | None, field: str) -> TemperatureLog:
    """`field` is the log's dotted path, for messages."""
    file = Path(folder or "", Path(log.file).expanduser())
    table = read_table(file, log.decimal, 2, {name: f"{field}.{name}" for name in _OPTIONS})
    clock = table.pick(
        "time", ("time", "date", "timestamp", "datetime", "t"), "time", log.time_column, 0, "time_column"
    )
    sensor = table.pick("temperature", ("temp", "temperature", "t"), "temperature", log.column, 1)
    if sensor is clock:
        raise sensor.error(None, f"this is both the time and the temperature. Set {field}.column.")
    times = as_seconds(clock, log.time_unit, None, log.date_order)
    temperatures = sensor.quantity("temperature", log.unit, "°C", blanks=True)
    known = np.isfinite(temperatures)
    if known.sum() < 3:
        raise sensor.error(None, f"there are {known.sum()} temperatures, and a cycle takes at least 3.")
    times = _elapsed(clock, times)
    order = slice(None, None, 1 if times[-1] > times[0] else -1)
    times, temperatures = times[known][order], temperatures[known][order]
    steps = np.diff(times)
    if (lost := steps[steps > _GAP * np.median(steps)].sum() / steps.sum()) > _NOTICED:
        table.source.warn(f"gaps take {lost:.0%} of its time. They count as time without any cycle.")
    if not known.all():
        table.source.warn(f"{np.sum(~known)} rows have no temperature, and were left out.")
    return TemperatureLog(times, temperatures, list(table.warnings))


def _elapsed(clock: Column, times: Floats) -> Floats:
    """They rise, or else fall throughout. Where the clock is put back, the samples go on evenly."""
    usual = float(np.median(np.diff(times)))
    steps = np.diff(times) * np.sign(usual)
    back = steps <= 0
    excused = back.sum() <= 2 + len(steps) // 1000 and usual != 0
    if (wrong := back & ((steps < -_CLOCK_CHANGE) | (not excused))).any():
        raise clock.error(
            int(wrong.argmax()) + 1, "does not follow the row before. Sort the rows, each time once."
        )
    if back.any():
        line = clock.source.lines[int(back.argmax()) + 1]
        clock.source.warn(
            f"the clock stands or goes back at line {line}. The samples were taken to go on evenly."
        )
    return np.sign(usual) * np.r_[0.0, np.cumsum(np.where(back, abs(usual), steps))]
