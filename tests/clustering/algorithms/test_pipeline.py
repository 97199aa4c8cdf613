import io
from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from clustering.algorithms import counting, vectors
from clustering.algorithms.counting import WINDOW, count_text, split_into_shards
from clustering.algorithms.counts import Counts, merge_counts
from clustering.algorithms.options import Options
from clustering.algorithms.vectors import Vectors, build_vectors
from clustering.algorithms.vocabulary import select_vocabulary
from lexicon.errors import InputError
from lexicon.maltese import words
from lexicon.maltese.function_words import FUNCTION_WORDS

chunks = st.sampled_from(
    "kelb il-kelb Dar tad-dar, u ta' b'kollox (ħobż) jista' 'kelb' kum-".split()
)
texts = st.lists(st.lists(chunks, max_size=12).map(" ".join), max_size=8)


def pairs_of(counts):
    table = counts.following.tocoo()
    found = zip(*table.coords, table.data, strict=True)
    return {(counts.words[row], counts.words[column]): n for row, column, n in found}


def kept(*lines, **options):
    return select_vocabulary(count_text(lines), Options(**{"min_count": 1, **options}))


@given(texts.filter(lambda lines: not any(line.endswith("-") for line in lines)))
def test_counts_agree_with_a_plain_loop(lines):
    single, pairs = Counter(), Counter()
    for line in lines:
        tokens = [word.lower() for word in words(line)]
        single.update(tokens)
        for place, word in enumerate(tokens):
            near = tokens[place + 1 : place + 1 + WINDOW]
            pairs.update(
                (word, other) for other in near if FUNCTION_WORDS.isdisjoint((word, other))
            )
    counts = count_text(lines)
    assert dict(zip(counts.words, counts.frequencies, strict=True)) == single
    assert pairs_of(counts) == pairs


@given(texts, st.integers(1, 60))
def test_counts_are_the_same_wherever_the_shards_are_cut(lines, size):
    whole = count_text(lines)
    merged = merge_counts(map(count_text, reversed(list(split_into_shards(lines, size)))))
    assert merged.words == whole.words
    assert merged.tallies.tolist() == whole.tallies.tolist()
    assert pairs_of(merged) == pairs_of(whole)


def test_counting_in_processes_changes_nothing(monkeypatch):
    lines = [f"il-kelb {'ħobż ' * n}tad-dar" for n in range(30)]
    alone = count_text(lines)
    monkeypatch.setattr(counting, "split_into_shards", lambda text: split_into_shards(text, 200))
    assert pairs_of(count_text(lines, workers=2)) == pairs_of(alone)


def test_counts_and_vectors_come_back_from_a_file():
    counts = count_text(["kelb qattus ħobż ilma dar", "dar ħobż żejt kelb"])
    made = build_vectors(counts, select_vocabulary(counts, Options(min_count=1)))
    files = io.BytesIO(), io.BytesIO()
    counts.save(files[0])
    made.save(files[1])
    assert pairs_of(Counts.load(io.BytesIO(files[0].getvalue()))) == pairs_of(counts)
    loaded = Vectors.load(io.BytesIO(files[1].getvalue()))
    assert np.array_equal(loaded.matrix, made.matrix)
    assert np.array_equal(loaded.contexts.toarray(), made.contexts.toarray())


def test_the_reduction_agrees_with_an_exact_svd():
    chance = np.random.default_rng(1)
    matrix = (chance.normal(size=(60, 5)) @ chance.normal(size=(5, 40))).astype(np.float32)
    left, values, _ = np.linalg.svd(matrix, full_matrices=False)
    with vectors.ThreadPoolExecutor(2) as pool:
        found = vectors._reduce(sparse.csr_array(matrix), 8, 0, pool)
    assert found @ found.T == pytest.approx(left * values @ left.T, abs=1e-2)


def test_words_with_the_same_neighbours_get_the_closest_vectors():
    counts = count_text(
        [f"{pet} jiekol laħam friska" for pet in ("kelb", "qattus")]
        + [f"{law} tgħid qorti sentenza" for law in ("liġi", "regola")]
    )
    made = build_vectors(counts, select_vocabulary(counts, Options(min_count=1)))
    row = dict(zip(made.words, made.matrix, strict=True))
    assert row["kelb"] @ row["qattus"] > 0.9 > 0.1 > row["kelb"] @ row["liġi"]


def test_each_filter_removes_its_words_and_counts_them():
    line = "u ra lil Ġanni jiekol 25 biċċa meeting prin'ipal ħobż"
    vocabulary = kept(line, line, "rari", min_count=2)
    assert vocabulary.words == ("biċċa", "jiekol", "ħobż")
    assert vocabulary.removed == {
        **{"glued": 0, "numbers": 1, "function": 2, "proper": 1},
        **{"foreign": 1, "damaged": 2, "rare": 1},
    }


def test_a_glued_article_counts_for_its_word():
    vocabulary = kept(*["tal-artikolu il-liġi"] * 9, "talartikolu illiġi fissubregola subregola")
    assert dict(zip(vocabulary.words, vocabulary.frequencies, strict=True)) == {
        "artikolu": 10,
        "liġi": 10,
        "subregola": 2,
    }


def test_a_verb_that_starts_like_an_article_is_kept():
    assert "tassigura" in kept(*["is-sigura"] * 9, "tassigura jassigura").words


def test_pieces_of_a_broken_word_and_spellings_without_marks_are_left_out():
    lines = ["kummissjoni mistrieħ"] * 30 + ["kummis sjoni", "mistrieh"] * 3
    assert kept(*lines).words == ("kummissjoni", "mistrieħ")


def test_a_title_is_no_name_when_the_common_noun_occurs():
    lines = ["qal il-Ministru lil Pawlu", "ħafna ministri"] * 3
    assert {"ministru", "pawlu"} & set(kept(*lines).words) == {"ministru"}


def test_no_filter_removes_a_known_word():
    assert "meeting" in kept("meeting ħobż", known=(("meeting",),)).words


@pytest.mark.parametrize(
    "given", [{"min_count": 0}, {"seed": -1}, {"threshold": float("nan")}, {"filters": {"odd"}}]
)
def test_impossible_options_are_refused(given):
    with pytest.raises(InputError):
        Options(**given)
