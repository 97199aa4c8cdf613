import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.maltese import collation_key, fold, letters, normalise_word, sort_key


@pytest.mark.parametrize(
    ("spellings", "key"),
    [
        (["hareg", "HAREG", "ĦAREĠ", " ħareġ "], "hareg"),
        (["żarbun", "z\u0307arbun"], "zarbun"),
        (["ta'", "ta’", "taʼ", "ta`"], "ta"),
        (["universita", "universita'", "università"], "universita"),
        (["m’għandux"], "m'ghandux"),
    ],
)
def test_ways_of_typing_a_word_share_a_key(spellings, key):
    assert {fold(spelling) for spelling in spellings} == {key}


@pytest.mark.parametrize(
    "ordered",
    [
        "ġobon gideb għasfur ħobż żarbun zokk",
        "ċuċ cabaret dar",
        "gżira għabex hawn ħabb",
        "id iebes ifjen",
        "Papa papa papà papali",
    ],
)
def test_words_sort_in_maltese_order(ordered):
    backwards = ordered.split()[::-1]
    assert sorted(backwards, key=collation_key) == ordered.split()


def test_digraphs_are_single_letters():
    assert letters("Għadiet") == ["Għ", "a", "d", "ie", "t"]


@given(st.text("aàħĦżz\u0307'’ -\0\u00ad", max_size=12))
def test_normalising_and_folding_twice_changes_nothing(text):
    assert normalise_word(normalise_word(text)) == normalise_word(text)
    assert fold(fold(text)) == fold(text)


@given(st.text("aċcġgħhieżz", min_size=1))
def test_a_plain_word_has_the_keys_of_its_capitals(word):
    assert (fold(word), sort_key(word)) == (fold(word.upper()), sort_key(word.upper()))
