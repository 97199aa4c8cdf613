"""Which words belong, weighing each annotator by their reliability (Dawid and Skene 1979).

An annotator has two rates: sensitivity, how often they keep a word that belongs, and specificity,
how often they remove one that does not. Someone who keeps everything, or taps at random, ends with
no weight. Test families anchor the rates, since their answers are known.

Dawid and Skene give every word one prior. But wrong words come together: half of Borg and Gatt's
families had none, and some had little else. So each family has one of a few shares of wrong words,
and the mixture of those shares is estimated with the rest.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from evaluation.statistics.judgements import KEPT, Floats, Integers, Judgements, Mask

# What is believed before any judgement, and for how many words or families that belief counts.
# The mixture follows the paper's table 2. The rest was tuned with benchmarks/consensus.py.
SENSITIVITY, _SENSITIVITY_WORDS = 0.95, 12
SPECIFICITY, _SPECIFICITY_WORDS = 0.8, 3
MIXTURE, _MIXTURE_FAMILIES = (0.5, 0.35, 0.15), 20
_SHARES_WRONG = np.array([[0.01], [0.25], [0.6]])

_MOST_ROUNDS = 30
_TOLERANCE = 1e-3
_STRONGEST_EVIDENCE = 50  # In log odds. Beyond it, exp would overflow for nothing.


@dataclass(frozen=True, slots=True)
class Consensus:
    """``belief`` is the chance that each word belongs. The rates are for each annotator."""

    belief: Floats
    sensitivity: Floats
    specificity: Floats
    mixture: Floats

    @property
    def kept(self) -> Mask:
        return self.belief >= 0.5


def dawid_skene(judgements: Judgements) -> Consensus:
    """Estimate beliefs and rates in turn, starting from equal annotators."""
    from scipy.sparse import csr_array  # Slow to load, and every command loads this module.

    votes, people = judgements.votes, len(judgements.annotators)
    clusters = judgements.clusters
    # A column for each annotator's removals, then one for each annotator's keeps.
    columns = judgements.annotator[votes.judgement] + people * votes.kept
    shape = len(clusters.of_word), 2 * people
    cast = csr_array((np.ones(len(columns)), (votes.word, columns)), shape=shape)
    totals = np.bincount(columns, minlength=2 * people).reshape(2, people)
    is_test = np.array([bool(answer) for answer in clusters.answers], dtype=bool)
    is_known, is_telling = is_test[clusters.of_word], ~is_test & (judgements.judges > 0)
    truth = np.frombuffer("".join(clusters.answers).encode(), dtype=np.uint8) == ord(KEPT)

    rates = np.full(people, SENSITIVITY), np.full(people, SPECIFICITY)
    mixture, belief = np.array(MIXTURE), np.zeros(shape[0])
    for _ in range(_MOST_ROUNDS):
        evidence = cast @ np.concatenate(vote_weights(*rates))
        belief, kinds = beliefs(evidence, clusters.sizes, mixture)
        belief[is_known] = truth
        right = (belief @ cast).reshape(2, people)
        wrong, before = totals - right, rates
        rates = (
            _smoothed(right[1], right.sum(axis=0), SENSITIVITY, _SENSITIVITY_WORDS),
            _smoothed(wrong[0], wrong.sum(axis=0), SPECIFICITY, _SPECIFICITY_WORDS),
        )
        mixture = _smoothed(kinds @ is_telling, is_telling.sum(), MIXTURE, _MIXTURE_FAMILIES)
        if np.abs(np.subtract(rates, before)).max(initial=0) < _TOLERANCE:
            break
    return Consensus(belief, *rates, mixture)


def vote_weights(sensitivity: Floats, specificity: Floats) -> tuple[Floats, Floats]:
    """Return what a removal and a keep add to the log odds. Worse than chance counts as nothing."""
    removal = np.log((1 - sensitivity) / specificity)
    keep = np.log(sensitivity / (1 - specificity))
    return np.minimum(removal, 0), np.maximum(keep, 0)


def beliefs(evidence: Floats, sizes: Integers, mixture: Floats) -> tuple[Floats, Floats]:
    """Return the chance that each word belongs, and that each family has each share wrong.

    ``evidence`` is the sum of each word's vote weights, and ``sizes`` cuts it into families.
    """
    odds = np.exp(evidence.clip(-_STRONGEST_EVIDENCE, _STRONGEST_EVIDENCE))
    belonging = (1 - _SHARES_WRONG) * odds
    likelihood = belonging + _SHARES_WRONG
    family = np.repeat(np.arange(len(sizes)), sizes)
    fit = np.array([np.bincount(family, row, len(sizes)) for row in np.log(likelihood)])
    kinds = mixture[:, None] * np.exp(fit - fit.max(axis=0))
    kinds /= kinds.sum(axis=0)
    return (np.repeat(kinds, sizes, axis=1) * belonging / likelihood).sum(axis=0), kinds


def _smoothed(hits: Floats, chances: Floats, expected: ArrayLike, strength: float) -> Floats:
    return (hits + np.multiply(expected, strength)) / (chances + strength)
