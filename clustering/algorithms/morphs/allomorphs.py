"""Join the spellings of one morpheme, such as lar and ler, or -at and -iet.

Allomorphs do the same work in a word, never compete for the same host, and differ by letters
that alternate in other affixes too. The score of two clusters is the product of these three.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from clustering.algorithms.morphs import contexts
from clustering.algorithms.morphs.contexts import Paradigms, Spelling
from clustering.algorithms.morphs.segmented import Occurrence
from clustering.algorithms.morphs.tree import count_matrix
from lexicon.maltese import letters

# Tuned with `benchmarks.papers`.
LEAST_SCORE = 0.15
NEUTRAL_LIKENESS = 0.7
PRIOR_OCCURRENCES = 3.0
RARE_SOUND = 0.5
UNRELATED_SPELLING = 0.02
MOST_RIVALRY = 0.98  # Below 1, so that rivals still have an order in the tree.
RIVAL_SHARE = 0.3  # Two affixes that meet this often, beside chance, are rivals.
MOST_EDITS = 4
MOST_COLUMNS = 400
PRIOR_PAIRS = 2.5
PRIOR_CONSONANT_PAIRS = 6.0
LEAST_VOWEL_RATE = 0.5

Edit = tuple[str, str]


class _Profiles:
    """Counts of one feature in each cluster."""

    def __init__(self, values: Sequence[Iterable[Hashable]]) -> None:
        matrix = count_matrix(values)
        commonest = np.argsort(-matrix.sum(axis=0), kind="stable")[:MOST_COLUMNS]
        self.counts = matrix[:, commonest].toarray()
        self.totals = self.counts.sum(axis=1)
        self.shares = self.counts / np.maximum(self.totals, 1)[:, None]
        self._roots = np.sqrt(self.shares)
        self._usual = np.maximum(self.counts.sum(axis=0), 1) / max(self.totals.sum(), 1)
        self._at_home = np.minimum(self.shares / (RARE_SOUND * self._usual), 1)

    def merge(self, kept: int, other: int) -> None:
        self.counts[kept] += self.counts[other]
        self.totals[kept] += self.totals[other]
        self.shares[kept] = self.counts[kept] / max(self.totals[kept], 1)
        self._roots[kept] = np.sqrt(self.shares[kept])
        self._at_home[kept] = np.minimum(self.shares[kept] / (RARE_SOUND * self._usual), 1)

    def likeness(self, cluster: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the Bhattacharyya coefficient with each cluster, and the counts behind it."""
        return self._roots @ self._roots[cluster], np.minimum(self.totals, self.totals[cluster])

    def overlap(self, cluster: int) -> np.ndarray:
        """Return the share of the smaller cluster that lies where the larger is also at home."""
        mine, theirs = self._at_home @ self.shares[cluster], self.shares @ self._at_home[cluster]
        return np.where(
            self.totals == self.totals[cluster],
            (mine + theirs) / 2,
            np.where(self.totals > self.totals[cluster], mine, theirs),
        )


class Allomorphs:
    """Clusters of affix occurrences. Each leaf holds occurrences of a single spelling."""

    def __init__(self, leaves: Sequence[Sequence[Occurrence]], paradigms: Paradigms) -> None:
        self.size = len(leaves)
        self._inner = _Profiles([map(contexts.inner_neighbour, leaf) for leaf in leaves])
        self._outer = _Profiles([map(contexts.outer_neighbour, leaf) for leaf in leaves])
        self._siblings = _Profiles([_sibling_outlines(leaf, paradigms) for leaf in leaves])
        sounds = [list(map(contexts.nearest_sounds, leaf)) for leaf in leaves]
        self._letter = _Profiles([[letter for letter, _ in own] for own in sounds])
        self._vowel = _Profiles([[vowel for _, vowel in own] for own in sounds])
        hosts = count_matrix([dict.fromkeys(map(contexts.host, leaf)) for leaf in leaves])
        self._shared_hosts = (hosts @ hosts.T).toarray()
        self._hosts = self._shared_hosts.diagonal().copy()
        np.fill_diagonal(self._shared_hosts, 0)
        spellings = [contexts.spelling(leaf[0]) for leaf in leaves]
        self._is_prefix = np.array([is_prefix for _, is_prefix in spellings])
        self._spelt_alike = self._learn_alternations(spellings)

    def distances(self, cluster: int) -> np.ndarray:
        score = self._spelt_alike[cluster] * self._likeness(cluster) * self._exclusion(cluster)
        return 1 - score + (self._is_prefix != self._is_prefix[cluster])

    def merge(self, kept: int, other: int) -> None:
        for profiles in (self._inner, self._outer, self._siblings, self._letter, self._vowel):
            profiles.merge(kept, other)
        alike, shared = self._spelt_alike, self._shared_hosts
        alike[kept] = alike[:, kept] = np.maximum(alike[kept], alike[other])
        shared[kept] = shared[:, kept] = shared[kept] + shared[other]
        shared[other] = shared[:, other] = shared[kept, kept] = 0
        self._hosts[kept] += self._hosts[other]

    def _likeness(self, cluster: int) -> np.ndarray:
        """How alike two clusters' work is. Few occurrences say little either way."""
        total = np.ones(self.size)
        # A stem gives several siblings, so they count for less.
        for profiles, weight in ((self._inner, 1), (self._outer, 1), (self._siblings, 0.2)):
            likeness, seen = profiles.likeness(cluster)
            trust = weight * seen / (weight * seen + PRIOR_OCCURRENCES)
            total *= np.minimum(trust * likeness / NEUTRAL_LIKENESS + 1 - trust, 1)
        return total

    def _overlap(self, cluster: int) -> np.ndarray:
        return np.minimum(self._letter.overlap(cluster), self._vowel.overlap(cluster))

    def _exclusion(self, cluster: int) -> np.ndarray:
        """How surely two clusters keep to different sounds, or else to different stems."""
        shared = self._shared_hosts
        # Among the hosts of a third affix, rivals would meet this often by chance.
        thirds = np.flatnonzero(shared[cluster])
        chance = shared[thirds] * (shared[cluster, thirds] / self._hosts[thirds])[:, None]
        expected = chance.max(axis=0, initial=0)
        return 1 - MOST_RIVALRY * self._overlap(cluster) * np.minimum(
            (shared[cluster] / RIVAL_SHARE + 1) / (expected + 1), 1
        )

    def _learn_alternations(self, spellings: Sequence[Spelling]) -> np.ndarray:
        """Rate each edit by the pairs that differ in nothing else, and each pair by its edits."""
        spelt = [letters(text)[:: -1 if is_prefix else 1] for text, is_prefix in spellings]
        near = cdist(spelt, spelt, scorer=Levenshtein.distance, score_cutoff=MOST_EDITS)
        lengths = np.array([len(each) for each in spelt])
        close = near <= np.minimum(np.maximum.outer(lengths, lengths) // 2 + 1, MOST_EDITS)
        close &= self._is_prefix[:, None] == self._is_prefix
        pairs = {
            (first, second): _edits(spelt[first], spelt[second])
            for first, second in np.argwhere(np.triu(close, 1)).tolist()
        }
        by_sound = [self._likeness(leaf) * (1 - self._overlap(leaf)) for leaf in range(self.size)]
        evidence: defaultdict[Edit, np.ndarray] = defaultdict(lambda: np.zeros(2))
        for (first, second), edits in pairs.items():
            if len(edits) == 1:
                seen = min(self._inner.totals[first], self._inner.totals[second])
                weight = seen / (seen + PRIOR_OCCURRENCES)
                evidence[min(edits)] += weight * by_sound[first][second], weight
        rates = {edit: _rate(edit, *found) for edit, found in evidence.items()}
        alike = np.full((self.size, self.size), UNRELATED_SPELLING)
        for (first, second), edits in pairs.items():
            rated = np.prod([rates.get(edit, 0) for edit in sorted(edits)])
            alike[first, second] = alike[second, first] = max(rated, UNRELATED_SPELLING)
        return alike


def _sibling_outlines(leaf: Sequence[Occurrence], paradigms: Paradigms) -> Iterator[Spelling]:
    for each in {each.word.morphs[each.word.stem]: each for each in leaf}.values():
        for text, is_prefix in paradigms.siblings(each):
            yield contexts.outline(text), is_prefix


def _rate(edit: Edit, fitting: float, seen: float) -> float:
    """Vowels change in any language, consonants must be seen to, and the two rarely swap."""
    if edit[0] in ("", "^"):
        return fitting / (seen + PRIOR_PAIRS)
    vowels = sum(map(contexts.is_vowel, edit))
    if vowels == 2:
        return max(fitting / (seen + PRIOR_PAIRS), LEAST_VOWEL_RATE)
    return 0.0 if vowels else fitting / (seen + PRIOR_CONSONANT_PAIRS)


def _edits(one: list[str], other: list[str]) -> set[Edit]:
    """Return the letters that differ, reading from the stem outwards. ^ is the edge at the stem."""
    edits = set()
    for edit in Levenshtein.editops(one, other):
        if edit.tag == "replace":
            pair = one[edit.src_pos], other[edit.dest_pos]
            edits.add((min(pair), max(pair)))
        else:
            longer, place = (one, edit.src_pos) if edit.tag == "delete" else (other, edit.dest_pos)
            edits.add(("" if place else "^", contexts.outline(longer[place])))
    return edits
