import re
from collections import Counter

import numpy as np
import pytest
from django.core.management import CommandError, call_command
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import entropy

from benchmarks.morphs import turkish_suffix_f
from clustering.algorithms.morphs import labelling, published
from clustering.algorithms.morphs.labelling import label_morphs
from clustering.algorithms.morphs.segmented import Occurrence, occurrences_by_word, read_line
from clustering.algorithms.morphs.word_pairs import word_pair_scores

# Model-written paradigms.
VERBS = "kitb qatl ħasl fetħ xorb daħl ħarġ niżl".split()
NOUNS = "ktieb qamis sieħb isem ras dar uliet ħanut".split()
MALTESE = [
    *(f"[{stem}]+{ending}" for stem in VERBS for ending in ("u", "et", "itx")),
    *(f"[{stem}]+{ending}" for stem in NOUNS for ending in ("u", "i", "kom", "ha")),
    *(f"[{stem}]+{ending}" for stem in "lejl kelm siġr werq".split() for ending in ("a", "iet")),
    *(f"[{stem}]+{ending}" for stem in "xemgħ ġimgħ dawr tebgħ".split() for ending in ("a", "at")),
]
TURKISH = [
    f"{stem}+{ending}".replace("A", vowel)
    for stems, vowel in (("okul kapı yol masa", "a"), ("ev göz el şehir", "e"))
    for stem in stems.split()
    for ending in ("lAr", "lAr+dA", "lAr+dAn")
]


@pytest.fixture
def labelled(tmp_path):
    def run(text, *flags):
        (tmp_path / "in.txt").write_text(text, encoding="utf-8")
        call_command("label_morphs", tmp_path / "in.txt", "--output", tmp_path / "out.txt", *flags)
        return (tmp_path / "out.txt").read_text(encoding="utf-8")

    return run


def labels_of(text, ending):
    return set(re.findall(rf"{re.escape(ending)}/(\d+)", text))


def test_vowel_harmony_gives_one_label_and_other_morphemes_their_own(labelled):
    text = labelled("\n".join(TURKISH))
    plural, place, source = (labels_of(text, f"+{end}") for end in ("lar", "da", "dan"))
    assert [plural, place, source] == [labels_of(text, f"+{end}") for end in ("ler", "de", "den")]
    assert len(plural | place | source) == 3


def test_maltese_plurals_join_and_the_two_u_part(labelled):
    text = labelled("\n".join(MALTESE))
    assert labels_of(text, "+at") == labels_of(text, "+iet") != labels_of(text, "+a")
    assert labels_of(text, "[kitb]+u") == labels_of(text, "[ħarġ]+u")
    assert labels_of(text, "[ktieb]+u") == labels_of(text, "[ras]+u")
    assert labels_of(text, "[kitb]+u") != labels_of(text, "[ktieb]+u")
    assert labels_of(text, "[ktieb]+u") != labels_of(text, "[ktieb]+i")


@pytest.mark.parametrize("method", labelling.METHODS)
def test_only_labels_are_added_to_the_text(labelled, method):
    text = 'O+n+lar  "CIk+Il+acak+lar."\n\n(j+[iktb]+u), il-[ktieb]+i 2 + 2\taccent+s+\' dar\n'
    written = labelled(text, "--method", method)
    assert re.sub(r"/\d+", "", written) == text
    assert re.sub(r"\d+", "N", written).split()[:4] == [
        "O+n/N+lar/N",
        '"CIk+Il/N+acak/N+lar/N."',
        "(j/N+[iktb]+u/N),",
        "il-[ktieb]+i/N",
    ]
    assert labelled(written, "--method", method) == written


@pytest.mark.parametrize("method", labelling.METHODS)
@pytest.mark.parametrize("clusters", [1, 2, 5])
def test_the_tree_can_be_cut_at_any_size(labelled, method, clusters):
    text = labelled("\n".join(TURKISH), "--method", method, "--clusters", clusters)
    assert labels_of(text, "") == {str(number) for number in range(1, clusters + 1)}


@pytest.mark.parametrize(
    ("text", "flags", "message"),
    [
        ("ev+ler\nev++ler", [], "in.txt, line 2: ev++ler has an empty morph"),
        ("[a]+[b]", [], "2 stems"),
        ("j+[iktb+u]", [], "one whole morph"),
        ("just plain words", [], "in.txt: no word has an affix"),
        ("ev+ler", ["--clusters", "0"], "1 or more"),
        ("ev+ler", ["--method", "best"], "choose from allomorphs, paper"),
        ("ev+ler", ["--method", "paper", "--weight", "colour=1"], "no feature is called colour"),
        ("ev+ler", ["--method", "paper", "--weight", "stem=nan"], "from 0 to 1000"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(labelled, tmp_path, text, flags, message):
    with pytest.raises(CommandError, match=re.escape(message)):
        labelled(text, *flags)
    assert not (tmp_path / "out.txt").exists()


def test_the_features_of_example_3_1():
    words = [token.word for token in read_line("O+n+lar ceza+lan+dır+ıl+acak+lar.")]
    affix = list(occurrences_by_word(words))[1][2]
    features = {
        name: read(affix) for name, read in (published.QUALITIES | published.QUANTITIES).items()
    }
    assert features == {
        "morph": ("ıl", False),
        "previous": "dır",
        "following": "acak",
        "stem": "ceza",
        "previous_word": "lar",
        "following_word": "",
        "position": 1,
        "length": 2,
    }


def test_neighbouring_words_count_once_they_have_a_weight(labelled):
    flags = "--method", "paper", "--clusters", 2
    assert len(labels_of(labelled("a ev+i\nb ev+i", *flags), "+i")) == 1
    assert (
        len(labels_of(labelled("a ev+i\nb ev+i", *flags, "--weight", "previous_word=1"), "+i")) == 2
    )


@given(st.lists(st.lists(st.sampled_from("iuüe"), min_size=1, max_size=5), min_size=3, max_size=3))
def test_the_divergence_of_merged_clusters_agrees_with_scipy(spellings):
    leaves = [[Occurrence(read_line(f"ev+{text}")[0].word, 1) for text in own] for own in spellings]
    weights = dict.fromkeys(published.WEIGHTS, 0) | {"morph": 1}
    clusters = published.PooledFeatures(leaves, weights, 0.5)
    clusters.merge(0, 1)
    one, other = Counter(spellings[0] + spellings[1]), Counter(spellings[2])
    p, q = (np.array([own[text] + 0.5 for text in one | other]) for own in (one, other))
    expected = pytest.approx(entropy(p, q) + entropy(q, p), abs=1e-9)
    assert clusters.distances(0)[2] == expected
    assert clusters.distances(2)[0] == expected


@given(
    st.lists(
        st.from_regex(r"([ab]\+)?\[[kte]{1,3}\](\+[aeit]{1,2}){1,2}", fullmatch=True), min_size=1
    ),
    st.sampled_from(labelling.METHODS),
)
def test_labels_do_not_depend_on_the_order_of_words(texts, method):
    lines = [[token.word for token in read_line(text)] for text in texts]
    found = label_morphs(lines, method=method)
    assert found == label_morphs(lines[::-1], method=method)
    assert len(found.merges) == len(found.groups()) - 1


def test_rare_spellings_follow_their_nearest_when_there_are_too_many(labelled, monkeypatch):
    monkeypatch.setattr(labelling, "MOST_SPELLINGS", 6)
    text = labelled("\n".join([*TURKISH, "ev+lerr"]))
    assert labels_of(text, "+lerr") == labels_of(text, "+ler")


def test_word_pairs_worked_by_hand():
    def analyses(*words):
        return [[(stem, False), (affix, True)] for stem, affix in map(str.split, words)]

    gold = analyses("book PL", "pen PL", "walk 3SG")
    scores = word_pair_scores(analyses("book s", "pen s", "walk s"), gold)["affixes"]
    # Book and pen each have one right partner of two, and walk has none.
    assert (scores.precision, scores.recall) == (pytest.approx(1 / 3), 1)


def test_turkish_suffixes_reach_their_target(shared_data):
    assert turkish_suffix_f(shared_data) >= 0.77
