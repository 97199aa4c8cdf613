"""Guess the verb behind a form that no entry lists, with or without pronouns."""

from collections.abc import Iterator
from dataclasses import replace

from dictionary.inflection.conjugation import verb_guesses
from dictionary.inflection.endings import VERBS
from dictionary.inflection.readings import LONGEST_WORD, Reading, keyed
from dictionary.search.attachments import confirm
from dictionary.search.hits import Hit, Match, Tier
from dictionary.search.listings import listings_of
from dictionary.search.query import Query

_MOST_HOSTS = 6


def find(query: Query) -> Iterator[Hit]:
    if not query.word.isalpha() or len(query.word) > LONGEST_WORD:
        return
    hosts = [Reading(query.word)]
    hosts += sorted(
        (reading for _, reading in query.readings if reading.after and reading.suits("verb")),
        key=lambda reading: reading.cost,
    )[:_MOST_HOSTS]
    candidates = keyed(
        Reading(guess, parts_of_speech=VERBS, cost=host.cost + cost)
        for host in hosts
        for guess, cost in verb_guesses(host.host).items()
    )
    for hit in confirm(candidates, listings_of({key for key, _ in candidates}, query.filters)):
        if hit.lemma.part_of_speech == "verb":
            yield replace(
                hit, match=Match.CONJUGATION, tier=Tier.GUESS, matched=query.word, features=""
            )
