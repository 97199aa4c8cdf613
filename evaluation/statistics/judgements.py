"""Judgements as columns of arrays, whether they came from a study or from a file."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.intp]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

KEPT, REMOVED, UNKNOWN = "1", "0", "?"
EXPERT, CROWD, TEST = GROUPS = ("expert", "crowd", "test")
CONCATENATIVE, ROOT_BASED = "concatenative", "root-based"
RATINGS = (1, 2, 3, 4, 5)

_TYPES = {
    **dict.fromkeys(["stem", "stem-based"], CONCATENATIVE),
    **dict.fromkeys(
        ["root", "strong-root", "weak-root", "non-concatenative", "nonconcatenative"], ROOT_BASED
    ),
}


def family_type(name: str) -> str:
    """Map the names that gold files and the paper use to the two types. Others stay as they are."""
    plain = "-".join(name.lower().replace("_", " ").split())
    return _TYPES.get(plain, plain)


@dataclass(frozen=True)
class Clusters:
    """The families judged. ``answers`` has the right marks for a test family, and else nothing."""

    names: Sequence[str]
    sizes: Integers
    types: Sequence[str]
    arms: Sequence[str]
    answers: Sequence[str]

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def starts(self) -> Integers:
        """Where each cluster's words begin, when all words are numbered in one sequence."""
        return np.cumsum(self.sizes) - self.sizes

    @cached_property
    def of_word(self) -> Integers:
        return np.repeat(np.arange(len(self)), self.sizes)


@dataclass(frozen=True)
class Votes:
    """One row for each decision to keep or remove. "Don't know" casts no vote."""

    judgement: Integers
    word: Integers
    kept: Mask


@dataclass(frozen=True)
class Judgements:
    """One row for each annotator on each cluster. ``cluster``, ``annotator`` and ``group`` are
    indices, ``rating`` is 0 for none, and ``marks`` has a character for each word."""

    clusters: Clusters
    annotators: Sequence[str]
    cluster: Integers
    annotator: Integers
    group: Integers
    rating: Integers
    marks: Sequence[str]

    def __len__(self) -> int:
        return len(self.marks)

    def where(self, chosen: Mask) -> "Judgements":
        if chosen.all():
            return self
        return replace(
            self,
            cluster=self.cluster[chosen],
            annotator=self.annotator[chosen],
            group=self.group[chosen],
            rating=self.rating[chosen],
            marks=list(compress(self.marks, chosen.tolist())),
        )

    @cached_property
    def votes(self) -> Votes:
        marks = np.frombuffer("".join(self.marks).encode(), dtype=np.uint8)
        sizes = self.clusters.sizes[self.cluster]
        judgement = np.repeat(np.arange(len(self)), sizes)
        shift = self.clusters.starts[self.cluster] - (np.cumsum(sizes) - sizes)
        word = np.arange(len(marks)) + shift[judgement]
        cast = marks != ord(UNKNOWN)
        return Votes(judgement[cast], word[cast], marks[cast] == ord(KEPT))

    @cached_property
    def decided(self) -> Integers:
        """How many words each judgement kept or removed."""
        return np.bincount(self.votes.judgement, minlength=len(self))

    @cached_property
    def removed(self) -> Integers:
        return np.bincount(self.votes.judgement[~self.votes.kept], minlength=len(self))

    @cached_property
    def share_removed(self) -> Floats:
        """Among the words that the annotator knew. NaN when they knew none."""
        return ratio(self.removed, self.decided)

    @cached_property
    def word_counts(self) -> Integers:
        """For each word, the votes to remove it and the votes to keep it."""
        cells = 2 * len(self.clusters.of_word)
        return np.bincount(2 * self.votes.word + self.votes.kept, minlength=cells).reshape(-1, 2)

    @cached_property
    def has_votes(self) -> Mask:
        return self.word_counts.sum(axis=1) > 0

    @cached_property
    def judges(self) -> Integers:
        """For each cluster, the annotators who decided on any of its words."""
        return np.bincount(self.cluster[self.decided > 0], minlength=len(self.clusters))


def ratio(above: NDArray[np.number], below: NDArray[np.number]) -> Floats:
    """Divide, giving NaN for a division by zero."""
    return np.divide(above, below, out=np.full(np.shape(above), np.nan), where=below != 0)


def defined(value: float) -> float | None:
    return None if np.isnan(value) else float(value)


def mean(values: NDArray[np.number]) -> float | None:
    """Return the mean of the values that are defined, if any are."""
    present = values[~np.isnan(values)]
    return float(present.mean()) if len(present) else None
