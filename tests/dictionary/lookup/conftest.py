"""A small lexicon for search, the pages, the API and spelling. It is model-written."""

from pathlib import Path

import pytest

from dictionary.importing import import_dictionary
from lexicon.maltese.roots import root_key
from lexicon.models import Cluster, Word
from lexicon.words import ensure_words


@pytest.fixture
def lexicon(db):
    import_dictionary(Path(__file__).with_name("lexicon.tsv"))


@pytest.fixture
def make_family(db):
    def make(*texts, root="", **fields):
        words = ensure_words(texts)
        keys = {"root": root, "root_key": root_key(root)}
        cluster = Cluster.objects.create(headword=words[texts[0]], **keys, **fields)
        cluster.members.set(words.values())
        return cluster

    return make


@pytest.fixture
def count_words(db):
    def count(**counts):
        for text, word in ensure_words(counts).items():
            Word.objects.filter(pk=word.pk).update(frequency=counts[text])

    return count


@pytest.fixture
def ask(client, db):
    def search(q, **filters):
        response = client.get("/api/v1/search/", {"q": q, **filters})
        assert response.status_code == 200, response.content
        return response.json()

    return search


@pytest.fixture
def lemmas(ask):
    return lambda q, **filters: [result["lemma"] for result in ask(q, **filters)["results"]]
