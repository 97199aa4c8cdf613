"""Match the beginning of a word, so that results come while it is being typed."""

from collections.abc import Iterator

from dictionary.search.hits import Hit, Match, Tier, headwords_where
from dictionary.search.listings import listings_where
from dictionary.search.query import Query
from dictionary.search.sql import compose, joined, starts_with
from lexicon.maltese import fold

_MOST_HEADWORDS = 60
_MOST_WORDS = 100
_SHORTEST_FOR_FORMS = 3


def find(query: Query) -> Iterator[Hit]:
    keys = sorted({query.key, fold(query.word)} - {""})
    condition = joined(" OR ", (starts_with("k.folded", key) for key in keys))
    for lemma in headwords_where(condition, query.filters.entries, limit=_MOST_HEADWORDS):
        exact = lemma.text.lower().startswith((query.lower, query.word))
        penalties = (not exact, len(lemma.text))
        yield Hit(lemma, Match.PREFIX, Tier.PREFIX, lemma.text, penalties=penalties)


def find_in_forms(query: Query) -> Iterator[Hit]:
    key = fold(query.word)
    if len(key) < _SHORTEST_FOR_FORMS:
        return
    words = compose("{} ORDER BY folded LIMIT {}", starts_with("folded", key), _MOST_WORDS)
    for listing in listings_where(words, query.filters, limit=3 * _MOST_WORDS):
        if listing.is_form:
            penalties = (0, len(listing.text))
            yield Hit(listing.lemma, Match.PREFIX, Tier.GUESS, listing.text, penalties=penalties)
