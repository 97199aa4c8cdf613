"""Where the lexicon lists a spelling: as a headword, as a form, or as a word alone."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from dictionary.search.filters import Filters
from dictionary.search.hits import ENTRY_COLUMNS, LEMMA_WIDTH, MOST_HITS, WORD_COLUMNS, Lemma
from dictionary.search.sql import Sql, among, compose, published


class Listing(NamedTuple):
    lemma: Lemma
    key: str
    text: str
    is_form: bool
    features: str

    @property
    def has_entry(self) -> bool:
        return self.lemma.entry_id is not None


_LISTINGS = f"""
    WITH found AS MATERIALIZED ({{}})
    SELECT {ENTRY_COLUMNS}, h.folded, h.text, 0, '', 0
    FROM found h CROSS JOIN dictionary_entry e WHERE e.word_id = h.id AND {{}}
    UNION ALL
    SELECT {ENTRY_COLUMNS}, w.folded, w.text, 1, f.features, f.id
    FROM found w CROSS JOIN dictionary_form f CROSS JOIN dictionary_entry e
    CROSS JOIN lexicon_word h
    WHERE f.word_id = w.id AND e.id = f.entry_id AND h.id = e.word_id AND {published("f")} AND {{}}
    UNION ALL
    SELECT {WORD_COLUMNS}, w.folded, w.text, 0, '', 0 FROM found w WHERE {published("w")}
    ORDER BY {LEMMA_WIDTH + 3}, {LEMMA_WIDTH + 5}, 5, 1 LIMIT {{}}"""
_WORDS = "SELECT id, text, folded, sort_key, frequency, batch_id FROM lexicon_word WHERE {}"


def listings_of(keys: Collection[str], filters: Filters) -> dict[str, list[Listing]]:
    """Look up folded spellings, all in one query."""
    by_key = defaultdict(list)
    if keys:
        limit = MOST_HITS + 10 * len(keys)
        for listing in listings_where(among("folded", keys), filters, limit=limit):
            by_key[listing.key].append(listing)
    return by_key


def listings_where(words: Sql, filters: Filters, *, limit: int) -> list[Listing]:
    """Return the listings of the words that meet a condition, which must cap their number.

    A word counts as standing alone only when no entry has it, and never under a filter.
    """
    select = compose(_LISTINGS, compose(_WORDS, words), filters.entries, filters.entries, limit)
    listings = [Listing(Lemma(*row[:LEMMA_WIDTH]), *row[LEMMA_WIDTH:-1]) for row in select.rows()]
    entered = {listing.text for listing in listings if listing.has_entry}
    return [
        listing
        for listing in listings
        if listing.has_entry or not (filters or listing.text in entered)
    ]
