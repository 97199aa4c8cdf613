"""How do the papers' methods score, beside the papers' own tables?

    python -m benchmarks.papers [--small]

It sweeps α on Attard's test set, and the open thresholds of `segmentation` on the corpus.
`benchmarks.families` times the methods against Morfessor.
"""

import argparse
import time
from importlib.resources import files
from itertools import chain

from benchmarks import morphs
from benchmarks.families.data import corpus, folder
from clustering.algorithms.options import Options
from clustering.algorithms.pipeline import cluster_words, find_families
from clustering.algorithms.scoring import score
from lexicon.files import read_families

# Clusters, correct clusters, wrong words and one-word clusters, from section 5.1.1 of the thesis.
THESIS = {
    ("root", 0.0): (77, 55, 70, 0),
    ("root", 0.2): (80, 60, 63, 1),
    ("root", 0.3): (101, 90, 35, 8),
    ("bigram", 0.7): (624, 624, 0, 330),
    ("bigram", 0.6): (424, 410, 19, 173),
    ("bigram", 0.5): (268, 236, 66, 92),
    ("bigram", 0.4): (146, 113, 93, 27),
}
ON_THE_CORPUS = {
    "segmentation (target: F of 0.55)": Options(method="segmentation"),
    "  threshold 0.4, the paper's": Options(method="segmentation", threshold=0.4),
    "  threshold 0.05": Options(method="segmentation", threshold=0.05),
    "  tolerance 0.05": Options(method="segmentation", parameters={"tolerance": 0.05}),
    "  most_sigma 0.15": Options(method="segmentation", parameters={"most_sigma": 0.15}),
    "root": Options(method="root"),
    "bigram": Options(method="bigram"),
}


def attard() -> None:
    gold = read_families(str(files("clustering") / "data" / "attard-families.tsv")).members.values()
    print("Attard's set: clusters, correct clusters, wrong words, one-word clusters")
    for (method, alpha), printed in THESIS.items():
        result = cluster_words(chain(*gold), Options(method=method, threshold=alpha))
        got = score((family.words for family in result.families), gold)
        # The thesis counts a one-word cluster as correct.
        correct = got.correct_clusters + got.single_word_clusters
        figures = got.clusters, correct, got.wrong_words, got.single_word_clusters
        target = "  (target: 90 to 115 clusters, at most 70 wrong)" * (alpha == 0.3)
        print(f"  {method:<7}α {alpha}  {figures!s:<22} thesis {printed}{target}")


def on_the_corpus(*, small: bool) -> None:
    read = corpus(small=small)
    counts, gold = read.counts, read.gold.values()
    vocabulary, vectors = read.evidence.vocabulary, read.evidence.vectors
    print(f"\nThe corpus: {counts.tokens:,} tokens, {len(vocabulary.words):,} words")
    for name, options in ON_THE_CORPUS.items():
        started = time.process_time()
        result = find_families(counts, vocabulary, vectors, options)
        seconds = time.process_time() - started
        got = score((family.words for family in result.families), gold)
        stages = " > ".join(f"{each.clusters:,}" for each in result.stages if each.clusters)
        print(
            f"  {name:<34}F {got.f:.3f}  P {got.precision:.3f}  R {got.recall:.3f}  "
            f"intact {got.intact:.0%}  {seconds:4.1f} s of CPU  clusters {stages}"
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--small", action="store_true", help="use the four .txt files alone")
    small = parser.parse_args().small
    attard()
    on_the_corpus(small=small)
    print("", *morphs.report(folder()), sep="\n")
