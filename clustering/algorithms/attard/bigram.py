"""The `bigram` method: average linkage on bigram similarity, down to α."""

from collections import OrderedDict
from collections.abc import Callable

import numpy as np

from clustering.algorithms.attard.similarity import BigramIndex
from clustering.algorithms.attard.stemmed import StemmedWords, alpha_of
from clustering.algorithms.families import Family
from clustering.algorithms.known_families import keep_known
from clustering.algorithms.methods import Evidence, Method
from clustering.algorithms.options import Options
from clustering.algorithms.stages import StageLog
from lexicon.marking import gettext_noop

DEFAULT_ALPHA = 0.5  # The best of those tried in section 3.2.1.
_CACHED_NUMBERS = 8_000_000
_ROUNDING = 1e-9


def find_by_bigrams(evidence: Evidence, options: Options, log: StageLog) -> list[Family]:
    alpha = alpha_of(options, DEFAULT_ALPHA)
    with log.stage(gettext_noop("Stemming"), until=0.15) as stage:
        words = StemmedWords(evidence.vocabulary.words, options)
        stage.clusters = len(words.stems)
    with log.stage(gettext_noop("Linking"), until=0.9) as stage:
        labels = average_linkage(words.index, np.bincount(words.stem_of), alpha, stage.advance)
        groups: dict[int, list[int]] = {}
        for word, label in enumerate(labels[words.stem_of].tolist()):
            groups.setdefault(label, []).append(word)
        stage.clusters = len(groups)
    with log.stage(gettext_noop("Describing families"), until=1):
        return keep_known(map(words.family, groups.values()), options.known, words.words)


def average_linkage(
    index: BigramIndex, weights: np.ndarray, alpha: float, advance: Callable[[float], None]
) -> np.ndarray:
    """Label each stem with its cluster. ``weights`` counts the words that share each stem.

    The nearest-neighbour chain gives exact average linkage with no matrix of all pairs.
    """
    clusters = _Clusters(index, weights)
    for start in range(len(weights)):
        advance(1 - len(clusters.members) / len(weights))
        while (label := int(clusters.labels[start])) in clusters.members:
            chain = [label]
            while chain:
                means = clusters.means(chain[-1])
                nearest = int(means.argmax())
                if means[nearest] < alpha - _ROUNDING:
                    # Merging others can never raise this mean, so the cluster is final.
                    clusters.close(chain.pop())
                elif len(chain) > 1 and means[chain[-2]] >= means[nearest] - _ROUNDING:
                    clusters.merge(chain.pop(), chain.pop())
                else:
                    chain.append(nearest)
    return clusters.labels


class _Clusters:
    """The open clusters, each with its summed similarity to every stem while that is in use."""

    def __init__(self, index: BigramIndex, weights: np.ndarray) -> None:
        self.labels = np.arange(len(weights))
        self.members = {stem: [stem] for stem in range(len(weights))}
        self._index = index
        self._weights = weights.astype(float)
        self._sizes = weights.astype(float)
        self._closed = np.zeros(len(weights))
        self._sums: OrderedDict[int, np.ndarray] = OrderedDict()
        self._most_sums = max(_CACHED_NUMBERS // len(weights), 4)

    def means(self, cluster: int) -> np.ndarray:
        """Return the mean similarity to each other open cluster, and less than 0 to the rest."""
        means = np.bincount(self.labels, self._sum(cluster), len(self.labels)) / self._sizes
        means /= self._sizes[cluster]
        means -= self._closed
        means[cluster] = -1
        return means

    def merge(self, kept: int, other: int) -> None:
        total = self._sum(other) + self._sum(kept)
        self._sums[kept] = total
        self.labels[self.members[other]] = kept
        self.members[kept] += self.members[other]
        self._sizes[kept] += self._sizes[other]
        self.close(other)

    def close(self, cluster: int) -> None:
        del self.members[cluster]
        self._sums.pop(cluster, None)
        self._closed[cluster] = 2

    def _sum(self, cluster: int) -> np.ndarray:
        if cluster not in self._sums:
            total = np.zeros(len(self.labels))
            for stem in self.members[cluster]:
                total += self._index.to_all(stem) * self._weights[stem]
            self._sums[cluster] = total * self._weights
            if len(self._sums) > self._most_sums:
                self._sums.popitem(last=False)
        self._sums.move_to_end(cluster)
        return self._sums[cluster]


METHOD = Method(
    name="bigram",
    description=gettext_noop(
        "Stems that share bigrams (Attard 2005). The threshold is α, by default 0.5."
    ),
    find=find_by_bigrams,
)
