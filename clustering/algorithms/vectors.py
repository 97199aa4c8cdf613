"""Word vectors by latent semantic analysis: positive PMI, reduced by truncated SVD."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import IO, Self

import numpy as np
from scipy import sparse
from threadpoolctl import threadpool_limits

from clustering.algorithms.arrays import pack_words, row_products, unit_rows, unpack_words
from clustering.algorithms.counts import Counts
from clustering.algorithms.vocabulary import Vocabulary

DIMENSIONS = 256
CONTEXT_SMOOTHING = 0.75  # Levy, Goldberg and Dagan (2015)
MOST_CONTEXTS = 20_000
_ROWS_AT_ONCE = 2048


@dataclass(frozen=True, slots=True, eq=False)
class Vectors:
    """One row for each word of a vocabulary: of unit length, or zero if it has no context.

    ``contexts`` holds the rows before they were reduced, which tell more about rare words.
    """

    words: tuple[str, ...]
    matrix: np.ndarray
    contexts: sparse.csr_array = field(default_factory=lambda: sparse.csr_array((0, 0)))

    def cosines(self, first: np.ndarray, second: np.ndarray) -> np.ndarray:
        """Return the similarity of each pair of word numbers."""
        return row_products(self.matrix, first, self.matrix, second)

    def save(self, file: Path | IO[bytes]) -> None:
        contexts = self.contexts
        parts = {"data": contexts.data, "indices": contexts.indices, "indptr": contexts.indptr}
        np.savez(
            file, words=pack_words(self.words), matrix=self.matrix, shape=contexts.shape, **parts
        )

    @classmethod
    def load(cls, file: Path | IO[bytes]) -> Self:
        with np.load(file, allow_pickle=False) as saved:
            parts = saved["data"], saved["indices"], saved["indptr"]
            contexts = sparse.csr_array(parts, shape=tuple(saved["shape"]))
            return cls(unpack_words(saved["words"]), saved["matrix"], contexts)


def build_vectors(
    counts: Counts, vocabulary: Vocabulary, *, seed: int = 0, workers: int = 1, quick: bool = True
) -> Vectors | None:
    """Return the vocabulary's vectors, or None when its words never meet, as in a word list.

    ``quick`` takes a rougher SVD than scikit-learn's.
    The workers are threads, and never change the result.
    """
    association = _positive_pmi(_contexts(counts, vocabulary))
    dimensions = min(DIMENSIONS, min(association.shape) - 1)
    if association.nnz == 0 or dimensions < 2:
        return None
    # BLAS threads would add in another order, and the families would depend on the machine.
    with threadpool_limits(1), ThreadPoolExecutor(workers) as pool:
        if quick:
            matrix = unit_rows(_reduce(association, dimensions, seed, pool))
        else:
            matrix = unit_rows(_reduce_thoroughly(association, dimensions, seed))
    seen = np.diff(association.indptr) > 0
    matrix[seen] -= matrix[seen].mean(axis=0)
    return Vectors(vocabulary.words, unit_rows(matrix), association)


def _contexts(counts: Counts, vocabulary: Vocabulary) -> sparse.csr_array:
    """Count the commonest words of the vocabulary on either side of each of its words."""
    sources = vocabulary.sources
    commonest = np.sort(np.argsort(-vocabulary.frequencies, kind="stable")[:MOST_CONTEXTS])
    following = sources @ counts.following @ sources.T.tocsr()
    return (following + following.T).tocsr()[:, commonest].astype(np.float32)


def _positive_pmi(together: sparse.csr_array) -> sparse.csr_array:
    """Return the positive pointwise mutual information, with rows of unit length."""
    word_totals = together.sum(axis=1)
    context_weights = together.sum(axis=0) ** CONTEXT_SMOOTHING
    expected = np.repeat(word_totals, np.diff(together.indptr)) * context_weights[together.indices]
    together.data = np.maximum(np.log(together.data * context_weights.sum() / expected), 0)
    together.eliminate_zeros()
    lengths = np.sqrt(together.power(2).sum(axis=1))
    together.data /= np.repeat(lengths, np.diff(together.indptr))
    return together


def _reduce_thoroughly(matrix: sparse.csr_array, dimensions: int, seed: int) -> np.ndarray:
    """Return U√Σ, by scikit-learn."""
    from sklearn.utils.extmath import randomized_svd  # It takes a second to import.

    left, values, _ = randomized_svd(matrix, dimensions, n_iter=4, random_state=seed)
    return left * np.sqrt(values)


def _reduce(
    matrix: sparse.csr_array, dimensions: int, seed: int, pool: ThreadPoolExecutor
) -> np.ndarray:
    """Return U√Σ of a randomised SVD (Halko et al. 2011).

    scikit-learn's takes three times as long: it has more passes, and one thread for each.
    """

    def product(left: sparse.csr_array, right: np.ndarray) -> np.ndarray:
        cuts = [*range(0, left.shape[0], _ROWS_AT_ONCE), left.shape[0]]
        return np.vstack(list(pool.map(lambda cut: left[slice(*cut)] @ right, pairwise(cuts))))

    noise = np.random.default_rng(seed).standard_normal((matrix.shape[1], dimensions), np.float32)
    basis = _principal(product(matrix.T.tocsr(), product(matrix, noise)), 0)
    return _principal(product(matrix, basis), 0.5)


def _principal(tall: np.ndarray, power: float) -> np.ndarray:
    """Return the left singular vectors of a tall matrix, each scaled by a power of its value."""
    precise = tall.astype(np.float64)
    squares, axes = np.linalg.eigh(precise.T @ precise)
    real = squares > squares[-1] * 1e-10
    return tall @ (axes[:, real] * squares[real] ** ((power - 1) / 2)).astype(np.float32)
