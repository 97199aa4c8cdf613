"""The pronouns and the negative that Maltese writes onto the end of a word.

A verb takes them in a fixed order: object, indirect object, negative (kitb-u-hie-lna-x).
Nouns and prepositions take one pronoun (dar-ha, fuq-na).
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

VERBS = frozenset({"verb"})
NOMINALS = frozenset({"noun", "adjective", "numeral", "preposition", "adverb", "determiner"})
_OTHER_NEGATABLE = frozenset({"preposition", "adverb", "pronoun", "particle"})

_SHARED = "ek ok k u h ha na kom hom".split()
_OBJECT_BEFORE_INDIRECT = "hu u hie hi hom".split()
_INDIRECT = "li lek lok lu lha lna lkom lhom".split()
# The negative takes the stress, which changes the pronoun before it.
_BEFORE_NEGATIVE = {"ha": ["hie", "hi"], "na": ["nie", "ni"], "ek": ["ek", "ik"]}
_ONLY_AFTER_VOWELS = frozenset({"h", "k", "ja"})
_SHORTEST_STEM = 2


@dataclass(frozen=True, slots=True)
class Ending:
    parts: tuple[str, ...]
    parts_of_speech: frozenset[str]

    @property
    def starts_with_vowel(self) -> bool:
        return self.parts[0][0] in "iueo"

    def can_follow(self, stem: str) -> bool:
        if self.parts[0] in _ONLY_AFTER_VOWELS:
            return stem[-1] in "aeiouàèìòùjw"
        return not (self.starts_with_vowel and stem[-1] in "aeiou")


def _pronoun_chains() -> Iterator[Ending]:
    yield Ending(("ni",), VERBS)
    yield from (Ending((pronoun,), NOMINALS) for pronoun in ("i", "ja"))
    yield from (Ending((pronoun,), VERBS | NOMINALS) for pronoun in _SHARED)
    for indirect in _INDIRECT:
        yield Ending((indirect,), VERBS)
        yield Ending(("i" + indirect,), VERBS)
        yield from (Ending((direct, indirect), VERBS) for direct in _OBJECT_BEFORE_INDIRECT)


def _all_endings() -> dict[str, list[Ending]]:
    endings = [Ending(("x",), VERBS | _OTHER_NEGATABLE)]
    for chain in _pronoun_chains():
        endings.append(chain)
        *first, last = chain.parts
        negatable = chain.parts_of_speech & (VERBS | _OTHER_NEGATABLE)
        for stressed in _BEFORE_NEGATIVE.get(last[-2:], [last[-2:]]):
            endings.append(Ending((*first, last[:-2] + stressed, "x"), negatable))
    by_spelling = defaultdict(list)
    for ending in endings:
        by_spelling["".join(ending.parts)].append(ending)
    return dict(by_spelling)


_ENDINGS = _all_endings()
_LONGEST = max(map(len, _ENDINGS))


def split_endings(word: str) -> Iterator[tuple[str, Ending]]:
    """Yield each way to read a lower-case word as a stem and an ending, longest stem first."""
    for length in range(1, min(_LONGEST, len(word) - _SHORTEST_STEM) + 1):
        stem = word[:-length]
        for ending in _ENDINGS.get(word[-length:], ()):
            if ending.can_follow(stem):
                yield stem, ending
