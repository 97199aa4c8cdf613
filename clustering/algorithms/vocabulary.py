"""Choose the words to cluster, as in section 3 of Borg and Gatt (2014)."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from scipy import sparse

from clustering.algorithms.counts import AFTER_ARTICLE, CAPITALISED, LOWER_CASE, TOTAL, Counts
from clustering.algorithms.damage import find_damaged
from clustering.algorithms.foreign import find_foreign
from clustering.algorithms.options import DEFAULT_MIN_COUNT, FILTERS, Options
from lexicon.maltese.function_words import FUNCTION_WORDS
from lexicon.maltese.glued import find_glued

# Laws and titles capitalise common nouns freely, so a name is almost never in lower case.
MOST_LOWER_CASE_IN_A_NAME = 0.02
LEAST_AFTER_ARTICLE_IN_A_TITLE = 0.4
_NUMBER = re.compile(r".*\d.*|(?=[ivxl])(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3})")


@dataclass(frozen=True, slots=True, eq=False)
class Vocabulary:
    """Sorted lower-case words with their tallies, and how many words each filter removed.

    ``sources`` maps each word to its rows in the counts: its own, and its glued spellings'.
    """

    words: tuple[str, ...]
    tallies: np.ndarray
    sources: sparse.csr_array
    removed: Mapping[str, int] = field(default_factory=dict)
    foreign_share: float = 0.0

    @property
    def frequencies(self) -> np.ndarray:
        return self.tallies[:, TOTAL]


def select_vocabulary(counts: Counts, options: Options) -> Vocabulary:
    """Apply the filters. A word of a known family is removed only for being rare."""
    filters = options.filters
    if filters is None:
        filters = frozenset(() if counts.is_word_list else FILTERS)
    min_count = options.min_count or (1 if counts.is_word_list else DEFAULT_MIN_COUNT)
    known = {word.lower() for family in options.known for word in family}
    words = counts.words
    own_rows = np.arange(len(words))

    targets = _unglue(counts, known) if "glued" in filters else own_rows
    glued = targets != own_rows
    ones = np.ones(len(words), dtype=np.int32)
    sources = sparse.csr_array((ones, (targets, own_rows)), shape=(len(words),) * 2)
    tallies = counts.tallies.copy()
    np.add.at(tallies[:, TOTAL], targets[glued], counts.frequencies[glued])
    np.add.at(tallies[:, AFTER_ARTICLE], targets[glued], counts.frequencies[glued])

    frequent = (tallies[:, TOTAL] >= min_count) & ~glued
    kept = np.ones(len(words), dtype=bool)
    tests = {
        "glued": lambda: glued,
        "numbers": lambda: np.array([bool(_NUMBER.fullmatch(word)) for word in words], bool),
        "function": lambda: np.array([len(w) < 2 or w in FUNCTION_WORDS for w in words], bool),
        "proper": lambda: _names(words, tallies),
        "foreign": lambda: find_foreign(counts, frequent),
        "damaged": lambda: find_damaged(counts, frequent & kept),
    }
    unknown = np.array([word not in known for word in words], dtype=bool)
    matches, removed = {}, {}
    for name in filter(filters.__contains__, FILTERS):
        matches[name] = tests[name]()
        removed[name] = int((kept & matches[name] & unknown).sum())
        kept &= ~(matches[name] & unknown)
    removed["rare"] = int((kept & (tallies[:, TOTAL] < min_count)).sum())
    rows = np.flatnonzero(kept & (tallies[:, TOTAL] >= min_count))

    foreign = counts.frequencies[matches["foreign"]].sum() if "foreign" in matches else 0
    share = float(foreign / max(counts.tokens, 1))
    chosen = tuple(words[row] for row in rows.tolist())
    return Vocabulary(chosen, tallies[rows], sources[rows], removed, share)


def _unglue(counts: Counts, known: set[str]) -> np.ndarray:
    """Return, for each word, the row of the word that it spells once its article is off."""
    index = {word: row for row, word in enumerate(counts.words)}
    frequencies = dict(zip(counts.words, counts.frequencies.tolist(), strict=True))
    after_article = dict(zip(counts.words, counts.tallies[:, AFTER_ARTICLE].tolist(), strict=True))
    targets = np.arange(len(index))
    for word, bare in find_glued(frequencies, after_article).items():
        if word not in known:
            targets[index[word]] = index[bare]
    return targets


def _names(words: Sequence[str], tallies: np.ndarray) -> np.ndarray:
    """Mark the words that are capitalised inside sentences, except titles such as il-Ministru."""
    lower = tallies[:, LOWER_CASE]
    names = lower < MOST_LOWER_CASE_IN_A_NAME * tallies[:, CAPITALISED]
    common = {words[row].rstrip("aiu") for row in np.flatnonzero(lower >= 3).tolist()}
    takes_article = tallies[:, AFTER_ARTICLE] >= LEAST_AFTER_ARTICLE_IN_A_TITLE * tallies[:, TOTAL]
    for row in np.flatnonzero(names & takes_article).tolist():
        names[row] = len(words[row]) < 5 or words[row].rstrip("aiu") not in common
    return names
