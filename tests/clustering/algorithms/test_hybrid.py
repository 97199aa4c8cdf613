from importlib.resources import files
from itertools import chain

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform
from sklearn.linear_model import LogisticRegression

from clustering.algorithms.hybrid import candidates, weights
from clustering.algorithms.hybrid.linkage import link
from clustering.algorithms.options import Options
from clustering.algorithms.pipeline import cluster_text, cluster_words
from clustering.algorithms.scoring import score
from lexicon.errors import InputError
from lexicon.files import read_families, read_lines

WRITE = "kiteb jikteb jiktbu kitba miktub ktieb kittieb".split()
TURN = "dar jdur idawwar dawwar dawra mdawwar".split()
INFORM = "informa jinforma informat informazzjoni informazzjonijiet".split()
WORDS = [*WRITE, *TURN, *INFORM, "maħdum", "ħadem", "xemx"]
some_words = st.lists(
    st.one_of(st.sampled_from(WORDS), st.text("abkit'- ħ", min_size=1)), max_size=9
)


def grouped(words, **options):
    return {frozenset(each.words) for each in cluster_words(words, Options(**options)).families}


def partition(labels):
    return {frozenset(np.flatnonzero(labels == label)) for label in labels}


@pytest.fixture(scope="module")
def families():
    return {family.headword: family for family in cluster_words(WORDS, Options()).families}


@pytest.fixture(scope="module")
def attard():
    return read_families(str(files("clustering") / "data" / "attard-families.tsv")).members.values()


def test_roots_and_stems_each_get_a_family_under_their_dictionary_form(families):
    assert {
        name: (set(each.words), each.type) for name, each in families.items() if each.confidence
    } == {
        "kiteb": (set(WRITE), "strong-root"),
        "dar": (set(TURN), "weak-root"),
        "informa": (set(INFORM), "stem"),
        "ħadem": ({"ħadem", "maħdum"}, "strong-root"),
    }
    assert [families[name].base for name in ("kiteb", "dar", "informa")] == [
        "k-t-b",
        "d-w-r",
        "inform",
    ]


def test_each_member_is_explained(families):
    members = {member.word: member for family in families.values() for member in family.members}
    assert members["miktub"].reason == "k-t-b in mi12u3 (form I passive participle)"
    assert members["kiteb"].pattern == "1i2e3"
    assert members["informazzjoni"].analysis == "[inform]+azzjon+i"
    assert members["jinforma"].reason == "inform with j- and -a"


def test_a_reason_counts_the_other_roots_in_its_pattern():
    result = cluster_words("kiteb miktub fetaħ miftuħ kiser miksur".split(), Options())
    reasons = [member.reason for family in result.families for member in family.members]
    assert "k-t-b in mi12u3 (form I passive participle), as in 2 other roots" in reasons


def test_attards_families_are_found_from_a_bare_list(attard):
    scores = score(grouped(chain(*attard)), attard)
    assert scores.f >= 0.95
    assert scores.wrong_words <= 25


def test_workers_never_change_the_families(attard, monkeypatch):
    alone = cluster_words(chain(*attard), Options())
    monkeypatch.setattr(candidates, "WORDS_AT_ONCE", 300)
    assert cluster_words(chain(*attard), Options(), workers=2).families == alone.families


def test_a_higher_threshold_only_splits(attard):
    loose, strict = (grouped(chain(*attard), threshold=value) for value in (0.1, 0.9))
    assert len(strict) > len(loose)
    assert all(any(part <= whole for whole in loose) for part in strict)


def test_a_threshold_that_is_no_chance_is_refused():
    with pytest.raises(InputError, match="from 0 to 1"):
        grouped(WORDS, threshold=2)


def test_known_families_are_kept_whole_and_apart_and_draw_in_new_words():
    known = (("kiteb", "Xemx", "absent"), ("jikteb", "miktub"), ("informa",), ("elsewhere",))
    found = {word: family for family in grouped(WORDS, known=known) for word in family}
    assert {"xemx", "absent"} <= found["kiteb"]
    assert "miktub" in found["jikteb"] - found["kiteb"]
    assert found["informa"] == set(INFORM)
    assert "elsewhere" not in found


@settings(max_examples=40)
@given(some_words.filter(lambda words: "".join(words).strip()), st.lists(some_words, max_size=3))
def test_no_word_is_lost_and_no_known_family_broken(words, known):
    words = [" ".join(word.split()) for word in words if word.strip()]
    known = tuple(tuple(word for word in family if word in words) for family in known)
    result = cluster_words(words, Options(known=known))
    found = [set(family.words) for family in result.families]
    assert set(chain(*found)) == set(words)
    assert all(any(set(family) <= each for each in found) for family in known)
    assert any(known) or sum(map(len, found)) == len(set(words))
    assert all(
        0 <= (each.confidence or 0) <= 1 and each.headword in each.words for each in result.families
    )


@given(st.integers(0, 10_000), st.integers(2, 25), st.floats(0.02, 0.9))
def test_sparse_linkage_agrees_with_scipy(seed, size, threshold):
    chance = np.random.default_rng(seed)
    upper = np.triu(
        chance.integers(1, 10**9, (size, size)) * (chance.random((size, size)) < 0.4), 1
    )
    graph = upper + upper.T
    tree = linkage(squareform(10**9 - graph, checks=False).astype(float), "average")
    expected = fcluster(tree, (1 - threshold) * 10**9, "distance")
    found = link(sparse.csr_array(graph), threshold * 10**9, np.arange(size))
    assert partition(found) == partition(expected)


def test_the_regression_agrees_with_scikit_learn():
    chance = np.random.default_rng(0)
    table, importance = chance.normal(size=(200, 4)), chance.random(200)
    related = table @ [2, -1, 0, 1] + chance.normal(size=200) > 0
    peer = LogisticRegression(C=0.5, fit_intercept=False, tol=1e-8).fit(table, related, importance)
    found = weights.fit(table, related, importance, penalty=2)
    assert found == pytest.approx(peer.coef_[0], abs=1e-4)


def test_known_pairs_teach_the_odds_of_unknown_ones():
    alike = np.tile([1.0, -1.0], 51)
    first = np.append(np.arange(100), [-1, -1])
    second = np.where(alike > 0, first, first + 1)
    odds = weights.learn_from_known(np.zeros(102), {"alike": alike}, alike > 9, first, second)
    assert odds[-2] > 1 > -1 > odds[-1]


def test_a_small_corpus_gives_good_families(shared_data):
    lines = read_lines(shared_data / "corpus" / "news-ntrex.txt")
    result = cluster_text(lines, Options())
    present = {word for family in result.families for word in family.words}
    gold = read_families(shared_data / "gold" / "families.tsv").members.values()
    cut = [present.intersection(family) for family in gold]
    assert score((family.words for family in result.families), cut).f >= 0.9
