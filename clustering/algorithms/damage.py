"""Find what is no word at all: the pieces and garbled spellings that PDF extraction leaves."""

import re

import numpy as np

from clustering.algorithms.counts import AFTER_ARTICLE, TOTAL, Counts
from clustering.algorithms.grammar.parser import fits_a_root
from lexicon.maltese import strip_letters

# The share of a word's uses that must be explained by a break, for it to count as a piece.
LEAST_BROKEN_SHARE = 0.4
MISSPELLING_RATIO = 8
STUMP_RATIO = 20
LONGEST_STUMP = 5
_MARKED_LETTERS = "ċġħż"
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

    rows = np.flatnonzero(wanted).tolist()
    plain = {row: _plain(counts.words[row]) for row in rows}
    commonest = {plain[row]: frequencies[row] for row in sorted(rows, key=frequencies.__getitem__)}

    def is_misspelt(word: str, count: int) -> bool:
        if _GARBLED.search(word):
            return word not in _WHOLE_SHORT_WORDS
        if word.endswith("'"):
            # Short verbs differ by their apostrophe alone: tefa' (threw) and tefa (put out).
            return len(word) > 6 and frequencies[index.get(word[:-1], index[word])] > 3 * count
        return (
            "-" in word and frequencies[index.get(word.replace("-", ""), index[word])] > 3 * count
        )

    damaged = _pieces(counts, index, wanted) | _stumps(counts, index, wanted)
    for row in rows:
        is_unmarked = commonest[plain[row]] > MISSPELLING_RATIO * frequencies[row]
        damaged[row] |= is_unmarked or is_misspelt(counts.words[row], frequencies[row])
    return damaged


def _plain(word: str) -> str:
    """Give one spelling to mistrieħ and mistrieh, and to età and eta'."""
    return strip_letters(word).replace("à", "a'") if len(word) > 3 else word


def _pieces(counts: Counts, index: dict[str, int], wanted: np.ndarray) -> np.ndarray:
    """Mark the words that mostly stand beside the rest of a commoner word: kummis sjoni."""
    halves = [
        (index[start], index[end], row)
        for row in np.flatnonzero(wanted).tolist()
        for start, end in _breaks(counts.words[row], index)
        if start in index
    ]
    if not halves:
        return np.zeros(len(index), dtype=bool)
    first, second, whole = np.array(halves).T
    # Words that meet by chance come in either order.
    together = np.maximum(counts.following[first, second] - counts.following[second, first], 0)
    together = together * (counts.frequencies[whole] > 2 * together)
    broken = np.bincount(first, together, len(index)) + np.bincount(second, together, len(index))
    return broken > LEAST_BROKEN_SHARE * counts.frequencies


def _breaks(word: str, index: dict[str, int]) -> list[tuple[str, str]]:
    """Return the ways to break a word: between two letters, or where a marked letter was lost."""
    cuts = [cut for cut in range(2, len(word) - 1) if word[cut:] in index]
    at_a_loss = [(word[: cut - 1], word[cut:]) for cut in cuts if word[cut - 1] in _MARKED_LETTERS]
    return [(word[:cut], word[cut:]) for cut in cuts] + at_a_loss


def _stumps(counts: Counts, index: dict[str, int], wanted: np.ndarray) -> np.ndarray:
    """Mark the short, rare words that only start or end far commoner words, and mean nothing."""
    frequencies = counts.frequencies
    commonest: dict[str, int] = {}
    for row in np.argsort(frequencies)[np.sort(frequencies) >= STUMP_RATIO].tolist():
        word = counts.words[row]
        for length in range(3, min(len(word), LONGEST_STUMP + 1)):
            commonest[word[:length]] = commonest[word[-length:]] = frequencies[row]
        if word[0] in _MARKED_LETTERS:
            commonest[word[1:]] = frequencies[row]
    stumps = np.zeros(len(wanted), dtype=bool)
    for row in np.flatnonzero(wanted & (counts.tallies[:, AFTER_ARTICLE] == 0)).tolist():
        word = counts.words[row]
        if commonest.get(word, 0) > STUMP_RATIO * frequencies[row]:
            is_verb = len(word) > 3 and "j" + word in index
            stumps[row] = not is_verb and not fits_a_root(word)
    return stumps
