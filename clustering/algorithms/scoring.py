"""Measure clusters against gold families.

Only gold words are scored, and one that no cluster holds counts as a cluster of one.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import asdict, dataclass
from statistics import fmean
from typing import Any

from lexicon.errors import InputError


@dataclass(frozen=True, slots=True)
class BCubed:
    precision: float
    recall: float
    f: float
    words: int


@dataclass(frozen=True, slots=True)
class Scores:
    """``intact`` is None when no cluster has two gold words.

    A correct cluster has two or more gold words and no wrong one; an exact one is a whole family.
    """

    precision: float
    recall: float
    f: float
    by_type: Mapping[str, BCubed]
    words: int
    missing_words: int
    families: int
    clusters: int
    correct_clusters: int
    exact_clusters: int
    single_word_clusters: int
    wrong_words: int
    intact: float | None

    def as_dict(self) -> dict[str, Any]:
        return asdict(self)


def score(
    clusters: Iterable[Iterable[str]],
    gold: Iterable[Iterable[str]],
    types: Mapping[str, str] | None = None,
) -> Scores:
    """Score clusters of words. ``types`` gives gold words a type, to be averaged over as well."""
    families = [family for words in gold if (family := frozenset(words))]
    families_of = _memberships(families)
    if not families_of:
        raise InputError("the gold families hold no words")
    found = [kept for words in clusters if (kept := frozenset(families_of.keys() & set(words)))]
    missing = families_of.keys() - set().union(*found)
    found += [frozenset([word]) for word in sorted(missing)]

    per_word = b_cubed_by_item(found, families)
    of_type = defaultdict(list)
    for word, kind in sorted((types or {}).items()):
        if kind and word in per_word:
            of_type[kind].append(per_word[word])
    overall = average(per_word.values())
    wrong = [wrong_words(cluster, families_of) for cluster in found if len(cluster) > 1]
    return Scores(
        precision=overall.precision,
        recall=overall.recall,
        f=overall.f,
        by_type={kind: average(of_type[kind]) for kind in sorted(of_type)},
        words=len(families_of),
        missing_words=len(missing),
        families=len(families),
        clusters=len(found),
        correct_clusters=wrong.count(0),
        exact_clusters=len(set(found) & set(families)),
        single_word_clusters=len(found) - len(wrong),
        wrong_words=sum(wrong),
        intact=wrong.count(0) / len(wrong) if wrong else None,
    )


def wrong_words(cluster: Collection[str], families_of: Mapping[str, Iterable[Hashable]]) -> int:
    """Count the words outside the cluster's largest family (Attard 2005)."""
    shares = Counter(family for word in cluster for family in families_of[word])
    return len(cluster) - max(shares.values())


def b_cubed_by_item(
    clusters: Iterable[Iterable[Any]], families: Iterable[Iterable[Any]]
) -> dict[Any, tuple[float, float]]:
    """Return each item's extended B-cubed precision and recall (Amigó et al. 2009).

    Both groupings cover the same items. Items in the same groups score alike, so each such
    kind is scored once, and one huge cluster costs little.
    """
    clusters_of, families_of = _memberships(clusters), _memberships(families)
    kind_of = {item: (clusters_of[item], families_of[item]) for item in families_of}
    sizes = Counter(kind_of.values())
    holders = defaultdict(list)
    for kind in sizes:
        for side in (0, 1):
            for group in kind[side]:
                holders[side, group].append(kind)

    def mean_agreement(kind: tuple[frozenset[int], frozenset[int]], side: int) -> float:
        others = list({other: None for group in kind[side] for other in holders[side, group]})
        shared = [(len(kind[0] & other[0]), len(kind[1] & other[1])) for other in others]
        return fmean([min(both) / both[side] for both in shared], [sizes[o] for o in others])

    scores = {kind: (mean_agreement(kind, 0), mean_agreement(kind, 1)) for kind in sizes}
    return {item: scores[kind] for item, kind in kind_of.items()}


def average(per_item: Collection[tuple[float, float]]) -> BCubed:
    """Average the items' precision and recall, and take the harmonic mean of the two."""
    precision = fmean(pair[0] for pair in per_item)
    recall = fmean(pair[1] for pair in per_item)
    return BCubed(precision, recall, 2 * precision * recall / (precision + recall), len(per_item))


def _memberships(groups: Iterable[Iterable[Any]]) -> dict[Any, frozenset[int]]:
    found = defaultdict(set)
    for number, group in enumerate(groups):
        for item in group:
            found[item].add(number)
    return {item: frozenset(numbers) for item, numbers in found.items()}
