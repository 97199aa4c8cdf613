"""Play a simulated study against the statistics alone: many seeds in seconds, with no site."""

from collections import Counter

import numpy as np

from evaluation.statistics import stopping
from evaluation.statistics.consensus import dawid_skene
from evaluation.statistics.judgements import Clusters, Judgements

_TESTS_AT = (1, 7)  # As a study places them.


class Replay:
    """Each person in turn judges the least-judged family that is wanted and new to them."""

    def __init__(self, crowd, wanted, *, adaptive=False):
        self.crowd, self.target = crowd, wanted
        self.families = crowd.families + crowd.tests
        self.marks = [{} for _ in self.families]
        self.wanted = np.full(len(crowd.families), wanted)
        self.judged = np.zeros(len(crowd.families), dtype=int)
        self._weigh(adaptive=False)
        answered, weighed = Counter(), 0
        for person in crowd.turns():
            if not len(waiting := np.flatnonzero(self.judged < self.wanted)):
                break
            places = waiting[np.argsort(self.judged[waiting], kind="stable")]
            if (turn := answered[person.number]) in _TESTS_AT[: len(crowd.tests)]:
                places = [len(crowd.families) + _TESTS_AT.index(turn)]
            place = next((p for p in places if person.number not in self.marks[p]), None)
            if place is None:
                continue
            self._judge(person, place, adaptive)
            answered[person.number] += 1
            if adaptive and stopping.is_weighing_due(answered.total(), weighed):
                weighed = answered.total()
                self._weigh(adaptive)
        self._weigh(adaptive=False)

    @property
    def consensus_errors(self):
        return self._errors(self.consensus.kept)

    @property
    def majority_errors(self):
        """Ties go whichever way turns out better."""
        removals, keeps = self.judgements.word_counts.T
        return min(self._errors(keeps >= removals), self._errors(keeps > removals))

    def _errors(self, kept):
        truth = [
            word not in family.wrong for family in self.crowd.families for word in family.words
        ]
        return int((kept[: len(truth)] != truth).sum())

    def _judge(self, person, place, adaptive):
        family = self.families[place]
        self.marks[place][person.number] = marks_of(
            family.words, self.crowd.choice(person, family.headword)
        )
        if place < len(self.judged):
            self.judged[place] += 1
            if adaptive:
                people, rates = list(self.marks[place]), self.consensus
                doubt = stopping.doubt_of_one(
                    list(self.marks[place].values()),
                    rates.sensitivity[people],
                    rates.specificity[people],
                    rates.mixture,
                )
                self.wanted[place] = stopping.judgements_to_ask(len(people), doubt, self.target)

    def _weigh(self, adaptive):
        rows = [(place, *row) for place, marks in enumerate(self.marks) for row in marks.items()]
        answers = ["".join("10"[word in f.wrong] for word in f.words) for f in self.crowd.tests]
        blank = [""] * len(self.families)
        self.judgements = Judgements(
            Clusters(
                names=[family.headword for family in self.families],
                sizes=np.array([len(family.words) for family in self.families]),
                types=blank,
                arms=blank,
                answers=[""] * len(self.crowd.families) + answers,
            ),
            annotators=[str(person.number) for person in self.crowd.people],
            cluster=np.array([row[0] for row in rows], dtype=int),
            annotator=np.array([row[1] for row in rows], dtype=int),
            group=np.ones(len(rows), dtype=int),
            rating=np.ones(len(rows), dtype=int),
            marks=[row[2] for row in rows],
        )
        self.consensus = dawid_skene(self.judgements)
        if adaptive:
            doubts = stopping.doubts(self.judgements, self.consensus)
            for place, judged in enumerate(self.judged):
                self.wanted[place] = stopping.judgements_to_ask(judged, doubts[place], self.target)


def marks_of(words, choice):
    return "".join(
        "?" if w in choice.unknown else "0" if w in choice.removed else "1" for w in words
    )
