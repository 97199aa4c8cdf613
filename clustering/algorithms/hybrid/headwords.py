"""Choose the word that a dictionary would list a family under.

The costs were set against the headwords of Wiktionary, in benchmarks.families.
"""

import math
from collections.abc import Sequence

from clustering.algorithms.grammar.readings import Reading
from clustering.algorithms.grammar.stems import bare_stem
from clustering.algorithms.grammar.templates import Template

FREQUENCY_WEIGHT = 0.35
LETTER_COST = 0.1
# The endings that a word can have in its dictionary form.
_INFLECTION_COSTS = {
    "": 0.0,
    "à": 0.3,
    "u": 0.5,
    "a": 0.8,
    "ija": 1.0,
    "e": 1.0,
    "o": 1.0,
    "i": 1.5,
}
_INFLECTED_COST = 3.5
_ATTACHMENT_COST = 4.0
_PLURAL_COST = 2.0


def choose_headword(members: Sequence[tuple[str, Reading | None, int]]) -> str:
    """Take the plainest of some words, each given with its reading and its count."""
    words = {word for word, _, _ in members}
    has_verb = any(each and each.is_verb and each.prefix[:1] == "j" for _, each, _ in members)

    def cost(member: tuple[str, Reading | None, int]) -> tuple[float, str]:
        word, reading, count = member
        total = LETTER_COST * len(word) - FREQUENCY_WEIGHT * math.log1p(count)
        if reading is None:
            return total + _INFLECTED_COST, word
        ending = reading.ending
        total += _INFLECTION_COSTS.get(ending.inflection, _INFLECTED_COST) + reading.cost / 3
        total += _ATTACHMENT_COST * bool(ending.direct or ending.indirect or ending.negative)
        if reading.template:
            return total + _root_cost(reading, reading.template, has_verb), word
        return total + _stem_cost(word, reading, words), word

    return min(members, key=cost)[0]


def _stem_cost(word: str, reading: Reading, words: set[str]) -> float:
    way, stem = reading.derivation, word[:-1]
    cost = len(way.suffixes) + 2 * bool(way.prefix) + _INFLECTED_COST * reading.is_verb
    cost += (bare_stem(reading.stem) != reading.stem) + _PLURAL_COST * word.endswith("'")
    # Beside a singular, -i is a plural; beside a masculine, -a is a feminine.
    plainer = {"i": ("", "a", "u"), "a": ("u",), "s": ("",)}.get(word[-1], ())
    return cost + _PLURAL_COST * any(stem + ending in words for ending in plainer)


def _root_cost(reading: Reading, template: Template, has_verb: bool) -> float:
    ending = reading.ending
    if template.is_verb and has_verb:
        # A verb is cited as "he did": no prefix, and no ending but a weak verb's a.
        cost = _INFLECTED_COST * bool(reading.prefix) - (template.form == "I")
        if ending.group == "weak-bare":
            return cost - _INFLECTION_COSTS["a"]
        return cost + _INFLECTED_COST * bool(ending.inflection)
    cost = 0.3 + 1.5 * (template.is_verb or "comparative" not in template.description) * bool(
        reading.prefix
    )
    cost += _PLURAL_COST * ("plural" in template.description or ending.inflection == "u")
    # These shapes are singulars too, but more often broken plurals: kaxex, tfal.
    return (
        cost
        + (template.stem in ("1v2v3", "12L3") and not ending.inflection)
        + 0.5 * bool(template.form)
    )
