import csv
from pathlib import Path

import pytest
from django.utils import timezone
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from dictionary.importing import import_dictionary
from dictionary.models import Entry, Form, Sense, Source
from dictionary.search.hits import MOST_HITS
from dictionary.search.indexes import rebuild_indexes
from dictionary.search.query import Query
from dictionary.search.runner import search
from lexicon.amendments import accept, propose
from lexicon.models import Batch, Word
from lexicon.words import ensure_words

# Model-written: what was typed, the word that should come first, and the way it should match.
with Path(__file__).with_name("queries.tsv").open(newline="") as file:
    SAMPLES = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def first_answer(query):
    outcome = search(Query(query))
    if outcome.hits:
        return outcome.hits[0].lemma.text, outcome.hits[0].match.value
    return next(iter(outcome.suggestions), None), "suggestion"


def test_every_sample_query_puts_the_right_word_first_for_the_right_reason(lexicon):
    answers = {row["query"]: first_answer(row["query"]) for row in SAMPLES}
    assert answers == {row["query"]: (row["expected"], row["match"]) for row in SAMPLES}


def test_sample_queries_score_well_among_all_of_wiktionary(db, shared_data):
    import_dictionary(shared_data / "dictionary/wiktionary-mt-en.tsv")
    headwords = set(Entry.objects.values_list("word__text", flat=True))
    # Wiktionary gives its entries no roots, and has better answers to a prefix or a pattern.
    kinds = {"root", "prefix", "wildcard"}
    rows = [row for row in SAMPLES if row["expected"] in headwords and row["match"] not in kinds]
    scores = {}
    for row in rows:
        outcome = search(Query(row["query"]))
        found = [hit.lemma.text for hit in outcome.hits] + outcome.suggestions
        expected = row["expected"]
        scores[row["query"]] = 1 / (found.index(expected) + 1) if expected in found else 0
    assert len(scores) > 100
    mean_reciprocal_rank = sum(scores.values()) / len(scores)
    assert mean_reciprocal_rank > 0.95, {query: s for query, s in scores.items() if s < 1}


def test_each_result_says_what_matched(lexicon, ask):
    assert ask("kotba")["results"][0]["match"] == "has the form kotba"
    assert ask("jiktbu")["results"][0]["features"] == "V;IPFV;3;PL"
    assert ask("ma kitibhiex")["results"][0]["match"] == "read as ma + kiteb + -hie + -x"
    assert ask("books")["results"][0]["matched"] == "book"


def test_a_meaning_ranks_above_a_mention(lexicon, lemmas):
    assert lemmas("book") == ["ktieb", "ibbukkja", "librerija"]


def test_an_english_ending_counts_only_on_the_right_part_of_speech(lexicon, lemmas):
    assert "qamħ" not in lemmas("corner")


def test_the_word_before_tells_a_noun_from_a_verb(lexicon, ask):
    assert ask("id-dar")["results"][0]["part_of_speech"] == "noun"
    assert ask("ma dar")["results"][0]["part_of_speech"] == "verb"


def test_a_few_words_are_looked_up_one_by_one(lexicon, lemmas):
    assert lemmas("Il-mara xtrat karozzti") == ["mara", "karozza"]
    assert lemmas("far from mara") == []


def test_a_typed_bar_is_not_taken_for_a_pronoun(lexicon, lemmas):
    assert lemmas("kitbuħa") == []


def test_a_word_with_no_entry_ranks_below_every_entry(lexicon, ask):
    ensure_words(["hareg"])
    results = ask("hareg")["results"]
    assert [(r["lemma"], r["slug"]) for r in results] == [("ħareġ", "hareg-verb"), ("hareg", None)]


def test_a_root_finds_the_words_of_a_family_that_names_it(lexicon, lemmas, ask, make_family):
    assert lemmas("k-s-r") == []
    assert ask("k-s-r")["suggestions"] == ["kisser"]
    family = make_family("kisser", "ksur", root="k-s-r")
    assert lemmas("ksr") == ["kisser", "ksur"]
    assert ask("ksur")["results"][0]["url"] == family.get_absolute_url()


def test_filters_narrow_by_part_of_speech_origin_and_source(lexicon, lemmas):
    source = Source.objects.create(slug="other", name="Other")
    Entry.objects.filter(word__text="librerija").update(source=source)
    assert lemmas("book", pos="verb") == ["ibbukkja"]
    assert lemmas("book", origin="semitic") == ["ktieb"]
    assert lemmas("book", source="other") == ["librerija"]
    assert lemmas("kotba", pos="verb") == []


def test_an_accepted_change_is_searchable_at_once(lexicon, lemmas, moderator):
    entry = Entry.objects.get(word__text="zokk")
    change = {"headword": "zokkor", "senses": [{"gloss": "sugar", "examples": []}]}
    amendment = propose(kind="entry", action="change", target=entry, change=change)
    assert lemmas("sugar") == []
    accept(amendment.pk, moderator=moderator)
    assert [lemmas(q) for q in ("sugar", "*kkor", "zokko", "trunk")] == [["zokkor"]] * 3 + [[]]


def test_the_indexes_follow_a_respelling_and_a_deletion_and_can_be_rebuilt(lexicon, lemmas):
    word = Word.objects.get(text="ġobon")
    word.text = "ġbejna"
    word.save()
    Entry.objects.filter(word__text="karozza").delete()
    for _ in range(2):
        assert [lemmas(q) for q in ("*bejna", "*obon", "*ozza", "car")] == [["ġbejna"], [], [], []]
        rebuild_indexes()


def test_nothing_staged_is_found_until_its_batch_is_published(db, ask, make_family):
    batch = Batch.objects.create(label="import")
    word, plural = (Word.objects.create(text=text, batch=batch) for text in ("kelb", "klieb"))
    entry = Entry.objects.create(word=word, slug="kelb", root_key="k-l-b", batch=batch)
    Sense.objects.create(entry=entry, gloss="dog", batch=batch)
    Form.objects.create(entry=entry, word=plural, batch=batch)
    queries = ["kelb", "klieb", "kelbi", "dog", "kel", "k*b", "klb", "kelp", "klie"]
    answers = [ask(query) for query in queries]
    assert not any(answer["results"] or answer["suggestions"] for answer in answers)
    Batch.objects.update(published_at=timezone.now())
    assert all(answer["results"] or answer["suggestions"] for answer in map(ask, queries))


def test_results_are_capped(db, ask):
    words = ensure_words(f"kelma{number}" for number in range(MOST_HITS + 20))
    Entry.objects.bulk_create(Entry(word=word, slug=text) for text, word in words.items())
    assert ask("*elma*")["count"] == MOST_HITS


def test_empty_and_meaningless_queries_find_nothing(lexicon, ask):
    for query in ("", "   ", "%", "_", "\0", "*", "???", "'", "-", '"', "\\", "√", "kt%", "k_teb*"):
        assert ask(query)["results"] == [], query


@pytest.mark.parametrize("path", ["/", "/api/v1/search/"])
def test_a_very_long_query_is_refused_with_the_reason(db, client, path):
    response = client.get(path, {"q": "a" * 10_000})
    assert response.status_code == 400
    assert "200 characters" in response.text


PIECES = st.sampled_from(
    [*"ktb aeħ'-*?[]\"\\%_():&|!^{}√İßʕ\0\u0307", "għ", "il-", "ma ", "NEAR", "to "]
)


@settings(suppress_health_check=list(HealthCheck), max_examples=80)
@given(st.lists(PIECES, max_size=12).map("".join) | st.text(max_size=20))
def test_any_text_gives_distinct_results_and_no_error(lexicon, text):
    hits = search(Query(text)).hits
    assert len({hit.lemma for hit in hits}) == len(hits)


def test_a_repeated_query_outlives_a_rebuild_of_the_indexes(lexicon):
    """PostgreSQL keeps the plans of repeated queries, and a migration drops their tables."""
    row = SAMPLES[0]
    for _ in range(10):
        first_answer(row["query"])
    rebuild_indexes()
    assert first_answer(row["query"]) == (row["expected"], row["match"])
