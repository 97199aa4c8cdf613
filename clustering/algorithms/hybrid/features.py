"""The evidence for and against each pair of units being related."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
from rapidfuzz.distance import Indel, Levenshtein, Prefix
from rapidfuzz.process import cpdist

from clustering.algorithms.arrays import group_numbers
from clustering.algorithms.grammar.affixes import PLAIN_SUFFIXES
from clustering.algorithms.hybrid import usage
from clustering.algorithms.hybrid.candidates import Candidates
from clustering.algorithms.hybrid.pairs import Features, Pairs
from clustering.algorithms.hybrid.units import Units
from clustering.algorithms.methods import Evidence

# A rule's mean cosine is drawn towards that of all pairs, as if by this many more pairs.
RULE_SHRINKAGE = 5


def pair_features(found: Candidates, units: Units, pairs: Pairs, evidence: Evidence) -> Features:
    """Measure each pair. A rule is the two patterns of a pair, such as _at with _azzjon."""
    links = pairs.links
    rows = links.row[pairs.first], links.row[pairs.second]
    patterns = [units.pattern.ids[side] for side in rows]
    rule = group_numbers(np.minimum(*patterns), np.maximum(*patterns))
    shown = np.bincount(rule)[rule]
    uses = np.bincount(units.pattern.ids[links.row]).astype(float)
    tallies, vectors = evidence.vocabulary.tallies, evidence.vectors
    # SciPy releases the interpreter, so the slowest measure runs beside the others.
    with ThreadPoolExecutor(1) as pool:
        contexts = vectors and pool.submit(usage.of_contexts, units, pairs, tallies, vectors)
        features = {
            "rule_count": np.log(shown),
            "rule_surprise": np.log(shown / np.sqrt(uses[patterns[0]] * uses[patterns[1]])),
            **_of_votes(units, pairs),
            **_of_spelling(found, units, pairs, rows),
        }
        if vectors and contexts:
            features |= usage.of_vectors(units, pairs, tallies, vectors)
            features |= contexts.result() | usage.of_articles(units, pairs, tallies)
            cosine = features["cosine"]
            by_pattern = _mean_of_others(np.concatenate(patterns), np.tile(cosine, 2))
            features["rule_cosine"] = _mean_of_others(rule, cosine)
            features["pattern_cosine"] = np.minimum(*np.split(by_pattern, 2))
    return {name: values.astype(np.float32) for name, values in features.items()}


def _mean_of_others(groups: np.ndarray, values: np.ndarray) -> np.ndarray:
    others = np.bincount(groups, values)[groups] - values
    usual = RULE_SHRINKAGE * values.sum() / max(len(values), 1)
    return (others + usual) / (np.bincount(groups)[groups] - 1 + RULE_SHRINKAGE)


def _of_votes(units: Units, pairs: Pairs) -> Features:
    links = pairs.links
    votes = [units.key[side] for side in pairs.units]
    costs = links.cost[pairs.first], links.cost[pairs.second]
    voters = np.bincount(units.key + 1, units.sizes)[1:]
    same = votes[0] == votes[1]
    return {
        "same_vote": same,
        "shared_belief": np.sqrt(pairs.shared_belief),
        "best_belief": np.maximum(links.belief[pairs.first], links.belief[pairs.second]),
        "higher_cost": np.maximum(*costs),
        "lower_cost": np.minimum(*costs),
        "rival_voters": np.log(np.minimum(voters[votes[0]], voters[votes[1]])) * ~same,
        "root_against_stem": pairs.keys.is_root[votes[0]] != pairs.keys.is_root[votes[1]],
        "voters": np.log1p(np.bincount(links.key, links.belief * units.sizes[links.unit]))[
            pairs.key
        ],
        "crowding": np.log(np.bincount(links.key)[pairs.key]),
    }


def _of_spelling(
    found: Candidates, units: Units, pairs: Pairs, rows: tuple[np.ndarray, np.ndarray]
) -> Features:
    ways = found.derivation.values
    way = [found.derivation.ids[side] for side in rows]
    price = np.array([each.cost for each in ways])
    plain = np.array([not PLAIN_SUFFIXES.isdisjoint(each.suffixes[-1:]) for each in ways], bool)
    prefixed = np.array([bool(each.prefix) for each in ways], dtype=int)
    # Suffixes that both units have say nothing against them: their stem is that much longer.
    bases = np.array(units.stem.values, dtype=object)
    tails = np.array(["".join(each.suffixes) for each in ways], dtype=object)
    spelt = [bases[units.stem.ids[side]] + tails[w] for side, w in zip(rows, way, strict=True)]
    distance = cpdist(*spelt, scorer=Indel.distance, dtype=np.int32)
    lengths = [np.fromiter(map(len, side), int, len(side)) for side in spelt]
    length = pairs.keys.length[pairs.key]
    stems = [bases[units.stem.ids[side]] for side in rows]
    respelt = np.minimum(cpdist(*stems, scorer=Levenshtein.distance, dtype=np.int32), 3)
    is_verb = [np.array(found.is_verb.values, dtype=bool)[found.is_verb.ids[side]] for side in rows]
    word_lengths = np.fromiter(map(len, found.words), int, len(found.words))
    longest = np.zeros(len(units), dtype=int)
    np.maximum.at(longest, units.of_word, word_lengths)
    ending_cost = np.array([each.cost for each in found.ending.values])
    # ġenerali and ġeneralment: one unit is the other with more at its end.
    shorter, longer = np.minimum(*lengths), np.maximum(*lengths)
    same_start = cpdist(*spelt, scorer=Prefix.similarity, dtype=np.int32)
    same_prefix = prefixed[way[0]] == prefixed[way[1]]
    is_extension = (same_start == shorter) & same_prefix
    vowels = np.array([_vowels(stem) for stem in units.stem.values], dtype=np.uint8)
    melodies = [vowels[units.stem.ids[side]] for side in rows]
    return {
        "extension": is_extension * np.clip(shorter - 3, 0, 4),
        "plain_extension": is_extension & (plain[way[0]] | plain[way[1]]) & (shorter > 3),
        "vowels_shared": np.bitwise_count(melodies[0] & melodies[1]),
        "vowels_apart": np.bitwise_count(melodies[0] ^ melodies[1]),
        "key_length": np.log(np.minimum(length, 8)),
        "unsure_key": pairs.keys.is_unsure[pairs.key],
        "higher_affix_cost": np.maximum(price[way[0]], price[way[1]]),
        "lower_affix_cost": np.minimum(price[way[0]], price[way[1]]),
        "prefixed": prefixed[way[0]] + prefixed[way[1]],
        "respelt": respelt,
        "respelt_and_short": respelt * (length < 5),
        "native_key": pairs.keys.is_native[pairs.key],
        "verbs": is_verb[0].astype(int) + is_verb[1],
        "ending_cost": np.maximum(*(ending_cost[found.ending.ids[side]] for side in rows)),
        "short_word": np.maximum(6 - np.minimum(*(longest[side] for side in pairs.units)), 0),
        "letters_shared": np.log1p((shorter + longer - distance) / 2),
        "letters_apart": np.log1p(distance),
    }


def _vowels(stem: str) -> int:
    """Return a bit for each quality of vowel in a stem."""
    return sum(
        1 << n for n, kind in enumerate(("a", "e", "iI", "ou")) if any(v in stem for v in kind)
    )
