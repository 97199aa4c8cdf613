"""Turn a pair's features into the chance that its units are related, by logistic regression.

weights.json is written by ``python -m benchmarks.families.fitting``. It has weights for running
text and for word lists, each for pairs under a root and for pairs under a stem.
"""

import json
from functools import cache
from pathlib import Path

import numpy as np
from scipy.special import expit

from clustering.algorithms.hybrid.pairs import Features

WEIGHTS_FILE = Path(__file__).with_name("weights.json")
CONSTANT = "constant"
# How strongly weights learnt from known families are held to the shipped ones.
LEARNING_PENALTY = 5.0
_NEWTON_STEPS = 12


def log_odds(features: Features, is_root: np.ndarray) -> np.ndarray:
    weights = _shipped()["text" if "cosine" in features else "words"]
    odds = np.zeros(len(is_root))
    for kind, rows in (("root", is_root), ("stem", ~is_root)):
        odds[rows] = weights[kind][CONSTANT]
        for name, values in features.items():
            odds[rows] += weights[kind][name] * values[rows]
    return odds


def learn_from_known(
    odds: np.ndarray, features: Features, is_root: np.ndarray, first: np.ndarray, second: np.ndarray
) -> np.ndarray:
    """Correct the odds by the pairs of known units. ``first`` and ``second`` are their families.

    The correction starts at nothing and is penalised, so a few known families do no harm.
    """
    taught, related = (first >= 0) & (second >= 0), first == second
    importance = pair_importance(first[taught], second[taught])
    odds = odds.copy()
    for kind in (is_root, ~is_root):
        rows = np.flatnonzero(kind & taught)
        if 0 < related[rows].sum() < len(rows):
            weights = fit(
                table_of(features, rows),
                related[rows],
                importance[kind[taught]],
                penalty=LEARNING_PENALTY,
                start=odds[rows],
            )
            odds[kind] += table_of(features, np.flatnonzero(kind)) @ weights
    return odds


def pair_importance(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Weigh pairs of known families' units so that a large family counts by words, not pairs."""
    pairs = np.bincount(np.concatenate([first, second]))
    units = np.sqrt(pairs) + 1
    return 2 / (units[first] + units[second])


def table_of(features: Features, rows: np.ndarray) -> np.ndarray:
    """Return the features of some pairs as columns, and last a column of ones."""
    return np.column_stack([*(values[rows] for values in features.values()), np.ones(len(rows))])


def fit(
    table: np.ndarray,
    related: np.ndarray,
    importance: np.ndarray,
    *,
    penalty: float,
    start: np.ndarray | float = 0.0,
) -> np.ndarray:
    """Fit ridge logistic regression on top of given log odds, which scikit-learn cannot do."""

    def loss(weights: np.ndarray) -> float:
        odds = start + table @ weights
        misfit = importance @ (np.logaddexp(0, odds) - related * odds)
        return float(misfit + penalty * weights @ weights / 2)

    weights = np.zeros(table.shape[1])
    for _ in range(_NEWTON_STEPS):
        chance = expit(start + table @ weights)
        slope = table.T @ (importance * (chance - related)) + penalty * weights
        curve = table.T * (importance * chance * (1 - chance)) @ table
        step = np.linalg.solve(curve + penalty * np.eye(len(weights)), slope)
        while loss(weights - step) > loss(weights) + 1e-9:
            step /= 2
        weights -= step
    return weights


@cache
def _shipped() -> dict[str, dict[str, dict[str, float]]]:
    return json.loads(WEIGHTS_FILE.read_text(encoding="utf-8"))
