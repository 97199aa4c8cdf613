"""A study's judgements, loaded once as arrays, and what follows from them."""

from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
from django.db import models
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from evaluation.models import Judgement, Study
from evaluation.statistics.consensus import Consensus, dawid_skene
from evaluation.statistics.judgements import (
    GROUPS,
    TEST,
    Clusters,
    Floats,
    Integers,
    Judgements,
    Mask,
)
from evaluation.statistics.stopping import FEWEST_JUDGEMENTS, are_clear


class Status(models.TextChoices):
    SETTLED = "settled", _("settled")
    DISPUTED = "disputed", _("disputed")
    WAITING = "waiting", _("needs judgements")
    TEST = "test", _("test family")


class Results:
    """Families are in the order of their numbers, and so are annotators. Skips and the
    judgements of excluded annotators are left out."""

    def __init__(self, study: Study) -> None:
        self.study = study
        counted = Judgement.objects.filter(
            annotator__study=study, annotator__is_excluded=False, outcome=Judgement.Outcome.JUDGED
        )
        # Read first, so that everyone who has a judgement here is among the annotators below.
        items, people, ratings, marks = _columns(counted, "item", "annotator", "rating", "marks")
        self.annotator_ids, numbers = _columns(study.annotators.order_by("number"), "pk", "number")
        self.item_ids, names, self.headwords, self.words, types, arms, answers, wanted = _columns(
            study.items.order_by("number"),
            *("pk", "number", "headword", "words", "type", "arm", "answer", "wanted"),
        )
        self.wanted = np.array(wanted, dtype=np.intp)
        self.is_test = np.array([bool(answer) for answer in answers], dtype=bool)
        cluster = _places(items, self.item_ids)
        self.judgements = Judgements(
            clusters=Clusters(
                names=[str(number) for number in names],
                sizes=np.array([len(words) for words in self.words], dtype=np.intp),
                types=types,
                arms=arms,
                answers=answers,
            ),
            annotators=[f"A{number}" for number in numbers],
            cluster=cluster,
            annotator=_places(people, self.annotator_ids),
            group=np.where(self.is_test[cluster], GROUPS.index(TEST), GROUPS.index(study.audience)),
            rating=np.array(ratings, dtype=np.intp),
            marks=marks,
        )

    @cached_property
    def consensus(self) -> Consensus:
        return dawid_skene(self.judgements)

    @cached_property
    def statuses(self) -> list[Status]:
        """Once a study is closed, two judgements are enough for a family that wanted more."""
        is_closed = self.study.state == Study.State.CLOSED
        needed = np.minimum(self.wanted, FEWEST_JUDGEMENTS) if is_closed else self.wanted
        is_waiting: Mask = self.judgements.judges < np.maximum(needed, 1)
        is_clear = are_clear(self.judgements, self.consensus)
        found = np.select([self.is_test, is_waiting, is_clear], [0, 1, 2], 3)
        statuses = [Status.TEST, Status.WAITING, Status.SETTLED, Status.DISPUTED]
        return [statuses[index] for index in found.tolist()]

    def word_range(self, place: int) -> slice:
        clusters = self.judgements.clusters
        return slice(clusters.starts[place], clusters.starts[place] + clusters.sizes[place])

    def beliefs(self, place: int) -> Floats:
        return self.consensus.belief[self.word_range(place)]


def _columns(rows: QuerySet[Any], *fields: str) -> list[list[Any]]:
    cells = list(chain.from_iterable(rows.values_list(*fields).iterator()))
    return [cells[index :: len(fields)] for index in range(len(fields))]


def _places(ids: list[int], among: list[int]) -> Integers:
    order = np.argsort(among)
    return order[np.searchsorted(among, ids, sorter=order)]
