"""Fit the hybrid method's weights again: python -m benchmarks.families.fitting.

Run it after a change to the grammar or the features. It learns from the gold families that are
not held out, and from model-labelled-pairs.tsv. Those pairs are of rarer corpus words, none of
them in a gold file or in Wiktionary, drawn from where the method was unsure.
"""

import json
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.families import data
from clustering.algorithms.hybrid import weights
from clustering.algorithms.hybrid.comparison import Comparison, compare_words
from clustering.algorithms.stages import StageLog
from lexicon.files import read_table

PAIRS_FILE = Path(__file__).with_name("model-labelled-pairs.tsv")
PENALTY = 2.0
LABELLED_PAIR_IMPORTANCE = 0.7
# Unrelated pairs are rare among gold words, and far commoner among all the words of a corpus.
UNRELATED_IMPORTANCE = 3.0


def fit_all(corpora: Iterable[data.Corpus]) -> None:
    fitted: dict[str, object] = {"format": 1}
    for mode in ("text", "words"):
        parts = []
        for corpus in corpora:
            evidence = corpus.evidence if mode == "text" else replace(corpus.evidence, vectors=None)
            unknown = np.full(len(evidence.vocabulary.words), -1)
            compared = compare_words(evidence, unknown, StageLog())
            parts.append(examples(compared, corpus.gold))
        table, related, importance, is_root = map(np.concatenate, zip(*parts, strict=True))
        names = [*compared.features, weights.CONSTANT]
        by_kind = {}
        for kind, rows in (("root", is_root), ("stem", ~is_root)):
            found = weights.fit(table[rows], related[rows], importance[rows], penalty=PENALTY)
            by_kind[kind] = dict(zip(names, found.round(3).tolist(), strict=True))
            print(f"{mode}, {kind}: {rows.sum()} pairs, {related[rows].sum()} related")
        fitted[mode] = by_kind
    weights.WEIGHTS_FILE.write_text(json.dumps(fitted, indent=2) + "\n", encoding="utf-8")


def examples(compared: Comparison, gold: data.Gold) -> tuple[np.ndarray, ...]:
    """Return the labelled pairs' features, labels and importance, and which are under a root."""
    pairs = compared.pairs
    unit = dict(zip(compared.found.words, compared.units.of_word.tolist(), strict=True))
    family = np.full(len(compared.units), -1)
    for number, (key, words) in enumerate(gold.items()):
        if not data.is_held_out(key):
            family[[unit[word] for word in words if word in unit]] = number
    first, second = (family[side] for side in pairs.units)
    related, importance = first == second, np.zeros(len(first))
    taught = (first >= 0) & (second >= 0)
    importance[taught] = weights.pair_importance(first[taught], second[taught])
    importance[~related] *= UNRELATED_IMPORTANCE

    place = {pair: n for n, pair in enumerate(zip(*(s.tolist() for s in pairs.units), strict=True))}
    for row in read_table(PAIRS_FILE, ("first", "second", "related")):
        pair = tuple(sorted(unit.get(row[side], -1) for side in ("first", "second")))
        if pair in place:
            related[place[pair]] = row["related"] == "1"
            importance[place[pair]] = LABELLED_PAIR_IMPORTANCE
    rows = np.flatnonzero(importance)
    is_root = pairs.keys.is_root[pairs.key[rows]]
    return weights.table_of(compared.features, rows), related[rows], importance[rows], is_root


if __name__ == "__main__":
    fit_all([data.corpus(), data.corpus(small=True)])
