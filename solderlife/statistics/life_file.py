"""Life data from a table: a life or an inspection interval in each row, perhaps a status and a count."""

import os
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solderlife.statistics.life_data import LifeData
from solderlife_io.arrays import Floats
from solderlife_io.errors import InputError
from solderlife_io.table import Column, Table, read_table
from solderlife_io.table.heading import words

_LIFE = ("cycles", "cycle", "life", "lives", "time", "times", "hours", "minutes", "distance", "miles", "ttf")
_LOWER, _UPPER = ("lower", "start", "from", "left", "last", "begin"), ("upper", "end", "to", "right", "found")
_COUNT = ("count", "counts", "quantity", "qty", "frequency", "freq", "parts", "units")
_COUNT_PHRASES = ("number in state", "number of parts", "number of failures", "number failed", "failures")
_RUNNING_TOTAL = ("cumulative", "cum", "cumul", "remaining", "surviving", "risk")
_SUSPENDED_HEADINGS = ("censored", "suspended", "suspension", "survived")
_STATUS = ("status", "state", "event", "failed", "failure", "result", *_SUSPENDED_HEADINGS)
_UNCLEAR_HEADINGS = ("censor", "censoring", "cens")  # 1 means failed to some programs, and censored to others
_FAILED = {"f", "fail", "failed", "failure", "i", "interval", "open", "uncensored"}
_SUSPENDED = {"s", "c", "susp", "running", "pass", "passed", "ok", "survivor", *_SUSPENDED_HEADINGS}
_YES, _NO = {"1", "1.0", "true", "yes", "y"}, {"0", "0.0", "false", "no", "n"}
_SETTINGS = {"decimal": "--decimal", "column": "--column"}


def read_life_data(
    path: str | os.PathLike[str],
    decimal: str | None = None,
    column: str | None = None,
    inspected_every: float | None = None,
) -> tuple[LifeData, list[str]]:
    """With its warnings. With `inspected_every`, a failure came at some time in that span before its life."""
    table = read_table(path, decimal, 1, _SETTINGS)
    status = _status_column(table)
    counts = _only(
        table, "count", [c for c in _headed(table, _COUNT) if c is not status] or _bare_count(table, status)
    )
    rest = replace(table, columns=tuple(c for c in table.columns if c is not status and c is not counts))
    ends = [_headed(rest, names) for names in (_LOWER, _UPPER)]
    if column is None and len(ends[0]) == len(ends[1]) == 1 and ends[0] != ends[1]:
        used, (lower, upper) = [ends[0][0], ends[1][0]], _intervals(ends[0][0], ends[1][0], status)
    else:
        used = [_life_column(rest, column)]
        lower, outlived = _lives(used[0])
        upper = np.where(outlived | ~_failed(status) if status else outlived, np.inf, lower)
    if inspected_every:
        lower = np.where(lower == upper, np.maximum(lower - inspected_every, 0.0), lower)
    if unused := [each.label for each in rest.columns if each not in used]:
        told = status or used[1:] or np.isinf(upper).any()
        took = "" if told else " No column is headed status, so every row counts as a failure."
        table.source.warn(f"{', '.join(unused[:6])} {'were' if unused[1:] else 'was'} not used.{took}")
    return LifeData(lower, upper, _counts(counts) if counts else np.ones(len(table))), list(table.warnings)


def _headed(table: Table, names: Sequence[str]) -> list[Column]:
    return [column for column in table.columns if set(words(column.heading)) & set(names)]


def _bare_count(table: Table, status: Column | None) -> list[Column]:
    """ "Number of cycles" and "serial number" are not counts, and a lone N may be the life."""
    others = [column for column in table.columns if column is not status and table.columns[1:]]
    return [column for column in others if " ".join(words(column.heading)[:3]) in _COUNT_PHRASES]


def _only(table: Table, what: str, columns: Sequence[Column]) -> Column | None:
    if len(columns) > 1:
        raise table.source.error(
            f"{columns[0].label} and {columns[1].label} may both be the {what}. Delete one."
        )
    return columns[0] if columns else None


def _status_column(table: Table) -> Column | None:
    """By its heading, or else by its cells. "Cycles to failure" is a life."""
    lives = _headed(table, (*_LIFE, *_COUNT, "number", "mode", "at", "to"))
    headed = [
        c for c in _headed(table, (*_STATUS, *_UNCLEAR_HEADINGS)) if c not in lives and table.columns[1:]
    ]
    if headed:
        return _only(table, "status", headed)
    marks = _FAILED | _SUSPENDED | _YES | _NO
    found = [c for c in table.columns if c not in lives and {cell.casefold() for cell in c.texts()} <= marks]
    status = _only(table, "status", found if table.columns[1:] else [])
    if status and status.texts()[0].casefold() in _YES | _NO:
        table.source.warn(
            f"{status.label} was taken for the status, with 1 for a failure and 0 for a suspension."
        )
    return status


def _life_column(table: Table, choice: str | None) -> Column:
    numeric = [column for column in table.columns if column.is_numeric]
    if choice is None and len(numeric) == 1 and not _headed(table, _LIFE):
        return numeric[0]
    return table.pick("life", _LIFE, choice=choice)


def _lives(column: Column) -> tuple[Floats, np.ndarray]:
    """And which are written as suspensions: >1000 or 1000+."""
    cells = [cell.removeprefix(">").removesuffix("+").strip() for cell in column.texts()]
    outlived = np.array([bare != cell for bare, cell in zip(cells, column.texts(), strict=True)])
    try:
        lives = replace(column, cells=cells).numbers()
    except InputError as error:
        raise InputError(f"{error} Keep a part that survived: write its life as in >1000.") from None
    return _checked(column, lives), outlived


def _failed(status: Column) -> np.ndarray:
    heading = set(words(status.heading))
    yes, no = (_NO, _YES) if heading & set(_SUSPENDED_HEADINGS) else (_YES, _NO)
    marks = [cell.casefold() for cell in status.texts()]
    for row, mark in enumerate(marks):
        if mark in yes | no and heading & set(_UNCLEAR_HEADINGS):
            raise status.error(row, "may mean failed or suspended. Head the column 'failed' or 'suspended'.")
        if mark not in _FAILED | _SUSPENDED | yes | no:
            raise status.error(row, "is not a status. Write F for a failure and S for a suspension.")
    return np.array([mark in _FAILED | yes for mark in marks])


def _intervals(first: Column, second: Column, status: Column | None) -> tuple[Floats, Floats]:
    """An open start is from new. An open end is a suspension."""
    endless = [cell.casefold() in ("inf", "infinity", "∞", "*") for cell in second.texts()]
    second = replace(
        second, cells=["" if is_open else cell for cell, is_open in zip(second.cells, endless, strict=True)]
    )
    lower, upper = (
        np.nan_to_num(first.numbers(blanks=True)),
        np.nan_to_num(second.numbers(blanks=True), nan=np.inf),
    )
    if (wrong := (lower < 0) | (lower > upper)).any():
        raise first.error(int(wrong.argmax()), "is not from 0 to the interval's end. Correct it.")
    _checked(second, upper)
    if status is None:
        return lower, upper
    failed, last = _failed(status), np.where(np.isfinite(upper), upper, lower)
    _checked(second, last)
    return np.where(failed, lower, last), np.where(failed, last, np.inf)


def _checked(column: Column, lives: Floats) -> Floats:
    if (lives <= 0).any():
        raise column.error(int((lives <= 0).argmax()), "is not above zero. Correct it, or delete the row.")
    return lives


def _counts(column: Column) -> Floats:
    if set(words(column.heading)) & set(_RUNNING_TOTAL):
        raise column.error(None, "is a running total. Give the number of parts in each row, headed count.")
    counts = column.numbers()
    if (wrong := (counts < 0) | (counts % 1 != 0)).any():
        raise column.error(int(wrong.argmax()), "is not a whole number of parts. Correct it.")
    return counts
