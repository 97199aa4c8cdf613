import io
import json
import random
from datetime import date
from types import SimpleNamespace

import bson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dictionary.formats import EntryRecord, Example, FormRecord, SenseRecord, jsonl, lift, table
from dictionary.importing.checking import prose
from lexicon.errors import InputError
from lexicon.maltese import normalise_word
from lexicon.models import Batch
from tests.dictionary.exchange import samples

SIGNS = "abħżGn' \"|\\=[],;:<>&/+-@#1\t\n\u2028"
texts = st.text(SIGNS, min_size=1, max_size=12).map(prose).filter(bool)
words = texts.map(normalise_word).filter(bool)
senses = st.builds(
    SenseRecord, texts, st.lists(st.builds(Example, texts, texts | st.just("")), max_size=2)
)
forms = st.builds(FormRecord, words, st.sampled_from(["", "N;PL"]), st.booleans(), st.booleans())
entries = st.builds(
    EntryRecord,
    words,
    st.sampled_from(["", "noun", "name"]),
    st.lists(senses, max_size=3),
    st.lists(forms, max_size=3),
    root=st.sampled_from(["k-t-b", "'-d-j"]),
    root_variant=st.integers(0, 5),
    derived_form=st.none() | st.integers(1, 10),
    traits=st.sampled_from([[], ["passive", "verbal noun"]]),
    slug=st.just("some-slug"),
    source=st.just(""),
)


def written(kind, some_entries):
    nothing = dict.fromkeys(["sources", "roots", "words", "affixes", "families"], list)
    lexicon = SimpleNamespace(title="T", date=date.min, entries=lambda **_: some_entries, **nothing)
    file = io.BytesIO()
    kind.write(lexicon, file)
    return file.getvalue()


@pytest.mark.parametrize("kind", [jsonl, table, lift])
@given(some_entries=st.lists(entries, min_size=1, max_size=3))
def test_what_is_written_reads_back(kind, some_entries):
    assert samples.records(written(kind, some_entries)) == some_entries


def damaged(content, chance):
    data = bytearray(content if isinstance(content, bytes) else content.encode())
    junk = [b"\0", b"\xff", b'"', b"\n", b"\t", b"9" * 30, b"\\u0000", b"\\ud800", b"<", b"[", b"|"]
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(data))
        data[start : start + chance.choice([0, 0, 1, 9])] = chance.choice([*junk, b"", b"a" * 300])
    return bytes(data[: chance.choice([None, None, None, chance.randrange(len(data))])])


SAMPLES = [
    samples.WIKTIONARY,
    samples.UNIMORPH,
    samples.WIKIPRON,
    samples.TABLE,
    samples.LIFT,
    samples.LEXEMES_JSON,
    samples.dump(),
    b"".join(map(bson.encode, samples.LEXEMES + samples.WORDFORMS)),
    written(jsonl, samples.records(samples.TABLE)),
    "word\tcount\nkelb\t3\nħobż\t4\n",
]


@pytest.mark.django_db
@pytest.mark.parametrize("rounds", [8, pytest.param(50, marks=pytest.mark.slow)])
def test_a_damaged_file_is_imported_or_refused_and_never_half_written(rounds):
    chance, outcomes = random.Random(rounds), set()
    for content in SAMPLES * rounds:
        try:
            samples.load(damaged(content, chance), warn=lambda warning: None)
            outcomes.add("imported")
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"imported", "refused"}
    assert not Batch.objects.filter(published_at=None).exists()


KEYS = st.sampled_from(
    "_id lemma pos root radicals variant glosses gloss examples example alternatives pending "
    "derived_form phonetic surface_form lexeme lexeme_id subject person number $oid".split()
)
values = st.recursive(
    st.none() | st.integers() | st.floats() | st.sampled_from(["a", "", "\0", "\ud800", "k-t-b"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=4),
    max_leaves=6,
)


@pytest.mark.django_db
@settings(max_examples=20)
@given(st.lists(st.dictionaries(KEYS, values, max_size=8), min_size=1, max_size=5))
def test_gabra_documents_of_any_shape_are_imported_or_counted(documents):
    documents = [{"lemma": "kelma", **document} for document in documents]
    report = samples.load(json.dumps(documents))
    assert (report.added + report.changed + report.unchanged + report.skipped).total()
