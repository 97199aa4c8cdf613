"""Let each word vote for the root or stem that other words, of like meaning, also support."""

import numpy as np
from scipy import sparse

from clustering.algorithms.arrays import row_products
from clustering.algorithms.hybrid.candidates import Candidates

ROUNDS = 6
# The support that a key has before any other word believes in it.
LEAST_SUPPORT = 0.1
MEANING_WEIGHT = 10.0


def weigh_readings(found: Candidates, vectors: np.ndarray | None) -> np.ndarray:
    """Return the belief in each reading. The beliefs of one word add up to 1."""
    prior = np.exp(-found.cost)
    belief = _shares(found, prior)
    for number in range(ROUNDS):
        support = np.maximum(np.bincount(found.key.ids, belief)[found.key.ids] - belief, 0)
        # Meaning is slow to compare and changes little, so it is weighed twice only.
        if vectors is not None and number % (ROUNDS // 2) == 0:
            fit = _likeness_to_supporters(found, belief, vectors) / (support + 1)
            prior = np.exp(MEANING_WEIGHT * fit - found.cost)
        belief = _shares(found, prior * (LEAST_SUPPORT + support))
    return belief


def _shares(found: Candidates, odds: np.ndarray) -> np.ndarray:
    return odds / np.bincount(found.word, odds)[found.word]


def _likeness_to_supporters(
    found: Candidates, belief: np.ndarray, vectors: np.ndarray
) -> np.ndarray:
    """Add up, for each reading, the cosines with the other words that believe in its key."""
    shared = np.flatnonzero(np.bincount(found.key.ids)[found.key.ids] > 1)
    keys = np.unique(found.key.ids[shared], return_inverse=True)[1]
    words, weights = found.word[shared], belief[shared].astype(np.float32)
    shape = keys.max(initial=0) + 1, len(vectors)
    sums = sparse.csr_array((weights, (keys, words)), shape=shape) @ vectors
    own = weights * np.asarray(vectors.any(axis=1))[words]
    likeness = np.zeros(len(belief))
    likeness[shared] = row_products(sums, keys, vectors, words) - own
    return likeness
