from importlib.resources import files
from itertools import chain

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster.hierarchy import fcluster, linkage

from clustering.algorithms.attard.alignment import align, alignment_score
from clustering.algorithms.attard.bigram import average_linkage
from clustering.algorithms.attard.root import seed_by_consonants
from clustering.algorithms.attard.similarity import BigramIndex, bigrams, similarity
from clustering.algorithms.attard.stemmer import Stemmer, encode
from clustering.algorithms.options import Options
from clustering.algorithms.pipeline import cluster_words
from clustering.algorithms.scoring import score
from lexicon.errors import InputError
from lexicon.files import read_families

GOLD = read_families(str(files("clustering") / "data" / "attard-families.tsv")).members.values()
words = st.text("aiektbmrjħg'", min_size=1, max_size=9)
stem = Stemmer().stem


def groups(listed, **options):
    return {frozenset(each.words) for each in cluster_words(listed, Options(**options)).families}


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        ("jiktbu", "j+[iktb]+u"),
        ("informazzjonijiet", "in+[forma]+zzjonijiet"),
        ("marad", "[marad]"),
        ("mrajjed", "[mrajjed]"),
        ("dar", "[dar]"),
        ("ħajtiet", "[ħajtiet]"),  # -et would cut ie in two, and -iet would leave two consonants.
    ],
)
def test_the_longest_affixes_go_if_three_consonants_stay(word, analysis):
    assert Stemmer().split(word).analysis == analysis


def test_stems_have_single_letters_and_a_final_apostrophe_is_ghajn():
    assert encode("sema'") == ("s", "e", "m", "a", "għ")
    assert encode("kittieb") == ("k", "i", "t", "ie", "b")


def test_given_affixes_replace_the_appendix():
    assert Stemmer(prefixes=["ji"], suffixes=[]).split("jiktbu").analysis == "ji+[ktbu]"


def test_table_3_1():
    assert " ".join(map("".join, bigrams(stem("marad")))) == "*m ma ar ra ad d* mr rd"
    assert sum(bigrams(stem("marad")).values()) == 7
    assert similarity(stem("marad"), stem("qarad")) == pytest.approx(0.607, abs=5e-4)
    # Printed as 0.484, from a weight of 8.5 for ten bigrams that add up to 8.25.
    assert similarity(stem("marad"), stem("mrajjed")) == pytest.approx(7.5 / 15.25)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("kiteb", "kiteb", 4), ("kiteb", "ktb", 2), ("marad", "qarad", 2), ("dar", "dur", 1.5)],
)
def test_alignment_scores_worked_by_hand(first, second, expected):
    assert alignment_score(encode(first), encode(second)) == expected


@given(words, words)
def test_an_alignment_spells_both_words(first, second):
    columns = align(first, second)
    assert ["".join(row) for row in zip(*columns, strict=True)] == [first, second]


def test_short_words_attract_those_with_their_consonants_in_order():
    listed = ["maqtul", "qatel", "dar", "dara", "qalet", "qattiel"]
    found = {
        listed[each.centroid]: [listed[word] for word in each.matched]
        for each in seed_by_consonants(listed)
    }
    assert found == {
        "dar": ["dar"],
        "dara": ["dara"],
        "qatel": ["qatel", "maqtul", "qattiel"],
        "qalet": ["qalet"],
    }


def test_the_clean_up_frees_a_romance_word_that_a_root_attracted():
    listed = ["mertu", "merti", "miżerjament"]
    assert groups(listed, method="root", threshold=0.5, parameters={"clean_up": 0}) == {
        frozenset(listed)
    }
    assert frozenset(["miżerjament"]) in groups(listed, method="root", threshold=0.5)


class RandomSimilarities:
    """Similarities with no ties, so that there is one right tree."""

    def __init__(self, seed, size):
        upper = np.triu(np.random.default_rng(seed).random((size, size)), 1)
        self.table = upper + upper.T + np.eye(size)

    def to_all(self, stem):
        return self.table[stem]


@pytest.mark.parametrize("seed", range(5))
def test_linkage_agrees_with_scipy(seed):
    index = RandomSimilarities(seed, 40)
    weights = np.random.default_rng(seed).integers(1, 4, 40)
    stem_of = np.repeat(np.arange(40), weights)
    distances = (1 - index.table[np.ix_(stem_of, stem_of)])[np.triu_indices(len(stem_of), 1)]
    expected = fcluster(linkage(distances, "average"), 1 - 0.55, "distance")
    found = average_linkage(index, weights, 0.55, lambda share: None)[stem_of]
    assert ((found[:, None] == found) == (expected[:, None] == expected)).all()


@given(st.lists(words, min_size=1, max_size=8))
def test_the_index_agrees_with_the_formula(listed):
    stems = [stem(word) for word in listed]
    expected = [similarity(stems[0], other) for other in stems]
    assert BigramIndex(stems).to_all(0) == pytest.approx(expected)


@given(st.sets(words, min_size=1, max_size=12), st.sampled_from(["root", "bigram"]))
def test_every_word_is_in_exactly_one_family(listed, method):
    assert sorted(chain(*groups(listed, method=method))) == sorted(listed)


def test_root_is_near_the_thesis_on_its_test_set():
    scores = score(groups(chain(*GOLD), method="root", threshold=0.3), GOLD)
    assert 90 <= scores.clusters <= 115
    assert scores.wrong_words <= 70


def test_a_higher_alpha_gives_more_and_purer_bigram_clusters():
    low, high = (
        score(groups(chain(*GOLD), method="bigram", threshold=a), GOLD) for a in (0.4, 0.7)
    )
    assert high.clusters > 2 * low.clusters
    assert high.wrong_words < 10 < low.wrong_words <= 93


@pytest.mark.parametrize("method", ["root", "bigram", "segmentation"])
def test_known_families_stay_whole_and_apart(method):
    known = (("marad", "mrajjed"), ("qarad", "maqrud"))
    found = groups(["marad", "mrajjed", "qarad", "maqrud", "żifen"], method=method, known=known)
    assert found == {*map(frozenset, known), frozenset(["żifen"])}


def test_alpha_above_one_is_refused():
    with pytest.raises(InputError, match="from 0 to 1"):
        groups(["dar"], method="root", threshold=3)
