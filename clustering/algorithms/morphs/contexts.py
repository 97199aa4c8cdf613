"""What surrounds an affix: the sounds that shape it, and the morphs that show its function."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from clustering.algorithms.morphs.segmented import Occurrence, Segmented
from lexicon.maltese import letters

Spelling = tuple[str, bool]  # An affix's text, and whether it is a prefix.


@cache
def is_vowel(letter: str) -> bool:
    """Tell a vowel of the Latin script, in either case and under any mark."""
    return unicodedata.normalize("NFD", letter)[0].lower() in "aeiouıəæøœ"


@cache
def outline(morph: str) -> str:
    """Blank out the vowels, so that harmony does not hide that two neighbours are the same."""
    return "".join("_" if is_vowel(letter) else letter for letter in letters(morph))


def spelling(each: Occurrence) -> Spelling:
    return each.text, each.is_prefix


def host(each: Occurrence) -> tuple[str, ...]:
    """Return the morphs that an affix is added to: the stem, and the affixes in between."""
    morphs, stem = each.word.morphs, each.word.stem
    return morphs[each.place + 1 : stem + 1] if each.is_prefix else morphs[stem : each.place]


def nearest_sounds(each: Occurrence) -> tuple[str, str]:
    """Return the host's nearest letter and its nearest vowel."""
    spelt = letters("".join(host(each)))[:: 1 if each.is_prefix else -1]
    return spelt[0], next(filter(is_vowel, spelt), "")


def inner_neighbour(each: Occurrence) -> str:
    step = 1 if each.is_prefix else -1
    return "[]" if each.place + step == each.word.stem else outline(each.neighbour(step))


def outer_neighbour(each: Occurrence) -> str:
    return outline(each.neighbour(-1 if each.is_prefix else 1))


class Paradigms:
    """The affixes that each stem takes directly, which show whether it is a noun or a verb."""

    def __init__(self, words: Iterable[Segmented]) -> None:
        found: defaultdict[str, set[Spelling]] = defaultdict(set)
        for word in words:
            for place in (word.stem - 1, word.stem + 1):
                if 0 <= place < len(word.morphs):
                    found[word.morphs[word.stem]].add((word.morphs[place], place < word.stem))
        self._of_stem = {stem: sorted(affixes) for stem, affixes in found.items()}

    def siblings(self, each: Occurrence) -> list[Spelling]:
        """Return the other affixes of this affix's stem, if it stands next to the stem."""
        if abs(each.place - each.word.stem) > 1:
            return []
        affixes = self._of_stem[each.word.morphs[each.word.stem]]
        return [other for other in affixes if other != spelling(each)]
