"""The order in which unknowns are eliminated, as groups that each become one dense front."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from solderlife_io.arrays import Floats, Ints

_LEAF = 240  # unknowns; smaller fronts cost more in calls than they save in arithmetic
_LEAST_LEVEL = 72  # unknowns, likewise


def by_level(heights: Floats, creeping: np.ndarray) -> list[Ints]:
    """A cell's inner unknowns: the elastic levels, which copies share, from the outside in; then the rest."""
    _, level = np.unique(np.round(heights, 9), return_inverse=True)
    active = np.unique(level[creeping])
    # Around an underfilled joint, taking the elastic unknowns first would couple all levels to each other.
    late = np.isin(level, active) if np.isin(active, level[~creeping]).all() else creeping
    middle = active.mean() if len(active) else 0.0
    early = sorted(np.unique(level[~late]).tolist(), key=lambda number: -abs(number - middle))
    shared = [np.flatnonzero(~late & (level == n)) for n in early]
    return shared + _joined([np.flatnonzero(late & (level == n)) for n in active])


def _joined(levels: Sequence[Ints]) -> list[Ints]:
    """A fillet's slope has many levels of a few nodes, each of which would cost as much as a whole one."""
    groups: list[Ints] = []
    for level in levels:
        if groups and len(groups[-1]) + len(level) / 2 < _LEAST_LEVEL:
            groups[-1] = np.append(groups[-1], level)
        else:
            groups.append(level)
    return groups


def dissect(positions: Floats, blocks: Sequence[tuple[sparse.csr_matrix, int]]) -> list[Ints]:
    """Nested dissection by straight cuts. `blocks` are gather matrices, each with its block size."""
    reach = positions.copy()  # the lowest coordinates among the unknowns that each is coupled to
    for gather, size in blocks:
        block = np.repeat(np.arange(gather.shape[0]) // size, np.diff(gather.indptr))
        for axis in range(3):
            lowest = np.full(gather.shape[0] // size, np.inf)
            np.minimum.at(lowest, block, positions[gather.indices, axis])
            np.minimum.at(reach[:, axis], gather.indices, lowest[block])

    def split(members: Ints) -> list[Ints]:
        cut = _best_cut(positions[members], reach[members]) if len(members) > _LEAF else None
        if cut is None:
            return [members] if len(members) else []
        below, separator = cut
        return split(members[below]) + split(members[~below & ~separator]) + [members[separator]]

    return [group for group in split(np.arange(len(positions))) if len(group)]


def _best_cut(positions: Floats, reach: Floats) -> tuple[np.ndarray, np.ndarray] | None:
    """The cut with the smallest separator for the size of the two sides that it leaves."""
    best, choice = np.inf, None
    for axis in range(3):
        cuts = np.unique(positions[:, axis])
        below = np.searchsorted(np.sort(positions[:, axis]), cuts)
        above = len(positions) - np.searchsorted(np.sort(reach[:, axis]), cuts)
        with np.errstate(divide="ignore", invalid="ignore"):
            cost = np.where(below * above > 0, (len(positions) - below - above) / (below * above), np.inf)
        if cost.min() < best:
            best, choice = cost.min(), (axis, cuts[cost.argmin()])
    if choice is None:
        return None
    axis, cut = choice
    return positions[:, axis] < cut, (positions[:, axis] >= cut) & (reach[:, axis] < cut)


def numbering(groups: Sequence[Ints]) -> tuple[Ints, Ints]:
    """The unknowns in order, and the bounds between the groups."""
    return np.concatenate([np.zeros(0, dtype=np.int64), *groups]), np.cumsum([0, *map(len, groups)])
