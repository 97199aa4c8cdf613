"""Krippendorff's alpha: for each cluster, pooled over all words, and on the ratings.

The krippendorff package gives each single figure. Thirty thousand clusters, or a thousand
resamples, would take it many seconds, so those use the same formula on whole arrays. Tests hold the
two equal.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import krippendorff
import numpy as np
from numpy.typing import NDArray

from evaluation.statistics.judgements import RATINGS, Floats, Integers, Judgements, Mask, ratio

Level = Literal["nominal", "ordinal", "interval", "ratio"]

RESAMPLES = 1000
# Words of one family are not independent, so whole families are resampled when there are enough.
_FEWEST_CLUSTERS_TO_RESAMPLE = 10


@dataclass(frozen=True, slots=True)
class Estimate:
    """A figure with its 95% bootstrap interval. What is undefined is None."""

    value: float | None = None
    low: float | None = None
    high: float | None = None


def alpha(counts: Integers, level: Level = "nominal", values: Floats | None = None) -> float | None:
    """Return alpha from the number of times that each unit (row) got each value (column).

    It is 1 when every decision is the same, as in the paper, and None when no two overlap.
    """
    pairable = counts[counts.sum(axis=1) > 1]
    if not len(pairable):
        return None
    if np.count_nonzero(pairable.sum(axis=0)) == 1:
        return 1.0
    return float(
        krippendorff.alpha(value_counts=pairable, value_domain=values, level_of_measurement=level)
    )


def cluster_alphas(judgements: Judgements) -> tuple[Floats, Mask]:
    """Return each cluster's nominal alpha (NaN when undefined), and whether it is unanimous."""
    sums = _by_cluster(judgements, _word_sums(judgements.word_counts))
    return _binary_alpha(sums), (sums[:, 0] > 0) != (sums[:, 1] > 0)


def pooled_alpha(judgements: Judgements) -> Estimate:
    """Return one nominal alpha over the words of all clusters."""
    words = _word_sums(judgements.word_counts)
    units = _without_empty(_by_cluster(judgements, words))
    if len(units) < _FEWEST_CLUSTERS_TO_RESAMPLE:
        units = _without_empty(words)
    return Estimate(alpha(judgements.word_counts), *bootstrap(units, _binary_alpha))


def rating_alpha(judgements: Judgements) -> Estimate:
    """Return ordinal alpha on the ratings, with clusters as units."""
    points = len(RATINGS)
    cells = (judgements.cluster * points + judgements.rating - 1)[judgements.rating > 0]
    counts = np.bincount(cells, minlength=len(judgements.clusters) * points).reshape(-1, points)
    counts = counts[counts.sum(axis=1) > 1]
    pairs = counts[:, :, None] * (counts[:, None, :] - np.eye(points))
    coincidences = pairs.reshape(-1, points**2) / (counts.sum(axis=1, keepdims=True) - 1)
    return Estimate(alpha(counts, "ordinal"), *bootstrap(coincidences, _ordinal_alpha))


def bootstrap(
    units: Floats, figure: Callable[[Floats], Floats]
) -> tuple[float, float] | tuple[None, None]:
    """Return the percentile interval of a figure that depends only on the sum of the rows."""
    if len(units) < 2:
        return None, None
    # Sorted and seeded, so that the same judgements in any order give the same interval.
    units = units.round(9)
    units = units[np.lexsort(units.T)]
    starts = np.flatnonzero(np.r_[True, (units[1:] != units[:-1]).any(axis=1)])
    shares = np.diff(starts, append=len(units)) / len(units)
    draws = np.random.default_rng(0).multinomial(len(units), shares, size=RESAMPLES)
    low, high = np.nanpercentile(figure(draws @ units[starts]), [2.5, 97.5])
    return float(low), float(high)


def _word_sums(counts: Integers) -> Floats:
    """For each word: its pairable removals, its pairable keeps, and its weighted disagreements."""
    votes = counts.sum(axis=1)
    disagreements = counts.prod(axis=1) / np.maximum(votes - 1, 1)
    return np.column_stack([counts * (votes > 1)[:, None], disagreements])


def _by_cluster(judgements: Judgements, words: Floats) -> Floats:
    clusters = judgements.clusters
    return np.column_stack([np.bincount(clusters.of_word, sums, len(clusters)) for sums in words.T])


def _without_empty(sums: Floats) -> Floats:
    return sums[sums.any(axis=1)]


def _binary_alpha(sums: Floats) -> Floats:
    removed, kept, disagreements = sums.T
    return _from_disagreement(disagreements, removed * kept, removed + kept)


def _ordinal_alpha(sums: Floats) -> Floats:
    coincidences = sums.reshape(-1, len(RATINGS), len(RATINGS))
    totals = coincidences.sum(axis=2)
    ranks = totals.cumsum(axis=1) - totals / 2
    distances = (ranks[:, :, None] - ranks[:, None, :]) ** 2
    observed = (coincidences * distances).sum(axis=(1, 2))
    expected = (totals[:, :, None] * totals[:, None, :] * distances).sum(axis=(1, 2))
    return _from_disagreement(observed, expected, totals.sum(axis=1))


def _from_disagreement(observed: Floats, expected: Floats, values: NDArray[np.number]) -> Floats:
    alphas = np.where(expected > 0, 1 - ratio((values - 1) * observed, expected), 1.0)
    # Rounded, so that an alpha of exactly 0 or 0.4 is never put in a neighbouring bin.
    return np.where(values > 0, alphas, np.nan).round(12) + 0.0
