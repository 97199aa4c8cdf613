"""The stages of the hybrid method."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from clustering.algorithms.counts import AFTER_ARTICLE
from clustering.algorithms.families import Family, FamilyType, Member
from clustering.algorithms.grammar import glosses
from clustering.algorithms.grammar.parser import readings
from clustering.algorithms.grammar.readings import ROOT_MARK
from clustering.algorithms.grammar.spelling import decode
from clustering.algorithms.hybrid.candidates import read_words
from clustering.algorithms.methods import Evidence, Method
from clustering.algorithms.options import Options
from clustering.algorithms.stages import StageLog


def find(evidence: Evidence, options: Options, log: StageLog) -> Iterator[Family]:
    vocabulary = evidence.vocabulary
    words = vocabulary.words
    with log.stage("Reading words", until=0.5):
        found = read_words(
            words, vocabulary.tallies[:, AFTER_ARTICLE] > 0.1 * vocabulary.frequencies
        )
    with log.stage("Weighing readings", until=0.7):
        prior = belief = np.exp(-found.cost)
        for _ in range(6):
            belief = belief / (np.bincount(found.word, belief)[found.word] + 1e-4)
            belief = prior * (0.1 + np.bincount(found.key, belief)[found.key] - belief)
    order = np.lexsort((belief, found.word))
    groups = defaultdict(list)
    for word, key in dict(zip(found.word[order], found.key[order], strict=True)).items():
        groups[found.keys[key]].append(words[word])
    for key, group in groups.items():
        is_root = key.startswith(ROOT_MARK)
        base = glosses.root_of(key) if is_root else decode(key[1:])
        members = []
        for word in group:
            reading = next(each for each in readings(word) if each.key == key)
            analysis, pattern = glosses.segmentation(word, reading), glosses.pattern_of(reading)
            members.append(Member(word, analysis, f"{base} in {pattern or analysis}", 0, pattern))
        kind = glosses.type_of_root(key) if is_root else FamilyType.STEM
        yield Family(min(group, key=len), tuple(members), base, kind)


HYBRID = Method(
    name="hybrid",
    description="Stem and root readings compete on the evidence of spelling and meaning.",
    find=find,
    uses_vectors=True,
)
