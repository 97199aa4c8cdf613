"""Find the pairs of units that share a key. No other pairs are ever compared."""

from dataclasses import dataclass

import numpy as np

from clustering.algorithms.arrays import group_numbers, ranges, run_starts
from clustering.algorithms.grammar.readings import LOOSE_MARK, ROOT_MARK
from clustering.algorithms.hybrid.candidates import Candidates
from clustering.algorithms.hybrid.units import Units

# Each measure of the pairs, by its name.
Features = dict[str, np.ndarray]

STEM_LETTER_MERIT = 0.8
MOST_COST = 4.5
LEAST_BELIEF = 0.1
# Keeps the pairs linear in the words: only the units that fit a key best are compared under it.
MOST_UNITS_OF_A_KEY = 60


@dataclass(frozen=True, slots=True, eq=False)
class Keys:
    """What kind each key is. An unsure one is blurred, or has a weak or a doubled radical.

    A native one has a letter that loans lack.
    """

    is_root: np.ndarray
    is_unsure: np.ndarray
    is_native: np.ndarray
    length: np.ndarray


@dataclass(frozen=True, slots=True, eq=False)
class Links:
    """One row for each unit and key that it can be read under, with its cheapest candidate."""

    unit: np.ndarray
    key: np.ndarray
    row: np.ndarray
    cost: np.ndarray
    belief: np.ndarray


@dataclass(frozen=True, slots=True, eq=False)
class Pairs:
    """Each pair of units once, as their two links to the key that relates them best."""

    keys: Keys
    links: Links
    first: np.ndarray
    second: np.ndarray
    shared_belief: np.ndarray

    @property
    def units(self) -> tuple[np.ndarray, np.ndarray]:
        return self.links.unit[self.first], self.links.unit[self.second]

    @property
    def key(self) -> np.ndarray:
        return self.links.key[self.first]


def find_pairs(found: Candidates, belief: np.ndarray, units: Units) -> Pairs:
    keys, links = _kinds(found.key.values), _links(found, belief, units)
    own = np.arange(len(links.key))
    later = np.searchsorted(links.key, links.key, side="right") - own - 1
    first, second = np.repeat(own, later), ranges(own + 1, later)

    # Of the keys that two units share, take one that is cheap, long and believed in.
    telling = np.where(keys.is_root, 2.5, STEM_LETTER_MERIT * keys.length - 0.6) - keys.is_unsure
    costs = links.cost[first], links.cost[second]
    both = links.belief[first] * links.belief[second]
    doubt = np.maximum(*costs) + np.minimum(*costs) / 2 - telling[links.key[first]]
    doubt -= both * np.where(keys.is_root[links.key[first]], 2, 0.5)
    pair = group_numbers(links.unit[first], links.unit[second])
    order = np.lexsort((doubt, pair))
    best = order[run_starts(pair[order])]
    return Pairs(keys, links, first[best], second[best], np.bincount(pair, both))


def _kinds(keys: list[str]) -> Keys:
    def is_unsure(key: str) -> bool:
        if key[0] == ROOT_MARK:
            return key[-1] == key[-2] or not set(key).isdisjoint("jw'")
        return key[0] == LOOSE_MARK

    is_root = np.array([key[0] == ROOT_MARK for key in keys], dtype=bool)
    unsure = np.array([is_unsure(key) for key in keys], dtype=bool)
    native = np.array([not set(key).isdisjoint("Għq") for key in keys], dtype=bool)
    return Keys(is_root, unsure, native, np.array([len(key) - 1 for key in keys], dtype=int))


def _links(found: Candidates, belief: np.ndarray, units: Units) -> Links:
    unit = units.of_word[found.word]
    link = group_numbers(found.key.ids, unit)
    order = np.lexsort((found.cost, link))
    row = order[run_starts(link[order])]
    unit, key = unit[row], found.key.ids[row]
    cost = -np.log(np.bincount(link, np.exp(-found.cost)) / units.sizes[unit])
    believed = np.bincount(link, belief) / units.sizes[unit]

    likely = np.flatnonzero((cost < MOST_COST) | (believed > LEAST_BELIEF))
    likely = likely[np.lexsort((cost[likely] - 10 * believed[likely], key[likely]))]
    rank = np.arange(len(likely)) - np.searchsorted(key[likely], key[likely])
    kept = np.sort(likely[(rank < MOST_UNITS_OF_A_KEY) | (believed[likely] > 0.5)])
    return Links(unit[kept], key[kept], row[kept], cost[kept], believed[kept])
