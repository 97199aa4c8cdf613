"""The consensus against a majority vote, and the adaptive option against six judgements.

    python -m benchmarks.consensus [--seeds N] [--first-seed N] [--noise X]

Each seed is a simulated study of 300 families and 151 annotators, a tenth of them careless. The
constants were tuned on seeds from 1000. `benchmarks.study` runs the same through a real site.
"""

import argparse

import numpy as np

from evaluation.statistics.agreement import agreement
from tests.support.crowd import Crowd
from tests.support.replay import Replay


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=50)
    parser.add_argument("--first-seed", type=int, default=0)
    parser.add_argument("--noise", type=float, default=1, help="multiplies careful people's errors")
    options = parser.parse_args()
    rows = []
    for seed in range(options.first_seed, options.first_seed + options.seeds):
        crowd = Crowd(seed, noise=options.noise)
        three, six, adaptive = Replay(crowd, 3), Replay(crowd, 6), Replay(crowd, 6, adaptive=True)
        found = agreement(six.judgements)
        rows.append(
            [
                *(three.majority_errors, three.consensus_errors),
                *(six.majority_errors, six.consensus_errors),
                adaptive.consensus_errors,
                100 * adaptive.judged.sum() / six.judged.sum(),
                100 * len(adaptive.judgements) / len(six.judgements),
                sum(len(family.words) for family in crowd.families),
                *(found.alphas.mean, found.alphas_without_outliers.mean),
            ]
        )
    table = np.array(rows)
    mean = table.mean(axis=0)
    print(f"{options.seeds} seeds; means for a study of {mean[7]:.0f} words")
    print(f"mean alpha {mean[8]:.2f}, without outliers {mean[9]:.2f} (the paper: 0.60, 0.90)")
    for name, majority in (("three", 0), ("six", 2)):
        wins = (table[:, majority + 1] < table[:, majority]).sum()
        print(
            f"wrong decisions with {name} judgements: consensus {mean[majority + 1]:.1f}, "
            f"majority {mean[majority]:.1f}; fewer on {wins} seeds (target: fewer)"
        )
    spread = (table[:, 4] - table[:, 3]).std() / np.sqrt(len(table))
    print(
        f"wrong decisions when adaptive: {mean[4]:.1f} (target: at most {mean[3]:.1f}; "
        f"the difference has a standard error of {spread:.1f})"
    )
    print(
        f"judgements when adaptive: {mean[5]:.1f}% of six each, {table[:, 5].max():.1f}% at most, "
        f"{mean[6]:.1f}% counting test families (target: at most 60%)"
    )


if __name__ == "__main__":
    main()
