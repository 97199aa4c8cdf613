"""Choose the word that a dictionary would list a family under."""

import math
from collections.abc import Sequence

from clustering.algorithms.grammar.readings import Reading
from clustering.algorithms.grammar.stems import bare_stem

FREQUENCY_WEIGHT = 0.35
# The endings that a word can have in its dictionary form, with what each costs.
_INFLECTION_COSTS = {
    "": 0.0,
    "a": 0.8,
    "u": 0.7,
    "i": 1.2,
    "à": 0.3,
    "ija": 1.0,
    "e": 1.0,
    "o": 1.0,
}
_INFLECTED_COST = 3.5
_ATTACHMENT_COST = 4.0
_PERSON_COST = 3.5


def choose_headword(members: Sequence[tuple[str, Reading | None, int]]) -> str:
    """Take the plainest of some words, each given with its reading and its count."""

    def cost(member: tuple[str, Reading | None, int]) -> tuple[float, str]:
        word, reading, count = member
        markedness = _markedness(word, reading) if reading else _INFLECTED_COST
        return markedness + 0.1 * len(word) - FREQUENCY_WEIGHT * math.log1p(count), word

    return min(members, key=cost)[0]


def _markedness(word: str, reading: Reading) -> float:
    ending, template, way = reading.ending, reading.template, reading.derivation
    cost = _INFLECTION_COSTS.get(ending.inflection, _INFLECTED_COST) + reading.cost / 3
    cost += _ATTACHMENT_COST * bool(ending.direct or ending.indirect or ending.negative)
    if template is None:
        cost += len(way.suffixes) + 2 * bool(way.prefix) + _PERSON_COST * reading.is_verb
        return cost + (bare_stem(reading.stem) != reading.stem) + 2 * word.endswith(("'", "s"))
    if template.is_verb:
        # A verb is cited as "he did": no prefix of person, and no ending but a weak verb's a.
        if ending.group == "weak-bare":
            cost -= _INFLECTION_COSTS["a"]
        elif ending.inflection:
            cost += _INFLECTED_COST
        return cost + _PERSON_COST * bool(reading.prefix) - (1.0 if template.form == "I" else 0.0)
    is_plural = "plural" in template.description or ending.inflection == "u"
    return cost + 0.3 + 1.5 * bool(reading.prefix) + 2 * is_plural + 0.5 * bool(template.form)
