"""The figures of Borg and Gatt's tables 2 to 6, for one group of judgements."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.stats import spearmanr

from evaluation.statistics.alpha import Estimate, cluster_alphas, pooled_alpha, rating_alpha
from evaluation.statistics.judgements import (
    GROUPS,
    RATINGS,
    Floats,
    Judgements,
    Mask,
    defined,
    mean,
)
from evaluation.statistics.outliers import THRESHOLD, Outliers, find_outliers

# Each bin is closed above. Alpha has one more before these, for values below 0.
REMOVAL_BINS = (0, 5, 10, 15, 20, 40, 60, 80, 100)
ALPHA_BINS = (0.2, 0.4, 0.6, 0.8, 1.0)


@dataclass(frozen=True)
class Alphas:
    """Table 3 or 4. The counts cover the clusters that have an alpha."""

    by_cluster: Floats
    is_unanimous: Mask
    clusters: int
    judgements: int
    mean: float | None
    lowest: float | None
    highest: float | None
    bins: list[int]


@dataclass(frozen=True, slots=True)
class Correlation:
    rho: float | None = None
    p: float | None = None


@dataclass(frozen=True, slots=True)
class TypeFigures:
    """A row of table 6. As in the paper, it counts judgements."""

    judgements: int
    mean_rating: float | None
    intact: int
    over_a_third_removed: int


@dataclass(frozen=True)
class Agreement:
    judgements: Judgements
    removal_bins: list[int]
    alphas: Alphas
    outliers: Outliers
    alphas_without_outliers: Alphas
    ratings: list[int]
    spearman: Correlation
    types: dict[str, TypeFigures]
    pooled_alpha: Estimate
    rating_alpha: Estimate


def agreement(judgements: Judgements, threshold: float = THRESHOLD) -> Agreement:
    outliers = find_outliers(judgements, threshold)
    counted = judgements.decided > 0
    percentages = 100 * judgements.removed[counted] / judgements.decided[counted]
    return Agreement(
        judgements=judgements,
        removal_bins=_binned(percentages, REMOVAL_BINS),
        alphas=alphas(judgements),
        outliers=outliers,
        alphas_without_outliers=alphas(judgements.where(~outliers.left_out)),
        ratings=[int((judgements.rating == rating).sum()) for rating in RATINGS],
        spearman=spearman(judgements),
        types=_by_type(judgements),
        pooled_alpha=pooled_alpha(judgements),
        rating_alpha=rating_alpha(judgements),
    )


def agreement_by_group(
    judgements: Judgements, threshold: float = THRESHOLD
) -> dict[str, Agreement]:
    members = {name: judgements.group == index for index, name in enumerate(GROUPS)}
    return {
        name: agreement(judgements.where(chosen), threshold)
        for name, chosen in members.items()
        if chosen.any()
    }


def alphas(judgements: Judgements) -> Alphas:
    by_cluster, is_unanimous = cluster_alphas(judgements)
    has_alpha = ~np.isnan(by_cluster)
    values = by_cluster[has_alpha]
    return Alphas(
        by_cluster=by_cluster,
        is_unanimous=is_unanimous,
        clusters=len(values),
        judgements=int(judgements.judges[has_alpha].sum()),
        mean=mean(values),
        lowest=float(values.min()) if len(values) else None,
        highest=float(values.max()) if len(values) else None,
        bins=[int((values < 0).sum()), *_binned(values[values >= 0], ALPHA_BINS)],
    )


def spearman(judgements: Judgements) -> Correlation:
    """Correlate the rating with the share of words removed, one point for each judgement."""
    has_both = (judgements.rating > 0) & (judgements.decided > 0)
    ratings, shares = judgements.rating[has_both], judgements.share_removed[has_both]
    if not has_both.any() or np.ptp(ratings) == 0 or np.ptp(shares) == 0:
        return Correlation()
    result = spearmanr(ratings, shares)
    return Correlation(defined(result.statistic), defined(result.pvalue))


def _binned(values: Floats, upper_bounds: Sequence[float]) -> list[int]:
    return np.bincount(np.searchsorted(upper_bounds, values), minlength=len(upper_bounds)).tolist()


def _by_type(judgements: Judgements) -> dict[str, TypeFigures]:
    types = np.array(judgements.clusters.types, dtype=str)
    figures = {}
    for name in sorted(set(judgements.clusters.types) - {""}):
        chosen = (types == name)[judgements.cluster] & (judgements.decided > 0)
        ratings, removed = judgements.rating[chosen], judgements.removed[chosen]
        if chosen.any():
            figures[name] = TypeFigures(
                judgements=len(ratings),
                mean_rating=mean(ratings[ratings > 0]),
                intact=int((removed == 0).sum()),
                over_a_third_removed=int((3 * removed > judgements.decided[chosen]).sum()),
            )
    return figures
