"""Did you mean: the listed spellings nearest to a query that found nothing sure."""

import re

from dictionary.search.hits import headwords_where
from dictionary.search.query import Query
from dictionary.search.roots import typed_root
from dictionary.search.sql import compose, fits, starts_with
from dictionary.spelling.corrections import corrections
from lexicon.maltese import fold
from lexicon.maltese.roots import radicals

_MOST = 5


def find(query: Query) -> list[str]:
    if query.filters:
        return []  # The filter, not the spelling, is then the likelier cause.
    fitting = _headwords_that_fit(root, query) if (root := typed_root(query)) else []
    return fitting or corrections(query.word, limit=_MOST, prefer_entries=True)


def _headwords_that_fit(root: str, query: Query) -> list[str]:
    """For a root that nothing names yet: the headwords with its consonants and no others."""
    keys = [fold(radical) for radical in radicals(root)]
    shape = re.compile("[aeiou]*".join(f"(?:{re.escape(key)}){{1,2}}" for key in keys) + "[aeiou]*")
    pattern = "*".join(keys) + "*"
    condition = compose("{} AND {}", starts_with("k.folded", keys[0]), fits("k.folded", pattern))
    lemmas = headwords_where(condition, query.filters.entries)
    lemmas.sort(key=lambda lemma: (len(lemma.text), lemma.part_of_speech != "verb", lemma.sort_key))
    fitting = dict.fromkeys(lemma.text for lemma in lemmas if shape.fullmatch(fold(lemma.text)))
    return list(fitting)[:_MOST]
