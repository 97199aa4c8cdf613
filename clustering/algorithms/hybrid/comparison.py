"""The stages from words to measured pairs, which a run and the fitting of its weights share."""

from dataclasses import dataclass

import numpy as np

from clustering.algorithms.counts import AFTER_ARTICLE
from clustering.algorithms.hybrid.belief import weigh_readings
from clustering.algorithms.hybrid.candidates import Affixes, Candidates, read_words
from clustering.algorithms.hybrid.features import pair_features
from clustering.algorithms.hybrid.pairs import Features, Pairs, find_pairs
from clustering.algorithms.hybrid.units import Units, gather_units
from clustering.algorithms.hybrid.usage import NOUN_SHARE
from clustering.algorithms.methods import Evidence
from clustering.algorithms.stages import StageLog
from lexicon.marking import gettext_noop


@dataclass(frozen=True, slots=True, eq=False)
class Comparison:
    found: Candidates
    belief: np.ndarray
    units: Units
    pairs: Pairs
    features: Features


def compare_words(
    evidence: Evidence, known: np.ndarray, log: StageLog, affixes: Affixes = ((), ())
) -> Comparison:
    """``known`` is each word's known family, or -1."""
    vocabulary = evidence.vocabulary
    vectors = evidence.vectors.matrix if evidence.vectors else None
    with log.stage(gettext_noop("Reading words"), until=0.5) as stage:
        nouns = vocabulary.tallies[:, AFTER_ARTICLE] > NOUN_SHARE * vocabulary.frequencies
        found = read_words(vocabulary.words, nouns, affixes, evidence.workers, stage.advance)
    with log.stage(gettext_noop("Weighing readings"), until=0.6) as stage:
        belief = weigh_readings(found, vectors)
        units = gather_units(found, belief, known, whole_roots=vectors is None)
        stage.clusters = len(units)
    with log.stage(gettext_noop("Comparing pairs"), until=0.75):
        pairs = find_pairs(found, belief, units)
        features = pair_features(found, units, pairs, evidence)
    return Comparison(found, belief, units, pairs, features)
