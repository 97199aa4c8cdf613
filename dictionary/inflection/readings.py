"""Every way to read a typed word as a listed spelling with something attached."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from dictionary.inflection.endings import VERBS, split_endings
from dictionary.inflection.hosts import bare_hosts, feminine_hosts, nominal_hosts, verb_hosts
from lexicon.maltese import fold, split_clitics, strip_letters
from lexicon.maltese.clitics import ARTICLES, is_article

LONGEST_WORD = 40
_VERB_PARTICLE = re.compile(r"(ma|la|qed|se|ser|[ħh]a) (?=\w)")
_SPACED_ARTICLE = re.compile(r"([\w']+)(?:- | - | )(?=\w)")
_PLAIN_ARTICLES = frozenset(map(strip_letters, ARTICLES))
_GLUED_COST = 1.5


@dataclass(frozen=True, slots=True)
class Reading:
    host: str
    before: tuple[str, ...] = ()
    after: tuple[str, ...] = ()
    # Empty when the host may be any part of speech.
    parts_of_speech: frozenset[str] = frozenset()
    cost: float = 0

    def suits(self, part_of_speech: str) -> bool:
        return not (part_of_speech and self.parts_of_speech) or (
            part_of_speech in self.parts_of_speech
        )


def split_front(text: str) -> tuple[tuple[str, ...], str]:
    """Split articles and particles off lower-case text, even where a space follows them."""
    before: list[str] = []
    while particle := _VERB_PARTICLE.match(text):
        before.append(particle[1])
        text = text[particle.end() :]
    if (spaced := _SPACED_ARTICLE.match(text)) and is_article(spaced[1]):
        text = f"{spaced[1]}-{text[spaced.end() :]}"
    clitics, word = split_clitics(text)
    return (*before, *clitics), word


def readings(text: str) -> Iterator[Reading]:
    """Yield the readings of lower-case text, other than the text as it stands."""
    before, word = split_front(text)
    if " " in word or len(word) > LONGEST_WORD:
        yield from [Reading(word, before)] if before else []
        return
    for host, cost in bare_hosts(word).items():
        if before or cost:
            yield Reading(host, before, cost=cost)
    for stem, ending in split_endings(word):
        kinds = (
            (verb_hosts, ending.parts_of_speech & VERBS),
            (nominal_hosts, ending.parts_of_speech - VERBS),
            (feminine_hosts, ending.parts_of_speech & {"noun"} if stem[-1] == "t" else None),
        )
        for hosts, parts_of_speech in kinds:
            if parts_of_speech:
                for host, cost in hosts(stem, before_vowel=ending.starts_with_vowel).items():
                    yield Reading(host, before, ending.parts, parts_of_speech, cost)
    if not before:
        yield from _without_glued_article(word)


def keyed(candidates: Iterable[Reading]) -> list[tuple[str, Reading]]:
    """Pair each reading with the key under which its host would be listed."""
    return [(fold(reading.host), reading) for reading in candidates]


def _without_glued_article(word: str) -> Iterator[Reading]:
    for cut in range(2, min(7, len(word) - 2)):
        article, rest = word[:cut], word[cut:]
        plain = strip_letters(article)
        if plain in _PLAIN_ARTICLES and plain[-1] in ("l", strip_letters(rest[0])):
            nouns = frozenset({"noun", "adjective", "name"})
            yield Reading(rest, (f"{article}-",), (), nouns, _GLUED_COST)
