"""Match the words of a root, from the entries and the published families that name it."""

import re
from collections.abc import Iterator

from dictionary.search.filters import Filters
from dictionary.search.hits import (
    ENTRY_COLUMNS,
    LEMMA_WIDTH,
    MOST_HITS,
    WORD_COLUMNS,
    Hit,
    Lemma,
    Match,
    Tier,
)
from dictionary.search.query import Query
from dictionary.search.sql import compose, published
from lexicon.maltese.roots import normalise_root, root_key

_RADICAL = r"(?:gh|[^\W\d_])"
_CONSONANT = r"(?:gh|[b-df-hj-np-tv-z])"
_ROOT = re.compile(
    rf"√ ?{_RADICAL}{{2,5}}|(?:√ ?)?{_RADICAL}(?:(?: ?[-–] ?|[ .]){_RADICAL}){{1,4}}"
    rf"|{_CONSONANT}{{3,5}}"
)
_MEMBER = f"""c.root_key = {{}} AND m.cluster_id = c.id AND {published("c")}"""
_WORDS_OF_ROOT = f"""
    SELECT {ENTRY_COLUMNS}, e.root FROM dictionary_entry e CROSS JOIN lexicon_word h
    WHERE e.root_key = {{}} AND h.id = e.word_id AND {{}}
    UNION
    SELECT {ENTRY_COLUMNS}, c.root FROM lexicon_cluster c CROSS JOIN lexicon_membership m
    CROSS JOIN dictionary_entry e CROSS JOIN lexicon_word h
    WHERE {_MEMBER} AND e.word_id = m.word_id AND h.id = e.word_id AND {{}}
    AND (e.root = '' OR NOT EXISTS (
        SELECT 1 FROM dictionary_entry same WHERE same.word_id = h.id AND same.root_key = c.root_key
    ))
    UNION
    SELECT {WORD_COLUMNS}, c.root FROM lexicon_cluster c CROSS JOIN lexicon_membership m
    CROSS JOIN lexicon_word w WHERE {_MEMBER} AND w.id = m.word_id
    ORDER BY 1 NULLS LAST, 7, 6 LIMIT {MOST_HITS}"""


def typed_root(query: Query) -> str:
    """Return the root that the query spells, if it spells one. A final ' stands for għ."""
    ends_in_gh = query.lower.endswith("-'")
    text = query.lower[:-1] + "għ" if ends_in_gh else query.lower
    return normalise_root(text) if _ROOT.fullmatch(query.key + "gh" * ends_in_gh) else ""


def find(query: Query) -> Iterator[Hit]:
    if typed := typed_root(query):
        for lemma, root in words_of_root(root_key(typed), query.filters):
            penalties = (root != typed, lemma.part_of_speech != "verb", len(lemma.text))
            yield Hit(lemma, Match.ROOT, Tier.ROOT, root, penalties=penalties)


def words_of_root(key: str, filters: Filters) -> list[tuple[Lemma, str]]:
    """Return each word with its root as spelt there: several roots may fold to one key."""
    select = compose(_WORDS_OF_ROOT, key, filters.entries, key, filters.entries, key)
    found = [(Lemma(*row[:LEMMA_WIDTH]), row[-1]) for row in select.rows()]
    entered = {lemma.word_id for lemma, _ in found if lemma.entry_id}
    return [
        (lemma, root)
        for lemma, root in found
        if lemma.entry_id or not (filters or lemma.word_id in entered)
    ]
