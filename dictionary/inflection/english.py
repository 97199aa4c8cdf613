"""The English words that a typed one may be an inflection of."""

import re

from dictionary.inflection.english_irregular import IRREGULAR

_NOUN_OR_VERB = frozenset({"noun", "verb", "name", "phrase", "proverb", "numeral"})
_VERB = frozenset({"verb", "phrase", "proverb"})
_GRADED = frozenset({"adjective", "adverb", "determiner"})
_CLASSES = {"noun": _NOUN_OR_VERB - {"verb"}, "verb": _VERB, "adjective": _GRADED}

_RULES = [
    (re.compile(pattern), replacement, parts_of_speech)
    for pattern, replacement, parts_of_speech in [
        (r"(?<=..[^s])s$", "", _NOUN_OR_VERB),
        (r"(s|x|z|ch|sh|o)es$", r"\1", _NOUN_OR_VERB),
        (r"([sz])\1es$", r"\1", _NOUN_OR_VERB),
        (r"(?<=..)ies$", "y", _NOUN_OR_VERB),
        (r"(?<=..)ves$", "f", _CLASSES["noun"]),
        (r"(?<=..)ves$", "fe", _CLASSES["noun"]),
        (r"(?<=..)men$", "man", _CLASSES["noun"]),
        (r"(?<=..)children$", "child", _CLASSES["noun"]),
        (r"(?<=..)ses$", "sis", _CLASSES["noun"]),
        (r"(?<=..)ices$", "ex", _CLASSES["noun"]),
        (r"(?<=..)ices$", "ix", _CLASSES["noun"]),
        (r"(?<=...)ae$", "a", _CLASSES["noun"]),
        (r"(?<=...)eaux$", "eau", _CLASSES["noun"]),
        (r"(?<=...)ed$", "", _VERB),
        (r"(?<=..)ing$", "", _VERB),
        (r"(?<=..)(ed|ing)$", "e", _VERB),
        (r"(?<=..)([^aeiou])\1(ed|ing)$", r"\1", _VERB),
        (r"(?<=...)ck(ed|ing)$", "c", _VERB),
        (r"(?<=..)ied$", "y", _VERB),
        (r"^(.)ying$", r"\1ie", _VERB),
        (r"(?<=...)e(r|st)$", "", _GRADED),
        (r"(?<=...)e(r|st)$", "e", _GRADED),
        (r"(?<=..)([^aeiou])\1e(r|st)$", r"\1", _GRADED),
        (r"(?<=..)ie(r|st)$", "y", _GRADED),
    ]
]
_VERB_PREFIX = re.compile("be|fore|for|mis|out|over|re|under|un|up|with")


def base_forms(word: str) -> dict[str, frozenset[str]]:
    """Map each possible base of a lower-case word to the parts of speech that inflect so."""
    found = [(base, _CLASSES[kind]) for base, kind in IRREGULAR.get(word, ())]
    if not found and (prefix := _VERB_PREFIX.match(word)):
        rest = IRREGULAR.get(word[prefix.end() :], ())
        found = [(prefix[0] + base, _VERB) for base, kind in rest if kind == "verb"]
    found += [
        (pattern.sub(replacement, word), parts_of_speech)
        for pattern, replacement, parts_of_speech in _RULES
        if pattern.search(word)
    ]
    bases: dict[str, frozenset[str]] = {}
    for base, parts_of_speech in found:
        bases[base] = bases.get(base, frozenset()) | parts_of_speech
    return bases
