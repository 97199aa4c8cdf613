"""Agglomerative clustering in which a merged cluster's distances are worked out afresh."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy import sparse


class Clusters(Protocol):
    """Numbered clusters. A merged cluster keeps the number of its first part."""

    size: int

    def distances(self, cluster: int) -> np.ndarray: ...

    def merge(self, kept: int, other: int) -> None: ...


@dataclass(frozen=True, slots=True)
class Tree:
    """``merges`` lists, in order, the cluster kept, the one that joined it, and their distance."""

    leaves: int
    merges: tuple[tuple[int, int, float], ...]

    def cut(self, clusters: int) -> np.ndarray:
        """Return each leaf's cluster when that many are left."""
        labels = np.arange(self.leaves)
        for kept, other, _ in self.merges[: max(self.leaves - clusters, 0)]:
            labels[labels == other] = kept
        return labels

    def clusters_within(self, distance: float) -> int:
        """Count the clusters that are left at the first merge above a distance."""
        above = (done for done, merge in enumerate(self.merges) if merge[2] > distance)
        return self.leaves - next(above, len(self.merges))


def agglomerate(clusters: Clusters, advance: Callable[[float], None]) -> Tree:
    """Merge the nearest two until one is left. Ties go to the lowest numbers."""
    size = clusters.size
    table = np.empty((size, size), dtype=np.float32)
    for row in range(size):
        advance(row / size / 2)
        table[row] = clusters.distances(row)
    np.fill_diagonal(table, np.inf)
    nearest = table.argmin(axis=1)
    least = table.min(axis=1)
    gone = np.zeros(size, dtype=bool)
    merges = []
    for done in range(size - 1):
        advance(0.5 + done / size / 2)
        row = int(least.argmin())
        kept, other = sorted((row, int(nearest[row])))
        merges.append((kept, other, float(least[row])))
        clusters.merge(kept, other)
        gone[other] = True
        fresh = np.where(gone, np.inf, clusters.distances(kept))
        fresh[kept] = np.inf
        table[kept] = table[:, kept] = fresh
        table[other] = table[:, other] = least[other] = np.inf
        # A row that now has the merged cluster nearest is found through that cluster's own row.
        stale = np.flatnonzero(~gone & ((nearest == kept) | (nearest == other)))
        stale = np.append(stale, kept)
        nearest[stale], least[stale] = table[stale].argmin(axis=1), table[stale].min(axis=1)
    return Tree(size, tuple(merges))


def count_matrix(rows: Sequence[Iterable[Hashable]]) -> sparse.csr_array:
    """Count each row's values, with a column for each distinct value in order of appearance."""
    columns: dict[Hashable, int] = {}
    places, numbers = [], []
    for row, values in enumerate(rows):
        for value in values:
            places.append(row)
            numbers.append(columns.setdefault(value, len(columns)))
    shape = len(rows), max(len(columns), 1)
    return sparse.csr_array((np.ones(len(places)), (places, numbers)), shape=shape)
