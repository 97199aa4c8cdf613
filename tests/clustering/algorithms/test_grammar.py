import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clustering.algorithms.analysis import analyse_word
from clustering.algorithms.grammar.glosses import segmentation
from clustering.algorithms.grammar.parser import Parser, readings
from clustering.algorithms.placing import FamilyIndex
from lexicon.maltese import ALPHABET

pieces = [*ALPHABET, *"ji mi nt st azzjon ijiet hom lu a' in - à".split()]
wordlike = st.lists(st.sampled_from(pieces), min_size=1, max_size=8).map("".join)


@given(wordlike)
def test_the_morphs_of_every_reading_spell_the_word(word):
    spelt = {re.sub(r"[+\[\]]", "", segmentation(word, reading)) for reading in readings(word)}
    assert spelt <= {word}


@given(st.one_of(wordlike, st.text(max_size=60)))
def test_any_text_gives_ranked_analyses_or_none(text):
    likelihoods = [each.likelihood for each in analyse_word(text, limit=99)]
    assert likelihoods == sorted(likelihoods, reverse=True)
    assert not likelihoods or sum(likelihoods) == pytest.approx(1)


@pytest.mark.parametrize(
    ("word", "base", "pattern", "form"),
    [
        ("miktub", "k-t-b", "mi12u3", "I"),
        ("jitkissru", "k-s-r", "jit1i223u", "V"),
        ("jinkiteb", "k-t-b", "jin1i2e3", "VII"),
        ("jiftakar", "f-k-r", "ji1ta2a3", "VIII"),
        ("jistagħġeb", "għ-ġ-b", "jista12e3", "X"),
        ("jisma'", "s-m-għ", "ji12a3", "I"),
        ("jdur", "d-w-r", "j1u3", "I"),
        ("informazzjoni", "inform", "", ""),
    ],
)
def test_the_best_analysis_is_the_grammar_books(word, base, pattern, form):
    best = analyse_word(word)[0]
    assert (best.base, best.pattern, best.form) == (base, pattern, form)


def test_pronouns_and_the_negative_are_taken_off():
    best = analyse_word("ktibthielux")[0]
    assert (best.base, best.suffixes, best.pronouns) == ("k-t-b", ("t",), ("hie", "lu"))
    assert best.is_negative


def test_the_article_is_taken_off():
    best = analyse_word("Tal-Ħaddiema")[0]
    assert (best.clitics, best.word, best.base) == (("tal-",), "ħaddiema", "ħ-d-m")


def test_an_attested_root_wins_a_close_contest():
    for root in ("d-w-r", "d-j-r"):
        assert analyse_word("dar", attested={root})[0].base == root


def test_a_users_suffix_is_added_to_the_grammar():
    def stems(parser):
        return {reading.stem for reading in parser.readings("frankofonu")}

    assert "frank" in stems(Parser(suffixes=["ofonu"])) - stems(Parser())


@pytest.fixture
def index():
    return FamilyIndex(
        {"write": ["kiteb", "ktieb"], "turn": ["dar", "dawra"], "inform": ["informa", "informat"]}
    )


@pytest.mark.parametrize(
    ("word", "family"),
    [("kitbuhielna", "write"), ("ndawwru", "turn"), ("l-informazzjoni", "inform")],
)
def test_a_new_word_is_placed_in_its_family(index, word, family):
    assert index.place(word)[0].family == family


def test_an_unrelated_word_is_placed_nowhere(index):
    assert index.place("xemx") == index.place("") == []


def test_a_family_can_be_replaced_and_found_by_its_stated_root(index):
    index.add("write", ["xejn"], root="q-r-j")
    assert index.place("miktub") == []
    assert [(each.family, each.reason) for each in index.place("jaqraw")] == [
        ("write", "q-r-j in ja12aw")
    ]
