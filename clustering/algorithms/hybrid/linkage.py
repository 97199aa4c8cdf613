"""Average linkage on a sparse graph, in which a missing edge weighs nothing."""

import numpy as np
from scipy import sparse

from clustering.algorithms.arrays import run_starts


def link(
    weights: sparse.csr_array, threshold: float, labels: np.ndarray, fixed: int = 0
) -> np.ndarray:
    """Merge clusters while the mean weight between two of them reaches the threshold.

    ``labels`` gives the starting clusters, of which the first ``fixed`` never join each other.
    Each round merges every two clusters that are each other's nearest, which for average linkage
    gives the same clusters as merging one pair at a time. A cluster keeps its lowest label.
    """
    totals = _contract(weights.tocoo(), labels)
    sizes: np.ndarray = np.bincount(labels, minlength=totals.shape[0]).astype(np.float64)
    while True:
        rows, columns = totals.coords
        means = totals.data / (sizes[rows] * sizes[columns])
        strong = (means >= threshold) & ((rows >= fixed) | (columns >= fixed))
        if not strong.any():
            return labels
        nearest = _nearest(rows[strong], columns[strong], means[strong], len(sizes))
        own = np.arange(len(sizes))
        merged = np.where(nearest[nearest] == own, np.minimum(own, nearest), own)
        # A mean never exceeds the means that it comes from, so the rest are finished.
        active = nearest != own
        keep = active[rows] & active[columns]
        remaining = (totals.data[keep], (rows[keep], columns[keep]))
        totals = _contract(sparse.coo_array(remaining, shape=totals.shape), merged)
        sizes = np.bincount(merged, sizes, minlength=len(sizes))
        labels = merged[labels]


def _nearest(rows: np.ndarray, columns: np.ndarray, means: np.ndarray, size: int) -> np.ndarray:
    """Return each cluster's nearest, or itself if it has none. The rows are in order."""
    starts = run_starts(rows)
    best = np.repeat(np.maximum.reduceat(means, starts), np.diff(starts, append=len(rows)))
    ties = np.flatnonzero(means == best)
    first = ties[run_starts(rows[ties])]
    nearest = np.arange(size)
    nearest[rows[first]] = columns[first]
    return nearest


def _contract(graph: sparse.coo_array, labels: np.ndarray) -> sparse.coo_array:
    rows, columns = labels[graph.coords[0]], labels[graph.coords[1]]
    apart = rows != columns
    # Whole numbers add up alike in any order, which keeps the matrix exactly symmetric.
    summed = sparse.csr_array((graph.data[apart], (rows[apart], columns[apart])), shape=graph.shape)
    return summed.tocoo()
