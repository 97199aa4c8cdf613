"""Label the affixes of segmented words, by either method."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import Levenshtein

from clustering.algorithms.morphs import published
from clustering.algorithms.morphs.allomorphs import LEAST_SCORE, Allomorphs
from clustering.algorithms.morphs.contexts import Paradigms, Spelling, spelling
from clustering.algorithms.morphs.homophones import senses
from clustering.algorithms.morphs.segmented import Occurrence, Segmented, occurrences_by_word
from clustering.algorithms.morphs.tree import Tree, agglomerate
from lexicon.errors import InputError
from lexicon.progress import Progress, silent

METHODS = ("allomorphs", "paper")
MOST_SPELLINGS = 1200
SECOND_ROUND_DISCOUNT = 0.5

Leaves = list[list[Occurrence]]
Advance = Callable[[float], None]


@dataclass(frozen=True, slots=True)
class Labelling:
    """Labels count from 1, commonest first. ``merges`` is the tree above them, as in ``Tree``."""

    labels: Mapping[Occurrence, int]
    merges: tuple[tuple[int, int, float], ...]
    uses_neighbours: bool

    def label_of(self, each: Occurrence) -> int:
        return self.labels[each if self.uses_neighbours else Occurrence(each.word, each.place)]

    def groups(self) -> dict[int, list[Occurrence]]:
        found = defaultdict(list)
        for each, label in self.labels.items():
            found[label].append(each)
        return dict(sorted(found.items()))


def label_morphs(
    lines: Iterable[Iterable[Segmented]],
    *,
    method: str = METHODS[0],
    clusters: int | None = None,
    weights: Mapping[str, float] | None = None,
    progress: Progress = silent,
) -> Labelling:
    """Label the affixes in lines of words. Without ``clusters``, the method chooses the cut.

    ``weights`` changes some of the weights of the paper's method.
    """
    chosen = _checked_weights(method, clusters, weights or {})
    uses_neighbours = bool(chosen["previous_word"] or chosen["following_word"])
    found = {
        each if uses_neighbours else Occurrence(each.word, each.place)
        for line in lines
        for word in occurrences_by_word(line)
        for each in word
    }
    if not found:
        raise InputError("no word has an affix; join morphs with +, as in ceza+lan+dır")
    stand_ins = _stand_ins(sorted(found))
    occurrences = list(dict.fromkeys(stand_ins.values()))

    def advance(fraction: float) -> None:
        progress(fraction, "Labelling affixes")

    if method == "paper":
        leaves = published.starting_clusters(occurrences, chosen)
        tree = agglomerate(published.PooledFeatures(leaves, chosen, published.SMOOTHING), advance)
        # The paper chose its cut by the gold score, which a user does not have.
        natural = math.ceil(len(set(map(spelling, occurrences))) / 2)
    else:
        leaves, tree = _allomorph_tree(occurrences, advance)
        natural = tree.clusters_within(1 - LEAST_SCORE)
    labels, merges = _number(leaves, tree, min(clusters or natural, len(leaves)))
    return Labelling(
        {each: labels[used] for each, used in stand_ins.items()}, merges, uses_neighbours
    )


def _checked_weights(
    method: str, clusters: int | None, weights: Mapping[str, float]
) -> dict[str, float]:
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    if clusters is not None and clusters < 1:
        raise InputError(f"the number of clusters must be 1 or more, not {clusters}")
    if weights and method != "paper":
        raise InputError("only the method paper has weights")
    for name, weight in weights.items():
        if name not in published.WEIGHTS:
            raise InputError(
                f"no feature is called {name}; there are {', '.join(published.WEIGHTS)}"
            )
        if not 0 <= weight <= 1000:
            raise InputError(f"the weight of {name} must be from 0 to 1000, not {weight:g}")
    return published.WEIGHTS | dict(weights)


def _stand_ins(occurrences: Sequence[Occurrence]) -> dict[Occurrence, Occurrence]:
    """Bound the memory: past the commonest spellings, each is read as the nearest of those."""
    counts = Counter(map(spelling, occurrences))
    common = dict(counts.most_common(MOST_SPELLINGS))
    texts = {side: [text for text, own in common if own == side] for side in (False, True)}
    nearest: dict[Spelling, str] = {}
    for text, side in counts.keys() - common.keys():
        match = process.extractOne(text, texts[side], scorer=Levenshtein.distance)
        nearest[text, side] = match[0] if match else "~"

    def respelt(each: Occurrence) -> Occurrence:
        morphs = list(each.word.morphs)
        morphs[each.place] = nearest[spelling(each)]
        return replace(each, word=Segmented(tuple(morphs), each.word.stem))

    return {each: respelt(each) if spelling(each) in nearest else each for each in occurrences}


def _allomorph_tree(occurrences: Sequence[Occurrence], advance: Advance) -> tuple[Leaves, Tree]:
    """Join spellings into morphemes, part each morpheme's uses, then join the uses."""
    paradigms = Paradigms({each.word for each in occurrences})
    spellings = _by_spelling(occurrences)
    first = agglomerate(Allomorphs(spellings, paradigms), lambda share: advance(share / 2))
    morphemes: defaultdict[int, list[Occurrence]] = defaultdict(list)
    for label, leaf in zip(
        first.cut(first.clusters_within(1 - LEAST_SCORE)), spellings, strict=True
    ):
        morphemes[label] += leaf
    uses = [(label, use) for label, own in morphemes.items() for use in senses(own, paradigms)]
    placed = [
        (leaf, number, label)
        for number, (label, use) in enumerate(uses)
        for leaf in _by_spelling(use)
    ]
    leaves, use_of, morpheme_of = map(list, zip(*placed, strict=True))
    guided = _Guided(Allomorphs(leaves, paradigms), np.array(use_of), np.array(morpheme_of))
    return leaves, agglomerate(guided, lambda share: advance(0.5 + share / 2))


def _by_spelling(occurrences: Iterable[Occurrence]) -> Leaves:
    found = defaultdict(list)
    for each in occurrences:
        found[spelling(each)].append(each)
    return list(found.values())


class _Guided:
    """Joins one use's spellings first, and holds a morpheme's uses apart until past the cut."""

    def __init__(self, inner: Allomorphs, uses: np.ndarray, morphemes: np.ndarray) -> None:
        self.size = inner.size
        self._inner = inner
        self._uses = uses
        self._apart = (morphemes[:, None] == morphemes) & (uses[:, None] != uses)

    def distances(self, cluster: int) -> np.ndarray:
        scores = 1 - self._inner.distances(cluster)
        # Parting the uses also parts their hosts, which flatters any pair: so ask for more.
        scores *= np.where(self._apart[cluster], LEAST_SCORE / 2, SECOND_ROUND_DISCOUNT)
        return 1 - scores - 2 * (self._uses == self._uses[cluster])

    def merge(self, kept: int, other: int) -> None:
        self._inner.merge(kept, other)
        self._apart[kept] = self._apart[:, kept] = self._apart[kept] | self._apart[other]


def _number(
    leaves: Leaves, tree: Tree, clusters: int
) -> tuple[dict[Occurrence, int], tuple[tuple[int, int, float], ...]]:
    cut = tree.cut(clusters).tolist()
    sizes: Counter[int] = Counter()
    for cluster, leaf in zip(cut, leaves, strict=True):
        sizes[cluster] += len(leaf)
    label = {cluster: number for number, (cluster, _) in enumerate(sizes.most_common(), 1)}
    labels = {
        each: label[cluster] for cluster, leaf in zip(cut, leaves, strict=True) for each in leaf
    }
    above = tree.merges[len(leaves) - clusters :]
    return labels, tuple((label[kept], label[other], height) for kept, other, height in above)
