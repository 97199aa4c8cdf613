from collections import Counter

from hypothesis import given
from hypothesis import strategies as st

from lexicon.maltese import count_words, tally, words, words_in
from lexicon.maltese.tokeniser import _scan

PIECES = [
    "il-",
    "tal",
    "Kelb",
    "ĦOBŻ",
    "għ",
    "a",
    "b'",
    "'",
    "-",
    "12",
    ".",
    "(",
    "é",
    "-il",
    "ta'",
]


@given(st.lists(st.text("abħ€ \n", max_size=60), max_size=8))
def test_the_tally_agrees_with_a_counter(blocks):
    counted = Counter()
    for chunk, count in tally.tally_chunks(blocks):
        counted[chunk] += count
    assert counted == Counter(" ".join(blocks).split())


def test_chunks_of_every_length_survive_merging_and_flushing(monkeypatch):
    monkeypatch.setattr(tally, "_MOST_WAITING", 30)
    monkeypatch.setattr(tally, "_MOST_DISTINCT", 50)
    chunks = ["k" * size + last for size in range(24) for last in "aħ"]
    blocks = [" ".join(chunks[start:]) for start in range(len(chunks))]
    counted = Counter()
    for chunk, count in tally.tally_chunks(blocks):
        counted[chunk] += count
    assert counted == {chunk: place for place, chunk in enumerate(chunks, 1)}


@given(st.lists(st.sampled_from([*PIECES, " ", "\xa0", "\n", "\x01"]), max_size=30).map("".join))
def test_counting_finds_the_same_words_as_reading_in_order(text):
    assert count_words([text]) == Counter(words(text))


@given(st.lists(st.sampled_from(PIECES), max_size=4).map("".join))
def test_the_short_cut_for_plain_words_changes_nothing(chunk):
    assert words_in(chunk) == [token.text for token in _scan(chunk)]
