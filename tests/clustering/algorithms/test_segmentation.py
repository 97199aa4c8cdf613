from functools import cache

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from clustering.algorithms.options import Options
from clustering.algorithms.pipeline import cluster_text, cluster_words
from clustering.algorithms.scoring import score
from clustering.algorithms.segmentation.affixes import best, score_prefixes, score_suffixes
from clustering.algorithms.segmentation.merging import Merged, Merger, med, sigma
from clustering.algorithms.segmentation.stems import StemCluster, segmentations, stem_clusters
from clustering.algorithms.vectors import Vectors
from lexicon.files import read_families, read_lines


def test_an_ending_gains_19_after_a_word_and_loses_1_elsewhere():
    listed = dict.fromkeys(["report", "reports", "dokument", "dokuments", "kors"], 1)
    [suffix] = score_suffixes(listed)
    assert (suffix.text, suffix.score, suffix.words) == ("s", 19 + 19 - 1, 2)


def test_a_stem_is_refused_where_the_trie_branches_before_its_end():
    assert not score_suffixes({"park": 1, "parkja": 1, "pari": 5})


def test_prefixes_are_found_by_reading_backwards():
    assert [each.text for each in score_prefixes({"kiteb": 1, "inkiteb": 1})] == ["in"]


def test_only_the_top_tenth_is_used_up_to_a_limit():
    ranked = score_suffixes({"kelb": 1} | {f"kelb{a}{b}": 1 for a in "aiou" for b in "ptkbd"})
    assert (len(ranked), len(best(ranked, 400)), len(best(ranked, 1))) == (20, 2, 1)


def test_ipparkja_has_the_papers_three_segmentations():
    found = segmentations("ipparkja", {"i", "ip"}, {"ja"}, {"pparkja", "park", "ippark"})
    assert {each.analysis for each in found} == {"i+[pparkja]", "ip+[park]+ja", "[ippark]+ja"}


def test_a_word_is_in_the_cluster_of_each_of_its_stems():
    clusters = stem_clusters(["ippark", "ipparkja", "park"], {"ip"}, {"ja"})
    assert {each.stem: set(each.splits) for each in clusters} == {0: {0, 1}, 2: {0, 1, 2}}


@given(st.text("abk", max_size=7), st.text("abk", max_size=7))
def test_med_is_the_best_alignment_with_the_papers_costs(first, second):
    @cache
    def aligned(i, j):
        if not i or not j:
            return -6 * (i + j)
        step = 4 if first[i - 1] == second[j - 1] else -12
        return max(aligned(i - 1, j - 1) + step, aligned(i - 1, j) - 6, aligned(i, j - 1) - 6)

    assert med(first, second) == aligned(len(first), len(second))


def at_angles(**degrees):
    radians = np.radians(list(degrees.values()))
    return Vectors(tuple(degrees), np.column_stack([np.cos(radians), np.sin(radians)]))


def test_cohesiveness_is_a_standard_deviation():
    assert sigma(at_angles(a=0, b=0, c=90), 0, [0, 1, 2]) == pytest.approx(0.5)


def merged(vectors, ranked=None, frequencies=None, least_sem=0.4, tolerance=1):
    size = len(vectors.words)
    clusters = [Merged.of(StemCluster(stem, {stem: None}), vectors) for stem in range(size)]
    counts = np.array(frequencies or [1] * size)
    merger = Merger(vectors, counts, least_sem=least_sem, tolerance=tolerance)
    ranked = merger.rank(clusters, lambda share: None) if ranked is None else ranked
    return {each.head: each.words for each in merger.merge(clusters, ranked)}


def test_stems_merge_only_if_alike_in_both_meaning_and_spelling():
    vectors = at_angles(iebes=0, liebes=90, libes=80, xedd=85)
    assert merged(vectors, frequencies=[1, 1, 9, 1]) == {0: {0}, 2: {1, 2}, 3: {3}}


def test_the_three_cases_of_merging():
    vectors = at_angles(kitba=0, kitbu=10, kitbi=20, kitbe=30, kitbo=89)
    assert merged(vectors, [(0, 1), (2, 3), (1, 2)]) == {0: {0, 1}, 2: {2, 3}, 4: {4}}
    assert merged(vectors, [(0, 1), (1, 2)])[0] == {0, 1, 2}
    # A latecomer is tested against the head, and must not loosen the cluster.
    assert merged(vectors, [(0, 3), (3, 4)])[0] == {0, 3}
    assert merged(vectors, [(0, 1), (1, 2)], tolerance=0.01)[0] == {0, 1}


def test_the_closest_pair_is_merged_first():
    assert merged(at_angles(kitba=0, kitbu=60, kitbi=70), tolerance=0) == {0: {0}, 1: {1, 2}}


def test_a_word_list_is_segmented_with_given_affixes():
    options = Options(method="segmentation", prefixes=("in",), suffixes=("a",))
    [family] = cluster_words(["kiteb", "inkiteb", "kiteba"], options).families
    assert [each.analysis for each in family.members] == ["[kiteb]", "in+[kiteb]", "[kiteb]+a"]


@pytest.mark.slow
def test_the_corpus_reaches_its_target(shared_data):
    result = cluster_text(read_lines(shared_data / "corpus"), Options(method="segmentation"))
    gold = read_families(shared_data / "gold" / "families.tsv").members.values()
    assert score((family.words for family in result.families), gold).f >= 0.55
    counts = [stage.clusters for stage in result.stages if stage.clusters]
    assert counts == sorted(set(counts), reverse=True)
