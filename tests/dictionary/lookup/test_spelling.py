import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from dictionary.spelling.checking import check
from dictionary.spelling.passages import tidy
from dictionary.spelling.restoring import restore
from lexicon.maltese import fold


def found(passage):
    return [(each.word, each.status, *each.suggestions[:1]) for each in passage.findings]


def test_checking_reports_unknown_words_with_their_places_and_corrections(lexicon):
    passage = check("Il-ktiep ta’ Malta, 2024: Skolla u hobz. Ara www.example.org")
    assert found(passage)[:3] == [
        ("ktiep", "unknown", "ktieb"),
        ("Skolla", "unknown", "Skola"),
        ("hobz", "unknown", "ħobż"),
    ]
    assert [passage.text[f.start : f.end] for f in passage.findings[2:]] == ["hobz", "Ara"]


def test_articles_pronouns_and_compounds_of_known_words_are_right(lexicon):
    assert found(check("L-iskola tal-belt, kitibha f'dar-kamra")) == []


def test_an_article_needs_its_marks_too(lexicon):
    assert found(check("ghat-tfal iz-zokk iz-żarbun")) == [
        ("ghat-", "unknown", "għat-"),
        ("iz-", "unknown", "iż-"),
    ]


def test_the_commoner_word_is_suggested_first(count_words):
    count_words(qalb=5, kalb=0, talb=900)
    assert found(check("ralb")) == [("ralb", "unknown", "talb")]


def test_a_slip_that_a_corpus_counted_is_doubted_but_a_listed_rare_word_is_not(count_words):
    count_words(pubbliku=7000, pubblik=2, ħafna=900, hafna=30, pubblika=0)
    assert found(check("pubblik hafna pubblika")) == [
        ("pubblik", "doubtful", "pubbliku"),
        ("hafna", "doubtful", "ħafna"),
    ]


def test_restoring_keeps_case_punctuation_and_addresses(lexicon):
    typed = "HOBZ, “Gobon”\r\nu z-zarbun ghall-universita; ic-cavetta ghall-2030 hobz@example.org"
    assert restore(typed).text == (
        "ĦOBŻ, “Ġobon”\r\nu ż-żarbun għall-università; iċ-ċavetta għall-2030 hobz@example.org"
    )
    assert restore("iz-zokk, l-universita’").text == "iz-zokk, l-universita’"


def test_a_word_with_two_likely_spellings_is_marked_doubtful(count_words):
    count_words(ħadd=60, hadd=40, ħafna=900, hafna=1)
    passage = restore("hadd hafna")
    assert found(passage) == [("ħadd", "doubtful", "hadd"), ("ħafna", "restored")]


def test_a_mark_that_was_typed_is_kept(count_words):
    count_words(hadd=1000, ħadd=1)
    assert restore("ħadd").text == "ħadd"


def test_an_unlisted_word_follows_the_words_like_it_and_a_foreign_one_stays(count_words):
    count_words(pajjiż=1, jħobb=1)
    passage = restore("pajjizek inhobbha facebook Chicago")
    assert passage.text == "pajjiżek inħobbha facebook Chicago"
    assert passage.findings[0].status == "doubtful"


@settings(suppress_health_check=list(HealthCheck))
@given(st.text("hobzHZcgħa il-'’\n\u00adﬁİ1\0", max_size=30))
def test_restoring_changes_nothing_but_marks_and_checking_changes_nothing(lexicon, text):
    restored, checked = restore(text), check(text)
    assert list(map(fold, restored.text)) == list(map(fold, tidy(text)))
    for passage in (restored, checked):
        assert "".join(piece for piece, _ in passage.pieces) == passage.text
    assert checked.text == tidy(text)


@pytest.mark.parametrize("text", ["", "a\0b", "a" * 50_001])
def test_the_page_explains_a_text_that_it_cannot_take(db, client, text):
    assert "errorlist" in client.post("/spelling/", {"text": text}).text


def test_the_page_marks_words_and_keeps_markup_as_text(lexicon, client):
    shown = client.post("/spelling/", {"text": "<script>hobz", "restore": ""}).text
    assert '&gt;<mark class="restored">ħobż</mark>' in shown
    assert "<script>ħ" not in shown
