"""Add meanings, families and addresses to the one page of hits that is shown."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple
from urllib.parse import quote

from django.urls import get_script_prefix, reverse

from dictionary.models import PartOfSpeech
from dictionary.search.hits import Hit, Lemma
from dictionary.search.sql import among, compose, published
from lexicon.models import Cluster, Word

_MOST_GLOSSES = 4
_LABELS = dict(PartOfSpeech.choices)


class Family(NamedTuple):
    id: int
    headword: str
    folded: str
    root: str

    @property
    def url(self) -> str:
        return Cluster(pk=self.id, headword=Word(folded=self.folded)).get_absolute_url()


@dataclass(frozen=True, slots=True)
class Result:
    lemma: Lemma
    glosses: list[str]
    families: list[Family]
    hit: Hit | None = None

    @property
    def part_of_speech(self) -> str:
        return str(_LABELS.get(self.lemma.part_of_speech, ""))

    @property
    def root(self) -> str:
        roots = (self.lemma.root, *(family.root for family in self.families))
        return next(filter(None, roots), "")

    @property
    def url(self) -> str:
        """The entry's page or, for a word without one, its family's."""
        if self.lemma.entry_id:
            return _entry_address(get_script_prefix()).format(quote(self.lemma.slug))
        return self.families[0].url if self.families else ""


@cache
def _entry_address(script_prefix: str) -> str:
    """Reversing a route for each result would take longer than the search."""
    return reverse("dictionary:entry", args=["SLUG"]).replace("SLUG", "{}")


def results_for(hits: Sequence[Hit]) -> list[Result]:
    described = describe([hit.lemma for hit in hits])
    return [
        Result(result.lemma, result.glosses, result.families, hit)
        for result, hit in zip(described, hits, strict=True)
    ]


def describe(lemmas: Sequence[Lemma]) -> list[Result]:
    glosses = _glosses({lemma.entry_id for lemma in lemmas if lemma.entry_id})
    families = families_of({lemma.word_id for lemma in lemmas})
    return [
        Result(lemma, glosses[lemma.entry_id or 0][:_MOST_GLOSSES], families[lemma.word_id])
        for lemma in lemmas
    ]


def _glosses(entry_ids: Collection[int]) -> dict[int, list[str]]:
    select = f"""SELECT s.entry_id, s.gloss FROM dictionary_sense s
        WHERE {{}} AND {published("s")} ORDER BY s.position, s.id"""
    glosses = defaultdict(list)
    if entry_ids:
        for entry_id, gloss in compose(select, among("s.entry_id", entry_ids)).rows():
            glosses[entry_id].append(gloss)
    return glosses


def families_of(word_ids: Collection[int]) -> dict[int, list[Family]]:
    select = f"""SELECT m.word_id, c.id, h.text, h.folded, c.root
        FROM lexicon_membership m CROSS JOIN lexicon_cluster c CROSS JOIN lexicon_word h
        WHERE {{}} AND c.id = m.cluster_id AND h.id = c.headword_id AND {published("c")}
        ORDER BY c.is_starter, c.id"""
    families = defaultdict(list)
    if word_ids:
        for word_id, *family in compose(select, among("m.word_id", word_ids)).rows():
            families[word_id].append(Family(*family))
    return families
