"""Join units into families, and say how sure each family is."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from clustering.algorithms.hybrid.linkage import link
from clustering.algorithms.hybrid.pairs import Pairs
from clustering.algorithms.hybrid.units import Units

# Chances are rounded to whole parts of this, so that sums are the same in any order.
_PARTS = 1 << 16
# Chances are raised to this power before they are averaged. A few sure pairs can then join two
# large clusters, most of whose pairs share no key, while one doubtful pair joins nothing.
SHARPNESS = 3
# The chance that forms of one spelling of one stem are not related after all.
UNIT_DOUBT = 0.02
STEM_CAUTION = 0.4
RARITY_CAUTION = 0.4
RARE_RATE = 5e-6


def caution(units: Units, pairs: Pairs, frequencies: np.ndarray) -> np.ndarray:
    """Return the further log odds that each pair of running text needs before it is joined.

    A stray word costs annotators more than a rare word left alone, and most strays are rare
    words or look-alike loans.
    """
    rates = np.bincount(units.of_word, frequencies) / frequencies.sum()
    rarity = np.log(RARE_RATE / np.minimum(*(rates[side] for side in pairs.units)))
    return STEM_CAUTION * ~pairs.keys.is_root[pairs.key] + RARITY_CAUTION * np.clip(rarity, 0, 2)


def join_units(
    units: Units, pairs: Pairs, chances: np.ndarray, threshold: float, known_families: int
) -> np.ndarray:
    """Return each unit's cluster. Known families keep their numbers, and never join each other."""
    size = known_families + len(units)
    start = np.where(units.known >= 0, units.known, known_families + np.arange(len(units)))
    graph = sparse.coo_array(
        (np.round(chances**SHARPNESS * _PARTS), pairs.units), shape=(size, size)
    )
    return link((graph + graph.T).tocsr(), threshold**SHARPNESS * _PARTS, start, known_families)


def confidences(units: Units, pairs: Pairs, chances: np.ndarray, cluster: np.ndarray) -> np.ndarray:
    """Return each cluster's chance of being intact: that its strongest spanning links all hold."""
    first, second = pairs.units
    settled = (units.known[first] >= 0) & (units.known[second] >= 0)
    inside = (cluster[first] == cluster[second]) & ~settled
    # The units of a known family need no link: they all stand as its first.
    node = np.where(units.known >= 0, units.known + len(units), np.arange(len(units)))
    size = node.max() + 1
    ends = node[first[inside]], node[second[inside]]
    doubt = -np.log(np.clip(chances[inside], 1e-6, 1 - 1e-6))
    order = np.argsort(doubt, kind="stable")
    best = order[np.unique((ends[0] * size + ends[1])[order], return_index=True)[1]]
    places = ends[0][best].astype(np.int32), ends[1][best].astype(np.int32)
    tree = minimum_spanning_tree(
        sparse.csr_array((doubt[best], places), shape=(size, size))
    ).tocoo()
    cluster_of_node = np.zeros(size, dtype=int)
    cluster_of_node[node] = cluster
    totals = np.bincount(cluster_of_node[tree.coords[0]], tree.data, cluster.max() + 1)
    is_new = np.bincount(cluster, units.known < 0) > 0
    return np.exp(-totals) * (1 - UNIT_DOUBT * is_new)
