"""Inflectional endings with the pronouns and the negative that can follow them."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from clustering.algorithms.grammar.spelling import VOWELS

PRONOUN_COST = 1.5
NEGATIVE_COST = 1.0


class Ending(NamedTuple):
    """What follows a stem. ``group`` names the stems that take it."""

    group: str
    cost: float
    inflection: str = ""
    direct: str = ""
    indirect: str = ""
    negative: str = ""

    @property
    def morphs(self) -> tuple[str, ...]:
        return tuple(filter(None, self[2:]))


# Each inflection is written as it ends a word, then as it is spelt before more, then its cost.
_VERBAL = {
    "bare": "::0",
    "subject": "t:t:.5 na:nI,ni,ne:.5 tu:tu:1",
    "third": "et:it,et:0 u:u:0",
    "plural": "u:u:0",
    "weak-bare": "a:I,a:0",
    "weak-third": "It:It,it:0 at:at:.7 ew:ew:0 aw:aw:0",
    "weak-subject": "ejt:ejt:0 ajt:ajt:0 ejna:ejnI,ejni:0 ajna:ajnI,ajni:0 ejtu:ejtu:1 ajtu:ajtu:1",
    "weak-present": "i:i:0 u:u:0 a:a,I:0 aw:aw:0 ew:ew:0",
    "loan": """a:a,I:0 aw:aw:0 at:at:0 ajt:ajt:0 ajna:ajnI,ajni:0 ajtu:ajtu:0 i:i:0 u:u:0 ew:ew:0
        It:It:0 ejt:ejt:0 ejna:ejnI,ejni:0 ejtu:ejtu:0 et:it:2""",
}
_NOMINAL = {
    "noun": """a:0 i:.5 in:0 It:0 at:1 ijIt:0 ija:.5 ijin:1 ejn:1.5 ajn:1.5 tejn:1.5 an:1.5 In:1
        ana:2 anin:2 Ini:1.5 ani:2 enija:1.5 enin:1.5 anija:2 Ina:2 Inin:2 ja:2 jIt:2.5 ut:3""",
    "weak-noun": "i:0 ija:0 ijin:0 ijIt:.5",
    "loan-noun": """:0 a:0 i:0 u:0 e:1 o:1.5 ijIt:0 It:1 s:1 in:2 ejn:2.5 tejn:2.5 à:0 ajIt:0 aG:1
        jIt:1.5 ù:1 è:1 ò:1 ì:1""",
}
_IMPERATIVE_COSTS = {"i": 3.0, "u": 3.0, "a": 1.0}
_PRESENT = frozenset("a aw i u ew I".split())
_DIRECT_AFTER_CONSONANT = "ni ek ok u ha na kom hom".split()
_DIRECT_AFTER_VOWEL = "ni k h ha na kom hom".split()
_DIRECT_BEFORE_INDIRECT = "hu hI hi hom".split()
_INDIRECT = "li lek lok lu lha lna lkom lhom".split()
_POSSESSIVE = "i ek ok u ha na kom hom".split()


class Endings(NamedTuple):
    """The cheapest of the endings that are spelt one way, for each kind of stem."""

    by_group: dict[str, Ending]
    of_loan: Ending | None
    of_loan_verb: Ending | None


def endings_of(spelt: str) -> list[tuple[int, Endings]]:
    """Return each place at which an ending can start, with the endings spelt that way."""
    table = _table()
    found = []
    for place in range(len(spelt), 0, -1):
        tail = spelt[place:]
        if tail not in table:
            break
        if endings := table[tail]:
            found.append((place, endings))
    return found


def is_ending(spelt: str) -> bool:
    return _table().get(spelt) is not None


@cache
def _table() -> dict[str, Endings | None]:
    """Map each ending's spelling to its endings, and each other tail of one to None."""
    spelt = defaultdict(list)
    for ending in sorted((*_verbal_endings(), *_nominal_endings()), key=lambda each: each.cost):
        spelt["".join(ending.morphs)].append(ending)
    table: dict[str, Endings | None] = {text[n:]: None for text in spelt for n in range(len(text))}
    for text, endings in spelt.items():
        loans = [_without_person(e) for e in endings if e.group in ("loan", "loan-noun", "alone")]
        loan = min(loans, key=lambda each: each.cost, default=None)
        present = (e for e in endings if e.group == "loan" and e.inflection in _PRESENT)
        by_group = {each.group: each for each in reversed(endings)}
        table[text] = Endings(by_group, loan, next(present, None))
    return table


def _without_person(ending: Ending) -> Ending:
    """With no prefix of person, a loan that seems to end in -ina or -ili is seldom a verb."""
    if ending.group != "loan" or len(ending.morphs) < 2:
        return ending
    return ending._replace(cost=ending.cost + _IMPERATIVE_COSTS.get(ending.inflection, 0))


def _verbal_endings() -> Iterator[Ending]:
    for group, inflections in _VERBAL.items():
        for entry in inflections.split():
            final, joined, price = entry.split(":")
            yield Ending(group, float(price), final)
            for inflection in joined.split(","):
                for direct, indirect, negative in _attachments(inflection):
                    pronouns = bool(direct) + bool(indirect)
                    cost = float(price) + PRONOUN_COST * pronouns + NEGATIVE_COST * bool(negative)
                    # A vowel straight after the stem changes it: kiteb, but kitbu.
                    opens = not inflection and (direct or indirect or negative)[0] in VOWELS
                    name = "object" if opens else group
                    yield Ending(name, cost, inflection, direct, indirect, negative)


def _attachments(inflection: str) -> Iterator[tuple[str, str, str]]:
    after_vowel = inflection.endswith((*VOWELS, "w"))
    directs = _DIRECT_AFTER_VOWEL if after_vowel else _DIRECT_AFTER_CONSONANT
    indirects = _INDIRECT if after_vowel else _INDIRECT + [f"i{each}" for each in _INDIRECT]
    pairs = [(direct, "") for direct in directs] + [("", indirect) for indirect in indirects]
    for direct in _DIRECT_BEFORE_INDIRECT:
        pairs += [(direct, indirect) for indirect in _INDIRECT]
    yield "", "", "x"
    for direct, indirect in pairs:
        yield direct, indirect, ""
        for vowel in "Ii" if (indirect or direct).endswith("a") else "a":
            yield direct.replace("a", vowel), indirect.replace("a", vowel), "x"
    if after_vowel:
        yield "hu", "", "x"


def _nominal_endings() -> Iterator[Ending]:
    for group, inflections in _NOMINAL.items():
        for entry in inflections.split():
            inflection, price = entry.split(":")
            yield Ending(group, float(price), inflection)
    yield Ending("alone", 0)
    for pronoun in _POSSESSIVE:
        yield Ending("noun" if pronoun[0] in VOWELS else "alone", PRONOUN_COST, "", pronoun)
        for inflection in ("t", "it", "ijIt", "It", "ej"):
            yield Ending("noun", PRONOUN_COST + 1, inflection, pronoun)
