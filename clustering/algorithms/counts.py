"""What was counted in a corpus or in a part of one.

Counts are integers and words are sorted, so merging gives the same object in any order.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Self

import numpy as np
from scipy import sparse

from clustering.algorithms.arrays import pack_words, unpack_words
from lexicon.maltese import normalise_word

# Change this with the tokeniser or the counting, so that cached counts are made again.
COUNTS_VERSION = 2
# The columns of Counts.tallies. A capital is counted only inside a sentence.
TOTAL, LOWER_CASE, CAPITALISED, AFTER_ARTICLE = range(4)
TALLIES = 4


@dataclass(frozen=True, slots=True, eq=False)
class Counts:
    """Lower-case words, their tallies, and how often each follows each other one closely.

    Function words and numbers are nobody's neighbours.
    """

    words: tuple[str, ...]
    tallies: np.ndarray
    following: sparse.csr_array
    is_word_list: bool = False

    @property
    def frequencies(self) -> np.ndarray:
        return self.tallies[:, TOTAL]

    @property
    def tokens(self) -> int:
        return int(self.frequencies.sum())

    @classmethod
    def of_word_list(cls, listed: Mapping[str, int] | Iterable[str]) -> Self:
        """Count a word list, which may give each word's frequency."""
        total: Counter[str] = Counter()
        lower: Counter[str] = Counter()
        for entry, count in Counter(listed).items():
            if written := normalise_word(entry):
                word = written.lower()
                total[word] += max(count, 1)
                lower[word] += max(count, 1) * (word == written)
        words = tuple(sorted(total))
        tallies = np.zeros((len(words), TALLIES), dtype=np.int64)
        tallies[:, TOTAL] = [total[word] for word in words]
        tallies[:, LOWER_CASE] = [lower[word] for word in words]
        tallies[:, CAPITALISED] = tallies[:, TOTAL] - tallies[:, LOWER_CASE]
        return cls(words, tallies, sparse.csr_array((len(words),) * 2, dtype=np.int32), True)

    def save(self, file: Path | IO[bytes]) -> None:
        np.savez(
            file,
            words=pack_words(self.words),
            tallies=self.tallies,
            data=self.following.data,
            indices=self.following.indices,
            indptr=self.following.indptr,
            is_word_list=self.is_word_list,
        )

    @classmethod
    def load(cls, file: Path | IO[bytes]) -> Self:
        with np.load(file, allow_pickle=False) as saved:
            words = unpack_words(saved["words"])
            parts = saved["data"], saved["indices"], saved["indptr"]
            following = sparse.csr_array(parts, shape=(len(words),) * 2)
            return cls(words, saved["tallies"], following, bool(saved["is_word_list"]))


def merge_counts(parts: Iterable[Counts]) -> Counts:
    """Add up counts, holding only one part at a time beside the total."""
    total = Counts.of_word_list(())
    for part in parts:
        words = tuple(dict.fromkeys(sorted(total.words + part.words)))
        index = {word: number for number, word in enumerate(words)}
        tallies, following = _widen(total, index)
        more_tallies, more_following = _widen(part, index)
        is_word_list = total.is_word_list and part.is_word_list
        total = Counts(words, tallies + more_tallies, following + more_following, is_word_list)
    return total


def _widen(counts: Counts, index: Mapping[str, int]) -> tuple[np.ndarray, sparse.csr_array]:
    """Renumber for a larger vocabulary. Both are sorted, so the matrix needs no sorting."""
    size = len(index)
    if size == len(counts.words):
        return counts.tallies, counts.following
    places = np.fromiter(map(index.__getitem__, counts.words), np.int32, len(counts.words))
    tallies = np.zeros((size, TALLIES), dtype=np.int64)
    tallies[places] = counts.tallies
    old = counts.following
    lengths = np.zeros(size + 1, dtype=old.indptr.dtype)
    lengths[places + 1] = np.diff(old.indptr)
    parts = old.data, places[old.indices], np.cumsum(lengths, dtype=lengths.dtype)
    return tallies, sparse.csr_array(parts, shape=(size, size))
