"""Read a word as a stem with affixes, as Romance and English loans are built."""

import re
from collections.abc import Iterator
from functools import lru_cache

from clustering.algorithms.grammar.endings import Ending
from clustering.algorithms.grammar.readings import LOOSE_MARK, STEM_MARK, Reading
from clustering.algorithms.grammar.spelling import CONSONANTS, VOWELS

SHORTEST_STEM = 3
MOST_SUFFIXES = 3
LOOSE_COST = 1.5
# Each letter of a stem is unexplained, and loans seldom have għ, ħ, h or q.
LETTER_COST = 0.3
NATIVE_LETTER_COST = 2.5


def _priced(table: dict[float, str]) -> dict[str, float]:
    return {affix: cost for cost, affixes in table.items() for affix in affixes.split()}


SUFFIXES = _priced(
    {
        0.3: """azzjon ament at ar atur atriċ abbl ibbl abbilt ibbilt abilit ibilit abbilit ibbilit
            abilt ibilt attiv atorj izz ixx iżm ezz ant anz enz iment""",
        0.7: """ij izzjon jon ment ent ist al iv uż it ut ik iċ itur itriċ ittiv ifik ifiċ ikazzjon
            abil ibil abbil ibbil issim evol azzjun ativ j jat w""",
        1.5: """ur or orj arj erij jal wal jar Ir aġġ oż jun t riċ uzzjon zzjon ator atik atiċ
            iż jan esk jent jenz enzj anzj et jur er ing azjon izjon wit azij""",
        2.5: "ett in ell un on an ol ul il ew ss azz izzj ott iġġ Int",
    }
)
DERIVING_PREFIXES = _priced(
    {
        2.0: "in im ir il diż ri sub",
        3.0: """dis s ż stra pre anti awto ko inter multi non de re super sotto sopra kontro mikro
            ekstra semi viċi post a""",
    }
)
_PERSON = re.compile(
    rf"[jtn](?=[{VOWELS}])|[jtn]i(?=[{CONSONANTS}]{{2}})|i?[jtn](?=[{CONSONANTS}][{VOWELS}rlwj])"
)
_REFLEXIVE = re.compile(rf"[jtn]it(?=[{CONSONANTS}])(?![tr])")
_PRESENT_ENDINGS = frozenset("a aw i u ew I".split())
_LEVELLED = str.maketrans("oIċġżàèìòù", "uikgzaeiuu")
_NATIVE_LETTER = re.compile("[Għhq]")
_VOWELS_LEVELLED = str.maketrans("oIż", "uiz")
_VAGUE = str.maketrans("ez", "is")
_DOUBLE = re.compile(r"(.)\1")
_HELPING_VOWEL = re.compile(rf"^i(?=[{CONSONANTS}]{{2}})")
# Latin verbs change their last consonant in nouns and participles: protezzjoni, jipproteġi.
_ALTERNATIONS = [
    (re.compile(pattern), blurred)
    for pattern, blurred in (
        (r"(?<=..[aeiunrl])[tdzsgkv]$", "T"),
        (r"(?<=.pu)(?:n|st|zit)$", "T"),
        (r"(?<=..u)m$", "nT"),
        (r"(?<=..[eu])nd$", "T"),
        (r"(?<=..ul)ut$", "T"),
        (r"(?<=..[^aeiu])[aeiu]?([lrn])$", r"\1"),
    )
]


def stem_readings(spelt: str, endings: list[tuple[int, list[Ending]]]) -> Iterator[Reading]:
    for prefix, prefix_cost, is_verb in _prefixes_of(spelt[:8]):
        start = len(prefix)
        deriving = prefix if prefix in DERIVING_PREFIXES and not is_verb else ""
        for end, candidates in endings:
            ending = _cheapest(candidates, is_verb)
            if ending is None or end - start < 2:
                continue
            cost = prefix_cost + ending.cost
            for stem, suffixes, keys in _derivations(spelt[start:end]):
                if is_verb and suffixes and suffixes[-1] not in _VERB_SUFFIXES:
                    continue
                for key, key_cost, changed in keys:
                    pattern = f"{deriving}_{changed}{spelt[start + len(stem) : end]}"
                    yield Reading(
                        cost + key_cost, key, pattern, prefix, stem, suffixes, ending, is_verb
                    )


_VERB_SUFFIXES = frozenset("w izz ixx ifik j it jon ment ament iment in ar ul ol".split())


def _cheapest(candidates: list[Ending], is_verb: bool) -> Ending | None:
    best = None
    for ending in candidates:
        if is_verb:
            fits = ending.group == "loan" and ending.inflection in _PRESENT_ENDINGS
        else:
            fits = ending.group in ("loan", "loan-noun", "alone")
        if fits and (best is None or ending.cost < best.cost):
            best = ending
    return best


@lru_cache(maxsize=1 << 15)
def _prefixes_of(start: str) -> list[tuple[str, float, bool]]:
    found = [("", 0.0, False)]
    if person := _PERSON.match(start):
        found.append((person.group(), 0.0 if start[0] == "j" else 0.3, True))
        # The i of jinforma belongs to the stem, and that of jipprova does not.
        if start[1:2] == "i" and len(person.group()) == 1:
            found.append((start[:2], 0.3 if start[2:3] in CONSONANTS else 3.0, True))
    if reflexive := _REFLEXIVE.match(start):
        found.append((reflexive.group(), 1.0, True))
    if start[0] in "imt" and start[1:2] in CONSONANTS and start[2:3] in VOWELS:
        found.append((start[0], 2.0, start[0] == "i"))
    found += [
        (start[:length], DERIVING_PREFIXES[start[:length]], False)
        for length in range(1, 7)
        if start[:length] in DERIVING_PREFIXES
    ]
    return found


@lru_cache(maxsize=1 << 16)
def _derivations(base: str) -> list[tuple[str, tuple[str, ...], list[tuple[str, float, str]]]]:
    """Return each stem that suffixes could have made a base from, with its priced keys."""
    cheapest: dict[str, tuple[float, tuple[str, ...]]] = {base: (0.0, ())}
    for end in range(len(base), SHORTEST_STEM, -1):
        if base[:end] not in cheapest:
            continue
        cost, suffixes = cheapest[base[:end]]
        if len(suffixes) == MOST_SUFFIXES:
            continue
        for start in range(max(end - 8, SHORTEST_STEM), end):
            if (suffix := base[start:end]) in SUFFIXES:
                derived = cost + SUFFIXES[suffix], (suffix, *suffixes)
                cheapest[base[:start]] = min(derived, cheapest.get(base[:start], derived))
    return [
        (stem, suffixes, [(key, cost + extra, changed) for key, extra, changed in _keys(stem)])
        for stem, (cost, suffixes) in cheapest.items()
    ]


@lru_cache(maxsize=1 << 16)
def _keys(stem: str) -> list[tuple[str, float, str]]:
    """Level the spellings of a stem: doubled letters, o and u, k and ċ, a helping i."""
    level = _DOUBLE.sub(lambda double: double[1], _HELPING_VOWEL.sub("", stem))
    # Only after a stem's start does a following vowel soften k and g: pubbliku, pubbliċi.
    level = level[:2].translate(_VOWELS_LEVELLED) + level[2:].translate(_LEVELLED)
    native = NATIVE_LETTER_COST * bool(_NATIVE_LETTER.search(stem))
    if len(level) < SHORTEST_STEM:
        return [(STEM_MARK + stem, 1.0 + native, "")]
    # A stem that ends in a vowel has nearly always been cut in the wrong place.
    cost = (1.0 if stem[-1] in VOWELS else 0.0) + native + LETTER_COST * max(len(level) - 4, 0)
    keys = [(STEM_MARK + level, cost, "")]
    if len(level) > 3 and (vague := level.translate(_VAGUE)) != level:
        keys.append((STEM_MARK + vague, cost + LOOSE_COST, "~"))
    for expression, blurred in _ALTERNATIONS:
        if match := expression.search(level):
            loose = level[: match.start()] + blurred.replace(r"\1", level[-1])
            keys.append((LOOSE_MARK + loose, cost + LOOSE_COST, match.group()))
    return keys
