"""Give the lemma, root and family of many words at once, in a fixed number of queries."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from dictionary.search import attachments, spellings
from dictionary.search.filters import NO_FILTERS
from dictionary.search.listings import listings_of
from dictionary.search.query import Query
from dictionary.search.results import Family, Result, details_of, results_for
from dictionary.search.runner import best_first
from lexicon.models import Word

_MOST_READINGS = 5


@dataclass(frozen=True)
class Analysis:
    word: str
    readings: list[Result]
    # The family of the word itself comes before that of its lemma.
    family: Family | None

    @property
    def lemma(self) -> str | None:
        """An entry's headword or, failing that, the family's."""
        if self.readings and self.readings[0].lemma.entry_id:
            return self.readings[0].lemma.text
        return self.family.headword if self.family else None

    @property
    def root(self) -> str | None:
        own = self.readings[0].root if self.readings else ""
        return own or (self.family.root if self.family else "") or None


def look_up(words: Sequence[str]) -> list[Analysis]:
    queries = {word: Query(word) for word in words}
    listed = listings_of({query.key for query in queries.values()}, NO_FILTERS)
    hits = {
        word: list(spellings.hits(query, listed.get(query.key, ())))
        for word, query in queries.items()
    }
    candidates = {
        word: query.readings
        for word, query in queries.items()
        if query and not any(hit.lemma.entry_id for hit in hits[word])
    }
    hosts = listings_of({key for keyed in candidates.values() for key, _ in keyed}, NO_FILTERS)
    for word, keyed in candidates.items():
        hits[word] += attachments.confirm(keyed, hosts)
    best = {word: best_first(found)[:_MOST_READINGS] for word, found in hits.items()}
    results = iter(results_for([hit for found in best.values() for hit in found]))
    spelt = {text for query in queries.values() for text in (query.text, query.word)}
    word_ids = dict(Word.objects.filter(text__in=spelt).values_list("text", "pk"))
    _, own_families = details_of((), set(word_ids.values()))
    analyses = {}
    for word, query in queries.items():
        found = list(islice(results, len(best[word])))
        families = own_families[word_ids.get(query.text) or word_ids.get(query.word, 0)]
        families = families or (found[0].families if found else [])
        analyses[word] = Analysis(word, found, families[0] if families else None)
    return [analyses[word] for word in words]
