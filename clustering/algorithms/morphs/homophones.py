"""Part the uses of one spelling, such as the -u of kitbu (they wrote) and of ktiebu (his book).

The hosts of an affix are cut in two when a mixture of two kinds explains their other affixes much
better than one kind does.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.special import gammaln

from clustering.algorithms.morphs import contexts
from clustering.algorithms.morphs.contexts import Paradigms
from clustering.algorithms.morphs.segmented import Occurrence
from clustering.algorithms.morphs.tree import count_matrix

# Tuned with `benchmarks.papers`.
MOST_LIKENESS = 0.5
LEAST_SHARE = 0.08
SMOOTHING = 0.5
MOST_CUTS = 2
_ROUNDS = 20


def senses(occurrences: Sequence[Occurrence], paradigms: Paradigms) -> list[list[Occurrence]]:
    """Group the occurrences of one morpheme's spellings by their use."""
    by_host = defaultdict(list)
    for each in occurrences:
        by_host[contexts.host(each)].append(each)
    hosts = list(by_host.values())
    features = [
        count_matrix([[contexts.inner_neighbour(own[0])] for own in hosts]),
        count_matrix([dict.fromkeys(map(contexts.outer_neighbour, own)) for own in hosts]),
        count_matrix([paradigms.siblings(own[0]) for own in hosts]),
    ]
    groups = _divide(features, np.arange(len(hosts)), MOST_CUTS)
    return [[each for host in group for each in hosts[host]] for group in groups]


def _divide(features: list[sparse.csr_array], rows: np.ndarray, cuts: int) -> list[np.ndarray]:
    if cuts and len(rows) >= 4:
        own = [matrix[rows] for matrix in features]
        own = [matrix[:, np.unique(matrix.indices)] for matrix in own if matrix.nnz]
        side = _two_kinds(own)
        if _is_real(own, side):
            return [
                *_divide(features, rows[side], cuts - 1),
                *_divide(features, rows[~side], cuts - 1),
            ]
    return [rows]


def _two_kinds(features: list[sparse.csr_array]) -> np.ndarray:
    """Fit two kinds by expectation-maximisation, from the main axis along which hosts differ."""
    joined = sparse.hstack(features, format="csr")
    mean = joined.mean(axis=0)
    axis = np.random.default_rng(0).normal(size=joined.shape[1])
    for _ in range(_ROUNDS):
        along = joined @ axis - mean @ axis
        axis = joined.T @ along
        axis /= np.linalg.norm(axis) or 1
    belief = (along > 0).astype(float)
    for _ in range(_ROUNDS):
        odds = np.full(len(belief), np.log((belief.sum() + 1) / ((1 - belief).sum() + 1)))
        for matrix in features:
            one, other = matrix.T @ belief + SMOOTHING, matrix.T @ (1 - belief) + SMOOTHING
            odds += matrix @ np.log(one / one.sum() * other.sum() / other)
        belief = (1 + np.tanh(odds / 2)) / 2
    return belief > 0.5


def _is_real(features: list[sparse.csr_array], side: np.ndarray) -> bool:
    """Ask for a Bayes factor above 1, and for two kinds that are both common and unalike."""
    sizes = np.array([side.sum(), (~side).sum()])
    if sizes.min() < max(2, LEAST_SHARE * len(side)):
        return False
    gain, likeness = _log_evidence(sizes), 1.0
    for matrix in features:
        one, other = matrix.T @ side.astype(float), matrix.T @ (~side).astype(float)
        gain += _log_evidence(one) + _log_evidence(other) - _log_evidence(one + other)
        if one.any() and other.any():
            likeness *= np.sqrt(one / one.sum() * other / other.sum()).sum()
    return bool(gain > 0 and likeness < MOST_LIKENESS)


def _log_evidence(counts: np.ndarray) -> float:
    """Return the log probability of a sequence with these counts, under a Dirichlet prior."""
    prior = SMOOTHING * len(counts)
    each = gammaln(counts + SMOOTHING) - gammaln(SMOOTHING)
    return float(gammaln(prior) - gammaln(prior + counts.sum()) + each.sum())
