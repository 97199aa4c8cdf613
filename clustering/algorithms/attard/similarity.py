"""Weighted bigram similarity (de Roeck and Al-Fares 2000), as Attard (2005) adapts it."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from clustering.algorithms.attard.stemmer import WEAK_LETTERS, Letters

BOUNDARY = "*"
WEAK_WEIGHT = 0.75

Bigram = tuple[str, str]


def bigrams(stem: Letters) -> dict[Bigram, float]:
    """Weigh a stem's distinct bigrams, with a "cross" bigram over each vowel, j or w."""
    padded = (BOUNDARY, *stem, BOUNDARY)
    crosses = [
        (before, after)
        for before, letter, after in zip(padded, padded[1:], padded[2:], strict=False)
        if letter in WEAK_LETTERS
    ]
    return {
        pair: 1.0 if WEAK_LETTERS.isdisjoint(pair) else WEAK_WEIGHT
        for pair in (*pairwise(padded), *crosses)
    }


def similarity(first: Letters, second: Letters) -> float:
    """Return the thesis's SC: twice the shared weight, over the weight of both stems."""
    one, other = bigrams(first), bigrams(second)
    shared = sum(weight for pair, weight in one.items() if pair in other)
    return 2 * shared / (sum(one.values()) + sum(other.values()))


class BigramIndex:
    """Compares one stem with all the others at once, through the stems that hold each bigram."""

    def __init__(self, stems: Sequence[Letters]) -> None:
        self._bigrams = [bigrams(stem) for stem in stems]
        self._totals = np.array([sum(own.values()) for own in self._bigrams])
        holders = defaultdict(list)
        for number, own in enumerate(self._bigrams):
            for pair in own:
                holders[pair].append(number)
        self._holders = {pair: np.array(numbers) for pair, numbers in holders.items()}

    def to_all(self, stem: int) -> np.ndarray:
        """Return the similarity of one stem to each stem."""
        shared = np.zeros(len(self._totals))
        for pair, weight in self._bigrams[stem].items():
            shared[self._holders[pair]] += 2 * weight
        shared /= self._totals + self._totals[stem]
        return shared

    def between(self, first: int, second: int) -> float:
        other = self._bigrams[second]
        shared = sum(weight for pair, weight in self._bigrams[first].items() if pair in other)
        return 2 * shared / float(self._totals[first] + self._totals[second])
