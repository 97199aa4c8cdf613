import pytest
from django.urls import reverse

from clustering.corpora import add_corpus
from clustering.models import Corpus
from clustering.workbench.usage import build_index, usage_of
from lexicon.files import named_file
from lexicon.jobs.models import Job

TEXT = "It-tifel ħareġ jilgħab mal-kelb fil-ġnien. Il-klieb <b>jinbħu</b> lill-Kelb."


@pytest.fixture
def usage(client, db):
    return lambda *words: client.get(reverse("workbench:usage"), {"word": words}).text.strip()


def corpus_of(text, name="Stejjer", **flags):
    return add_corpus(name=name, files=[named_file("a.txt", text)], **flags)


def test_only_a_public_corpus_is_counted_and_quoted(
    usage, run_jobs, django_capture_on_commit_callbacks
):
    corpus = corpus_of(TEXT)
    assert usage("kelb") == ""
    assert not Job.objects.exists()
    corpus.is_public = True
    with django_capture_on_commit_callbacks(execute=True):
        corpus.save()
    run_jobs()
    assert "Found 2 times in 10 words" in usage("kelb")
    assert "mal-<mark>kelb</mark> fil-ġnien." in usage("Kelb")
    assert "Found 3 times" in usage("kelb", "klieb")
    assert "<b>" not in usage("klieb")
    Corpus.objects.update(is_public=False)
    assert usage("kelb") == ""


def test_a_corpus_made_public_in_bulk_is_indexed_once_when_it_is_missed(usage, run_jobs):
    corpus_of(TEXT)
    Corpus.objects.update(is_public=True)
    assert usage("kelb") == usage("kelb") == ""
    assert Job.objects.count() == 1
    run_jobs()
    assert "<mark>" in usage("kelb")


def test_starter_text_is_labelled_and_gives_way_to_real_text(usage):
    build_index(corpus_of(TEXT, is_public=True, is_starter=True))
    assert "model-written" in usage("kelb")
    build_index(corpus_of("kelb u qattus", is_public=True))
    assert "Found once in 3 words" in usage("kelb")


def test_a_look_up_takes_two_queries(db, django_assert_num_queries):
    for number in range(3):
        build_index(corpus_of(f"{TEXT} {number}", is_public=True))
    with django_assert_num_queries(2):
        assert usage_of(["kelb", "klieb"]).count == 9


@pytest.mark.parametrize("word", ["", "\0", "%", "a" * 10_000])
def test_an_odd_word_has_no_usage(usage, word):
    build_index(corpus_of(TEXT, is_public=True))
    assert usage(word) == ""
