"""Match a word that has an article, a particle, pronouns or the negative attached."""

from collections.abc import Iterable, Mapping

from dictionary.inflection.readings import Reading
from dictionary.search.hits import Hit, Match, Tier
from dictionary.search.listings import Listing
from dictionary.search.query import Query
from dictionary.search.spellings import distance_from_headword
from lexicon.maltese import strip_letters

# Readings that cost this much more than the best are too far-fetched to show.
_MARGIN = 1.0
_MISMATCH = 0.2  # For missing marks, a capital, or an article before a verb.
_BEFORE_VERBS = frozenset("ma m' la qed se ser ħa ha".split())


def find(query: Query) -> list[Hit]:
    return confirm(query.readings, query.listings)


def confirm(
    candidates: Iterable[tuple[str, Reading]], listings: Mapping[str, list[Listing]]
) -> list[Hit]:
    """Return a hit for each of the likeliest readings whose host the lexicon lists."""
    hits = [
        _hit(reading, listing)
        for key, reading in candidates
        for listing in listings.get(key, ())
        if reading.suits(listing.lemma.part_of_speech)
        and _keeps_marks(reading.host, listing.text.lower())
        # Without an entry there is no part of speech to bear an analysis out.
        and (listing.has_entry or (reading.before and not reading.after and reading.cost < 1))
    ]
    best = min((hit.penalties[0] for hit in hits if hit.lemma.entry_id), default=0)
    return [hit for hit in hits if hit.penalties[0] <= best + _MARGIN]


def _keeps_marks(typed: str, listed: str) -> bool:
    """People leave dots and bars out, but one that they did type is meant."""
    pairs = zip(typed.replace("għ", "gh"), listed.replace("għ", "gh"), strict=False)
    return not any(mine != theirs and strip_letters(mine) == theirs for mine, theirs in pairs)


def _hit(reading: Reading, listing: Listing) -> Hit:
    cost = reading.cost + _MISMATCH * (reading.host != listing.text)
    is_verb = listing.lemma.part_of_speech == "verb"
    misplaced = bool(reading.before) and is_verb != (reading.before[-1] in _BEFORE_VERBS)
    certain = reading.before and not reading.after and reading.cost < 1
    return Hit(
        listing.lemma,
        Match.ATTACHED if listing.has_entry else Match.WORD,
        Tier.AFTER_ARTICLE if certain else Tier.WITH_ENDING,
        listing.text,
        reading.before,
        reading.after,
        listing.features,
        (cost + _MISMATCH * misplaced, listing.is_form, distance_from_headword(listing)),
    )
