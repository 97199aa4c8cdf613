"""Gather the forms of one word into a unit, which later stages never split."""

from dataclasses import dataclass

import numpy as np

from clustering.algorithms.arrays import group_numbers
from clustering.algorithms.grammar.readings import ROOT_MARK
from clustering.algorithms.grammar.stems import bare_stem
from clustering.algorithms.hybrid.candidates import Candidates, Column, column_of


@dataclass(frozen=True, slots=True, eq=False)
class Units:
    """Words whose best readings differ only in their inflection.

    ``chosen`` is each word's best row among the candidates, or -1 if it has none. ``key`` and
    ``known`` are each unit's key and known family, or -1. ``stem`` and ``pattern`` are by row.
    """

    of_word: np.ndarray
    chosen: np.ndarray
    key: np.ndarray
    known: np.ndarray
    sizes: np.ndarray
    stem: Column
    pattern: Column

    def __len__(self) -> int:
        return len(self.sizes)


def gather_units(
    found: Candidates, belief: np.ndarray, known: np.ndarray, *, whole_roots: bool
) -> Units:
    """``known`` is each word's known family, or -1.

    With ``whole_roots`` a root is one unit, as suits words whose meanings cannot be compared.
    """
    size = len(found.words)
    order = np.lexsort((belief, found.word))
    chosen = np.full(size, -1)
    chosen[found.word[order]] = order
    stem = _recoded(found.stem, [bare_stem(each) for each in found.stem.values])
    pattern = _recoded(found.derivation, [each.pattern for each in found.derivation.values])

    key, spelling, shape = (np.append(c.ids, -1)[chosen] for c in (found.key, stem, pattern))
    is_root = np.array([key.startswith(ROOT_MARK) for key in found.key.values] + [False])[key]
    # A verb keeps the vowel of its prefix, which tells jibda (he begins) from jobdi (he obeys).
    rounded = np.array([prefix.endswith("o") for prefix in found.prefix.values] + [False])
    shape[is_root] = rounded[np.append(found.prefix.ids, -1)[chosen]][is_root] * (not whole_roots)
    if whole_roots:
        spelling[is_root] = 0
    forms = group_numbers(key, np.where(chosen < 0, np.arange(size), spelling), shape)
    # Other forms of a known word follow it, and two known families never share a unit.
    followed = np.full(size, -1)
    np.maximum.at(followed, forms, known)
    family = np.where(known >= 0, known, followed[forms])
    of_word = group_numbers(forms, family)
    first = np.unique(of_word, return_index=True)[1]
    return Units(of_word, chosen, key[first], family[first], np.bincount(of_word), stem, pattern)


def _recoded(column: Column, values: list[str]) -> Column:
    recoded = column_of(values)
    return Column(recoded.ids[column.ids], recoded.values)
