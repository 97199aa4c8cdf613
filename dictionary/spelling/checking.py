"""Find the words of a text that the lexicon does not know."""

from collections.abc import Collection

from dictionary.inflection.readings import keyed, readings
from dictionary.search.attachments import confirm
from dictionary.search.filters import NO_FILTERS
from dictionary.search.listings import Listing, listings_of
from dictionary.spelling.corrections import corrections
from dictionary.spelling.known import Known, known_spellings
from dictionary.spelling.passages import Finding, Passage, cased_like, parts_of, tidy, words_of
from lexicon.maltese import fold
from lexicon.maltese.function_words import FUNCTION_WORDS

MOST_CORRECTED = 100  # Distinct words. Any further ones are reported without suggestions.
_MOST_ANALYSED = 1000
_SUGGESTIONS = 5
_PLAINEST_READING = 0.5
# Counts from a corpus bring its typing errors along. A spelling with no entry is taken for one
# when the same letters are this many times commoner with other dots and bars.
_OVERSHADOWED = 50


def check(text: str) -> Passage:
    text = tidy(text)
    tokens = list(words_of(text))
    compounds = unknown_among({token.text for token in tokens if "-" in token.text})
    words = [
        word
        for token in tokens
        for word in (parts_of(token) if token.text in compounds else [token])
    ]
    unknown = unknown_among({word.text for word in words if len(word.text) > 1})
    wrong = [word for word in words if word.text in unknown]
    suggestions = {
        typed: tuple(cased_like(typed, each) for each in corrections(typed, limit=_SUGGESTIONS))
        for typed in list(dict.fromkeys(word.text for word in wrong))[:MOST_CORRECTED]
    }
    findings = [
        Finding(text[w.start : w.end], w.start, w.end, "unknown", suggestions.get(w.text, ()))
        for w in wrong
    ]
    return Passage(text, findings)


def unknown_among(words: Collection[str]) -> set[str]:
    known = known_spellings({fold(word) for word in words})
    unlisted = sorted(word for word in words if not _is_listed(word, known.get(fold(word), [])))
    # A listed word with a pronoun or a helping i is right, unless it only lacks its dots.
    candidates = {
        word: keyed(each for each in readings(word.lower()) if each.cost <= _PLAINEST_READING)
        for word in unlisted[:_MOST_ANALYSED]
        if fold(word) not in known
    }
    hosts = listings_of({key for each in candidates.values() for key, _ in each}, NO_FILTERS)
    analysed = {
        word
        for word, each in candidates.items()
        if confirm(
            [
                (key, reading)
                for key, reading in each
                if _is_spelt(reading.host, hosts.get(key, []))
            ],
            hosts,
        )
    }
    return set(unlisted) - analysed


def _is_spelt(host: str, listings: list[Listing]) -> bool:
    return any(listing.text.lower() == host for listing in listings)


def _is_listed(word: str, spellings: list[Known]) -> bool:
    lower = word.lower()
    same = [known for known in spellings if known.text.lower() == lower]
    commonest = max((known.frequency for known in spellings), default=0)
    return lower in FUNCTION_WORDS or any(
        known.has_entry or not known.frequency or known.frequency * _OVERSHADOWED > commonest
        for known in same
    )
