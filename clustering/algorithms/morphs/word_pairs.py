"""The Morpho Challenge word-pair measure, which section 4 of Can and Manandhar (2013) uses.

The challenge draws a random partner for each morpheme. This averages over every partner, which
is the value that the draw estimates.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from statistics import fmean

# A morpheme's name, and whether it is an affix.
Morpheme = tuple[str, bool]
Analyses = Sequence[Collection[Morpheme]]


@dataclass(frozen=True, slots=True)
class PairScores:
    precision: float
    recall: float

    @property
    def f(self) -> float:
        total = self.precision + self.recall
        return 2 * self.precision * self.recall / total if total else 0.0


def word_pair_scores(proposed: Analyses, gold: Analyses) -> dict[str, PairScores]:
    """Score the analyses of the same words, for ``non-affixes``, ``affixes`` and the ``total``."""
    kinds: dict[str, Callable[[Morpheme], bool]] = {
        "non-affixes": lambda morpheme: not morpheme[1],
        "affixes": lambda morpheme: morpheme[1],
        "total": lambda morpheme: True,
    }
    precision, recall = _points(proposed, gold), _points(gold, proposed)
    return {
        name: PairScores(_mean(precision, counts), _mean(recall, counts))
        for name, counts in kinds.items()
    }


def _points(claimed: Analyses, truth: Analyses) -> list[dict[Morpheme, float]]:
    """For each word's morphemes, how far the words that are said to share it truly share one."""
    claims, facts = list(map(frozenset, claimed)), list(map(frozenset, truth))
    holders = defaultdict(list)
    for word, morphemes in enumerate(claims):
        for morpheme in morphemes:
            holders[morpheme].append(word)

    def confirmed(word: int, other: int) -> float:
        return min(len(facts[word] & facts[other]) / len(claims[word] & claims[other]), 1)

    return [
        {
            morpheme: fmean(confirmed(word, other) for other in holders[morpheme] if other != word)
            for morpheme in morphemes
            if len(holders[morpheme]) > 1
        }
        for word, morphemes in enumerate(claims)
    ]


def _mean(points: list[dict[Morpheme, float]], counts: Callable[[Morpheme], bool]) -> float:
    """Give each word one point, shared among its morphemes."""
    per_word = ([value for morpheme, value in own.items() if counts(morpheme)] for own in points)
    means = [fmean(values) for values in per_word if values]
    return fmean(means) if means else 0.0
