"""Read a word as a stem with affixes, as Romance and English loans are built."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from clustering.algorithms.grammar import affixes
from clustering.algorithms.grammar.endings import Endings, is_ending
from clustering.algorithms.grammar.readings import LOOSE_MARK, STEM_MARK, Derivation
from clustering.algorithms.grammar.spelling import CONSONANTS, VOWELS

SHORTEST_STEM = 3
MOST_SUFFIXES = 3
LOOSE_COST = 1.5
# Each letter of a stem is unexplained, and loans seldom have għ, ħ, h or q, or start as
# a verb does.
LETTER_COST = 0.3
NATIVE_LETTER_COST = 1.5
# Any long word starts with some three letters, so they are poor evidence.
SHORT_STEM_COST = 0.5

_PERSON = re.compile(
    rf"[jtn](?=[{VOWELS}])|[jtn]i(?=[{CONSONANTS}]{{2}})|i?[jtn](?=[{CONSONANTS}][{VOWELS}rlwj])"
)
_REFLEXIVE = re.compile(rf"[jtn]it(?=[{CONSONANTS}])(?![tr])")
# What a verb or a cluster of consonants adds before a stem: the i and d of iddeċieda.
_ONSET = re.compile(rf"i?(?=([{CONSONANTS}])\1).|i(?=[{CONSONANTS}]{{2}})")
_DOUBLED = re.compile(r"(.)(?=\1)")
_NATIVE_LETTER = re.compile(rf"[Għhq]|^j(?:[{CONSONANTS}]|i)")
_FIRST_LETTERS = str.maketrans("oIż", "uiz")
# Only later in a stem does a vowel soften k and g: pubbliku, pubbliċi.
_LATER_LETTERS = str.maketrans("oIċġżàèìòù", "uikgzaeiuu")
_VAGUE = str.maketrans("ez", "is")
# Latin verbs change their last consonant in nouns and participles: protezzjoni, jipproteġi.
_ALTERNATION = re.compile(
    r"""(?<=.pu)(?P<put>n|st|zit)$ | (?<=..[eu])(?P<nd>nd|st)$ | (?<=..ul)(?P<ut>ut)$
    | (?<=..[aeiunrl])(?P<dental>[tdzsgkv])$ | (?<=..u)(?P<m>m)$
    | (?<=..[^aeiu])(?P<syncope>[aeiu]?[lrn])$""",
    re.VERBOSE,
)


class StemReader:
    def __init__(self, prefixes: Iterable[str], suffixes: Iterable[str]) -> None:
        own = affixes.OWN_AFFIX_COST
        self._prefixes = {prefix: own for prefix in prefixes if len(prefix) > 2} | affixes.PREFIXES
        derivational = (_without_vowel(suffix) for suffix in suffixes if not is_ending(suffix))
        self._suffixes = {each: own for each in derivational if len(each) > 1} | affixes.SUFFIXES
        self._tails = {each[start:] for each in self._suffixes for start in range(len(each))}
        self._longest_prefix = max(map(len, self._prefixes))
        self._openings = lru_cache(1 << 15)(self._find_openings)
        self._derivations = lru_cache(1 << 16)(self._find_derivations)

    def read(
        self, spelt: str, endings: list[tuple[int, Endings]], verb_cost: float
    ) -> Iterator[tuple]:
        """Yield the fields of each reading."""
        for prefix, prefix_cost, is_verb in self._openings(spelt[: self._longest_prefix + 1]):
            start = len(prefix)
            deriving = "" if is_verb or prefix not in self._prefixes else prefix
            for end, choices in endings:
                ending = choices.of_loan_verb if is_verb else choices.of_loan
                if ending is None or end - start < 2:
                    continue
                cost = prefix_cost + ending.cost + verb_cost * is_verb
                for key, key_cost, stem, derivation in self._derivations(
                    spelt[start:end], deriving
                ):
                    last = derivation.suffixes[-1] if derivation.suffixes else ""
                    if is_verb and last and last not in affixes.VERB_SUFFIXES:
                        continue
                    if last != "t" or ending.inflection in ("à", "ajIt", "aG"):
                        yield cost + key_cost, key, prefix, stem, derivation, ending, is_verb

    def _find_openings(self, start: str) -> list[tuple[str, float, bool]]:
        """Return each prefix that a word may have, its cost, and whether it makes a verb."""
        found = [("", 0.0, False)]
        if person := _PERSON.match(start):
            found.append((person.group(), 0.0 if start[0] == "j" else 0.3, True))
            if start[1:2] == "i" and len(person.group()) == 1:
                found.append((start[:2], 3.0, True))
            # The i of jindaga belongs to the stem, and that of jipprova does not.
            elif start[1:2] == "i":
                found.append((start[0], 0.1, True))
        if reflexive := _REFLEXIVE.match(start):
            found.append((reflexive.group(), 1.0, True))
        if start[0] in "imt" and start[1:2] in CONSONANTS and start[2:3] in VOWELS:
            found.append((start[0], 2.0, start[0] == "i"))
        for length in range(1, len(start)):
            prefix = start[:length]
            if prefix in self._prefixes and (prefix not in ("il", "ir") or start[2] == prefix[1]):
                found.append((prefix, self._prefixes[prefix], False))
        return found

    def _find_derivations(self, base: str, prefix: str) -> list[tuple[str, float, str, Derivation]]:
        """Return each key of each stem that suffixes could have made a base from."""
        prefix_cost = self._prefixes.get(prefix, 0.0)
        return [
            (key, cost + key_cost, stem, _derivation(cost + prefix_cost, prefix, suffixes, changed))
            for stem, (cost, suffixes) in self._stems_of(base).items()
            for key, key_cost, changed in _keys(stem)
        ]

    def _stems_of(self, base: str) -> dict[str, tuple[float, tuple[str, ...]]]:
        cheapest: dict[str, tuple[float, tuple[str, ...]]] = {base: (0.0, ())}
        waiting = [base]
        for stem in waiting:
            cost, suffixes = cheapest[stem]
            for start in range(len(stem) - 1, SHORTEST_STEM - 1, -1):
                suffix, rest = stem[start:], stem[:start]
                if suffix not in self._tails:
                    break
                if suffix not in self._suffixes or (suffixes and not _joins(suffix, suffixes[0])):
                    continue
                derived = cost + self._suffixes[suffix], (suffix, *suffixes)
                if rest not in cheapest or derived < cheapest[rest]:
                    cheapest[rest] = derived
                    if len(suffixes) + 1 < MOST_SUFFIXES:
                        waiting.append(rest)
        return cheapest


def bare_stem(stem: str) -> str:
    """Drop a helping i and a verb's doubled first letter."""
    onset = _ONSET.match(stem)
    return stem[onset.end() :] if onset else stem


def _without_vowel(suffix: str) -> str:
    return suffix[:-1] if suffix.endswith(tuple(VOWELS)) else suffix


def _joins(suffix: str, following: str) -> bool:
    return following in affixes.FOLLOWED_ONLY_BY.get(suffix, (following,))


@lru_cache(maxsize=1 << 14)
def _derivation(cost: float, prefix: str, suffixes: tuple[str, ...], changed: str) -> Derivation:
    return Derivation(cost, None, prefix, suffixes, changed)


@lru_cache(maxsize=1 << 17)
def _keys(stem: str) -> list[tuple[str, float, str]]:
    """Level the spellings of a stem: doubled letters, o and u, k and ċ, a helping i."""
    level = _DOUBLED.sub("", bare_stem(stem))
    level = level[:2].translate(_FIRST_LETTERS) + level[2:].translate(_LATER_LETTERS)
    cost = NATIVE_LETTER_COST + LETTER_COST * len(stem) if _NATIVE_LETTER.search(stem) else 0.0
    if len(level) < SHORTEST_STEM:
        return [(STEM_MARK + stem, cost + 1, "")]
    # A stem that ends in a vowel has nearly always been cut in the wrong place.
    cost += (stem[-1] in VOWELS) + LETTER_COST * max(len(level) - 4, 0)
    cost += SHORT_STEM_COST * (len(level) == SHORTEST_STEM)
    keys = [(STEM_MARK + level, cost, "")]
    if len(level) > 3 and (vague := level.translate(_VAGUE)) != level:
        keys.append((STEM_MARK + vague, cost + LOOSE_COST, "~"))
    if match := _ALTERNATION.search(level):
        blurred = {"syncope": level[-1], "m": "nT"}.get(match.lastgroup or "", "T")
        keys.append((LOOSE_MARK + level[: match.start()] + blurred, cost + LOOSE_COST, match[0]))
    return keys
