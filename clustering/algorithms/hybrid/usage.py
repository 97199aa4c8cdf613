"""What the use of two units in running text says about their being related."""

from typing import Any

import numpy as np
from scipy import sparse

from clustering.algorithms.arrays import row_products, unit_rows
from clustering.algorithms.counts import AFTER_ARTICLE, TOTAL
from clustering.algorithms.hybrid.pairs import Features, Pairs
from clustering.algorithms.hybrid.units import Units
from clustering.algorithms.vectors import Vectors

# Unrelated words have a cosine near 0, and above this range it tells no more.
COSINE_RANGE = (-0.1, 0.4)
# A word that follows the article this often is taken for a noun or an adjective.
NOUN_SHARE = 0.1
_PAIRS_AT_ONCE = 1024


def of_articles(units: Units, pairs: Pairs, tallies: np.ndarray) -> Features:
    """Two nouns are less often related than a verb and its noun, or two forms of a verb."""
    after_article, uses = (
        np.bincount(units.of_word, tallies[:, n]) for n in (AFTER_ARTICLE, TOTAL)
    )
    first, second = (after_article[side] > NOUN_SHARE * uses[side] for side in pairs.units)
    return {"both_nouns": first & second, "either_noun": first | second}


def of_vectors(units: Units, pairs: Pairs, tallies: np.ndarray, vectors: Vectors) -> Features:
    frequencies = tallies[:, TOTAL]
    first, second = pairs.units
    centres = unit_rows(_sums(units.of_word, np.log1p(frequencies), vectors.matrix))
    cosine = row_products(centres, first, centres, second)

    # Compare each unit with all that voted as the other did, leaving itself out.
    camp = np.unique(units.key, return_inverse=True)[1]
    weights = np.sqrt(units.sizes) * centres.any(axis=1)
    camps = _sums(camp, weights, centres)
    squares = np.einsum("ij,ij->i", camps, camps)
    to_camp = []
    for unit, other in ((first, second), (second, first)):
        product = row_products(centres, unit, camps, camp[other])
        own = weights[unit] * (camp[unit] == camp[other])
        length = np.sqrt(np.maximum(squares[camp[other]] - 2 * own * product + own**2, 0.01))
        to_camp.append(_scaled((product - own) / length))

    counts = np.log(np.bincount(units.of_word, frequencies))
    rarer = np.minimum(np.minimum(counts[first], counts[second]), 6) - 3
    return {
        "cosine": _scaled(cosine),
        "lower_camp_cosine": np.minimum(*to_camp),
        "higher_camp_cosine": np.maximum(*to_camp),
        "frequency": rarer,
        "cosine_by_frequency": _scaled(cosine) * rarer,
    }


def of_contexts(units: Units, pairs: Pairs, tallies: np.ndarray, vectors: Vectors) -> Features:
    """Compare the neighbours themselves: two rare words that share one are seldom strangers."""
    rows = _sums(units.of_word, np.log1p(tallies[:, TOTAL]), vectors.contexts)
    lengths = np.sqrt(rows.power(2).sum(axis=1)) + 1e-9
    first, second = pairs.units
    products = np.zeros(len(first))
    for start in range(0, len(first), _PAIRS_AT_ONCE):
        part = slice(start, start + _PAIRS_AT_ONCE)
        products[part] = (rows[first[part]] * rows[second[part]]).sum(axis=1)
    seen = np.log1p(np.diff(rows.indptr))
    return {
        "shared_contexts": 10 * np.sqrt(products / lengths[first] / lengths[second]),
        "fewer_contexts": np.minimum(seen[first], seen[second]),
        "more_contexts": np.maximum(seen[first], seen[second]),
    }


def _scaled(cosines: np.ndarray) -> np.ndarray:
    return 10 * np.clip(cosines, *COSINE_RANGE)


def _sums(groups: np.ndarray, weights: np.ndarray, rows: Any) -> Any:
    members = np.arange(len(groups))
    return sparse.csr_array((weights.astype(np.float32), (groups, members))) @ rows
