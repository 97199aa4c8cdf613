"""Run every way of matching, and put what they find in order."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from dictionary.search import (
    attachments,
    conjugations,
    glosses,
    phrases,
    prefixes,
    roots,
    sentences,
    spellings,
    suggestions,
    wildcards,
)
from dictionary.search.hits import MOST_HITS, Hit, Tier
from dictionary.search.query import Query

Finder = Callable[[Query], Iterable[Hit]]

FINDERS: list[Finder] = [
    spellings.find,
    attachments.find,
    roots.find,
    glosses.find,
    prefixes.find,
    phrases.find,
]
# Tried in turn, and only while no entry has been found.
GUESSES: list[Finder] = [
    conjugations.find,
    prefixes.find_in_forms,
    glosses.find_unfinished,
    sentences.find,
]


@dataclass(frozen=True)
class Outcome:
    hits: list[Hit]
    suggestions: list[str]


def search(query: Query) -> Outcome:
    """Return at most ``MOST_HITS`` hits, best first, and other spellings if none is sure."""
    if not query:
        return Outcome([], [])
    hits = list(wildcards.find(query)) if query.is_pattern else []
    if query.is_pattern and (hits or not query.text.endswith("?")):
        return Outcome(best_first(hits), [])
    if query.is_pattern:  # The question mark only ends a question.
        return search(Query(query.text.rstrip("?"), query.filters))
    hits = [hit for find in FINDERS for hit in find(query)]
    is_sure = any(hit.lemma.entry_id and hit.tier < Tier.MENTION for hit in hits)
    for guess in GUESSES:
        if not any(hit.lemma.entry_id for hit in hits):
            hits += guess(query)
    return Outcome(best_first(hits), [] if is_sure else suggestions.find(query))


def best_first(hits: Iterable[Hit]) -> list[Hit]:
    """Keep each entry or bare word once, with its strongest evidence."""
    best: dict[tuple[int | None, int], Hit] = {}
    for hit in sorted(hits, key=lambda hit: (hit.rank, hit.matched)):
        best.setdefault((hit.lemma.entry_id, hit.lemma.word_id), hit)
    return list(best.values())[:MOST_HITS]
