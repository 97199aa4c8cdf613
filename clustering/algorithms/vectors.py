"""Word vectors by latent semantic analysis: positive PMI, reduced by truncated SVD."""

from dataclasses import dataclass
from pathlib import Path
from typing import IO, Self

import numpy as np
from scipy import sparse

from clustering.algorithms.arrays import pack_words, unpack_words
from clustering.algorithms.counts import Counts
from clustering.algorithms.vocabulary import Vocabulary

DIMENSIONS = 200
CONTEXT_SMOOTHING = 0.75  # Levy, Goldberg and Dagan (2015)
MOST_CONTEXTS = 20_000
_PAIRS_AT_ONCE = 4096


@dataclass(frozen=True, slots=True, eq=False)
class Vectors:
    """One row for each word of a vocabulary: of unit length, or zero if it has no context."""

    words: tuple[str, ...]
    matrix: np.ndarray

    def cosines(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Return the similarity of each pair of word numbers."""
        result = np.empty(len(first), dtype=np.float32)
        for start in range(0, len(first), _PAIRS_AT_ONCE):
            part = slice(start, start + _PAIRS_AT_ONCE)
            result[part] = np.einsum(
                "ij,ij->i", self.matrix[first[part]], self.matrix[second[part]]
            )
        return result

    def save(self, file: Path | IO[bytes]) -> None:
        np.savez(file, words=pack_words(self.words), matrix=self.matrix)

    @classmethod
    def load(cls, file: Path | IO[bytes]) -> Self:
        with np.load(file, allow_pickle=False) as saved:
            return cls(unpack_words(saved["words"]), saved["matrix"])


def build_vectors(counts: Counts, vocabulary: Vocabulary, *, seed: int = 0) -> Vectors | None:
    """Return the vocabulary's vectors, or None when its words never meet, as in a word list."""
    association = _positive_pmi(_contexts(counts, vocabulary))
    dimensions = min(DIMENSIONS, min(association.shape) - 1)
    if association.nnz == 0 or dimensions < 2:
        return None
    from sklearn.preprocessing import normalize
    from sklearn.utils.extmath import randomized_svd
    from threadpoolctl import threadpool_limits

    # Threads would add in another order, and the families would depend on the machine's cores.
    with threadpool_limits(1):
        left, strengths, _ = randomized_svd(
            normalize(association), dimensions, n_iter=1, random_state=seed
        )
    matrix = normalize(left * np.sqrt(strengths))
    seen = np.diff(association.indptr) > 0
    matrix[seen] -= matrix[seen].mean(axis=0)
    matrix[~seen] = 0
    return Vectors(vocabulary.words, normalize(matrix).astype(np.float32))


def _contexts(counts: Counts, vocabulary: Vocabulary) -> sparse.csr_array:
    """Count the commonest words of the vocabulary on either side of each of its words."""
    sources = vocabulary.sources
    commonest = np.sort(np.argsort(-vocabulary.frequencies, kind="stable")[:MOST_CONTEXTS])
    following = sources @ counts.following @ sources.T
    return (following + following.T).tocsr()[:, commonest].astype(np.float32)


def _positive_pmi(together: sparse.csr_array) -> sparse.csr_array:
    word_totals = together.sum(axis=1)
    context_weights = together.sum(axis=0) ** CONTEXT_SMOOTHING
    expected = np.repeat(word_totals, np.diff(together.indptr)) * context_weights[together.indices]
    together.data = np.maximum(np.log(together.data * context_weights.sum() / expected), 0)
    together.eliminate_zeros()
    together.sort_indices()
    return together
