"""Families that a run must keep whole and apart."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from lexicon.maltese import normalise_word


@dataclass(frozen=True, slots=True, eq=False)
class Known:
    """The known families that share a word with the run, and each word's family or -1.

    A word of several families is clustered with the first, and shown in all of them.
    """

    families: list[list[str]]
    of_word: np.ndarray


def match_known(words: Sequence[str], known: Iterable[Iterable[str]]) -> Known:
    index = {word: number for number, word in enumerate(words)}
    families: dict[frozenset[str], list[str]] = {}
    of_word = np.full(len(words), -1)
    for listed in known:
        family = list(dict.fromkeys(normalise_word(word).lower() for word in listed))
        present = np.array([index[word] for word in family if word in index], dtype=int)
        if len(present) and frozenset(family) not in families:
            of_word[present[of_word[present] < 0]] = len(families)
            families[frozenset(family)] = family
    return Known(list(families.values()), of_word)
