"""Choose the families that a study shows, and make its test families."""

import random
import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, zip_longest

from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _
from rapidfuzz.fuzz import ratio

from evaluation.candidates import Candidate, candidate
from evaluation.models import Item
from lexicon.errors import InputError
from lexicon.files import checked_word
from lexicon.maltese import fold
from lexicon.models import FamilyType

LARGEST_FAMILY = 500
_FEWEST_TEST_WORDS, _MOST_TEST_WORDS = 3, 10
_PLANTED_WORDS = 2
_MOST_LIKENESS = 45  # Of 100. A planted word that looks like the family might really belong.


class Sampling(models.TextChoices):
    RANDOM = "random", _("a random sample")
    BALANCED = "balanced", _("balanced between concatenative and root-based")
    LEAST_CONFIDENT = "least-confident", _("the least confident first")
    MANUAL = "manual", _("a manual choice")


def sample(
    families: Sequence[Candidate],
    *,
    sampling: str,
    size: int,
    chosen: Sequence[str],
    chance: random.Random,
) -> list[Candidate]:
    """Return up to ``size`` families, in the order to show them. A manual choice has no limit."""
    families = [family for family in families if 0 < len(family.words) <= LARGEST_FAMILY]
    if not families:
        raise InputError(gettext("There is no family of two or more words to judge."))
    if sampling == Sampling.MANUAL:
        return _named(families, chosen)
    chance.shuffle(families)
    if sampling == Sampling.LEAST_CONFIDENT:
        if all(family.confidence is None for family in families):
            raise InputError(gettext("These families have no confidence. Choose another sample."))
        families.sort(key=lambda family: (family.confidence is None, family.confidence))
    elif sampling == Sampling.BALANCED:
        kinds = [[family for family in families if family.type == kind] for kind in FamilyType]
        families = list(chain.from_iterable(zip(*kinds, strict=False)))
        if not families:
            raise InputError(gettext("These families are all of one type. Choose another sample."))
    return families[:size]


def _named(families: Sequence[Candidate], words: Sequence[str]) -> list[Candidate]:
    by_word = {word: family for family in families for word in family.words}
    by_word |= {family.headword: family for family in families}
    by_word = {fold(word): family for word, family in by_word.items()} | by_word
    found = {word: by_word.get(word) or by_word.get(fold(word)) for word in words}
    if missing := [word for word, family in found.items() if not family]:
        raise InputError(gettext("No family has these words: %s") % ", ".join(missing[:20]))
    if not found:
        raise InputError(gettext("Name at least one word for a manual choice."))
    return list(dict.fromkeys(filter(None, found.values())))


def mix(first: list[Candidate], second: list[Candidate], chance: random.Random) -> list[Candidate]:
    """Shuffle two runs' samples together. A family in both is shown once, and counts for each."""
    mixed: dict[frozenset[str], Candidate] = {}
    for pair in zip_longest(first, second):
        for family, arm in zip(pair, (Item.Arm.FIRST, Item.Arm.SECOND), strict=True):
            if family:
                is_shared = family.members in mixed and mixed[family.members].arm != arm
                mixed[family.members] = replace(family, arm=Item.Arm.BOTH if is_shared else arm)
    return chance.sample(list(mixed.values()), len(mixed))


def read_tests(text: str) -> list[Candidate]:
    """Read test families: one a line, headword first, with * before each planted word."""
    tests = []
    for line, written in enumerate(text.splitlines(), 1):
        pieces = re.findall(r"(\*?)\s*([^\s,;:*]+)", written)
        words = [checked_word(word, line=line) for star, word in pieces if not star]
        planted = {checked_word(word, line=line) for star, word in pieces if star}
        if not pieces:
            continue
        if len(set(words)) < 2 or not planted or len(pieces) > LARGEST_FAMILY:
            cause = gettext("give a headword, a related word, and a wrong word after a *")
            raise InputError(cause, line=line)
        if not planted.isdisjoint(words):
            raise InputError(gettext("a word is both related and planted"), line=line)
        tests.append(replace(candidate(words[0], words), planted=tuple(sorted(planted))))
    return tests


def plant_tests(
    families: Sequence[Candidate], shown: Sequence[Candidate], count: int, chance: random.Random
) -> list[Candidate]:
    """Put words from other families into the most confident families that are not shown."""
    seen = frozenset().union(*(family.members for family in shown))
    spare = [
        f for f in families if len(f.words) >= _FEWEST_TEST_WORDS and seen.isdisjoint(f.members)
    ]
    chance.shuffle(spare)
    spare.sort(key=lambda family: -(family.confidence or 0))
    tests = []
    for family in spare[:count]:
        others = chance.sample(families, min(len(families), 100))
        strangers = [other.headword for other in others if _is_unlike(other, family)]
        if strangers:
            planted = tuple(strangers[:_PLANTED_WORDS])
            tests.append(replace(family, words=family.words[:_MOST_TEST_WORDS], planted=planted))
    return tests


def _is_unlike(other: Candidate, family: Candidate) -> bool:
    stranger = fold(other.headword)
    return family.members.isdisjoint(other.members) and all(
        ratio(stranger, fold(word)) <= _MOST_LIKENESS for word in family.members
    )
