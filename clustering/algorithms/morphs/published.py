"""The method as published: section 3 and equations 4 and 5 of Can and Manandhar (2013)."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence

import numpy as np

from clustering.algorithms.arrays import ranges
from clustering.algorithms.morphs.segmented import Occurrence
from clustering.algorithms.morphs.tree import count_matrix

# Equation 5. The paper found that the other three features add little, or do harm.
WEIGHTS = {
    "morph": 0.3,
    "previous": 0.2,
    "following": 0.2,
    "stem": 0.2,
    "previous_word": 0.0,
    "following_word": 0.0,
    "position": 0.1,
    "length": 0.0,
}
SMOOTHING = 0.05  # The paper gives no n for add-n. This was tuned with `benchmarks.papers`.
MOST_LEAVES = 4000


def _position(each: Occurrence) -> int:
    outward = -1 if each.is_prefix else 1
    return 0 if each.place - outward == each.word.stem else 1 if each.neighbour(outward) else 2


# In the order in which they are given up, when there are too many occurrences to start apart.
QUALITIES: dict[str, Callable[[Occurrence], Hashable]] = {
    "following_word": lambda each: each.after,
    "previous_word": lambda each: each.before,
    "stem": lambda each: each.word.morphs[each.word.stem],
    "previous": lambda each: each.neighbour(-1),
    "following": lambda each: each.neighbour(1),
    "morph": lambda each: (each.text, each.is_prefix),
}
QUANTITIES: dict[str, Callable[[Occurrence], int]] = {
    "position": _position,
    "length": lambda each: len(each.text),
}


def starting_clusters(
    occurrences: Sequence[Occurrence], weights: Mapping[str, float]
) -> list[list[Occurrence]]:
    """Give each distinct feature vector a cluster, or the finest grouping that fits in memory."""
    names = [name for name in QUALITIES if weights[name] or name == "morph"]
    while True:
        groups = defaultdict(list)
        for each in occurrences:
            groups[_position(each), *(QUALITIES[name](each) for name in names)].append(each)
        if len(groups) <= MOST_LEAVES or len(names) == 1:
            return list(groups.values())
        del names[0]


class PooledFeatures:
    """Clusters that pool their members' features, and are compared by equation 4."""

    def __init__(
        self, leaves: Sequence[Sequence[Occurrence]], weights: Mapping[str, float], smoothing: float
    ) -> None:
        self.size = len(leaves)
        self._labels = np.arange(self.size)
        self._counts = np.array([len(leaf) for leaf in leaves], dtype=float)
        self._qualities = [
            (weights[name], _Distributions([list(map(read, leaf)) for leaf in leaves], smoothing))
            for name, read in QUALITIES.items()
            if weights[name]
        ]
        self._quantities = [
            (weights[name], np.array([sum(map(read, leaf)) for leaf in leaves], dtype=float))
            for name, read in QUANTITIES.items()
        ]

    def distances(self, cluster: int) -> np.ndarray:
        total = np.zeros(self.size)
        for weight, quality in self._qualities:
            total += weight * quality.divergences(cluster, self._labels, self._counts)
        for weight, sums in self._quantities:
            means = sums / self._counts
            total += weight * np.abs(means - means[cluster])
        return total

    def merge(self, kept: int, other: int) -> None:
        self._labels[self._labels == other] = kept
        self._counts[kept] += self._counts[other]
        for _, sums in self._quantities:
            sums[kept] += sums[other]
        for _, quality in self._qualities:
            quality.merge(kept, other)


class _Distributions:
    """One feature's counts in every cluster.

    With counts a and b smoothed over the values of either, the symmetric KL divergence is
    Σ (p - q)(L(a) - L(b)), where L(x) = log(1 + x/n). As L(0) is 0, only the values that both
    have need a visit.
    """

    def __init__(self, values: Sequence[Sequence[Hashable]], smoothing: float) -> None:
        matrix = count_matrix(values)
        self._smoothing = smoothing
        self._by_value = matrix.tocsc()
        self._own = [
            (matrix.indices[start:end], matrix.data[start:end])
            for start, end in zip(matrix.indptr, matrix.indptr[1:], strict=False)
        ]
        self._sums = np.array([self._summarise(counts) for _, counts in self._own]).T.copy()

    def _logs(self, counts: np.ndarray) -> np.ndarray:
        return np.log1p(counts / self._smoothing)

    def _summarise(self, counts: np.ndarray) -> tuple[float, float, float]:
        logs = self._logs(counts)
        return len(counts), logs.sum(), (counts * logs).sum()

    def merge(self, kept: int, other: int) -> None:
        values, counts = map(np.concatenate, zip(self._own[kept], self._own[other], strict=True))
        values, places = np.unique(values, return_inverse=True)
        self._own[kept] = values, np.bincount(places, counts)
        self._sums[:, kept] = self._summarise(self._own[kept][1])

    def divergences(self, cluster: int, labels: np.ndarray, totals: np.ndarray) -> np.ndarray:
        values, counts = self._own[cluster]
        size, n, columns = len(labels), self._smoothing, self._by_value
        lengths = columns.indptr[values + 1] - columns.indptr[values]
        entries = ranges(columns.indptr[values], lengths)
        cells = np.repeat(np.arange(len(values)) * size, lengths) + labels[columns.indices[entries]]
        cells, places = np.unique(cells, return_inverse=True)
        others = cells % size
        a, b = counts[cells // size], np.bincount(places, columns.data[entries])

        kinds, logs, weighted = self._sums
        union = kinds + kinds[cluster] - np.bincount(others, minlength=size)
        spread = n * (logs[cluster] - logs)
        mine = weighted[cluster] - np.bincount(others, a * self._logs(b), size) + spread
        theirs = np.bincount(others, b * self._logs(a), size) - weighted + spread
        return mine / (totals[cluster] + n * union) - theirs / (totals + n * union)
