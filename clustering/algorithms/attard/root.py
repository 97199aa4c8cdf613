"""The `root` method: the three steps of figure 3.3 in Attard (2005)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cache
from statistics import fmean

import numpy as np

from clustering.algorithms.attard.alignment import alignment_score
from clustering.algorithms.attard.stemmed import StemmedWords, alpha_of, consonants
from clustering.algorithms.attard.stemmer import FEWEST_CONSONANTS, Letters, encode
from clustering.algorithms.families import Family
from clustering.algorithms.known_families import keep_known
from clustering.algorithms.methods import Evidence, Method, Parameter
from clustering.algorithms.options import Options
from clustering.algorithms.stages import StageLog
from lexicon.marking import gettext_noop

DEFAULT_ALPHA = 0.3  # The thesis's best result, in section 5.1.1.
_ROUNDING = 1e-9


@dataclass(slots=True)
class Seeded:
    """A cluster of word numbers. ``matched`` are those that its consonant pattern attracted."""

    centroid: int
    pattern: Letters = ()
    matched: list[int] = field(default_factory=list)
    joined: list[int] = field(default_factory=list)


@dataclass(slots=True)
class _Node:
    children: dict[str, "_Node"] = field(default_factory=dict)
    cluster: int | None = None


def seed_by_consonants(words: Sequence[str]) -> list[Seeded]:
    """Step 1. Shortest first, each word joins the first seed whose consonants it holds in order."""
    spelt = [encode(word) for word in words]
    clusters: list[Seeded] = []
    patterns = _Node()
    for word in sorted(range(len(words)), key=lambda word: (len(words[word]), word)):
        own = consonants(spelt[word])
        if (first := _first_match(patterns, own)) is not None:
            clusters[first].matched.append(word)
            continue
        if len(own) < FEWEST_CONSONANTS:
            own = ()
        else:
            node = patterns
            for letter in own:
                node = node.children.setdefault(letter, _Node())
            node.cluster = len(clusters)
        clusters.append(Seeded(word, own, [word]))
    return clusters


def _first_match(patterns: _Node, own: Letters) -> int | None:
    """Try every seed's ``*k*t*b*`` at once, by walking a trie of them."""
    found = []
    waiting = [(patterns, 0)]
    while waiting:
        node, start = waiting.pop()
        if node.cluster is not None:
            found.append(node.cluster)
        for letter in node.children.keys() & own[start:]:
            waiting.append((node.children[letter], own.index(letter, start) + 1))
    return min(found, default=None)


def clean_up(clusters: Sequence[Seeded], words: StemmedWords) -> list[int]:
    """Step 2. Take out and return the words that align with their centroid worse than average."""

    @cache
    def score(first: int, second: int) -> float:
        return alignment_score(words.stems[first], words.stems[second])

    buffer = []
    for cluster in clusters:
        centre = words.stem_of[cluster.centroid]
        scores = {word: score(centre, words.stem_of[word]) for word in cluster.matched}
        mean = fmean(scores.values()) - _ROUNDING
        cluster.matched = [word for word in scores if scores[word] >= mean]
        buffer += [word for word in scores if scores[word] < mean]
    return buffer


def recluster(
    clusters: list[Seeded],
    buffer: Sequence[int],
    words: StemmedWords,
    alpha: float,
    advance: Callable[[float], None],
) -> None:
    """Step 3. Each waiting word joins the nearest cluster, or seeds one if none reaches α.

    As in k-means, a cluster's centre is the mean of its members, and moves as each word joins.
    """
    stem_of = np.array(words.stem_of)
    waiting = len(clusters) + len(buffer)
    labels = np.full(len(stem_of), waiting)
    sizes = np.zeros(waiting)
    for label, cluster in enumerate(clusters):
        labels[cluster.matched] = label
        sizes[label] = len(cluster.matched)
    for done, word in enumerate(buffer):
        advance(done / len(buffer))
        count = len(clusters)
        totals = np.bincount(labels, words.index.to_all(words.stem_of[word])[stem_of])
        means = totals[:count] / sizes[:count]
        label = int(means.argmax()) if count and means.max() >= alpha - _ROUNDING else count
        if label == count:
            clusters.append(Seeded(word))
        clusters[label].joined.append(word)
        labels[word] = label
        sizes[label] += 1


def find_by_root(evidence: Evidence, options: Options, log: StageLog) -> list[Family]:
    alpha = alpha_of(options, DEFAULT_ALPHA)
    settings = METHOD.settings(options)
    with log.stage(gettext_noop("Stemming"), until=0.2):
        words = StemmedWords(evidence.vocabulary.words, options)
    with log.stage(gettext_noop("Matching consonants"), until=0.35) as stage:
        clusters = seed_by_consonants(words.words)
        stage.clusters = len(clusters)
    with log.stage(gettext_noop("Cleaning up"), until=0.55) as stage:
        buffer = clean_up(clusters, words) if settings["clean_up"] else []
        if settings["buffer_singles"]:
            buffer += [cluster.centroid for cluster in clusters if len(cluster.matched) == 1]
            clusters = [cluster for cluster in clusters if len(cluster.matched) > 1]
        stage.clusters = len(clusters) + len(buffer)
    with log.stage(gettext_noop("Reclustering"), until=0.9) as stage:
        buffer.sort(key=lambda word: (len(words.words[word]), word))
        recluster(clusters, buffer, words, alpha, stage.advance)
        stage.clusters = len(clusters)
    with log.stage(gettext_noop("Describing families"), until=1):
        families = (_family(cluster, words) for cluster in clusters)
        return keep_known(families, options.known, words.words)


def _family(cluster: Seeded, words: StemmedWords) -> Family:
    seed = words.words[cluster.centroid]
    reasons = dict.fromkeys(cluster.matched, f"has {'-'.join(cluster.pattern)}, as {seed} does")
    reasons[cluster.centroid] = "the seed of the cluster"
    # Longer patterns are the consonants of a Romance stem, not a root.
    root = cluster.pattern if len(cluster.pattern) <= 4 else ()
    return words.family(cluster.matched + cluster.joined, reasons, root)


METHOD = Method(
    name="root",
    description=gettext_noop(
        "Words that share consonants (Attard 2005). The threshold is α, by default 0.3."
    ),
    find=find_by_root,
    parameters=(
        Parameter(
            "clean_up", 1, gettext_noop("1 to recluster words that align badly with their centroid")
        ),
        Parameter(
            "buffer_singles",
            1,
            gettext_noop("1 to recluster one-word clusters too (the optional step)"),
        ),
    ),
)
