"""Match English. An entry that means the words ranks above one that only mentions them."""

import re
from collections.abc import Iterator

from dictionary.inflection.english import base_forms
from dictionary.search.hits import ENTRY_COLUMNS, LEMMA_WIDTH, Hit, Lemma, Match, Tier
from dictionary.search.indexes import senses_with, terms
from dictionary.search.query import Query
from dictionary.search.sql import Sql, by_index, compose, published

_MOST_SENSES = 120
_MOST_TERMS = 12
_SHORTEST_UNFINISHED = 4
_LEADING = frozenset({"to", "a", "an", "the"})
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_MEANING_BREAK = re.compile(r"[;,:/]")
_MARGINAL = re.compile(r"\([^()]*(?:obsolete|archaic|dated|rare|puristic|slang|dialect|vulgar)")
_POSSESSIVE = re.compile(r"(?<=\w)'s$")

# The shortest glosses are kept under the cap, since they are the likeliest to mean the words.
_SENSES = f"""
    SELECT {ENTRY_COLUMNS}, e.gloss, e.position FROM (
        SELECT e.id, e.slug, e.part_of_speech, e.root, e.word_id, s.gloss, s.position
        FROM dictionary_sense s CROSS JOIN dictionary_entry e
        WHERE {{}} AND {published("s")} AND {{}} AND {{}}
        ORDER BY length(s.gloss), s.id LIMIT {_MOST_SENSES}
    ) e CROSS JOIN lexicon_word h WHERE h.id = e.word_id"""


class _English:
    """The typed words, each with the bases that it may be an inflection of."""

    def __init__(self, query: Query) -> None:
        typed = terms(_POSSESSIVE.sub("", query.lower))
        self.is_infinitive = len(typed) > 1 and typed[0] == "to"
        self.words = _without_leading(typed)
        self.bases = [base_forms(word) for word in self.words]

    def accepts(self, position: int, term: str, part_of_speech: str) -> bool:
        if term == self.words[position]:
            return True
        inflecting = self.bases[position].get(term)
        is_lone = len(self.words) == 1 and part_of_speech
        return inflecting is not None and (not is_lone or part_of_speech in inflecting)

    def hit(self, lemma: Lemma, gloss: str, position: int) -> Hit | None:
        part_of_speech = lemma.part_of_speech
        meanings = _MEANING_BREAK.split(_REMARK.sub("", gloss))
        for place, meaning in enumerate(meanings):
            written = terms(meaning)
            words = _without_leading(written)
            if len(words) == len(self.words) and all(
                self.accepts(index, word, part_of_speech) for index, word in enumerate(words)
            ):
                is_verb = part_of_speech == "verb" or (written[0] == "to" and len(written) > 1)
                penalties = (
                    words != self.words,
                    is_verb != self.is_infinitive,
                    bool(_MARGINAL.search(gloss)),
                    position + (place > 0) + (part_of_speech == "name"),
                    not lemma.frequency,
                    0 if lemma.frequency else len(lemma.text),
                )
                text = " ".join(meaning.split())
                return Hit(lemma, Match.GLOSS, Tier.MEANING, text, penalties=penalties)
        mentioned = terms(gloss)
        if all(
            any(self.accepts(index, term, part_of_speech) for term in mentioned)
            for index in range(len(self.words))
        ):
            return Hit(lemma, Match.GLOSS, Tier.MENTION, gloss, penalties=(len(mentioned),))
        return None


def find(query: Query) -> Iterator[Hit]:
    english = _English(query)
    if not 0 < len(english.words) <= _MOST_TERMS:
        return
    groups = [[word, *bases] for word, bases in zip(english.words, english.bases, strict=True)]
    for lemma, gloss, position in _senses(senses_with(groups), query):
        if hit := english.hit(lemma, gloss, position):
            yield hit


def find_unfinished(query: Query) -> Iterator[Hit]:
    words = _without_leading(terms(query.lower))
    if not 0 < len(words) <= _MOST_TERMS or len(" ".join(words)) < _SHORTEST_UNFINISHED:
        return
    condition = senses_with([[word] for word in words], unfinished=True)
    for lemma, gloss, position in _senses(condition, query):
        yield Hit(lemma, Match.GLOSS, Tier.GUESS, gloss, penalties=(0, len(gloss), position))


def _senses(condition: Sql, query: Query) -> list[tuple[Lemma, str, int]]:
    rows = compose(_SENSES, condition, by_index("e.id", "s.entry_id"), query.filters.entries).rows()
    return [(Lemma(*row[:LEMMA_WIDTH]), row[-2], row[-1]) for row in rows]


def _without_leading(words: list[str]) -> list[str]:
    return words[1:] if len(words) > 1 and words[0] in _LEADING else words
