"""Which of two runs made the better families, when a study mixed them blind."""

from dataclasses import dataclass

import numpy as np
from scipy.stats import mannwhitneyu

from evaluation.statistics.alpha import Estimate, bootstrap
from evaluation.statistics.judgements import Floats, Judgements, defined, mean, ratio

FIRST, SECOND, BOTH = ARMS = ("first", "second", "both")
SIGNIFICANCE = 0.05


@dataclass(frozen=True, slots=True)
class Arm:
    """Means over families, each family's judgements being averaged first."""

    families: int
    share_removed: Estimate
    share_intact: float | None
    rating: float | None
    words_kept: float | None  # A run can look clean by making its families small.


@dataclass(frozen=True, slots=True)
class Comparison:
    """``p`` is from a Mann-Whitney test on the share removed. ``better`` needs it below 0.05."""

    first: Arm
    second: Arm
    p: float | None
    better: str | None


def compare_runs(judgements: Judgements) -> Comparison | None:
    """Return None unless judged families come from both runs."""
    if not any(judgements.clusters.arms):
        return None
    arms = np.array(judgements.clusters.arms, dtype=str)
    is_judged = judgements.judges > 0
    chosen = [np.isin(arms, [arm, BOTH]) & is_judged for arm in (FIRST, SECOND)]
    if not all(families.any() for families in chosen):
        return None

    def by_family(values: Floats) -> Floats:
        counted = (judgements.decided > 0) & ~np.isnan(values)
        cluster, length = judgements.cluster[counted], len(arms)
        sums = np.bincount(cluster, values[counted], length)
        # Rounded, so that the order of adding up cannot break a tie in the ranks.
        return ratio(sums, np.bincount(cluster, minlength=length)).round(12)

    removed = by_family(judgements.share_removed)
    intact = by_family((judgements.removed == 0).astype(float))
    rating = by_family(np.where(judgements.rating > 0, judgements.rating, np.nan))
    kept = by_family((judgements.decided - judgements.removed).astype(float))
    first, second = (
        Arm(int(f.sum()), _estimate(removed[f]), mean(intact[f]), mean(rating[f]), mean(kept[f]))
        for f in chosen
    )
    shares = [removed[families] for families in chosen]
    if np.ptp(np.concatenate(shares)) == 0:
        return Comparison(first, second, None, None)
    test = mannwhitneyu(*shares)
    cleaner = FIRST if test.statistic < len(shares[0]) * len(shares[1]) / 2 else SECOND
    better = cleaner if test.pvalue < SIGNIFICANCE else None
    return Comparison(first, second, defined(test.pvalue), better)


def _estimate(values: Floats) -> Estimate:
    units = np.column_stack([values, np.ones(len(values))])
    return Estimate(mean(values), *bootstrap(units, lambda sums: sums[:, 0] / sums[:, 1]))
