"""Assembly of element matrices into a sparse symmetric one, with the index work done once."""

import numpy as np
from scipy import sparse

from solderlife_io.arrays import Floats, Ints


class Scatter:
    """The upper triangle of gatherᵀ · blockdiag(blocks) · gather, sorted by row.

    `gather` takes the unknowns to each block's `size` values. Where blocks repeat, `kinds` says which of
    the given blocks each one is.
    """

    def __init__(self, gather: sparse.csr_matrix, size: int, kinds: Ints | None = None) -> None:
        count = gather.shape[1]
        kinds = np.arange(gather.shape[0] // size) if kinds is None else kinds
        local = np.repeat(np.arange(gather.shape[0]), np.diff(gather.indptr))
        block, local = np.divmod(local, size)
        # Every pair of gather's entries within one block contributes.
        starts = gather.indptr[::size].astype(np.int64)
        partners = np.diff(starts)[block]
        left = np.repeat(np.arange(gather.nnz), partners)
        right = np.arange(len(left)) - np.repeat(np.cumsum(partners) - partners - starts[block], partners)
        upper = gather.indices[left] <= gather.indices[right]
        left, right = left[upper], right[upper]
        keys = gather.indices[left].astype(np.int64) * count + gather.indices[right]
        order = np.argsort(keys, kind="stable")
        keys, left, right = keys[order], left[order], right[order]
        first = np.flatnonzero(np.diff(keys, prepend=-1))
        self.rows, self.columns = np.divmod(keys[first], count)
        sources = (kinds[block[left]] * size + local[left]) * size + local[right]
        self._sum = sparse.csr_matrix(
            (gather.data[left] * gather.data[right], sources, np.append(first, len(keys))),
            shape=(len(first), (kinds.max(initial=-1) + 1) * size * size),
        )

    def __call__(self, blocks: Floats) -> Floats:
        return self._sum @ blocks.ravel()
