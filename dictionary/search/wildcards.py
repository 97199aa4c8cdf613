"""Match a pattern in which * stands for any letters and ? for one."""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase

from dictionary.search.hits import MOST_HITS, Hit, Match, Tier, headwords_where
from dictionary.search.indexes import headwords_like
from dictionary.search.listings import listings_where
from dictionary.search.query import Query
from dictionary.search.sql import compose, fits, starts_with

_SHORTEST_START = 3  # Forms and bare words are millions, so a pattern must say how they start.
_MOST_WORDS_READ = 5_000
_MOST_WORDS = 50
_MOST_STARS = 6


def find(query: Query) -> Iterator[Hit]:
    pattern = re.sub(r"\*+", "*", query.key)
    if pattern.count("*") > _MOST_STARS:
        return
    typed = query.lower.replace("[", "[[]")
    for lemma in headwords_where(headwords_like(pattern), query.filters.entries):
        penalties = (not fnmatchcase(lemma.text.lower(), typed), len(lemma.text))
        yield Hit(lemma, Match.WILDCARD, Tier.PREFIX, lemma.text, penalties=penalties)
    start = re.split(r"[*?]", pattern)[0]
    if len(start) < _SHORTEST_START:
        return
    words = compose(
        """folded IN (SELECT folded FROM
           (SELECT folded FROM lexicon_word WHERE {} ORDER BY folded LIMIT {}) AS nearby
           WHERE {} ORDER BY length(folded), folded LIMIT {})""",
        starts_with("folded", start),
        _MOST_WORDS_READ,
        fits("folded", pattern),
        _MOST_WORDS,
    )
    for listing in listings_where(words, query.filters, limit=MOST_HITS):
        penalties = (not fnmatchcase(listing.text.lower(), typed), len(listing.text))
        yield Hit(listing.lemma, Match.WILDCARD, Tier.PHRASE, listing.text, penalties=penalties)
