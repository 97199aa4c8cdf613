"""Find the words of a text that the lexicon does not know, or has reason to doubt."""

from collections.abc import Collection, Mapping

from dictionary.inflection.readings import keyed, readings
from dictionary.search.filters import NO_FILTERS
from dictionary.search.listings import listings_of
from dictionary.spelling.corrections import commonest_neighbour, corrections
from dictionary.spelling.known import Known, known_spellings
from dictionary.spelling.marks import marked_like, spell_clitic
from dictionary.spelling.passages import (
    Finding,
    Passage,
    cased_like,
    clitic_of,
    parts_of,
    tidy,
    words_of,
)
from lexicon.maltese import Token, fold
from lexicon.maltese.function_words import FUNCTION_WORDS

MOST_CORRECTED = 100  # Distinct words. Any further ones are reported without suggestions.
_MOST_ANALYSED = 1000
_MOST_SUSPECTS = 300
_SUGGESTIONS = 5
_PLAINEST_READING = 0.5
# Counts from a corpus bring its typing errors along. A rare spelling that no entry has is
# doubted when a word one slip away is this many times commoner. Set on benchmarks.spelling.
_OVERSHADOWED = 50
_RARE = 30
_OVERSHADOWED_BY_MARKS = 10  # The same letters, with other dots and bars.


def check(text: str) -> Passage:
    text = tidy(text)
    tokens = list(words_of(text))
    words = _split_unknown_compounds(tokens)
    distinct = list(dict.fromkeys(word.text for word in words if len(word.text) > 1))
    known = known_spellings({fold(word) for word in distinct})
    statuses = dict.fromkeys(_doubtful(distinct, known), "doubtful")
    statuses |= dict.fromkeys(_unknown(distinct, known), "unknown")
    suggestions = {
        typed: tuple(cased_like(typed, each) for each in corrections(typed, limit=_SUGGESTIONS))
        for typed in [word for word in distinct if word in statuses][:MOST_CORRECTED]
    }
    findings = [
        Finding(text[w.start : w.end], w.start, w.end, status, suggestions.get(w.text, ()))
        for w in words
        if (status := statuses.get(w.text))
    ]
    for token in tokens:
        [meant, *_] = suggestions.get(token.text) or [token.text]
        findings += _unmarked_clitic(text, token, meant)
    return Passage(text, sorted(findings, key=lambda finding: finding.start))


def _unmarked_clitic(text: str, token: Token, meant: str) -> list[Finding]:
    clitic = clitic_of(token)
    typed = text[clitic.start : clitic.end]
    right = marked_like(typed, spell_clitic(clitic.text.lower(), meant.lower()))
    return [Finding(typed, clitic.start, clitic.end, "unknown", (right,))] if right != typed else []


def _split_unknown_compounds(tokens: list[Token]) -> list[Token]:
    known = known_spellings({fold(token.text) for token in tokens if "-" in token.text})
    return [
        word
        for token in tokens
        for word in (
            parts_of(token) if "-" in token.text and fold(token.text) not in known else [token]
        )
    ]


def _listed(word: str, known: Mapping[str, list[Known]]) -> list[Known]:
    return [each for each in known.get(fold(word), []) if each.text.lower() == word.lower()]


def _unknown(words: Collection[str], known: Mapping[str, list[Known]]) -> list[str]:
    unlisted = [w for w in words if not _listed(w, known) and w.lower() not in FUNCTION_WORDS]
    # An entry's word with a pronoun or a helping i is right, unless it only lacks its dots.
    candidates = {
        word: keyed(each for each in readings(word.lower()) if each.cost <= _PLAINEST_READING)
        for word in unlisted[:_MOST_ANALYSED]
        if fold(word) not in known
    }
    hosts = listings_of({key for each in candidates.values() for key, _ in each}, NO_FILTERS)
    return [
        word
        for word in unlisted
        if not any(
            host.has_entry and host.text.lower() == reading.host
            for key, reading in candidates.get(word, ())
            for host in hosts.get(key, ())
            if reading.suits(host.lemma.part_of_speech)
        )
    ]


def _doubtful(words: Collection[str], known: Mapping[str, list[Known]]) -> list[str]:
    """A word with no count is not in doubt: it came from a list that someone kept."""
    doubtful, suspects = [], {}
    for word in words:
        same = _listed(word, known)
        count = sum(each.frequency for each in same)
        if (
            count
            and not any(each.has_entry for each in same)
            and word.lower() not in FUNCTION_WORDS
        ):
            if max(each.frequency for each in known[fold(word)]) >= _OVERSHADOWED_BY_MARKS * count:
                doubtful.append(word)
            elif count <= _RARE and word.islower():
                suspects[word] = count
    return doubtful + [
        word
        for word in list(suspects)[:_MOST_SUSPECTS]
        if commonest_neighbour(word) >= _OVERSHADOWED * suspects[word]
    ]
