"""Choose the root or stem under which a family is described."""

import re

import numpy as np

from clustering.algorithms.arrays import group_numbers
from clustering.algorithms.grammar.readings import Reading
from clustering.algorithms.grammar.spelling import CONSONANTS, decode
from clustering.algorithms.grammar.stems import bare_stem
from clustering.algorithms.hybrid.comparison import Comparison

# Of two stems that fit as many words, the longer says more: segment, not seg.
LETTER_MERIT = 0.04
# Many loans fit some root's pattern by chance, unless it has a letter that loans lack.
ROOT_MERIT = 1.1
NATIVE_ROOT_MERIT = 1.6
# In inform and impjeg the i belongs to the stem, though it can be dropped after a vowel.
_OWN_VOWEL = re.compile(rf"[nm](?![jw])[{CONSONANTS}]")


def rows_under_family_key(compared: Comparison, cluster: np.ndarray) -> np.ndarray:
    """Return each word's reading under the key that fits its cluster best, or -1 if it has none.

    A word that lacks that key takes the next best.
    """
    found, keys = compared.found, compared.pairs.keys
    use = group_numbers(cluster[found.word], found.key.ids)
    fit = np.bincount(use, np.exp(-found.cost / 4) + compared.belief / 10)[use]
    of_stem = (1 + LETTER_MERIT * np.minimum(keys.length - 4, 3)) * ~keys.is_unsure
    of_root = np.where(keys.is_native, NATIVE_ROOT_MERIT, ROOT_MERIT)
    merit = fit * np.where(keys.is_root, of_root, of_stem)[found.key.ids]
    order = np.lexsort((merit, found.word))
    rows = np.full(len(cluster), -1)
    rows[found.word[order]] = order
    return rows


def written_stem(reading: Reading) -> str:
    """Write a stem without the helping i or the doubled letter that may start it."""
    stem = bare_stem(reading.stem)
    return decode(f"i{stem}" if _OWN_VOWEL.match(stem) else stem)
