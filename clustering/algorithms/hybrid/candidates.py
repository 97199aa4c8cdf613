"""Every reading of every word, as arrays."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from typing import Self

import numpy as np

from clustering.algorithms.grammar.parser import readings


@dataclass(frozen=True, slots=True, eq=False)
class Candidates:
    """One row for each word and key, in the order of the words."""

    size: int
    keys: Sequence[str]
    word: np.ndarray
    key: np.ndarray
    pattern: np.ndarray
    base: np.ndarray
    cost: np.ndarray

    def only(self, rows: np.ndarray) -> Self:
        columns = self.word, self.key, self.pattern, self.base, self.cost
        return type(self)(self.size, self.keys, *(column[rows] for column in columns))


def read_words(words: Sequence[str], nouns: np.ndarray) -> Candidates:
    keys: defaultdict[str, int] = defaultdict(count().__next__)
    patterns: defaultdict[str, int] = defaultdict(count().__next__)
    rows = [
        (number, keys[reading.key], patterns[reading.pattern], patterns[reading.pattern if not reading.template else reading.stem], reading.cost)
        for number, (word, is_noun) in enumerate(zip(words, nouns.tolist(), strict=True))
        for reading in readings(word, is_noun=is_noun)
    ]
    table = np.array(rows).reshape(-1, 5)
    word, key, pattern, base = table[:, :4].astype(np.int32).T
    return Candidates(len(words), list(keys), word, key, pattern, base, table[:, 4])
