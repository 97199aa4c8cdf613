"""Match a few Maltese words that make no listed phrase, one word at a time."""

from dataclasses import replace

from dictionary.search import attachments, spellings
from dictionary.search.hits import Hit, Tier
from dictionary.search.listings import listings_of
from dictionary.search.query import Query

_MOST_WORDS = 8


def find(query: Query) -> list[Hit]:
    words = [word for word in map(Query, query.text.split()) if word]
    if not 1 < len(words) <= _MOST_WORDS:
        return []
    keys = {key for word in words for key in (word.key, *(key for key, _ in word.readings))}
    listings = listings_of(keys, query.filters)
    hits = []
    for place, word in enumerate(words):
        found = [
            *spellings.hits(word, listings.get(word.key, ())),
            *attachments.confirm(word.readings, listings),
        ]
        best = min(found, key=lambda hit: hit.rank, default=None)
        if best and best.lemma.entry_id:
            hits.append(replace(best, tier=Tier.GUESS, penalties=(place,)))
    # English words are often Maltese ones by chance, but seldom most of the words in a phrase.
    return hits if 2 * len(hits) > len(words) else []
