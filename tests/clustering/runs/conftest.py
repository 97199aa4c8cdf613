import random

import pytest

from clustering.corpora import add_corpus
from clustering.runs import run_now
from lexicon.files import named_file

# Model-written: each line keeps to one topic, so that related words share their contexts.
TOPICS = [
    "kiteb kitbu jiktbu ktieb kotba kittieb karta karti",
    "informa informat informazzjoni informazzjonijiet dokument dokumenti",
    "ħadem ħadmu jaħdmu ħaddiem ħaddiema fabbrika fabbriki",
]


@pytest.fixture(autouse=True)
def storage(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return lambda folder: sorted(p for p in (tmp_path / "files" / folder).rglob("*") if p.is_file())


@pytest.fixture(scope="session")
def text():
    chance = random.Random(1)
    return "\n".join(" ".join(chance.choices(topic.split(), k=8)) for topic in TOPICS * 30)


@pytest.fixture
def corpus(db, text):
    return add_corpus(name="Topics", files=[named_file("topics.txt", text)])


@pytest.fixture
def run(corpus):
    return run_now(corpus=corpus, method="bigram")
