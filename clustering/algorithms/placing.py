"""Find the likeliest existing families for a new word, without a run.

A family is filed under the keys that its words share. ``FamilyIndex`` does so in memory. A
database can store ``family_keys``, fetch the rows for ``word_keys``, and pass them to ``rank``.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from clustering.algorithms.grammar import glosses
from clustering.algorithms.grammar.parser import readings
from clustering.algorithms.grammar.readings import Reading
from clustering.algorithms.grammar.roots import root_key
from clustering.algorithms.grammar.spelling import encode
from lexicon.maltese import normalise_word, split_clitics
from lexicon.maltese.roots import radicals

Id = TypeVar("Id", bound=Hashable)

# Change this with the grammar, so that stored keys are made again.
KEYS_VERSION = 1
# The weight of the chance that a word belongs to no family yet.
NEW_FAMILY_ODDS = 0.02
LEAST_KEY_WEIGHT = 0.02


@dataclass(frozen=True, slots=True)
class Placement(Generic[Id]):
    """A family that a word may belong to. The scores of one word add up to less than 1."""

    family: Id
    score: float
    reason: str


def word_keys(word: str) -> list[str]:
    """Return the keys under which a word's families may be filed."""
    return [reading.key for reading in readings(_bare(word))]


def family_keys(words: Iterable[str], root: str = "") -> dict[str, float]:
    """Weigh, from 0 to 1, each key of a family: most if all its words can be read that way."""
    shares = [_shares(readings(_bare(word))) for word in words]
    totals: defaultdict[str, float] = defaultdict(float)
    for share in shares:
        for key, value in share.items():
            totals[key] += value
    # Each word moves towards the reading that the rest of its family has too.
    agreed: defaultdict[str, float] = defaultdict(float)
    for share in shares:
        whole = sum(value * totals[key] for key, value in share.items())
        for key, value in share.items():
            agreed[key] += value * totals[key] / whole
    weights = {key: min(value / math.sqrt(len(shares)), 1.0) for key, value in agreed.items()}
    if letters := "".join(map(encode, radicals(root))):
        weights[root_key(letters)] = 1.0
    return {key: weight for key, weight in weights.items() if weight >= LEAST_KEY_WEIGHT}


def rank(word: str, filed: Iterable[tuple[str, Id, float]], limit: int = 5) -> list[Placement[Id]]:
    """Rank families for a word, given rows of a key, a family and that key's weight in it."""
    bare = _bare(word)
    found = {reading.key: reading for reading in readings(bare)}
    shares = _shares(list(found.values()))
    best: dict[Id, tuple[float, str]] = {}
    for key, family, weight in filed:
        if key in found:
            best[family] = max((shares[key] * weight, key), best.get(family, (0.0, "")))
    whole = NEW_FAMILY_ODDS + sum(odds for odds, _ in best.values())
    ranked = sorted(best.items(), key=lambda item: -item[1][0])[:limit]
    return [
        Placement(family, odds / whole, _reason(bare, found[key])) for family, (odds, key) in ranked
    ]


class FamilyIndex(Generic[Id]):
    """Families held in memory: ``FamilyIndex({1: ["kiteb", "ktieb"]}).place("miktub")``."""

    def __init__(self, families: Mapping[Id, Iterable[str]] | None = None) -> None:
        self._filed: defaultdict[str, dict[Id, float]] = defaultdict(dict)
        self._keys: dict[Id, list[str]] = {}
        for family, words in (families or {}).items():
            self.add(family, words)

    def add(self, family: Id, words: Iterable[str], root: str = "") -> None:
        """Add a family, or replace the one with the same id."""
        self.remove(family)
        weights = family_keys(words, root)
        self._keys[family] = list(weights)
        for key, weight in weights.items():
            self._filed[key][family] = weight

    def remove(self, family: Id) -> None:
        for key in self._keys.pop(family, ()):
            del self._filed[key][family]

    def place(self, word: str, limit: int = 5) -> list[Placement[Id]]:
        """Return the likeliest families, best first."""
        rows = ((key, *row) for key in word_keys(word) for row in self._filed.get(key, {}).items())
        return rank(word, rows, limit)


def _bare(word: str) -> str:
    return split_clitics(normalise_word(word).lower())[1]


def _shares(found: list[Reading]) -> dict[str, float]:
    odds = {reading.key: math.exp(-reading.cost) for reading in found}
    whole = sum(odds.values())
    return {key: value / whole for key, value in odds.items()}


def _reason(word: str, reading: Reading) -> str:
    if reading.template:
        return f"{glosses.root_of(reading.key)} in {glosses.pattern_of(reading)}"
    return glosses.segmentation(word, reading)
