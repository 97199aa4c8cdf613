"""Which words belong, weighing each annotator by their reliability (Dawid and Skene 1979).

An annotator has two rates: sensitivity, how often they keep a word that belongs, and specificity,
how often they remove one that does not. Someone who keeps everything, or taps at random, ends with
no weight. Test families anchor the rates, since their answers are known.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.special import expit, logit

from evaluation.statistics.judgements import KEPT, Floats, Judgements, Mask

# What is believed before any judgement, and for how many words that belief counts. Tuned with
# benchmarks/consensus.py.
PREVALENCE, _PREVALENCE_WORDS = 0.8, 40
SENSITIVITY, _SENSITIVITY_WORDS = 0.92, 8
SPECIFICITY, _SPECIFICITY_WORDS = 0.8, 3

_MOST_ROUNDS = 50
_TOLERANCE = 1e-3


@dataclass(frozen=True, slots=True)
class Consensus:
    """``belief`` is the chance that each word belongs. The rates are for each annotator."""

    belief: Floats
    sensitivity: Floats
    specificity: Floats
    prevalence: float

    @property
    def kept(self) -> Mask:
        return self.belief >= 0.5


def dawid_skene(judgements: Judgements) -> Consensus:
    """Estimate beliefs and rates in turn, starting from equal annotators."""
    votes, people = judgements.votes, len(judgements.annotators)
    clusters = judgements.clusters
    # A column for each annotator's removals, then one for each annotator's keeps.
    columns = judgements.annotator[votes.judgement] + people * votes.kept
    shape = len(clusters.of_word), 2 * people
    cast = csr_array((np.ones(len(columns)), (votes.word, columns)), shape=shape)
    totals = np.bincount(columns, minlength=2 * people).reshape(2, people)
    is_known = np.array([bool(answer) for answer in clusters.answers], dtype=bool)[clusters.of_word]
    truth = np.frombuffer("".join(clusters.answers).encode(), dtype=np.uint8) == ord(KEPT)
    is_open = ~is_known & judgements.word_counts.any(axis=1)

    sensitivity, specificity = np.full(people, SENSITIVITY), np.full(people, SPECIFICITY)
    prevalence, belief = PREVALENCE, np.zeros(shape[0])
    for _ in range(_MOST_ROUNDS):
        before = belief
        weights = np.concatenate(vote_weights(sensitivity, specificity))
        belief = expit(logit(prevalence) + cast @ weights)
        belief[is_known] = truth
        if np.abs(belief - before).max(initial=0) < _TOLERANCE:
            break
        right = (belief @ cast).reshape(2, people)
        wrong = totals - right
        sensitivity = _rate(right[1], right.sum(axis=0), SENSITIVITY, _SENSITIVITY_WORDS)
        specificity = _rate(wrong[0], wrong.sum(axis=0), SPECIFICITY, _SPECIFICITY_WORDS)
        believed = belief[is_open].sum() + PREVALENCE * _PREVALENCE_WORDS
        prevalence = float(believed / (is_open.sum() + _PREVALENCE_WORDS))
    return Consensus(belief, sensitivity, specificity, prevalence)


def vote_weights(sensitivity: Floats, specificity: Floats) -> tuple[Floats, Floats]:
    """Return what a removal and a keep add to the log odds. Worse than chance counts as nothing."""
    removal = np.log((1 - sensitivity) / specificity)
    keep = np.log(sensitivity / (1 - specificity))
    return np.minimum(removal, 0), np.maximum(keep, 0)


def _rate(hits: Floats, chances: Floats, expected: float, strength: float) -> Floats:
    return (hits + expected * strength) / (chances + strength)
