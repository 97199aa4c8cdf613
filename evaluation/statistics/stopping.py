"""When a family is settled, and when an adaptive study stops asking about it."""

from collections.abc import Sequence

import numpy as np

from evaluation.statistics.consensus import Consensus, beliefs, vote_weights
from evaluation.statistics.judgements import KEPT, REMOVED, Floats, Integers, Judgements, Mask

# A family's doubt is the number of its words on which the consensus is expected to be wrong.
SETTLED_DOUBT = 0.1
STOPPING_DOUBT = 0.01  # Tuned with benchmarks/consensus.py.
FEWEST_JUDGEMENTS = 2
_MOST_PER_WANTED = 2
_FEWEST_CHANGES = 40
_NO_VOTE = 0.5


def doubts(judgements: Judgements, consensus: Consensus) -> Floats:
    """Return each cluster's doubt. A word that nobody knew leaves its family in doubt."""
    words = _word_doubts(consensus.belief, judgements.has_votes)
    return np.bincount(judgements.clusters.of_word, words, len(judgements.clusters)).astype(float)


def doubt_of_one(
    marks: Sequence[str], sensitivity: Floats, specificity: Floats, mixture: Floats
) -> float:
    """Return one family's doubt from its judgements, given its annotators' rates."""
    if not marks:
        return _NO_VOTE
    table = np.array([list(row) for row in marks])
    removals, keeps = table == REMOVED, table == KEPT
    removal, keep = vote_weights(sensitivity, specificity)
    belief, _ = beliefs(removal @ removals + keep @ keeps, np.array([table.shape[1]]), mixture)
    return float(_word_doubts(belief, (removals | keeps).any(axis=0)).sum())


def judgements_to_ask(judged: int, doubt: float, wanted: int) -> int:
    """Return how many judgements an adaptive study wants in all, knowing what it now knows."""
    if judged < FEWEST_JUDGEMENTS:
        return FEWEST_JUDGEMENTS
    if doubt <= STOPPING_DOUBT or judged >= _MOST_PER_WANTED * wanted:
        return judged
    return judged + 1


def is_weighing_due(changes: int, changes_when_weighed: int) -> bool:
    """Reliabilities are estimated afresh each time a study grows by a tenth."""
    return changes - changes_when_weighed >= max(changes_when_weighed / 10, _FEWEST_CHANGES)


def are_clear(judgements: Judgements, consensus: Consensus) -> Mask:
    """For each cluster: is there little doubt, or did everyone decide every word alike?"""
    counts: Integers = judgements.word_counts
    sides_with = counts[np.arange(len(counts)), consensus.kept.astype(np.intp)]
    is_disputed = (sides_with < counts.sum(axis=1)) | (sides_with == 0)
    clusters = judgements.clusters
    is_unanimous = np.bincount(clusters.of_word, is_disputed, len(clusters)) == 0
    return is_unanimous | (doubts(judgements, consensus) <= SETTLED_DOUBT)


def _word_doubts(belief: Floats, has_votes: Mask) -> Floats:
    return np.where(has_votes, np.minimum(belief, 1 - belief), _NO_VOTE)
