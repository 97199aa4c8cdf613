from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicon.maltese import count_words, normalise, tokeniser, tokens, words

maltese_text = st.text("abiltmxħġA-'’ \n.1\u00ad", max_size=60)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("il-kelb tal-Ministru mill-iskola", "kelb Ministru iskola"),
        ("b’kollox m'għandux X'INHU Ix-xemx ghall-ikel", "kollox għandux INHU xemx ikel"),
        ("sema' u jista’ jara 'kelb'", "sema' u jista' jara kelb"),
        ("qal ‘mara’ u jista' jmur", "qal mara u jista' jmur"),
        ("'il-ktieb ta' Marija' ntilef", "ktieb ta' Marija ntilef"),
        ("'ma jista' jagħmel xejn'", "ma jista' jagħmel xejn"),
        ("'jista' jkun'", "jista' jkun"),
        ("'il fuq u ’l isfel ta' Malta", "'il fuq u 'l isfel ta' Malta"),
        ("kum-\nmissjoni kum-\r\nmissjoni kum\u00admissjoni", "kummissjoni " * 3),
        ("tal-\nartikolu mis-\nsena mis-\nkin", "artikolu sena miskin"),
        ("ﬁnanzi z\u0307arbun", "finanzi żarbun"),
        ("lillKummissjoni lUffiċjal", "Kummissjoni Uffiċjal"),
        ("ħmistax-il ġurnata, 16-il sena fl-2020", "ħmistax ġurnata sena"),
        ("soċjo-ekonomiku u/jew il- kelb f' Malta", "soċjo-ekonomiku u jew kelb Malta"),
    ],
)
def test_running_text_gives_its_words(text, expected):
    assert words(text) == expected.split()


def test_a_token_knows_its_place_and_its_article():
    first, second = tokens("'Dar' tal-ħobż")
    assert (first.text, first.start, first.end) == ("Dar", 1, 4)
    assert (second.text, second.start, second.clitic) == ("ħobż", 10, "tal-")


def test_a_broken_word_is_not_cut_by_the_end_of_a_block(monkeypatch):
    monkeypatch.setattr(tokeniser, "BLOCK_CHARACTERS", 1)
    assert count_words(["il-kum-", "missjoni", "dar"]) == {"kummissjoni": 1, "dar": 1}


@given(maltese_text)
def test_counting_agrees_with_listing(text):
    assert count_words(text.split("\n")) == Counter(words(text))


@given(maltese_text | st.text(max_size=30))
def test_offsets_point_at_the_word(text):
    text = normalise(text)
    assert all(text[token.start : token.end] == token.text for token in tokens(text))
