"""All the headwords and all the roots, in Maltese order."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from dictionary.models import Root
from dictionary.search.filters import NO_FILTERS, Filters
from dictionary.search.hits import ENTRY_COLUMNS, Lemma
from dictionary.search.roots import words_of_root
from dictionary.search.sql import Sql, compose, joined, published, starts_with
from lexicon.maltese import collation_key, sort_key
from lexicon.maltese.roots import normalise_root, root_key

_MOST_ROOTS = 20_000


class Headwords(Sequence[Lemma]):
    """The entries that begin with some letters. A Paginator can count and slice it."""

    def __init__(self, filters: Filters, start: str = "", *, only_phrases: bool = False) -> None:
        conditions = [filters.entries, starts_with("k.sort_key", sort_key(start))]
        if only_phrases:
            conditions.append(Sql("e.part_of_speech IN ('phrase', 'proverb')"))
        self._source = compose(
            "FROM search_headword k CROSS JOIN dictionary_entry e WHERE e.id = k.entry_id AND {}",
            joined(" AND ", conditions),
        )

    def __len__(self) -> int:
        return int(compose("SELECT count(*) {}", self._source).rows()[0][0])

    def __getitem__(self, span: Any) -> Any:
        if not isinstance(span, slice):
            return self[span : span + 1][0]
        select = f"""
            SELECT {ENTRY_COLUMNS} FROM (
                SELECT e.id, e.slug, e.part_of_speech, e.root, e.word_id {{}}
                ORDER BY k.sort_key, e.id LIMIT {{}} OFFSET {{}}
            ) e CROSS JOIN lexicon_word h WHERE h.id = e.word_id ORDER BY h.sort_key, e.id"""
        rows = compose(select, self._source, span.stop - span.start, span.start).rows()
        return [Lemma(*row) for row in rows]


class ListedRoot(NamedTuple):
    radicals: str
    gloss: str


_ROOTS = f"""
    SELECT radicals, max(gloss) FROM (
        SELECT r.radicals, r.gloss FROM dictionary_root r WHERE {published("r")}
        UNION SELECT e.root, '' FROM dictionary_entry e WHERE e.root_key > '' AND {published("e")}
        UNION SELECT c.root, '' FROM lexicon_cluster c WHERE c.root_key > '' AND {published("c")}
    ) AS named GROUP BY radicals LIMIT {_MOST_ROOTS}"""


def all_roots() -> list[ListedRoot]:
    """Every root that an entry, a family or a source names. A language has a few thousand."""
    roots = [ListedRoot(*row) for row in Sql(_ROOTS).rows()]
    return sorted(roots, key=lambda root: collation_key(root.radicals))


class FoundRoot(NamedTuple):
    radicals: str
    notes: list[Root]
    lemmas: list[Lemma]


def find_root(typed: str) -> FoundRoot | None:
    """Return the root spelt so or, failing that, the first that folds to the same letters."""
    radicals, key = normalise_root(typed), root_key(typed)
    found = words_of_root(key, NO_FILTERS) if key else []
    notes = list(Root.objects.filter(key=key).select_related("source").order_by("variant")[:20])
    spellings = {spelt for _, spelt in found} | {note.radicals for note in notes}
    if not spellings:
        return None
    if radicals not in spellings:
        radicals = min(spellings, key=collation_key)
    lemmas = [lemma for lemma, spelt in found if spelt == radicals]
    return FoundRoot(
        radicals,
        [note for note in notes if note.radicals == radicals and note.gloss],
        sorted(lemmas, key=lambda lemma: (lemma.sort_key, lemma.text, lemma.slug)),
    )
