"""Annotators who disagree with everyone else on a cluster (Borg and Gatt 2014, section 4.2)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from evaluation.statistics.judgements import KEPT, REMOVED, UNKNOWN, Judgements, Mask

THRESHOLD = 0.4  # The paper gives no figure.

_AS_KEPT = str.maketrans({UNKNOWN: "0"})
_AS_REMOVED = str.maketrans({KEPT: "0", REMOVED: "1", UNKNOWN: "0"})

Bits = tuple[int, int]  # The words kept, and the words removed.


@dataclass(frozen=True, slots=True)
class Outliers:
    """For each judgement. Dissenters are left out when they are at most a third of a cluster."""

    dissenting: Mask
    left_out: Mask


def find_outliers(judgements: Judgements, threshold: float = THRESHOLD) -> Outliers:
    """A dissenter's two-person alpha is below the threshold with everyone whom they overlap."""
    # People who gave the same marks are compared once: a test family can have thousands.
    patterns = {marks: place for place, marks in enumerate(dict.fromkeys(judgements.marks))}
    pattern = np.fromiter(map(patterns.__getitem__, judgements.marks), np.intp, len(judgements))
    keys = judgements.cluster * len(patterns) + pattern
    _, rows, people = np.unique(keys, return_index=True, return_counts=True)
    distinct = list(map(_bits, patterns))
    bits = [distinct[place] for place in pattern[rows].tolist()]
    cluster = judgements.cluster[rows]
    alone = np.flatnonzero(people == 1)
    starts = np.searchsorted(cluster, cluster[alone]).tolist()
    ends = np.searchsorted(cluster, cluster[alone], side="right").tolist()
    dissenters = [
        rows[own]
        for own, start, end in zip(alone.tolist(), starts, ends, strict=True)
        if _dissents(bits[own], bits[start:own] + bits[own + 1 : end], threshold)
    ]
    dissenting = np.zeros(len(judgements), dtype=bool)
    dissenting[dissenters] = True
    counts = np.bincount(judgements.cluster[dissenting], minlength=len(judgements.clusters))
    are_few = 3 * counts <= judgements.judges
    return Outliers(dissenting, dissenting & are_few[judgements.cluster])


def _bits(marks: str) -> Bits:
    return int(marks.translate(_AS_KEPT), 2), int(marks.translate(_AS_REMOVED), 2)


def _dissents(own: Bits, others: Iterable[Bits], threshold: float) -> bool:
    overlaps = False
    for other in others:
        alpha = _pair_alpha(own, other)
        if alpha is not None:
            if alpha >= threshold - 1e-12:
                return False
            overlaps = True
    return overlaps


def _pair_alpha(one: Bits, other: Bits) -> float | None:
    split = (one[0] & other[1] | one[1] & other[0]).bit_count()
    kept = 2 * (one[0] & other[0]).bit_count() + split
    removed = 2 * (one[1] & other[1]).bit_count() + split
    if not split:
        return 1.0 if kept or removed else None
    return 1 - (kept + removed - 1) * split / (kept * removed)
