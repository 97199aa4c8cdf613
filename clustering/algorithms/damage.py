"""Find what is no word at all: the pieces and garbled spellings that PDF extraction leaves."""

import re

import numpy as np

from clustering.algorithms.counts import TOTAL, Counts

# The share of a word's uses that must be explained by a break, for it to count as a piece.
LEAST_BROKEN_SHARE = 0.4
_GARBLED = re.compile(
    r"'.|[^a]'$"  # An apostrophe for a lost letter (prin'ipal), or a stray quotation mark.
    r"|^[^aeiouàèìòù]*$|^.[aeiou]$|^[aeiou].$|(.)\1\1"
    r"|[^a-zċġħżàèìòùáé' -]"
)
_WHOLE_SHORT_WORDS = frozenset("re te".split())


def find_damaged(counts: Counts, wanted: np.ndarray) -> np.ndarray:
    """Mark the damaged words, among the rows that are wanted."""
    index = {word: row for row, word in enumerate(counts.words)}
    frequencies = counts.tallies[:, TOTAL].tolist()

    def is_misspelt(word: str, count: int) -> bool:
        if _GARBLED.search(word):
            return word not in _WHOLE_SHORT_WORDS
        if word.endswith("'"):
            # Short verbs differ by their apostrophe alone: tefa' (threw) and tefa (put out).
            return len(word) > 6 and frequencies[index.get(word[:-1], index[word])] > 3 * count
        return "-" in word and frequencies[index.get(word.replace("-", ""), index[word])] > 3 * count

    damaged = _pieces(counts, index, wanted)
    for row in np.flatnonzero(wanted).tolist():
        damaged[row] |= is_misspelt(counts.words[row], frequencies[row])
    return damaged


def _pieces(counts: Counts, index: dict[str, int], wanted: np.ndarray) -> np.ndarray:
    """Mark the words that mostly stand beside the rest of a commoner word: kummis sjoni."""
    halves = [
        (index[word[:cut]], index[word[cut:]], row)
        for row in np.flatnonzero(wanted).tolist()
        if len(word := counts.words[row]) > 3
        for cut in range(2, len(word) - 1)
        if word[cut:] in index and word[:cut] in index
    ]
    if not halves:
        return np.zeros(len(index), dtype=bool)
    first, second, whole = np.array(halves).T
    # Words that meet by chance come in either order.
    together = np.maximum(counts.following[first, second] - counts.following[second, first], 0)
    together = together * (counts.frequencies[whole] > 2 * together)
    broken = np.bincount(first, together, len(index)) + np.bincount(second, together, len(index))
    return broken > LEAST_BROKEN_SHARE * counts.frequencies
