"""Spelling rules with a cost: the less usual the change, the higher."""

import re
from collections.abc import Iterable, Mapping

# għ is one consonant, so the rules see it as one character.
_GH = "ʕ"
_CLASSES = {"V": "[aeiou]", "C": "[^aeiouàèìòù' -]", "G": _GH}

Costs = dict[str, float]


class Rule:
    """A substitution in which V is any vowel, C any consonant and G is għ.

    A ``*`` in the replacement stands for each of the short vowels in turn.
    """

    def __init__(self, pattern: str, replacement: str, cost: float) -> None:
        self.pattern = re.compile("".join(_CLASSES.get(symbol, symbol) for symbol in pattern))
        replacement = replacement.replace("G", _GH)
        self.replacements = sorted({replacement.replace("*", vowel) for vowel in "aeio"})
        self.cost = cost


def apply_stages(word: str, stages: Iterable[Iterable[Rule]], *, most: float) -> Costs:
    """Return what at most one rule of each stage makes of a word, the word itself included."""
    spellings = {word.replace("għ", _GH).replace("gh", _GH): 0.0}
    for stage in stages:
        spellings = _apply(spellings, stage, most)
    return {spelling.replace(_GH, "għ"): cost for spelling, cost in spellings.items()}


def _apply(spellings: Mapping[str, float], rules: Iterable[Rule], most: float) -> Costs:
    results = dict(spellings)
    for rule in rules:
        for spelling, spent in spellings.items():
            cost = spent + rule.cost
            if cost <= most and rule.pattern.search(spelling):
                for replacement in rule.replacements:
                    result = rule.pattern.sub(replacement, spelling, count=1)
                    results[result] = min(cost, results.get(result, cost))
    return results
