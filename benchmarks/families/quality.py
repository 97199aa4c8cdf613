"""How good the hybrid method's families are."""

import random
import time
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import chain
from statistics import fmean, median

from benchmarks.families import data
from benchmarks.families.figures import at_least, at_most, show
from clustering.algorithms.families import Family
from clustering.algorithms.options import Options
from clustering.algorithms.pipeline import cluster_words, find_families
from clustering.algorithms.placing import FamilyIndex
from clustering.algorithms.scoring import Scores, score
from clustering.algorithms.vectors import build_vectors
from clustering.algorithms.vocabulary import select_vocabulary

FOLDS = 5
SAMPLE = 100


def families_of(corpus: data.Corpus, options: Options | None = None) -> Sequence[Family]:
    evidence = corpus.evidence
    inputs = corpus.counts, evidence.vocabulary, evidence.vectors
    return find_families(*inputs, options or Options(), workers=data.WORKERS).families


def scored(families: Sequence[Family], gold: data.Gold) -> Scores:
    types = data.gold_file("families.tsv")[1]
    return score((family.words for family in families), gold.values(), types)


def quality() -> None:
    corpus = data.corpus()
    families, gold = families_of(corpus), corpus.gold
    scores = scored(families, gold)
    at_least("B-cubed F", scores.f, 0.92)
    show("  precision, recall", f"{scores.precision:.3f}, {scores.recall:.3f}")
    show("  stems", scores.by_type["stem"].f)
    show("  strong roots", scores.by_type["strong-root"].f)
    at_least("  weak roots", scores.by_type["weak-root"].f, 0.84)
    at_least("Intact clusters", scores.intact, 0.88)
    held_out = scored(families, {k: words for k, words in gold.items() if data.is_held_out(k)})
    show("F on the third of families not tuned on", held_out.f)
    _confidence(families, gold)
    _descriptions(families, gold)

    small = data.corpus(small=True)
    at_least("F on the four .txt files", scored(families_of(small), small.gold).f, 0.90)
    bare = replace(corpus, evidence=replace(corpus.evidence, vectors=None))
    show("F on the corpus's words as a list", scored(families_of(bare), gold).f)
    attard = data.gold_file("attard-families.tsv")[0]
    listed = scored(cluster_words(chain(*attard.values()), Options()).families, attard)
    at_least("F with --words on Attard's set", listed.f, 0.95)
    at_most(f"  wrong words, in {listed.clusters} clusters", listed.wrong_words, 25)
    _placing(gold)


def _confidence(families: Sequence[Family], gold: data.Gold) -> None:
    family_of = {word: key for key, words in gold.items() for word in words}
    larger = [family for family in families if family.confidence is not None]
    judged = []
    for family in larger:
        keys = [family_of[word] for word in family.words if word in family_of]
        if len(keys) > 1:
            judged.append((family.confidence, len(set(keys)) == 1))
    judged.sort(key=lambda pair: -pair[0])
    half, middle = len(judged) // 2, median(family.confidence for family in larger)
    at_least("Intact in the more confident half", fmean(ok for _, ok in judged[:half]), 0.95)
    show("  in the less confident half", fmean(ok for _, ok in judged[half:]))
    above = fmean(ok for sure, ok in judged if sure >= middle)
    at_least("  above the median of all the run's families", above, 0.95)


def _descriptions(families: Sequence[Family], gold: data.Gold) -> None:
    types = data.gold_file("families.tsv")[1]
    holder = {word: family for family in families for word in family.words}
    placed = [(key, word) for key, words in gold.items() for word in words if word in holder]
    show(
        "Words whose family has the right type",
        fmean(holder[w].type == types[w] for _, w in placed),
    )
    # A gold family of a root is named like r:k-t-b, with a number if two roots are spelt alike.
    roots = [
        holder[word].base == key[2:].rstrip("0123456789") for key, word in placed if key[0] == "r"
    ]
    show("Words of roots whose family has the right root", fmean(roots))


def _placing(gold: data.Gold) -> None:
    """Take one word out of each larger gold family, and see whether it is placed back."""
    chance = random.Random(0)
    taken = {key: chance.choice(words) for key, words in gold.items() if len(words) > 2}
    index = FamilyIndex({k: [w for w in words if w != taken.get(k)] for k, words in gold.items()})
    started = time.perf_counter()
    placed = {key: [each.family for each in index.place(word, 3)] for key, word in taken.items()}
    milliseconds = 1000 * (time.perf_counter() - started) / len(taken)
    ranks = Counter(found.index(key) for key, found in placed.items() if key in found)
    show("New words placed first in the right family", ranks[0] / len(taken))
    show("  among the first three", ranks.total() / len(taken))
    show("  milliseconds for each", milliseconds)


def known() -> None:
    """Give four fifths of the gold families as known, and score the words of the other fifth."""
    corpus = data.corpus()
    keys = sorted(corpus.gold)
    random.Random(0).shuffle(keys)
    plain = families_of(corpus)
    taught, untaught = [], []
    for fold in range(FOLDS):
        unseen = {key: corpus.gold[key] for key in keys[fold::FOLDS]}
        given = tuple(tuple(corpus.gold[key]) for key in keys if key not in unseen)
        options = Options(known=given)
        vocabulary = select_vocabulary(corpus.counts, options)
        vectors = build_vectors(corpus.counts, vocabulary, workers=data.WORKERS)
        evidence = replace(corpus.evidence, vocabulary=vocabulary, vectors=vectors)
        # Scoring against all the gold families counts it as wrong to join a known one.
        for families, results in (
            (families_of(replace(corpus, evidence=evidence), options), taught),
            (plain, untaught),
        ):
            marks = {word: "unseen" for words in unseen.values() for word in words}
            scores = score((each.words for each in families), corpus.gold.values(), marks)
            results.append(scores.by_type["unseen"].f)
    at_least("F with --known, on unseen families", fmean(taught), 0.93)
    show("  the same folds without --known", fmean(untaught))


def sample(seed: int = 0) -> None:
    """Print whole families to read, since the gold file cannot see junk."""
    larger = [family for family in families_of(data.corpus()) if len(family.members) > 1]
    print(f"{SAMPLE} of {len(larger):,} families (target: at most 10 with a stray word)")
    for number, family in enumerate(random.Random(seed).sample(larger, SAMPLE), 1):
        print(f"{number:>3} {family.confidence:.2f} {family.base}: {' '.join(family.words)}")
