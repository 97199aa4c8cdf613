"""The stages of the hybrid method."""

import numpy as np
from scipy.special import expit

from clustering.algorithms.families import Family
from clustering.algorithms.hybrid.comparison import compare_words
from clustering.algorithms.hybrid.describing import describe_families
from clustering.algorithms.hybrid.joining import caution, confidences, join_units
from clustering.algorithms.hybrid.known import match_known
from clustering.algorithms.hybrid.weights import learn_from_known, log_odds
from clustering.algorithms.methods import Evidence, Method
from clustering.algorithms.options import Options
from clustering.algorithms.stages import StageLog
from lexicon.errors import InputError
from lexicon.marking import gettext_noop

# The least chance of being related at which two clusters join. Tuned on benchmarks.families:
# a word list has fewer stray words than running text, and less evidence for a true pair.
TEXT_THRESHOLD = 0.6
WORD_LIST_THRESHOLD = 0.35


def find(evidence: Evidence, options: Options, log: StageLog) -> list[Family]:
    threshold = _threshold(evidence, options)
    vocabulary = evidence.vocabulary
    known = match_known(vocabulary.words, options.known)
    affixes = options.prefixes or (), options.suffixes or ()
    compared = compare_words(evidence, known.of_word, log, affixes)
    units, pairs = compared.units, compared.pairs
    with log.stage(gettext_noop("Joining"), until=0.85) as stage:
        is_root = pairs.keys.is_root[pairs.key]
        odds = log_odds(compared.features, is_root)
        if known.families:
            families = (units.known[side] for side in pairs.units)
            odds = learn_from_known(odds, compared.features, is_root, *families)
        margin = caution(units, pairs, vocabulary.frequencies) if evidence.vectors else 0
        cluster = join_units(units, pairs, expit(odds - margin), threshold, len(known.families))
        confidence = confidences(units, pairs, expit(odds), cluster)
        stage.clusters = len(np.unique(cluster))
    with log.stage(gettext_noop("Describing families"), until=1):
        of_word = cluster[units.of_word]
        return list(describe_families(compared, of_word, confidence, vocabulary.frequencies, known))


def _threshold(evidence: Evidence, options: Options) -> float:
    if options.threshold is None:
        return TEXT_THRESHOLD if evidence.vectors else WORD_LIST_THRESHOLD
    if not 0 <= options.threshold <= 1:
        raise InputError(f"the hybrid threshold is a chance from 0 to 1, not {options.threshold}")
    return options.threshold


HYBRID = Method(
    name="hybrid",
    description=gettext_noop(
        "Stem and root readings compete on the evidence of spelling and meaning."
    ),
    find=find,
    uses_vectors=True,
)
