"""Cohesiveness, and the ranked merging of clusters (section 3.2)."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from rapidfuzz.distance import LCSseq
from rapidfuzz.process import cdist

from clustering.algorithms.segmentation.stems import StemCluster
from clustering.algorithms.vectors import Vectors

MATCH, GAP = 4, -6  # A substitution costs -12, which is two gaps.
SEM_WEIGHT, MED_WEIGHT, IMP_WEIGHT = 0.2, 0.2, 0.6
_PAIRS_AT_ONCE = 4_000_000


def med(first: str, second: str) -> int:
    """Return the paper's weighted edit score, which follows from the common subsequence."""
    one, other = _single_letters(first), _single_letters(second)
    return _med_of(LCSseq.similarity(one, other), len(one) + len(other))


def _med_of(common: Any, lengths: Any) -> Any:
    return MATCH * common + GAP * (lengths - 2 * common)


def _single_letters(word: str) -> str:
    return word.replace("għ", "\ue000").replace("ie", "\ue001")


def sem(vectors: Vectors, stem: int, words: Sequence[int]) -> np.ndarray:
    return (vectors.matrix[list(words)] * vectors.matrix[stem]).sum(axis=1)


def sigma(vectors: Vectors, stem: int, words: Collection[int]) -> float:
    """Return cohesiveness: the standard deviation of the similarities from stem to words."""
    others = sorted(word for word in words if word != stem)
    return float(sem(vectors, stem, others).std()) if len(others) > 1 else 0.0


@dataclass(slots=True)
class Merged:
    """One or more stem clusters under the commonest of their stems."""

    head: int
    parts: list[StemCluster]
    words: set[int]
    sigma: float = 0.0

    @classmethod
    def of(cls, cluster: StemCluster, vectors: Vectors | None) -> Self:
        spread = sigma(vectors, cluster.stem, cluster.splits) if vectors else 0.0
        return cls(cluster.stem, [cluster], set(cluster.splits), spread)


class Merger:
    """``least_sem`` is the threshold on Sem, and ``tolerance`` the most Imp for a latecomer."""

    def __init__(
        self,
        vectors: Vectors,
        frequencies: np.ndarray,
        *,
        least_sem: float,
        tolerance: float,
        workers: int = 1,
    ) -> None:
        self._words = vectors.words
        self._frequencies = frequencies
        self._vectors = vectors
        self._least_sem = least_sem
        self._tolerance = tolerance
        self._workers = workers

    def rank(
        self, clusters: Sequence[Merged], advance: Callable[[float], None]
    ) -> list[tuple[int, int]]:
        """Return the pairs of clusters that pass both thresholds, by falling ComVal."""
        ranked = []
        for first, second, cosine, scaled_med in self._candidates(clusters, advance):
            _, imp = self._union(clusters[first], clusters[second])
            com_val = SEM_WEIGHT * cosine + MED_WEIGHT * scaled_med - IMP_WEIGHT * imp
            ranked.append((-com_val, first, second))
        return [(first, second) for _, first, second in sorted(ranked)]

    def merge(self, clusters: Sequence[Merged], ranked: Sequence[tuple[int, int]]) -> list[Merged]:
        """Take the pairs in order, through the paper's three cases."""
        current = dict(enumerate(clusters))
        home: dict[int, int] = {}
        for first, second in ranked:
            if first in home and second in home:
                continue
            host, newcomer = (second, first) if second in home else (first, second)
            group = current[home.get(host, host)]
            union, imp = self._union(group, clusters[newcomer])
            if host in home and not self._admits(group, clusters[newcomer], imp):
                continue
            home[newcomer] = home.setdefault(host, host)
            current[home[host]] = union
            del current[newcomer]
        return list(current.values())

    def _admits(self, group: Merged, newcomer: Merged, imp: float) -> bool:
        return (
            imp <= self._tolerance
            and med(self._words[group.head], self._words[newcomer.head]) >= 0
            and sem(self._vectors, group.head, [newcomer.head])[0] >= self._least_sem
        )

    def _union(self, one: Merged, other: Merged) -> tuple[Merged, float]:
        """Return the union and its Imp, of which lower is better."""
        head = max(one.head, other.head, key=lambda stem: (self._frequencies[stem], -stem))
        words = one.words | other.words
        spread = sigma(self._vectors, head, words)
        union = Merged(head, one.parts + other.parts, words, spread)
        return union, spread - min(one.sigma, other.sigma)

    def _candidates(
        self, clusters: Sequence[Merged], advance: Callable[[float], None]
    ) -> Iterator[tuple[int, int, float, float]]:
        heads = np.array([cluster.head for cluster in clusters], dtype=np.int64)
        stems = [_single_letters(self._words[head]) for head in heads]
        order = np.array(sorted(range(len(stems)), key=lambda n: len(stems[n])), dtype=np.int64)
        stems = [stems[number] for number in order]
        lengths = np.array([len(stem) for stem in stems], dtype=np.int32)
        step = max(_PAIRS_AT_ONCE // max(len(stems), 1), 1)
        for start in range(0, len(stems), step):
            advance(start / len(stems))
            block = slice(start, start + step)
            # Med is below 0 once one stem is over 5/3 as long as the other.
            end = int(np.searchsorted(lengths, int(lengths[block][-1]) * 5 // 3, side="right"))
            common = cdist(
                stems[block],
                stems[start:end],
                scorer=LCSseq.similarity,
                dtype=np.int16,
                workers=self._workers,
            )
            meds = _med_of(common, lengths[block, None] + lengths[start:end])
            rows, columns = np.nonzero(np.triu(meds >= 0, 1))
            scaled = meds[rows, columns] / (MATCH * lengths[start + columns])
            first, second = order[start + rows], order[start + columns]
            sems = self._vectors.cosines(heads[first], heads[second])
            passed = sems >= self._least_sem
            yield from zip(
                *(values[passed].tolist() for values in (first, second, sems, scaled)), strict=True
            )
