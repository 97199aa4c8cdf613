"""The corpus and the gold families, from the folder that NISEL_TEST_DATA names."""

import os
import sys
import zlib
from dataclasses import dataclass
from functools import cache
from itertools import chain
from pathlib import Path

from clustering.algorithms.counting import count_text
from clustering.algorithms.counts import Counts
from clustering.algorithms.methods import Evidence
from clustering.algorithms.options import Options
from clustering.algorithms.vectors import build_vectors
from clustering.algorithms.vocabulary import select_vocabulary
from lexicon.files import read_families, read_lines

MIN_COUNT = 3
WORKERS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
Gold = dict[str, list[str]]


@dataclass(frozen=True, eq=False)
class Corpus:
    counts: Counts
    evidence: Evidence
    gold: Gold


def folder() -> Path:
    if not Path(os.environ.get("NISEL_TEST_DATA", ""), "corpus").is_dir():
        sys.exit("Set NISEL_TEST_DATA to the data folder; docs/methods.md says what it holds.")
    return Path(os.environ["NISEL_TEST_DATA"])


def corpus_files(*, small: bool = False) -> list[Path]:
    return sorted((folder() / "corpus").glob("*.txt" if small else "*"))


@cache
def gold_file(name: str) -> tuple[Gold, dict[str, str]]:
    """Return the words of each family, and the type of each word."""
    read = read_families(folder() / "gold" / name)
    families = {key: [word.lower() for word in words] for key, words in read.members.items()}
    return families, {word.lower(): kind for word, kind in read.types.items()}


@cache
def corpus(*, small: bool = False) -> Corpus:
    """For the small corpus, the gold families are cut to the words that are frequent in it."""
    lines = chain.from_iterable(map(read_lines, corpus_files(small=small)))
    counts = count_text(lines, workers=WORKERS)
    vocabulary = select_vocabulary(counts, Options(min_count=MIN_COUNT))
    evidence = Evidence(vocabulary, build_vectors(counts, vocabulary), WORKERS)
    gold = gold_file("families.tsv")[0]
    if small:
        frequent = {w for w, n in zip(counts.words, counts.frequencies, strict=True) if n >= 3}
        gold = {key: [word for word in words if word in frequent] for key, words in gold.items()}
    return Corpus(counts, evidence, gold)


def is_held_out(family: str) -> bool:
    """A third of the gold families play no part in tuning."""
    return zlib.crc32(family.encode()) % 3 == 0
