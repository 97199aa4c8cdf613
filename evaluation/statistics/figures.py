"""The figures as plain data, for `nisel agreement --json`. What is undefined is None."""

from dataclasses import asdict
from typing import Any

import numpy as np

from evaluation.statistics.agreement import Agreement, Alphas, agreement, agreement_by_group
from evaluation.statistics.comparison import compare_runs
from evaluation.statistics.judgements import Judgements, defined
from evaluation.statistics.outliers import THRESHOLD


def figures(judgements: Judgements, threshold: float = THRESHOLD) -> dict[str, Any]:
    """Describe all the judgements together, and under ``groups`` each group alone."""
    groups = agreement_by_group(judgements, threshold)
    whole = next(iter(groups.values())) if len(groups) == 1 else agreement(judgements, threshold)
    comparison = compare_runs(judgements)
    return {
        **_described(whole, list(range(len(judgements.clusters)))),
        "groups": {
            name: _described(group, np.unique(group.judgements.cluster).tolist())
            for name, group in groups.items()
        },
        "comparison": asdict(comparison) if comparison else None,
    }


def _described(found: Agreement, clusters: list[int]) -> dict[str, Any]:
    judgements = found.judgements
    described: dict[int, dict[str, Any]] = {
        cluster: {
            "alpha": defined(found.alphas.by_cluster[cluster]),
            "alpha_without_outliers": defined(found.alphas_without_outliers.by_cluster[cluster]),
            "outliers": [],
            "dissenters": [],
            "unanimous": bool(found.alphas.is_unanimous[cluster]),
            "annotators": int(judgements.judges[cluster]),
        }
        for cluster in clusters
    }
    lists = {"outliers": found.outliers.left_out, "dissenters": found.outliers.dissenting}
    for key, chosen in lists.items():
        for row in np.flatnonzero(chosen):
            annotator = judgements.annotators[judgements.annotator[row]]
            described[judgements.cluster[row]][key].append(annotator)
    return {
        "clusters": {judgements.clusters.names[index]: row for index, row in described.items()},
        "mean_alpha": found.alphas.mean,
        "mean_alpha_without_outliers": found.alphas_without_outliers.mean,
        "spearman": asdict(found.spearman),
        "judgements": len(judgements),
        "annotators": len(np.unique(judgements.annotator)),
        "removal_bins": found.removal_bins,
        "agreement": _summary(found.alphas),
        "agreement_without_outliers": _summary(found.alphas_without_outliers),
        "ratings": found.ratings,
        "types": {name: asdict(row) for name, row in found.types.items()},
        "pooled_alpha": asdict(found.pooled_alpha),
        "rating_alpha": asdict(found.rating_alpha),
    }


def _summary(alphas: Alphas) -> dict[str, Any]:
    names = ("clusters", "judgements", "mean", "lowest", "highest", "bins")
    return {name: getattr(alphas, name) for name in names}
