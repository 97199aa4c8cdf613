"""Match a word inside a phrase, a proverb or any headword of several words."""

from collections.abc import Iterator

from dictionary.search.hits import Hit, Match, Tier, headwords_where
from dictionary.search.indexes import headwords_like
from dictionary.search.query import Query
from dictionary.search.sql import compose, fits
from lexicon.maltese import fold

_SHORTEST = 3  # A trigram index finds nothing shorter.
_MOST_PHRASES = 40


def find(query: Query) -> Iterator[Hit]:
    key = fold(query.word)
    if len(key) < _SHORTEST:
        return
    words = "' ' || replace(replace(replace(k.folded, ',', ''), '-', ' '), '''', ' ') || ' '"
    whole = f"* {key.replace(',', '').replace('-', ' ')} *".replace("'", " ")
    condition = compose("{} AND {}", headwords_like(f"*{key}*"), fits(f"({words})", whole))
    for lemma in headwords_where(condition, query.filters.entries, limit=_MOST_PHRASES):
        yield Hit(lemma, Match.PHRASE, Tier.PHRASE, query.word, penalties=(len(lemma.text),))
