from itertools import combinations

import pytest
from django.core.management import CommandError
from hypothesis import given
from hypothesis import strategies as st
from rapidfuzz.distance import Indel, Levenshtein

from clustering.algorithms.attard import alignment as clustering_alignment
from clustering.workbench.tools.alignment import align_many, align_pair
from clustering.workbench.tools.distance import edit_distance
from clustering.workbench.tools.weights import (
    ATTARD_COSTS,
    ATTARD_SCORES,
    LEVENSHTEIN,
    consonants_first,
    root_scores,
)
from lexicon.maltese import letters
from tests.lexicon.files.saving import as_xlsx

words = st.lists(st.sampled_from(["a", "k", "t", "b", "ħ", "għ", "ie"]), max_size=7).map("".join)


def shown(alignment):
    return ["".join(row) for row in alignment.rows]


def test_the_thesis_aligns_abcd_with_aebcde():
    alignment = align_pair("abcd", "aebcde")
    assert shown(alignment) == ["a-bcd-", "aebcde"]
    assert alignment.score == 4 * 2 - 2 * 2


def test_gh_and_ie_are_single_letters():
    assert align_pair("għalliem", "għallem").rows == [
        ["għ", "a", "l", "l", "ie", "m"],
        ["għ", "a", "l", "l", "e", "m"],
    ]
    assert edit_distance("ktieb", "ktab", LEVENSHTEIN).total == 1


def test_a_local_alignment_finds_the_shared_part():
    alignment = align_pair("informazzjoni", "riformista", local=True)
    assert (shown(alignment), alignment.score, alignment.starts) == (["form", "form"], 8, (2, 2))


def test_a_multiple_alignment_lines_up_the_root():
    columns = align_many(["kiteb", "jikteb", "kitbu", "miktub"], root_scores).columns
    assert {("k",) * 4, ("t",) * 4, ("b",) * 4} <= set(columns)
    assert shown(align_many(["abcd", "aebcde", "abcde"])) == ["a-bcd-", "aebcde", "a-bcde"]


@given(words, words)
def test_distances_agree_with_rapidfuzz(source, target):
    first, second = letters(source), letters(target)
    assert edit_distance(source, target, LEVENSHTEIN).total == Levenshtein.distance(first, second)
    assert edit_distance(source, target, ATTARD_COSTS).total == Indel.distance(first, second)


@given(words, words, st.tuples(*[st.integers(1, 5)] * 3))
def test_uneven_weights_agree_with_rapidfuzz(source, target, weights):
    def cost(old, new):
        return 0 if old == new else weights[2] if old and new else weights[bool(old)]

    expected = Levenshtein.distance(letters(source), letters(target), weights=weights)
    assert edit_distance(source, target, cost).total == expected


@given(words, words)
def test_the_operations_turn_the_source_into_the_target_at_the_stated_cost(source, target):
    found = edit_distance(source, target, consonants_first)
    assert "".join(step.old for step in found.operations) == source
    assert "".join(step.new for step in found.operations) == target
    assert sum(step.cost for step in found.operations) == found.total


@given(words, words)
def test_a_global_score_is_an_edit_distance_in_disguise(first, second):
    # Every letter would earn 1; a gap then loses 3, and so does a mismatch.
    one, other = letters(first), letters(second)
    alignment = align_pair(first, second)
    assert alignment.score == len(one) + len(other) - 3 * Levenshtein.distance(one, other)
    assert list(alignment.columns) == clustering_alignment.align(one, other)


@given(words, words)
def test_a_local_score_is_the_best_global_score_of_any_two_parts(first, second):
    def parts(word):
        spelt = letters(word)
        return [spelt[start:end] for start, end in combinations(range(len(spelt) + 1), 2)]

    scores = [
        len(one) + len(other) - 3 * Levenshtein.distance(one, other)
        for one in parts(first)
        for other in parts(second)
    ]
    assert align_pair(first, second, local=True).score == max([0, *scores])


@given(st.lists(words, min_size=2, max_size=4))
def test_a_multiple_alignment_keeps_each_word_and_has_no_empty_column(group):
    alignment = align_many(group, ATTARD_SCORES)
    assert [row.replace("-", "") for row in shown(alignment)] == group
    assert all(map(any, alignment.columns))


def test_cheap_vowels_put_marad_nearer_to_mrajjed_than_to_qarad():
    related, unrelated = (edit_distance("marad", w, consonants_first) for w in ("mrajjed", "qarad"))
    assert (related.total, unrelated.total) == (1, 2)


@pytest.mark.parametrize(
    "content",
    [
        "kiteb ktieb\ndar djar\n",
        "My pairs\n\n First ;SECOND\nkiteb;ktieb\n;\ndar;djar\n".encode("utf-16"),
        as_xlsx([["kiteb", "ktieb"], ["Dar", "djar"]]),
    ],
)
def test_a_file_of_pairs_gives_a_row_for_each(nisel, saved, content):
    rows = nisel("distance", "--pairs", saved(content), "--costs", "levenshtein")
    assert [row[:3] for row in rows[1:]] == [["kiteb", "ktieb", "2"], ["dar", "djar", "1"]]
    assert rows[2][3] == "keep d, insert j, keep a, keep r"


def test_words_typed_in_an_ascii_locale_keep_their_letters(nisel):
    typed = "ħobż".encode().decode("ascii", "surrogateescape")
    assert nisel("distance", typed, "ħobża")[1][:3] == ["ħobż", "ħobża", "1"]


def test_a_written_matrix_can_be_edited_and_read_back(nisel, saved):
    rows = nisel("weights", saved("letter;e;gap\nie;0,5;\n"), "--preset", "levenshtein")
    matrix = saved("\n".join(map("\t".join, rows)), "matrix.tsv")
    assert nisel("distance", "ktieb", "kteb", "--weights", matrix)[1][2] == "0.5"
    assert nisel("distance", "kteb", "ktieb", "--weights", matrix)[1][2] == "1"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("letter,a,b\na,0,x\n", "line 2: 'x' is not a number"),
        ("letter,a,b\na,0,nan\n", "is not a number"),
        ("letter,a,b\na,0,1\na,0,2\n", "line 3: a has two rows"),
        ("letter,a,b\na,0,-1\n", "a cost cannot be negative"),
        ("letter;a;b\na;0;1,000\n", "thousands or a decimal"),
        ("kiteb ktieb\n", "no weights"),
    ],
)
def test_a_bad_matrix_is_refused_with_its_cause(nisel, saved, content, message):
    with pytest.raises(CommandError, match=message):
        nisel("distance", "a", "b", "--weights", saved(content))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["kiteb"], "from 2 to 50 words are needed"),
        (["pairs.csv"], "name a file with --pairs"),
        (["a", "b" * 101], "longer than the limit"),
        ([], "either words or a file"),
    ],
)
def test_bad_words_are_refused(nisel, arguments, message):
    with pytest.raises(CommandError, match=message):
        nisel("align", *arguments)
