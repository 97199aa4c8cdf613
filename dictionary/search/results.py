"""Add meanings, families and addresses to the one page of hits that is shown."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple
from urllib.parse import quote

from django.urls import get_script_prefix, reverse
from django.utils.text import slugify

from dictionary.models import PartOfSpeech
from dictionary.search.hits import Hit, Lemma
from dictionary.search.sql import among, compose, published

_MOST_GLOSSES = 4
_LABELS = dict(PartOfSpeech.choices)


class Family(NamedTuple):
    id: int
    headword: str
    folded: str
    root: str

    @property
    def url(self) -> str:
        return _address("family", get_script_prefix()).format(self.id, slugify(self.folded) or "-")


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
            return _address("entry", get_script_prefix()).format(quote(self.lemma.slug))
        return self.families[0].url if self.families else ""


@cache
def _address(route: str, script_prefix: str) -> str:
    """Reversing a route for each result would take longer than the search."""
    pk = 1234567890
    address = reverse(f"dictionary:{route}", args=[pk, "SLUG"] if route == "family" else ["SLUG"])
    return address.replace(str(pk), "{}").replace("SLUG", "{}")


def results_for(hits: Sequence[Hit]) -> list[Result]:
    described = describe([hit.lemma for hit in hits])
    return [
        Result(result.lemma, result.glosses, result.families, hit)
        for result, hit in zip(described, hits, strict=True)
    ]


def describe(lemmas: Sequence[Lemma]) -> list[Result]:
    entry_ids = {lemma.entry_id for lemma in lemmas if lemma.entry_id}
    glosses, families = details_of(entry_ids, {lemma.word_id for lemma in lemmas})
    return [
        Result(lemma, glosses[lemma.entry_id or 0][:_MOST_GLOSSES], families[lemma.word_id])
        for lemma in lemmas
    ]


_DETAILS = f"""
    SELECT s.entry_id, s.position, s.id, s.gloss, NULL, NULL
    FROM dictionary_sense s WHERE {{}} AND {published("s")}
    UNION ALL
    SELECT m.word_id, CAST(c.is_starter AS integer), c.id, h.text, h.folded, c.root
    FROM lexicon_membership m CROSS JOIN lexicon_cluster c CROSS JOIN lexicon_word h
    WHERE {{}} AND c.id = m.cluster_id AND h.id = c.headword_id AND {published("c")}
    ORDER BY 2, 3"""


def details_of(
    entry_ids: Collection[int], word_ids: Collection[int]
) -> tuple[dict[int, list[str]], dict[int, list[Family]]]:
    """Return the glosses of some entries and the families of some words, in one query."""
    glosses, families = defaultdict(list), defaultdict(list)
    select = compose(_DETAILS, among("s.entry_id", entry_ids), among("m.word_id", word_ids))
    for owner, _order, pk, text, folded, root in select.rows() if word_ids else ():
        if folded is None:
            glosses[owner].append(text)
        else:
            families[owner].append(Family(pk, text, folded, root))
    return glosses, families
