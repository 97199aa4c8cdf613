"""Did you mean: the listed spellings nearest to a query that found nothing sure."""

from dictionary.search.query import Query
from dictionary.spelling.corrections import corrections

_MOST = 5


def find(query: Query) -> list[str]:
    if query.filters:
        return []  # The filter, not the spelling, is then the likelier cause.
    return corrections(query.word, limit=_MOST, prefer_entries=True)
