"""The report's rows for each family and for each annotator."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from evaluation.models import Annotator, Item, Judgement
from evaluation.results import Results, Status
from evaluation.statistics.alpha import cluster_alphas
from evaluation.statistics.judgements import Floats, Mask, defined, ratio
from evaluation.statistics.outliers import find_outliers


@dataclass(frozen=True, slots=True)
class FamilyRow:
    number: str
    headword: str
    size: int
    type: str
    status: Status
    judges: int
    alpha: float | None
    is_unanimous: bool
    rating: float | None
    removed: list[str]


@dataclass(frozen=True, slots=True)
class AnnotatorRow:
    annotator: Annotator
    agreement: float | None  # The percentage of their decisions that match the consensus.
    sensitivity: float | None
    specificity: float | None
    outliers: int
    seconds: float | None


@dataclass(frozen=True, slots=True)
class WordRow:
    word: str
    marks: list[str]
    kept: int
    removed: int
    belief: float | None  # As a percentage.


class Listings:
    def __init__(self, results: Results) -> None:
        self.results = results
        self.judgements = results.judgements
        self.alphas, self.unanimous = cluster_alphas(self.judgements)

    def families(self, places: Sequence[int]) -> list[FamilyRow]:
        judgements, results = self.judgements, self.results
        sums = np.bincount(judgements.cluster, judgements.rating, len(judgements.clusters))
        ratings = ratio(sums, judgements.judges)
        return [
            FamilyRow(
                number=judgements.clusters.names[place],
                headword=results.headwords[place],
                size=len(results.words[place]) + 1,
                type=judgements.clusters.types[place],
                status=results.statuses[place],
                judges=int(judgements.judges[place]),
                alpha=defined(self.alphas[place]),
                is_unanimous=bool(self.unanimous[place]),
                rating=defined(ratings[place]),
                removed=[
                    word
                    for word, belief in zip(
                        results.words[place], results.beliefs(place), strict=True
                    )
                    if belief < 0.5 and judgements.judges[place]
                ],
            )
            for place in places
        ]

    def words(self, item: Item, shown: Sequence[Judgement]) -> list[WordRow]:
        place = self.results.item_ids.index(item.pk)
        counts = self.judgements.word_counts[self.results.word_range(place)].tolist()
        rows = zip(item.words, counts, self.results.beliefs(place), strict=True)
        return [
            WordRow(
                word,
                [judgement.marks[index] for judgement in shown],
                kept,
                removed,
                100 * belief if kept or removed else None,
            )
            for index, (word, (removed, kept), belief) in enumerate(rows)
        ]

    def outliers_on(self, item: Item) -> set[int]:
        """Return the ids of the annotators who are left out as outliers on a family."""
        own = self.judgements.where(self.judgements.cluster == self.results.item_ids.index(item.pk))
        left_out = find_outliers(own, self.results.study.outlier_threshold).left_out
        return {self.results.annotator_ids[place] for place in own.annotator[left_out]}

    def annotators(self, shown: Sequence[Annotator]) -> list[AnnotatorRow]:
        judgements, consensus = self.judgements, self.results.consensus
        votes, people = judgements.votes, len(judgements.annotators)
        voter = judgements.annotator[votes.judgement]
        belongs = consensus.kept[votes.word]

        def percentage_right(chosen: Mask) -> Floats:
            right = np.bincount(voter[chosen & (votes.kept == belongs)], minlength=people)
            return 100 * ratio(right, np.bincount(voter[chosen], minlength=people))

        overall, keeping, removing = map(
            percentage_right, (np.ones_like(belongs), belongs, ~belongs)
        )
        left_out = find_outliers(judgements, self.results.study.outlier_threshold).left_out
        outliers = Counter(judgements.annotator[left_out].tolist())
        places = {pk: place for place, pk in enumerate(self.results.annotator_ids)}
        seconds = _median_seconds(shown)
        return [
            AnnotatorRow(
                annotator,
                agreement=defined(overall[places[annotator.pk]]),
                sensitivity=defined(keeping[places[annotator.pk]]),
                specificity=defined(removing[places[annotator.pk]]),
                outliers=outliers[places[annotator.pk]],
                seconds=seconds.get(annotator.pk),
            )
            for annotator in shown
        ]


def _median_seconds(annotators: Sequence[Annotator]) -> dict[int, float]:
    times: dict[int, list[float]] = {}
    timed = Judgement.objects.filter(annotator__in=annotators, seconds__isnull=False)
    for annotator, seconds in timed.values_list("annotator", "seconds"):
        times.setdefault(annotator, []).append(seconds or 0)
    return {annotator: float(np.median(seconds)) for annotator, seconds in times.items()}
