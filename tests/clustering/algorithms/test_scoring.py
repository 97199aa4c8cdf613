from collections import Counter
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clustering.algorithms.scoring import score
from lexicon.errors import InputError

groupings = st.lists(
    st.frozensets(st.sampled_from("abcdefghij"), min_size=1), min_size=1, max_size=6
)


def b_cubed_pair_by_pair(clusters, gold):
    """Amigó et al. (2009), section 6.1, written out as printed."""
    words = set().union(*gold)
    clusters = [cluster & words for cluster in clusters]
    clusters += [{word} for word in words.difference(*clusters)]

    def shared(groups, first, second):
        return sum(first in group and second in group for group in groups)

    def mean(one, other):
        return fmean(
            fmean(
                min(shared(one, a, b), shared(other, a, b)) / shared(one, a, b)
                for b in words
                if shared(one, a, b)
            )
            for a in words
        )

    return mean(clusters, gold), mean(gold, clusters)


@given(groupings, groupings)
def test_b_cubed_agrees_with_the_definition_when_clusters_overlap(clusters, gold):
    scores = score(clusters, gold)
    assert (scores.precision, scores.recall) == pytest.approx(b_cubed_pair_by_pair(clusters, gold))


@given(groupings)
def test_the_gold_families_score_one_against_themselves(gold):
    scores = score(gold, gold)
    assert (scores.f, scores.wrong_words) == (pytest.approx(1), 0)


@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3)), min_size=1))
def test_wrong_words_are_those_outside_each_clusters_largest_family(places):
    def grouped(side):
        return [[str(n) for n, place in enumerate(places) if place[side] == k] for k in range(4)]

    largest = Counter()
    for (cluster, _), size in Counter(places).items():
        largest[cluster] = max(largest[cluster], size)
    assert score(grouped(0), grouped(1)).wrong_words == len(places) - largest.total()


def test_every_measure_of_an_example_worked_by_hand():
    types = {"a": "root", "b": "root", "c": "root", "d": "stem", "e": "stem"}
    scores = score(
        [["a", "b", "d", "junk"], ["e", "other"], ["f", "g"]], ["abc", "de", "fg"], types
    )
    assert scores.precision == pytest.approx((2 / 3 + 2 / 3 + 1 + 1 / 3 + 1 + 1 + 1) / 7)
    assert scores.recall == pytest.approx((2 / 3 + 2 / 3 + 1 / 3 + 1 / 2 + 1 / 2 + 1 + 1) / 7)
    assert scores.by_type["stem"].precision == pytest.approx(2 / 3)
    assert (scores.clusters, scores.single_word_clusters, scores.missing_words) == (4, 2, 1)
    assert (scores.wrong_words, scores.correct_clusters, scores.intact) == (1, 1, 0.5)


def test_intact_is_undefined_when_no_cluster_has_two_gold_words():
    assert score([["a"], ["b", "x"]], ["ab"]).intact is None


def test_gold_without_words_is_refused():
    with pytest.raises(InputError, match="no words"):
        score([["a"]], [[]])
